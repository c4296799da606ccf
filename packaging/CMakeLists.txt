include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_DATADIR}/cmake/sfxgen")
install(TARGETS sfxgen RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")
if(NOT WIN32)
    install(FILES "$<TARGET_FILE_DIR:sfxgen>/sfxgen-makeself" DESTINATION "${CMAKE_INSTALL_BINDIR}")
endif()
configure_package_config_file(../cmake/sfxgen-config.cmake.in package/sfxgen-config.cmake
                              INSTALL_DESTINATION "${package_folder}" PATH_VARS CMAKE_INSTALL_BINDIR
                              NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
# Later releases keep the interface, and a build for any processor can run the program.
write_basic_package_version_file(sfxgen-config-version.cmake COMPATIBILITY AnyNewerVersion
                                 ARCH_INDEPENDENT)
install(FILES ../cmake/sfxgen-functions.cmake ../cmake/sfxgen-host.cmake
              "${CMAKE_CURRENT_BINARY_DIR}/package/sfxgen-config.cmake"
              "${CMAKE_CURRENT_BINARY_DIR}/sfxgen-config-version.cmake"
        DESTINATION "${package_folder}")
install(FILES sfxgen.1 sfxgen-makeself.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES sfxgen.bash DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions"
        RENAME sfxgen)
install(DIRECTORY ../docs/ DESTINATION "${CMAKE_INSTALL_DOCDIR}")

set(SFXGEN_NOTICES "" CACHE STRING "The copyright files of the libraries in a static build")
foreach(notice IN LISTS SFXGEN_NOTICES)
    if(notice MATCHES "([^/]+)/[^/]+$")
        set(library "${CMAKE_MATCH_1}")
        get_filename_component(notice "${notice}" REALPATH)
        install(FILES "${notice}" DESTINATION "${CMAKE_INSTALL_DOCDIR}/notices" RENAME "${library}.txt")
    endif()
endforeach()

if(WIN32)
    set(CPACK_GENERATOR ZIP)
    set(CPACK_SYSTEM_NAME windows-x86_64)
elseif(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT SFXGEN_STATIC)
    set(CPACK_GENERATOR DEB)
else()
    set(CPACK_GENERATOR TGZ)
    string(TOLOWER "${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}" CPACK_SYSTEM_NAME)
endif()
set(CPACK_PACKAGE_CONTACT "The sfxgen project")
set(CPACK_PACKAGE_DESCRIPTION
    "Compresses files into one program that gives them back: C++ source, or an executable.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_OUTPUT_CONFIG_FILE "${PROJECT_BINARY_DIR}/CPackConfig.cmake")
include(CPack)
