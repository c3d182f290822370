cmake_minimum_required(VERSION 3.21)
project(dispwire VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Host SDK for serial smart displays")

# A new family is a folder in protocols/ and a name here.
set(DISPWIRE_KNOWN_FAMILIES glcm21 segcx ogus ilcd orbital)

option(DISPWIRE_WITH_SIM "Build the simulators" ON)
option(DISPWIRE_BUILD_ASSETS "Build libdispwire-assets" ON)
option(DISPWIRE_BUILD_TOOL "Build the dispwire tool" ${PROJECT_IS_TOP_LEVEL})
option(DISPWIRE_BUILD_EXAMPLES "Build the examples" ${PROJECT_IS_TOP_LEVEL})
option(DISPWIRE_BUILD_TESTS "Build the tests, which need cmocka" OFF)
option(DISPWIRE_WERROR "Treat warnings as errors" OFF)
set(DISPWIRE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/Settings.cmake)

add_library(dispwire)
add_library(dispwire::dispwire ALIAS dispwire)
dispwire_library(dispwire)
foreach(folder base command core gfx link open)
    dispwire_sources(dispwire src/${folder})
endforeach()
if(DISPWIRE_WITH_SIM)
    dispwire_sources(dispwire src/sim)
endif()

set(DISPWIRE_FAMILIES "")
foreach(family IN LISTS DISPWIRE_KNOWN_FAMILIES)
    string(TOUPPER ${family} upper)
    option(DISPWIRE_WITH_${upper} "Build the ${family} family" ON)
    if(DISPWIRE_WITH_${upper} AND EXISTS ${PROJECT_SOURCE_DIR}/protocols/${family})
        list(APPEND DISPWIRE_FAMILIES ${family})
        dispwire_sources(dispwire protocols/${family})
        if(DISPWIRE_WITH_SIM)
            dispwire_sources(dispwire protocols/${family}/sim)
        endif()
    endif()
endforeach()

add_subdirectory(src/transport)

list(TRANSFORM DISPWIRE_FAMILIES REPLACE "(.+)" "X(\\1)" OUTPUT_VARIABLE DISPWIRE_FAMILY_ROWS)
list(JOIN DISPWIRE_FAMILY_ROWS " " DISPWIRE_FAMILY_ROWS)
configure_file(cmake/config.h.in generated/config.h)

if(DISPWIRE_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
