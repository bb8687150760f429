# The target skyloom_python makes an importable package in <build>/python. Installing it makes a wheel's content.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind CONFIG QUIET)
if(NOT nanobind_FOUND)
  message(FATAL_ERROR "${Python_EXECUTABLE} has no nanobind: install it with pip, or set Python_EXECUTABLE.")
endif()

set(package ${CMAKE_CURRENT_BINARY_DIR}/skyloom)
nanobind_add_module(skyloom_python NB_SUPPRESS_WARNINGS NB_DOMAIN skyloom bindings.cpp)
set_target_properties(skyloom_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
target_link_libraries(skyloom_python PRIVATE skyloom_command)
target_link_options(skyloom_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
# Our warnings are for our own code, and nanobind's sources do not compile as one.
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD OFF)
target_compile_options(nanobind-static PRIVATE -w)

if(NOT SKBUILD)
  # Links, so that an edit to a Python file needs no build.
  file(MAKE_DIRECTORY ${package})
  file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/skyloom skyloom/*.py* skyloom/py.typed)
  foreach(entry ${entries} _study)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/skyloom/${entry} ${package}/${entry} SYMBOLIC)
  endforeach()
  return()
endif()

find_program(SKYLOOM_PATCHELF patchelf REQUIRED)
install(TARGETS skyloom_python LIBRARY DESTINATION skyloom)
skyloom_install_notices(skyloom/licenses)
install(CODE "execute_process(
  COMMAND [[${Python_EXECUTABLE}]] [[${CMAKE_CURRENT_SOURCE_DIR}/bundle_libraries.py]] [[$<TARGET_FILE:skyloom_python>]]
          \"\${CMAKE_INSTALL_PREFIX}/skyloom\" --patchelf [[${SKYLOOM_PATCHELF}]] --nm [[${CMAKE_NM}]]
  COMMAND_ERROR_IS_FATAL ANY)")
