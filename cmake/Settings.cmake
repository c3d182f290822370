# Compiler settings. All are set on our own targets, so a parent project's flags stay as they are.

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "Build type" FORCE)
    endif()
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

find_package(PkgConfig QUIET)

function(dispwire_target target)
    set_target_properties(${target} PROPERTIES
        C_STANDARD 11
        C_STANDARD_REQUIRED ON
        C_EXTENSIONS OFF
        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin
        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
        ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
    if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
        target_compile_options(${target} PRIVATE
            -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wundef
            $<$<BOOL:${DISPWIRE_WERROR}>:-Werror>)
    endif()
    if(DISPWIRE_SANITIZE)
        target_compile_options(${target} PRIVATE
            -fsanitize=${DISPWIRE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
        target_link_options(${target} PRIVATE -fsanitize=${DISPWIRE_SANITIZE})
    endif()
endfunction()

# Lets a target include the private headers.
function(dispwire_internal target)
    target_include_directories(${target} PRIVATE
        ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/protocols ${PROJECT_BINARY_DIR}/generated)
endfunction()

# Adds the C files of a folder, but for those whose names begin with a further argument.
function(dispwire_sources target folder)
    file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.c)
    foreach(prefix IN LISTS ARGN)
        list(FILTER sources EXCLUDE REGEX "/${prefix}[^/]*$")
    endforeach()
    target_sources(${target} PRIVATE ${sources})
endfunction()

# Declares `option`, and turns it off with a message if the pkg-config `module` is missing.
# What was found is the target PkgConfig::<option>_LIBRARY.
function(dispwire_optional option description module package)
    option(${option} "${description}" ON)
    set(${option}_MODULE ${module} PARENT_SCOPE)
    set(${option}_PACKAGE ${package} PARENT_SCOPE)
    if(${option} AND PKG_CONFIG_FOUND)
        pkg_check_modules(${option}_LIBRARY QUIET IMPORTED_TARGET GLOBAL ${module})
    endif()
    if(${option} AND NOT ${option}_LIBRARY_FOUND)
        message(STATUS "dispwire: ${option} is off, for want of ${module} (Debian: ${package})")
        set(${option} OFF PARENT_SCOPE)
        set_property(GLOBAL APPEND PROPERTY DISPWIRE_MISSING "${option} ${module} ${package}")
    endif()
endfunction()
