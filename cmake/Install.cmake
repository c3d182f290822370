# What `cmake --install` and CPack lay out. No installed file names the prefix, so it can be moved.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/dispwire)
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" pc_to_prefix "${pc_to_prefix}")
file(RELATIVE_PATH prefix_to_lib ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH prefix_to_include ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})

# Lets `target` find our shared libraries at `folder`, counted from its own.
function(dispwire_find_libraries_at target folder)
    if(APPLE)
        set_property(TARGET ${target} APPEND PROPERTY INSTALL_RPATH @loader_path${folder})
    else()
        set_property(TARGET ${target} APPEND PROPERTY INSTALL_RPATH $ORIGIN${folder})
    endif()
endfunction()

foreach(name dispwire dispwire-assets)
    foreach(target ${name}-static ${name}-shared)
        if(TARGET ${target})
            install(TARGETS ${target} EXPORT dispwire INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
        endif()
    endforeach()
    if(TARGET ${name}-static)
        get_property(modules TARGET ${name}-static PROPERTY DISPWIRE_MODULES)
        list(JOIN modules " " modules)
        get_property(flags TARGET ${name}-static PROPERTY DISPWIRE_FLAGS)
        configure_file(pkgconfig/${name}.pc.in pkgconfig/${name}.pc @ONLY)
        install(FILES ${PROJECT_BINARY_DIR}/pkgconfig/${name}.pc
                DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
        get_property(libraries_of_${name} TARGET ${name}-static PROPERTY DISPWIRE_LIBRARIES)
    endif()
endforeach()
if(TARGET dispwire-assets-shared)
    dispwire_find_libraries_at(dispwire-assets-shared "")
endif()

install(DIRECTORY include/dispwire TYPE INCLUDE)
install(EXPORT dispwire NAMESPACE dispwire:: FILE dispwire-targets.cmake
        DESTINATION ${package_folder})
configure_file(cmake/dispwire-config.cmake.in package/dispwire-config.cmake @ONLY)
write_basic_package_version_file(${PROJECT_BINARY_DIR}/package/dispwire-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_folder})

if(TARGET dispwire-tool)
    if(BUILD_SHARED_LIBS)
        dispwire_find_libraries_at(dispwire-tool /${bin_to_lib})
    endif()
    install(TARGETS dispwire-tool)
    configure_file(src/cli/dispwire.1.in dispwire.1 @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/dispwire.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES src/cli/dispwire.bash RENAME dispwire
            DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC REGEX "[Dd]ox(yfile)?$" EXCLUDE PATTERN CMakeLists.txt EXCLUDE)

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR DEB)
    set(CPACK_PACKAGE_CONTACT "The dispwire project" CACHE STRING "The package's maintainer")
    set(CPACK_PACKAGE_DESCRIPTION "Libraries, headers and a tool that draw on Haidar, Orient Display, \
demmel iLCD\nand Matrix Orbital panels, and read their touch screens.")
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
    # pkg-config wants the modules of Requires.private even for a shared link.
    get_property(packages GLOBAL PROPERTY DISPWIRE_PACKAGES)
    list(JOIN packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
    include(CPack)
endif()
