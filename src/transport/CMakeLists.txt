# A transport is its files, an option here and a row in kind.c.

include(CMakeDependentOption)
cmake_dependent_option(DISPWIRE_WITH_SERIAL "Reach serial ports and pseudo-terminals" ON UNIX OFF)

target_sources(dispwire-static PRIVATE kind.c)

if(DISPWIRE_WITH_SERIAL)
    target_sources(dispwire-static PRIVATE clock.c stream.c serial.c serial_linux.c serial_termios.c)
    dispwire_optional(DISPWIRE_WITH_LIBSERIALPORT "Set up serial ports with libserialport"
                      libserialport libserialport-dev)
    if(DISPWIRE_WITH_LIBSERIALPORT)
        target_sources(dispwire-static PRIVATE serial_libserialport.c)
        dispwire_link(dispwire DISPWIRE_WITH_LIBSERIALPORT)
    endif()
endif()

cmake_dependent_option(DISPWIRE_WITH_TCP "Reach serial device servers" ON UNIX OFF)
if(DISPWIRE_WITH_TCP)
    target_sources(dispwire-static PRIVATE clock.c stream.c tcp.c)
endif()

string(COMPARE EQUAL "${CMAKE_SYSTEM_NAME}" Linux linux)
cmake_dependent_option(DISPWIRE_WITH_I2C "Reach I2C buses through i2c-dev" ON linux OFF)
if(DISPWIRE_WITH_I2C)
    target_sources(dispwire-static PRIVATE clock.c i2c.c)
endif()
if(linux AND (DISPWIRE_WITH_I2C OR DISPWIRE_WITH_SERIAL))
    target_sources(dispwire-static PRIVATE sysfs.c)
endif()

option(DISPWIRE_WITH_RS485 "Filter an adapter's echo, and let handles share a line" ON)
if(DISPWIRE_WITH_RS485)
    target_sources(dispwire-static PRIVATE echo.c ../open/share.c)
endif()

if(UNIX AND DISPWIRE_WITH_ILCD)
    dispwire_optional(DISPWIRE_WITH_USB "Reach iLCD panels over USB HID" libusb-1.0
                      libusb-1.0-0-dev)
else()
    set(DISPWIRE_WITH_USB OFF)
endif()
if(DISPWIRE_WITH_USB)
    target_sources(dispwire-static PRIVATE clock.c usb.c usb_device.c usb_list.c usb_poll.c usb_report.c)
    dispwire_link(dispwire DISPWIRE_WITH_USB)
endif()

cmake_dependent_option(DISPWIRE_WITH_FOLDERS "Let simulators load projects from folders" ON
                       "UNIX;DISPWIRE_WITH_SIM" OFF)
if(DISPWIRE_WITH_FOLDERS)
    target_sources(dispwire-static PRIVATE folder.c)
endif()

configure_file(config.h.in ${PROJECT_BINARY_DIR}/generated/transport/config.h)

# Strict C11 hides POSIX, and the rest of the library is meant to do without it.
file(GLOB sources *.c)
set_source_files_properties(${sources} TARGET_DIRECTORY dispwire-static
                            PROPERTIES COMPILE_DEFINITIONS _DEFAULT_SOURCE)
set_source_files_properties(i2c.c sysfs.c TARGET_DIRECTORY dispwire-static
                            PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
