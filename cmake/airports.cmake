# Compiles the world's airports into the io layer, from the pinned airportsdata package.
set(SKYLOOM_AIRPORTSDATA_VERSION 20260905)
set(SKYLOOM_AIRPORTSDATA_DIR "" CACHE PATH "Where pip has installed airportsdata. If empty, it is fetched")

find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(airports_root ${SKYLOOM_AIRPORTSDATA_DIR})
if(NOT airports_root)
  set(airports_root ${PROJECT_BINARY_DIR}/_deps/airportsdata)
endif()
set(SKYLOOM_AIRPORTS_LICENSE ${airports_root}/airportsdata-${SKYLOOM_AIRPORTSDATA_VERSION}.dist-info/licenses/LICENSE)

set(airports_package airportsdata==${SKYLOOM_AIRPORTSDATA_VERSION})
if(NOT EXISTS ${SKYLOOM_AIRPORTS_LICENSE} AND NOT SKYLOOM_AIRPORTSDATA_DIR)
  message(STATUS "Installing ${airports_package} in the build folder")
  execute_process(COMMAND ${Python3_EXECUTABLE} -m pip install --quiet --disable-pip-version-check --no-deps --upgrade
                          --target ${airports_root} ${airports_package} ERROR_VARIABLE pip_said)
endif()
if(NOT EXISTS ${SKYLOOM_AIRPORTS_LICENSE})
  message(FATAL_ERROR "Skyloom needs its list of airports. Run `pip install --no-deps --target DIR ${airports_package}`"
                      " and pass -DSKYLOOM_AIRPORTSDATA_DIR=DIR.\n${pip_said}")
endif()

set(airports_source ${PROJECT_BINARY_DIR}/world_airports.cpp)
add_custom_command(
  OUTPUT ${airports_source}
  COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_LIST_DIR}/world_airports.py ${airports_root}/airportsdata
          ${airports_source}
  DEPENDS ${CMAKE_CURRENT_LIST_DIR}/world_airports.py ${SKYLOOM_AIRPORTS_LICENSE}
  COMMENT "Listing the world's airports"
  VERBATIM)
target_sources(skyloom_io PRIVATE ${airports_source})
