cmake_minimum_required(VERSION 3.22)
project(skyloom VERSION 0.1.0 LANGUAGES C CXX)

option(SKYLOOM_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(SKYLOOM_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Designated initialisers leave fields to their defaults on purpose. GCC 12's -Wrestrict misfires inside std::string.
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
                    $<$<BOOL:${SKYLOOM_WERROR}>:-Werror>)

include(cmake/dependencies.cmake)
include(cmake/layers.cmake)
if(SKYLOOM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
