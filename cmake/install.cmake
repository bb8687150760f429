include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# A HiGHS from the highsbox wheel lives in a build folder or a virtual environment, so the installation takes a copy.
set(private_libraries ${CMAKE_INSTALL_LIBDIR}/skyloom)
if(HIGHS_LIBRARY MATCHES /highsbox/)
  install(FILES ${HIGHS_LIBRARY} DESTINATION ${private_libraries})
  file(RELATIVE_PATH from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(skyloom_cli PROPERTIES INSTALL_RPATH $ORIGIN/${from_bin}/skyloom)
  set_target_properties(skyloom PROPERTIES INSTALL_RPATH $ORIGIN/skyloom)
else()
  set_target_properties(skyloom_cli skyloom PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endif()

install(TARGETS skyloom_cli)
install(TARGETS skyloom EXPORT skyloom INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/skyloom TYPE INCLUDE)
skyloom_install_notices(${CMAKE_INSTALL_DOCDIR}/licenses)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/skyloom)
install(EXPORT skyloom FILE skyloom-config.cmake NAMESPACE skyloom:: DESTINATION ${package_folder})
write_basic_package_version_file(skyloom-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/skyloom-config-version.cmake DESTINATION ${package_folder})
