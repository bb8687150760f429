# The public API, and the two things made from it: the `skyloom` command and libskyloom.
skyloom_layer(api skyloom_scenario skyloom_report skyloom_synthetic)
target_compile_definitions(skyloom_api PRIVATE SKYLOOM_VERSION="${PROJECT_VERSION}")
# It only checks options and passes them on.
skyloom_optimise(skyloom_api PLAIN $<$<CONFIG:Release>:-O1> INSTRUMENTED -O0)

skyloom_layer(workbench skyloom_api)
target_link_libraries(skyloom_workbench PRIVATE PkgConfig::HTTPLIB)
target_sources(skyloom_workbench PRIVATE ${SKYLOOM_WORKBENCH_PAGE})
skyloom_optimise(skyloom_workbench PLAIN $<$<CONFIG:Release>:-O1> INSTRUMENTED -O0)

file(GLOB command_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/cli/*.cpp)
add_library(skyloom_command STATIC ${command_sources})
target_link_libraries(skyloom_command PUBLIC skyloom_workbench PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
# No time is spent here, and optimising CLI11 takes longer than any layer.
skyloom_optimise(skyloom_command PLAIN -Og INSTRUMENTED -O0)

add_executable(skyloom_cli ${PROJECT_SOURCE_DIR}/src/main.cpp)
set_target_properties(skyloom_cli PROPERTIES OUTPUT_NAME skyloom)
target_link_libraries(skyloom_cli PRIVATE skyloom_command)

# A shared library, so that a program which uses it needs none of its dependencies' headers.
add_library(skyloom SHARED $<TARGET_OBJECTS:skyloom_api> $<TARGET_OBJECTS:skyloom_command>)
add_library(skyloom::skyloom ALIAS skyloom)
set_target_properties(skyloom PROPERTIES LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION}
                                         SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
                                         LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_compile_features(skyloom PUBLIC cxx_std_20)
target_include_directories(skyloom INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(skyloom PRIVATE skyloom_workbench)
if(NOT APPLE)
  target_link_options(skyloom PRIVATE LINKER:--exclude-libs,ALL)
endif()
