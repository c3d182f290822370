find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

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
        add_test(NAME ${name} COMMAND ${name})
        set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
    endforeach()
endfunction()

foreach(folder core conformance ${DISPWIRE_FAMILIES})
    dispwire_test_folder(${folder})
endforeach()

if(DISPWIRE_WITH_SERIAL)
    # Pseudo-terminals are X/Open, and CRTSCTS is in no standard.
    add_library(test-terminals INTERFACE)
    target_compile_definitions(test-terminals INTERFACE _XOPEN_SOURCE=700 _DEFAULT_SOURCE)
    dispwire_test_folder(transport test-terminals)
endif()
