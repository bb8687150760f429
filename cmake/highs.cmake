# Defines skyloom_highs: the system's HiGHS if it is new enough, else the pinned highsbox wheel if fetching is allowed.
# Only HiGHS's C interface is used, so a build of it with another C++ ABI, such as that wheel, serves as well.
set(SKYLOOM_HIGHS_MINIMUM 1.15)
set(SKYLOOM_HIGHSBOX highsbox==1.15.1)

# Sets HIGHS_INCLUDE_DIR and HIGHS_LIBRARY, or leaves both unset. Its arguments go to find_path and find_library.
function(skyloom_find_highs)
  find_path(HIGHS_INCLUDE_DIR interfaces/highs_c_api.h ${ARGN} PATH_SUFFIXES highs include/highs)
  find_library(HIGHS_LIBRARY highs ${ARGN} PATH_SUFFIXES lib lib64)
  set(version 0)
  if(EXISTS "${HIGHS_INCLUDE_DIR}/HConfig.h" AND EXISTS "${HIGHS_LIBRARY}")
    file(STRINGS ${HIGHS_INCLUDE_DIR}/HConfig.h lines REGEX "define HIGHS_VERSION_(MAJOR|MINOR) ")
    string(REGEX MATCHALL "[0-9]+" numbers "${lines}")
    list(JOIN numbers . version)
  endif()
  if(version VERSION_LESS SKYLOOM_HIGHS_MINIMUM)
    unset(HIGHS_INCLUDE_DIR CACHE)
    unset(HIGHS_LIBRARY CACHE)
  endif()
endfunction()

skyloom_find_highs()
if(NOT HIGHS_LIBRARY AND SKYLOOM_FETCH_HIGHS)
  message(NOTICE "No HiGHS ${SKYLOOM_HIGHS_MINIMUM} or newer: installing ${SKYLOOM_HIGHSBOX} in the build folder")
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  set(fetched ${PROJECT_BINARY_DIR}/_deps/highs)
  execute_process(COMMAND ${Python3_EXECUTABLE} -m pip install --quiet --disable-pip-version-check --no-deps --upgrade
                          --target ${fetched} ${SKYLOOM_HIGHSBOX} COMMAND_ERROR_IS_FATAL ANY)
  skyloom_find_highs(PATHS ${fetched}/highsbox/highs_dist NO_DEFAULT_PATH)
endif()
if(NOT HIGHS_LIBRARY)
  message(FATAL_ERROR "Skyloom needs HiGHS ${SKYLOOM_HIGHS_MINIMUM} or newer. Put its prefix in CMAKE_PREFIX_PATH, "
                      "or pass -DSKYLOOM_FETCH_HIGHS=ON to fetch ${SKYLOOM_HIGHSBOX} with pip.")
endif()

add_library(skyloom_highs INTERFACE)
target_include_directories(skyloom_highs SYSTEM INTERFACE ${HIGHS_INCLUDE_DIR})
target_link_libraries(skyloom_highs INTERFACE ${HIGHS_LIBRARY})
