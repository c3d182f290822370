# The package takes shape in python/dispwire of the build folder. bin/dispwire-python imports it
# from there, and pip installs what was generated beside the hand-written modules.

set(needed_options BUILD_ASSETS WITH_INSPECT WITH_SIM WITH_UPLOAD)
foreach(family IN LISTS DISPWIRE_KNOWN_FAMILIES)
    string(TOUPPER WITH_${family} option)
    list(APPEND needed_options ${option})
endforeach()
foreach(option IN LISTS needed_options)
    if(NOT DISPWIRE_${option})
        message(FATAL_ERROR "dispwire: the Python package needs DISPWIRE_${option}")
    endif()
endforeach()

set(wanted "")
set(packages "")
find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_Development.Module_FOUND)
    string(APPEND wanted "\n  Python.h, of Python 3.10 or later")
    string(APPEND packages " python3-dev")
endif()

# pip hides what a build says unless it fails, so there a feature is left out only on request.
get_property(missing GLOBAL PROPERTY DISPWIRE_MISSING)
set(remedy "")
if(SKBUILD AND missing)
    if(NOT PKG_CONFIG_FOUND)
        string(APPEND wanted "\n  pkg-config, to look for these:")
        string(APPEND packages " pkg-config")
    endif()
    set(switches "")
    foreach(row IN LISTS missing)
        separate_arguments(row)
        list(POP_FRONT row option module package)
        string(APPEND wanted "\n  ${module}")
        string(APPEND packages " ${package}")
        list(APPEND switches -D${option}=OFF)
    endforeach()
    list(JOIN switches " " switches)
    set(remedy "\nOr leave out what the libraries do:\n  CMAKE_ARGS=\"${switches}\" pip install ...")
endif()
if(wanted)
    message(FATAL_ERROR "dispwire: the Python package cannot be built without${wanted}\n"
                        "On Debian and Ubuntu, run:\n  apt install${packages}${remedy}")
endif()

set(package ${PROJECT_BINARY_DIR}/python/dispwire)
set(c_file ${CMAKE_CURRENT_BINARY_DIR}/_native.c)
file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/dispwire/*.h)
file(GLOB generator CONFIGURE_DEPENDS generator/*.py)
file(GLOB modules CONFIGURE_DEPENDS src/dispwire/*.py src/dispwire/py.typed)
list(TRANSFORM DISPWIRE_KNOWN_FAMILIES APPEND .py OUTPUT_VARIABLE generated)
list(APPEND generated _enums.py _records.py _native.pyi)
list(TRANSFORM generated PREPEND ${package}/)

add_custom_command(OUTPUT ${generated} ${c_file}
    COMMAND Python::Interpreter -B -m generator ${PROJECT_SOURCE_DIR}/include/dispwire src/dispwire
            ${c_file} ${package} ${DISPWIRE_KNOWN_FAMILIES}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    DEPENDS ${headers} ${generator} ${modules}
    COMMENT "Deriving the Python bindings from the headers"
    VERBATIM)
add_custom_target(dispwire-python-modules DEPENDS ${generated})

# cffi keeps to the stable ABI, so one wheel serves every later Python.
Python_add_library(dispwire-python MODULE ${c_file})
add_dependencies(dispwire-python dispwire-python-modules)
set_target_properties(dispwire-python PROPERTIES
    OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package} C_VISIBILITY_PRESET hidden)
if(SKBUILD_SOABI)
    set_target_properties(dispwire-python PROPERTIES
        SUFFIX .${SKBUILD_SOABI}${CMAKE_SHARED_MODULE_SUFFIX})
endif()
set_target_properties(dispwire-static dispwire-assets-static PROPERTIES
    POSITION_INDEPENDENT_CODE ON)
target_link_libraries(dispwire-python PRIVATE dispwire-assets-static dispwire-static)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    # Or a libdispwire.so that is loaded as well could take the place of our copy.
    target_link_options(dispwire-python PRIVATE LINKER:--exclude-libs,ALL)
endif()

if(SKBUILD)
    install(TARGETS dispwire-python DESTINATION dispwire)
    install(FILES ${generated} DESTINATION dispwire)
    return()
endif()

file(MAKE_DIRECTORY ${package})
foreach(module IN LISTS modules)
    cmake_path(GET module FILENAME name)
    file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC COPY_ON_ERROR)
endforeach()

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    # The glue is large and thin: this nearly halves the time that it takes to compile.
    target_compile_options(dispwire-python PRIVATE $<$<CONFIG:Debug>:-O0>)
endif()

set(environment "PYTHONPATH='${PROJECT_BINARY_DIR}/python'")
if(DISPWIRE_SANITIZE)
    target_link_options(dispwire-python PRIVATE -fsanitize=${DISPWIRE_SANITIZE})
endif()
if(DISPWIRE_SANITIZE MATCHES address)
    # Its runtime must be the first library in the process, and Python does not free all at exit.
    set(runtime libasan.so)
    if(CMAKE_C_COMPILER_ID MATCHES Clang)
        set(runtime libclang_rt.asan-${CMAKE_SYSTEM_PROCESSOR}.so)
    endif()
    execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=${runtime}
                    OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
    string(APPEND environment " LD_PRELOAD='${runtime}' ASAN_OPTIONS=detect_leaks=0")
endif()
file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/bin/dispwire-python
     CONTENT "#!/bin/sh\n${environment} exec '${Python_EXECUTABLE}' \"$@\"\n"
     FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
                      WORLD_READ WORLD_EXECUTE)
