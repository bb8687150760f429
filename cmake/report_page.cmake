# Bundles web/ into a C++ source of the report layer, and one of the workbench. All of it happens in the build tree.
find_program(SKYLOOM_NODE NAMES node nodejs)
find_program(SKYLOOM_NPM NAMES npm)
if(NOT SKYLOOM_NODE OR NOT SKYLOOM_NPM)
  message(FATAL_ERROR "Building report.html needs Node.js 18 or newer, and npm: sudo apt-get install nodejs npm")
endif()
execute_process(COMMAND ${SKYLOOM_NODE} -p process.versions.node OUTPUT_VARIABLE node_version
                OUTPUT_STRIP_TRAILING_WHITESPACE)
if(node_version VERSION_LESS 18)
  message(FATAL_ERROR "Building report.html needs Node.js 18 or newer, but ${SKYLOOM_NODE} is '${node_version}'. "
                      "Name another with -DSKYLOOM_NODE=PATH.")
endif()

set(page_source ${PROJECT_SOURCE_DIR}/web)
set(page_build ${PROJECT_BINARY_DIR}/web)
# The licences of what the page bundles, for an installation's notices. Every report carries them too.
set(SKYLOOM_PAGE_NOTICES ${page_build}/report-page-notices.txt)
set(SKYLOOM_WORKBENCH_PAGE ${page_build}/workbench_assets.cpp)
file(MAKE_DIRECTORY ${page_build})
file(GLOB_RECURSE page_files CONFIGURE_DEPENDS ${page_source}/src/*)

add_custom_command(
  OUTPUT ${page_build}/packages.stamp
  COMMAND ${CMAKE_COMMAND} -E copy ${page_source}/package.json ${page_source}/package-lock.json .
  COMMAND ${SKYLOOM_NPM} ci --omit=dev --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error
  COMMAND ${CMAKE_COMMAND} -E touch packages.stamp
  DEPENDS ${page_source}/package.json ${page_source}/package-lock.json
  WORKING_DIRECTORY ${page_build}
  COMMENT "Fetching the report page's libraries with npm"
  VERBATIM)

add_custom_command(
  OUTPUT ${page_build}/page_assets.cpp ${SKYLOOM_WORKBENCH_PAGE} ${SKYLOOM_PAGE_NOTICES}
  COMMAND ${CMAKE_COMMAND} -E rm -rf src
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${page_source}/src src
  COMMAND ${CMAKE_COMMAND} -E copy ${page_source}/build.mjs .
  COMMAND ${SKYLOOM_NODE} build.mjs .
  DEPENDS ${page_build}/packages.stamp ${page_source}/build.mjs ${page_files}
  WORKING_DIRECTORY ${page_build}
  COMMENT "Bundling the report page"
  VERBATIM)

target_sources(skyloom_report PRIVATE ${page_build}/page_assets.cpp)
