include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_DATADIR}/cmake/sfxgen")
install(TARGETS sfxgen EXPORT sfxgen-targets RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")
install(EXPORT sfxgen-targets NAMESPACE sfxgen:: DESTINATION "${package_folder}")
# Later releases keep the interface, and a build for any processor can run the program.
write_basic_package_version_file(sfxgen-config-version.cmake COMPATIBILITY AnyNewerVersion
                                 ARCH_INDEPENDENT)
install(FILES ../cmake/sfxgen-config.cmake ../cmake/sfxgen-functions.cmake
              "${CMAKE_CURRENT_BINARY_DIR}/sfxgen-config-version.cmake"
        DESTINATION "${package_folder}")
install(FILES sfxgen.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES sfxgen.bash DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions"
        RENAME sfxgen)
install(DIRECTORY ../docs/ DESTINATION "${CMAKE_INSTALL_DOCDIR}")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The sfxgen project")
set(CPACK_PACKAGE_DESCRIPTION
    "Compresses files into one program that gives them back: C++ source, or an executable.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_OUTPUT_CONFIG_FILE "${PROJECT_BINARY_DIR}/CPackConfig.cmake")
include(CPack)
