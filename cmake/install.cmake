# `cmake --install` and the Debian package. What is installed can be moved as a whole.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(manual ${PROJECT_BINARY_DIR}/kerare.1)
add_custom_command(
  OUTPUT ${manual}
  COMMAND ${PROJECT_SOURCE_DIR}/packaging/make-manual $<TARGET_FILE:kerare_program> ${manual}
  DEPENDS kerare_program packaging/make-manual
  VERBATIM)
add_custom_target(kerare_manual ALL DEPENDS ${manual})

file(RELATIVE_PATH library_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(kerare_program PROPERTIES INSTALL_RPATH $ORIGIN/${library_from_program})
install(TARGETS kerare_program)
install(PROGRAMS scripts/kerare-farm TYPE BIN)
install(TARGETS kerare EXPORT kerare INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/kerare TYPE INCLUDE)
# The library looks for these three beside itself. The driver's folder holds its licence notice.
install(TARGETS kerare_import DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(FILES ${usd_scripts} DESTINATION ${CMAKE_INSTALL_LIBDIR}/kerare-import-usd)
install(DIRECTORY ${PROJECT_BINARY_DIR}/kerare-driver TYPE LIB OPTIONAL)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/kerare)
install(EXPORT kerare NAMESPACE kerare:: FILE kerare-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(kerare-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${PROJECT_BINARY_DIR}/kerare-config-version.cmake DESTINATION ${package_folder})

install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME kerare)
install(FILES LICENSE TYPE DOC RENAME copyright)
# These are linked statically.
foreach(package glslang-dev spirv-tools)
  install(FILES /usr/share/doc/${package}/copyright TYPE DOC RENAME copyright-${package} OPTIONAL)
endforeach()
install(DIRECTORY docs/ examples TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Kerare project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "A library and a command line that turn 3D files into pictures and films,\nalso with no GPU and no display.")
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
