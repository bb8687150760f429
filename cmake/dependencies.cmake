find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

# Only HiGHS's C interface is used, so a build of it with another C++ ABI, such as the highsbox wheel, serves as well.
find_path(HIGHS_INCLUDE_DIR interfaces/highs_c_api.h PATH_SUFFIXES highs REQUIRED)
find_library(HIGHS_LIBRARY highs REQUIRED)
add_library(skyloom_highs INTERFACE)
target_include_directories(skyloom_highs SYSTEM INTERFACE ${HIGHS_INCLUDE_DIR})
target_link_libraries(skyloom_highs INTERFACE ${HIGHS_LIBRARY})
