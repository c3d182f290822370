# The project that scripts/test-portable builds for each platform.
cmake_minimum_required(VERSION 3.21)
project(dispwire-portable LANGUAGES C)

add_subdirectory(../.. dispwire)

if(DISPWIRE_WITH_SIM AND NOT CMAKE_SYSTEM_NAME STREQUAL Generic)
    add_executable(screens screens.c ../../src/cli/demo_scene.c ../../src/cli/demo_pen.c)
    dispwire_target(screens)
    target_include_directories(screens PRIVATE ../../src)
    target_link_libraries(screens PRIVATE dispwire::dispwire)
    add_custom_command(OUTPUT screens.txt COMMAND screens > screens.txt DEPENDS screens)
    add_custom_target(run DEPENDS screens.txt)
endif()
