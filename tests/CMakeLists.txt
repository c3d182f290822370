find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
pkg_check_modules(LIBPNG REQUIRED IMPORTED_TARGET libpng)

add_library(test-support STATIC)
dispwire_target(test-support)
dispwire_internal(test-support)
dispwire_sources(test-support tests/support)
target_include_directories(test-support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test-support PUBLIC dispwire-static PkgConfig::CMOCKA)

# Each FOLDER/test_NAME.c is a program, FOLDER-NAME, linked with the folder's other C files.
function(dispwire_test_folder folder)
    file(GLOB programs CONFIGURE_DEPENDS ${folder}/test_*.c)
    file(GLOB shared CONFIGURE_DEPENDS ${folder}/*.c)
    list(FILTER shared EXCLUDE REGEX "/test_[^/]*$")
    if(shared)
        add_library(${folder}-shared OBJECT ${shared})
        dispwire_target(${folder}-shared)
        dispwire_internal(${folder}-shared)
        target_link_libraries(${folder}-shared PRIVATE test-support ${ARGN})
        set(shared $<TARGET_OBJECTS:${folder}-shared>)
    endif()
    foreach(source IN LISTS programs)
        string(REGEX REPLACE ".*/test_(.*)\\.c" "${folder}-\\1" name ${source})
        add_executable(${name} ${source} ${shared})
        dispwire_target(${name})
        dispwire_internal(${name})
        set_target_properties(${name} PROPERTIES
            RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
        target_link_libraries(${name} PRIVATE test-support ${ARGN})
        if(folder STREQUAL conformance)
            foreach(family IN LISTS DISPWIRE_FAMILIES)
                add_test(NAME ${name}-${family} COMMAND ${name} ${family}:)
            endforeach()
        else()
            add_test(NAME ${name} COMMAND ${name})
            set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
        endif()
    endforeach()
endfunction()

# For tests that start processes or open terminals, whose flags are in no standard.
add_library(test-posix INTERFACE)
target_compile_definitions(test-posix INTERFACE _XOPEN_SOURCE=700 _DEFAULT_SOURCE)

foreach(folder core inspect ${DISPWIRE_FAMILIES})
    dispwire_test_folder(${folder})
endforeach()

dispwire_test_folder(conformance test-posix PkgConfig::LIBPNG)
add_dependencies(conformance-two_processes dispwire-tool)
target_compile_definitions(conformance-two_processes PRIVATE
    DISPWIRE_TOOL="$<TARGET_FILE:dispwire-tool>")

# Runs only in the virtual machine of system/test_kernel.py.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    add_executable(system-gadget EXCLUDE_FROM_ALL system/gadget.c)
    dispwire_sources(system-gadget tests/conformance test_)
    dispwire_target(system-gadget)
    target_link_libraries(system-gadget PRIVATE test-support test-posix PkgConfig::LIBPNG)
    add_dependencies(system-gadget dispwire-tool)
endif()

if(TARGET PkgConfig::DISPWIRE_WITH_USB_LIBRARY AND DISPWIRE_WITH_USB)
    dispwire_test_folder(usb)
endif()
if(DISPWIRE_WITH_SERIAL AND DISPWIRE_WITH_I2C AND DISPWIRE_WITH_TCP AND DISPWIRE_WITH_RS485
   AND DISPWIRE_FAMILIES STREQUAL DISPWIRE_KNOWN_FAMILIES)
    add_library(test-waiting INTERFACE)
    target_link_options(test-waiting INTERFACE LINKER:--wrap=poll,--wrap=nanosleep,--wrap=getaddrinfo)
    dispwire_test_folder(transport test-posix test-waiting)
endif()
if(TARGET dispwire-assets-static)
    dispwire_test_folder(assets dispwire-assets-static)
endif()
if(DISPWIRE_FAMILIES STREQUAL DISPWIRE_KNOWN_FAMILIES)
    dispwire_test_folder(manual)
    target_compile_definitions(manual-families PRIVATE
        FAMILIES_PAGE="${PROJECT_SOURCE_DIR}/docs/families.md")
    dispwire_test_folder(present)
    dispwire_test_folder(probe)
    dispwire_test_folder(reliability test-posix)

    add_executable(soak reliability/soak/main.c)
    dispwire_target(soak)
    set_target_properties(soak PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    target_link_libraries(soak PRIVATE test-support)
endif()
if(TARGET PkgConfig::DISPWIRE_WITH_JSON_LIBRARY AND DISPWIRE_WITH_JSON)
    dispwire_test_folder(ogus_project dispwire-assets-static PkgConfig::DISPWIRE_WITH_JSON_LIBRARY)
endif()

if(TARGET dispwire-assets-static AND DISPWIRE_WITH_OGUS AND DISPWIRE_WITH_PNG)
    dispwire_test_folder(ogus_frames dispwire-assets-static)
    target_compile_definitions(ogus_frames-shared PRIVATE
        TOOLKIT_SCENES="${CMAKE_CURRENT_SOURCE_DIR}/bench/scenes/toolkit/colour-320x240")
endif()

# It counts allocations with GNU ld's --wrap, which reaches into static libraries only.
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND TARGET dispwire-assets-static)
    add_subdirectory(bench EXCLUDE_FROM_ALL)
endif()

if(DISPWIRE_FAMILIES STREQUAL DISPWIRE_KNOWN_FAMILIES AND TARGET ogus_project-lossless)
    add_subdirectory(fuzz)
endif()

find_package(Threads REQUIRED)
dispwire_test_folder(threads Threads::Threads)

# The linker's --wrap reaches into static libraries only.
if(CMAKE_SYSTEM_NAME STREQUAL Linux
   AND DISPWIRE_FAMILIES STREQUAL DISPWIRE_KNOWN_FAMILIES AND DISPWIRE_WITH_FOLDERS
   AND DISPWIRE_WITH_PNG AND DISPWIRE_WITH_PNM AND DISPWIRE_WITH_FREETYPE AND DISPWIRE_WITH_JSON)
    add_library(test-shortage INTERFACE)
    target_link_options(test-shortage INTERFACE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)
    dispwire_test_folder(memory test-shortage test-posix dispwire-assets-static)
endif()

# ctest starts these first, so that no core is left to finish one alone.
get_directory_property(slow TESTS)
list(FILTER slow INCLUDE REGEX "^(conformance|present|memory|ogus_project|ogus_frames)-|^ogus-canvas$")
set_tests_properties(${slow} PROPERTIES COST 10)
