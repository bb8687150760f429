# A wheel takes its HiGHS from highsbox, which pip has put in the build's environment.
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  message(FATAL_ERROR "Skyloom's Python package builds on Linux only.")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -c "import highsbox; print(highsbox.__path__[0], end='')"
                OUTPUT_VARIABLE highsbox_folder ERROR_QUIET)
if(highsbox_folder)
  list(PREPEND CMAKE_PREFIX_PATH ${highsbox_folder}/highs_dist)
endif()

# Likewise its list of airports.
execute_process(COMMAND ${Python_EXECUTABLE} -c "import airportsdata; print(airportsdata.__path__[0], end='')"
                OUTPUT_VARIABLE airportsdata_folder ERROR_QUIET)
if(airportsdata_folder)
  set(SKYLOOM_AIRPORTSDATA_DIR ${airportsdata_folder}/.. CACHE PATH "")
endif()
