# Finds every library, and names all that are missing at once, each with its package on Debian and Ubuntu.
set(missing_libraries "")
set(missing_packages "")

# The arguments after the two names go to find_package.
macro(skyloom_need name debian_package)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    string(JOIN " " wanted ${name} ${ARGN})
    list(APPEND missing_libraries ${wanted})
    list(APPEND missing_packages ${debian_package})
  endif()
endmacro()

# Sets <prefix>_INCLUDE_DIR and <prefix>_LIBRARY.
macro(skyloom_need_files prefix name debian_package)
  find_path(${prefix}_INCLUDE_DIR ${name}.h)
  find_library(${prefix}_LIBRARY ${name})
  if(NOT ${prefix}_INCLUDE_DIR OR NOT ${prefix}_LIBRARY)
    list(APPEND missing_libraries lib${name})
    list(APPEND missing_packages ${debian_package})
  endif()
endmacro()

skyloom_need(Threads libc6-dev)
skyloom_need(Iconv libc6-dev)
skyloom_need(CLI11 libcli11-dev 2.1)
skyloom_need(date libhowardhinnant-date-dev)
skyloom_need(fmt libfmt-dev)
skyloom_need(nlohmann_json nlohmann-json3-dev)
skyloom_need(pugixml libpugixml-dev)
skyloom_need(tomlplusplus libtomlplusplus-dev)
# Debian's CMake package of libzip needs its command-line tools, and libxlsxwriter has none.
skyloom_need_files(ZIP zip libzip-dev)
skyloom_need_files(XLSXWRITER xlsxwriter libxlsxwriter-dev)
if(SKYLOOM_TESTS)
  skyloom_need(GTest "libgtest-dev libgmock-dev")
  if(GTest_FOUND AND NOT TARGET GTest::gmock)
    list(APPEND missing_libraries GMock)
    list(APPEND missing_packages libgmock-dev)
  endif()
endif()

if(missing_libraries)
  list(JOIN missing_libraries ", " missing_libraries)
  list(JOIN missing_packages " " missing_packages)
  message(FATAL_ERROR "Skyloom cannot find: ${missing_libraries}. Put their prefixes in CMAKE_PREFIX_PATH or, "
                      "on Debian or Ubuntu, run\n  sudo apt-get install ${missing_packages}")
endif()

include(${CMAKE_CURRENT_LIST_DIR}/highs.cmake)
