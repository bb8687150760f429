# One library for each folder of src/. A folder includes only from the layers that it names.
function(skyloom_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${name}/*.cpp)
  if(NOT sources)
    add_library(skyloom_${name} INTERFACE)
    target_link_libraries(skyloom_${name} INTERFACE ${ARGN})
    return()
  endif()
  add_library(skyloom_${name} STATIC ${sources})
  target_include_directories(skyloom_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(skyloom_${name} PUBLIC ${ARGN})
endfunction()

# The flags that a target takes in place of the build type's: in a PLAIN build, and in an INSTRUMENTED one.
function(skyloom_optimise target)
  cmake_parse_arguments(level "" "PLAIN;INSTRUMENTED" "" ${ARGN})
  if(SKYLOOM_SANITIZE OR SKYLOOM_SANITIZE_THREADS OR SKYLOOM_COVERAGE)
    target_compile_options(${target} PRIVATE ${level_INSTRUMENTED})
  else()
    target_compile_options(${target} PRIVATE ${level_PLAIN})
  endif()
endfunction()

skyloom_layer(domain fmt::fmt Threads::Threads)

skyloom_layer(lp skyloom_domain skyloom_highs)

skyloom_layer(network skyloom_lp)

skyloom_layer(demand skyloom_domain)

skyloom_layer(evaluation skyloom_network skyloom_demand)

skyloom_layer(calibration skyloom_evaluation)

skyloom_layer(synthetic skyloom_evaluation)

skyloom_layer(search skyloom_evaluation)
# Vectors pass only between inlined functions, so their calling convention does not matter.
target_compile_options(skyloom_search PUBLIC -Wno-psabi PRIVATE -fno-math-errno -fno-trapping-math)
# Under the sanitisers, -O3 triples the time to compile and saves none in the tests.
skyloom_optimise(skyloom_search PLAIN -O3)

skyloom_layer(solve skyloom_search)

skyloom_layer(proposal skyloom_solve)

skyloom_layer(io skyloom_domain)
target_include_directories(skyloom_io SYSTEM PRIVATE ${ZIP_INCLUDE_DIR} ${XLSXWRITER_INCLUDE_DIR})
target_link_libraries(skyloom_io PRIVATE date::date-tz pugixml::pugixml tomlplusplus::tomlplusplus Iconv::Iconv
                                         ${ZIP_LIBRARY} ${XLSXWRITER_LIBRARY})
# The tests' files are small, so compiling takes far longer than running.
skyloom_optimise(skyloom_io INSTRUMENTED -O0)
include(${CMAKE_CURRENT_LIST_DIR}/airports.cmake)

skyloom_layer(scenario skyloom_proposal skyloom_calibration skyloom_io)
target_link_libraries(skyloom_scenario PRIVATE tomlplusplus::tomlplusplus nlohmann_json::nlohmann_json)
# Its time goes to the layers below.
skyloom_optimise(skyloom_scenario PLAIN $<$<CONFIG:Release>:-O1> INSTRUMENTED -O0)

skyloom_layer(report skyloom_io nlohmann_json::nlohmann_json)
skyloom_optimise(skyloom_report INSTRUMENTED -O0)
include(${CMAKE_CURRENT_LIST_DIR}/report_page.cmake)
