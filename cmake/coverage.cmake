# The target coverage_report turns the counts of the tests that have run into <build>/coverage/index.html.
find_program(SKYLOOM_GCOVR gcovr)
if(NOT SKYLOOM_GCOVR)
  message(FATAL_ERROR "Coverage needs gcovr: pip install gcovr")
endif()

# Only the compiler's own version of gcov reads its counts.
string(REGEX MATCH "^[0-9]+" major ${CMAKE_CXX_COMPILER_VERSION})
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set(gcov_names gcov-${major} gcov)
  set(gcov_mode "")
else()
  set(gcov_names llvm-cov-${major} llvm-cov)
  set(gcov_mode " gcov")
endif()
find_program(SKYLOOM_GCOV NAMES ${gcov_names})
if(NOT SKYLOOM_GCOV)
  list(JOIN gcov_names " or " gcov_names)
  message(FATAL_ERROR "Coverage with ${CMAKE_CXX_COMPILER} needs ${gcov_names}.")
endif()

add_custom_target(
  coverage_report
  COMMAND ${CMAKE_COMMAND} -E make_directory coverage
  COMMAND ${SKYLOOM_GCOVR} --root ${PROJECT_SOURCE_DIR} --filter ${PROJECT_SOURCE_DIR}/src/
          --filter ${PROJECT_SOURCE_DIR}/include/ --gcov-executable "${SKYLOOM_GCOV}${gcov_mode}"
          --gcov-suspicious-hits-threshold 0 --merge-lines --exclude-throw-branches --exclude-unreachable-branches
          --fail-under-line 1 --html-details coverage/index.html --print-summary ${PROJECT_BINARY_DIR}
  COMMAND ${CMAKE_COMMAND} -E echo "Coverage: ${PROJECT_BINARY_DIR}/coverage/index.html"
  WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
  USES_TERMINAL VERBATIM)
