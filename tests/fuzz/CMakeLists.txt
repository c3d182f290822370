# The targets, with the tool's own parsers. One program replays inputs; the other is libFuzzer's.
file(GLOB sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/(main|test_replay)\\.c$")
foreach(parser capture cli frame_stream script words)
    list(APPEND sources ${PROJECT_SOURCE_DIR}/src/cli/${parser}.c)
endforeach()

if(DISPWIRE_SANITIZE MATCHES fuzzer-no-link)
    set(program dispwire-fuzz)
    add_executable(${program} main.c ${sources})
    target_link_options(${program} PRIVATE -fsanitize=fuzzer)
    # Tracing the comparisons of pixel loops and of the clock would take most of the time.
    set(hot src/gfx/*.c src/sim/clock.c src/sim/line.c src/sim/screen.c protocols/ogus/canvas_files.c
        protocols/ogus/canvas/*.c protocols/ogus/sim/pen.c
        protocols/ogus/sim/pictures.c)
    list(TRANSFORM hot PREPEND ${PROJECT_SOURCE_DIR}/)
    file(GLOB_RECURSE hot ${hot})
    set_source_files_properties(${hot} TARGET_DIRECTORY dispwire-static
        PROPERTIES COMPILE_OPTIONS -fno-sanitize-coverage=trace-cmp)
else()
    set(program fuzz-replay)
    add_executable(${program} test_replay.c ${sources})
    target_link_libraries(${program} PRIVATE PkgConfig::CMOCKA)
    target_compile_definitions(${program} PRIVATE FUZZ_FOUND="${CMAKE_CURRENT_SOURCE_DIR}/found"
        FUZZ_SCRATCH="${CMAKE_CURRENT_BINARY_DIR}/scratch")
    add_test(NAME ${program} COMMAND ${program})

    # Compiled here too, so that the linters learn its flags.
    add_library(fuzz-entry OBJECT main.c)
    dispwire_target(fuzz-entry)
    dispwire_internal(fuzz-entry)
    target_include_directories(fuzz-entry PRIVATE ..)
    target_link_libraries(fuzz-entry PRIVATE dispwire-assets-static test-posix)
endif()
dispwire_target(${program})
dispwire_internal(${program})
target_include_directories(${program} PRIVATE ..)
target_link_libraries(${program} PRIVATE dispwire-assets-static test-posix
    PkgConfig::DISPWIRE_WITH_JSON_LIBRARY)
