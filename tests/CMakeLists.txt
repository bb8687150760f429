# Tests spend their time in the library, so optimising them would only slow the build.
add_compile_options(-O0)

include(CheckLinkerFlag)
foreach(linker mold lld)
  check_linker_flag(CXX -fuse-ld=${linker} SKYLOOM_HAS_${linker})
  if(SKYLOOM_HAS_${linker})
    add_link_options(-fuse-ld=${linker})
    break()
  endif()
endforeach()

# ThreadSanitizer can fail to start where addresses are widely randomised. A container may forbid turning that off.
set(launcher "")
if(SKYLOOM_SANITIZE OR SKYLOOM_SANITIZE_THREADS)
  set(unrandomised setarch ${CMAKE_HOST_SYSTEM_PROCESSOR} -R)
  execute_process(COMMAND ${unrandomised} true RESULT_VARIABLE refused OUTPUT_QUIET ERROR_QUIET)
  if(refused EQUAL 0)
    set(launcher ${unrandomised})
  endif()
endif()

# ThreadSanitizer slows the search many times over, and can find nothing in a test on one thread.
set(threaded_layers evaluation search solve)
set(threaded_tests *Thread*:*Interrupt*:Memetic*)
# The slow layers run in shards, so that no core waits for the last program to end.
set(sharded_layers search solve)

function(skyloom_add_tests layer)
  set(run ${launcher} $<TARGET_FILE:${layer}_test>)
  if(SKYLOOM_SANITIZE_THREADS)
    list(APPEND run --gtest_filter=${threaded_tests})
  endif()
  set(names "")
  if(layer IN_LIST sharded_layers)
    foreach(shard RANGE 3)
      add_test(NAME ${layer}.${shard} COMMAND ${run})
      set_tests_properties(${layer}.${shard} PROPERTIES COST 100
                           ENVIRONMENT "GTEST_TOTAL_SHARDS=4;GTEST_SHARD_INDEX=${shard}")
      list(APPEND names ${layer}.${shard})
    endforeach()
  else()
    add_test(NAME ${layer} COMMAND ${run})
    set(names ${layer})
  endif()
  # GoogleTest passes when a filter matches nothing.
  set_tests_properties(${names} PROPERTIES WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                                           FAIL_REGULAR_EXPRESSION "Running 0 tests")
endfunction()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC skyloom_domain GTest::gtest_main GTest::gmock)

add_custom_target(cpp_tests)
foreach(layer domain lp network demand evaluation synthetic search solve proposal io report api)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(sources)
    add_executable(${layer}_test ${sources})
    target_link_libraries(${layer}_test PRIVATE test_support skyloom_${layer})
    if(NOT SKYLOOM_SANITIZE_THREADS OR layer IN_LIST threaded_layers)
      add_dependencies(cpp_tests ${layer}_test)
      skyloom_add_tests(${layer})
    endif()
  endif()
endforeach()
target_link_libraries(search_test PRIVATE skyloom_synthetic)
