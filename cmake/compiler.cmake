# Which compilers will do, their flags, and the compiler cache. tools/setup holds the same two versions.
set(oldest_GNU 11)
set(oldest_Clang 16)
if(DEFINED oldest_${CMAKE_CXX_COMPILER_ID} AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS oldest_${CMAKE_CXX_COMPILER_ID})
  message(FATAL_ERROR "Skyloom needs GCC ${oldest_GNU} or Clang ${oldest_Clang}, or newer, but ${CMAKE_CXX_COMPILER} "
                      "is ${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}. Name another in CXX, "
                      "and delete ${PROJECT_BINARY_DIR}.")
endif()

# CMake reads CXX only when it makes a build folder, and would ignore a change in silence.
if(DEFINED SKYLOOM_FIRST_CXX AND NOT "$ENV{CXX}" STREQUAL "" AND NOT "$ENV{CXX}" STREQUAL SKYLOOM_FIRST_CXX)
  message(WARNING "CXX is $ENV{CXX}, but ${PROJECT_BINARY_DIR} keeps ${CMAKE_CXX_COMPILER}. Delete it to change.")
elseif(NOT DEFINED SKYLOOM_FIRST_CXX)
  set(SKYLOOM_FIRST_CXX "$ENV{CXX}" CACHE INTERNAL "")
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  find_program(ccache_program ccache NO_CACHE)
  if(ccache_program)
    # In depend mode a miss costs no second run of the preprocessor, so a first build is not slowed.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_DEPEND=1 ${ccache_program})
  endif()
endif()

# Designated initialisers leave fields to their defaults on purpose. GCC 12's -Wrestrict misfires inside std::string.
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
                    $<$<BOOL:${SKYLOOM_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  add_compile_options("SHELL:-include \"${CMAKE_CURRENT_LIST_DIR}/libstdcxx12.hpp\"")
endif()
# Position-independent code may then be inlined like any other.
add_compile_options(-fno-semantic-interposition)

if(SKYLOOM_SANITIZE AND SKYLOOM_SANITIZE_THREADS)
  message(FATAL_ERROR "SKYLOOM_SANITIZE and SKYLOOM_SANITIZE_THREADS cannot share a build: give each its own folder.")
elseif(SKYLOOM_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
elseif(SKYLOOM_SANITIZE_THREADS)
  add_compile_options(-fsanitize=thread)
  add_link_options(-fsanitize=thread)
endif()
if(SKYLOOM_COVERAGE)
  add_compile_options(--coverage -fprofile-update=atomic)
  add_link_options(--coverage)
endif()
