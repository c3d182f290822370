# A transport is its files, an option here and a row in kind.c.

include(CMakeDependentOption)
cmake_dependent_option(DISPWIRE_WITH_SERIAL "Reach serial ports and pseudo-terminals" ON UNIX OFF)

target_sources(dispwire PRIVATE kind.c)

if(DISPWIRE_WITH_SERIAL)
    target_sources(dispwire PRIVATE clock.c stream.c serial.c serial_termios.c)
    dispwire_optional(DISPWIRE_WITH_LIBSERIALPORT "Set up serial ports with libserialport"
                      libserialport libserialport-dev)
    if(DISPWIRE_WITH_LIBSERIALPORT)
        target_sources(dispwire PRIVATE serial_libserialport.c)
        target_link_libraries(dispwire PRIVATE PkgConfig::DISPWIRE_WITH_LIBSERIALPORT_LIBRARY)
    endif()
endif()

cmake_dependent_option(DISPWIRE_WITH_FOLDERS "Let simulators load projects from folders" ON
                       "UNIX;DISPWIRE_WITH_SIM" OFF)
if(DISPWIRE_WITH_FOLDERS)
    target_sources(dispwire PRIVATE folder.c)
endif()

configure_file(config.h.in ${PROJECT_BINARY_DIR}/generated/transport/config.h)

# Strict C11 hides POSIX, and the rest of the library is meant to do without it.
file(GLOB sources *.c)
set_source_files_properties(${sources} TARGET_DIRECTORY dispwire
                            PROPERTIES COMPILE_DEFINITIONS _DEFAULT_SOURCE)
