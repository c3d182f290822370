find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
pkg_check_modules(LIBPNG REQUIRED IMPORTED_TARGET libpng)

add_library(test-support STATIC)
dispwire_target(test-support)
dispwire_internal(test-support)
dispwire_sources(test-support tests/support)
target_include_directories(test-support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test-support PUBLIC dispwire PkgConfig::CMOCKA)

# Each FOLDER/test_NAME.c is a program, FOLDER-NAME, linked with the folder's other C files.
function(dispwire_test_folder folder)
    file(GLOB programs CONFIGURE_DEPENDS ${folder}/test_*.c)
    file(GLOB shared CONFIGURE_DEPENDS ${folder}/*.c)
    list(FILTER shared EXCLUDE REGEX "/test_[^/]*$")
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

if(DISPWIRE_WITH_SERIAL)
    dispwire_test_folder(transport test-posix)
endif()
if(TARGET dispwire-assets)
    dispwire_test_folder(assets dispwire-assets)
endif()
