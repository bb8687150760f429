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

skyloom_layer(domain fmt::fmt Threads::Threads)

skyloom_layer(lp skyloom_domain skyloom_highs)

skyloom_layer(network skyloom_lp)

skyloom_layer(demand skyloom_domain)

skyloom_layer(evaluation skyloom_network skyloom_demand)

skyloom_layer(synthetic skyloom_evaluation)

skyloom_layer(search skyloom_evaluation)

skyloom_layer(models skyloom_search)

skyloom_layer(io skyloom_domain)

find_package(nlohmann_json REQUIRED)
skyloom_layer(report skyloom_io nlohmann_json::nlohmann_json)
include(${CMAKE_CURRENT_LIST_DIR}/report_page.cmake)
