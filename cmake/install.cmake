# `cmake --install` and the Debian package. What is installed can be moved as a whole.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

if(kerare_has_PROGRAM)
  file(RELATIVE_PATH library_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(kerare_program PROPERTIES INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${library_from_program})
  install(TARGETS kerare_program)
endif()
if(kerare_has_PROGRAM AND UNIX AND NOT CMAKE_CROSSCOMPILING)
  set(manual ${PROJECT_BINARY_DIR}/kerare.1)
  add_custom_command(
    OUTPUT ${manual}
    COMMAND ${PROJECT_SOURCE_DIR}/packaging/make-manual $<TARGET_FILE:kerare_program> ${manual}
    DEPENDS kerare_program packaging/make-manual
    VERBATIM)
  add_custom_target(kerare_manual ALL DEPENDS ${manual})
  install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES packaging/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME kerare)
  install(PROGRAMS scripts/kerare-farm TYPE BIN)
endif()

install(TARGETS kerare EXPORT kerare INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/kerare TYPE INCLUDE)
# The library looks for these three beside itself. The driver's folder holds its licence notice.
set(beside_library $<IF:$<PLATFORM_ID:Windows>,${CMAKE_INSTALL_BINDIR},${CMAKE_INSTALL_LIBDIR}>)
install(TARGETS ${helper_programs} DESTINATION ${beside_library})
install(FILES ${usd_scripts} DESTINATION ${beside_library}/kerare-import-usd)
install(DIRECTORY ${PROJECT_BINARY_DIR}/kerare-driver TYPE LIB OPTIONAL)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/kerare)
install(EXPORT kerare NAMESPACE kerare:: FILE kerare-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(kerare-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${PROJECT_BINARY_DIR}/kerare-config-version.cmake DESTINATION ${package_folder})

install(FILES LICENSE TYPE DOC RENAME copyright)
# These are compiled or linked into the library.
install(FILES ${kerare_licences} TYPE DOC)
foreach(package glslang-dev spirv-tools libglm-dev libxxhash-dev libtomlplusplus-dev)
  install(FILES /usr/share/doc/${package}/copyright TYPE DOC RENAME copyright-${package} OPTIONAL)
endforeach()
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md CONTRIBUTING.md LICENSE TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Kerare project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "A library and a command line that turn 3D files into pictures and films,\nalso with no GPU and no display.")
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
