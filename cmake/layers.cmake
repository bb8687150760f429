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
# Vectors pass only between inlined functions, so their calling convention does not matter.
target_compile_options(skyloom_search PUBLIC -Wno-psabi PRIVATE -fno-math-errno -fno-trapping-math)
if(NOT SKYLOOM_SANITIZE)  # Under the sanitisers, -O3 triples the time to compile and saves none in the tests.
  target_compile_options(skyloom_search PRIVATE -O3)
endif()

skyloom_layer(solve skyloom_search)

find_package(date REQUIRED)
find_package(pugixml REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(Iconv REQUIRED)
# Debian's CMake package of libzip needs its command-line tools, and libxlsxwriter has none.
find_path(ZIP_INCLUDE_DIR zip.h REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)
find_path(XLSXWRITER_INCLUDE_DIR xlsxwriter.h REQUIRED)
find_library(XLSXWRITER_LIBRARY xlsxwriter REQUIRED)
skyloom_layer(io skyloom_domain)
target_include_directories(skyloom_io SYSTEM PRIVATE ${ZIP_INCLUDE_DIR} ${XLSXWRITER_INCLUDE_DIR})
target_link_libraries(skyloom_io PRIVATE date::date-tz pugixml::pugixml tomlplusplus::tomlplusplus Iconv::Iconv
                                         ${ZIP_LIBRARY} ${XLSXWRITER_LIBRARY})

find_package(nlohmann_json REQUIRED)
skyloom_layer(report skyloom_io nlohmann_json::nlohmann_json)
include(${CMAKE_CURRENT_LIST_DIR}/report_page.cmake)
