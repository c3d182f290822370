# A user's project. It takes dispwire from the folder DISPWIRE_SOURCE, or else as a package.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C)

if(DISPWIRE_SOURCE)
    add_subdirectory(${DISPWIRE_SOURCE} dispwire)
else()
    find_package(dispwire 1.0 REQUIRED)
    find_package(dispwire REQUIRED) # as a second part of the project might
endif()

add_executable(consumer consumer.c)
target_link_libraries(consumer PRIVATE dispwire::dispwire dispwire::assets)

add_executable(consumer-static consumer.c)
target_link_libraries(consumer-static PRIVATE dispwire::static dispwire::assets-static)
