# What every layer needs. A library that only one layer uses is found beside that layer, in layers.cmake.
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
include(${CMAKE_CURRENT_LIST_DIR}/highs.cmake)
