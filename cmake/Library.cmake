# Each library is compiled once, and linked both as a static and as a shared one.

include(CheckLinkerFlag)
include(CMakeDependentOption)

set(shared_by_default OFF)
if(BUILD_SHARED_LIBS OR (PROJECT_IS_TOP_LEVEL AND NOT DEFINED BUILD_SHARED_LIBS))
    set(shared_by_default ON)
endif()
cmake_dependent_option(DISPWIRE_BUILD_SHARED "Build shared libraries beside the static ones"
                       ${shared_by_default} UNIX OFF)
if(DISPWIRE_BUILD_SHARED)
    set(DISPWIRE_VERSION_SCRIPT ${PROJECT_SOURCE_DIR}/cmake/symbols.map)
    set(DISPWIRE_VERSION_FLAGS LINKER:--version-script=${DISPWIRE_VERSION_SCRIPT})
    # Each library lacks some of the script's names, which is an error to LLD from version 17 on.
    check_linker_flag(C LINKER:--undefined-version DISPWIRE_HAS_UNDEFINED_VERSION)
    if(DISPWIRE_HAS_UNDEFINED_VERSION)
        list(APPEND DISPWIRE_VERSION_FLAGS LINKER:--undefined-version)
    endif()
    check_linker_flag(C "${DISPWIRE_VERSION_FLAGS}" DISPWIRE_HAS_VERSIONS)
endif()

function(dispwire_library_target target name export_name)
    dispwire_target(${target})
    dispwire_internal(${target})
    set_target_properties(${target} PROPERTIES
        OUTPUT_NAME ${name} EXPORT_NAME ${export_name} C_VISIBILITY_PRESET hidden)
    if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
        # So that a static link with --gc-sections keeps only the calls that a program makes.
        target_compile_options(${target} PRIVATE -ffunction-sections -fdata-sections)
    endif()
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endfunction()

# Makes NAME-static, which takes the sources, and NAME-shared from its objects.
# Users link dispwire::`alias`, or dispwire::`static_alias` to insist.
function(dispwire_library name alias static_alias)
    add_library(${name}-static STATIC)
    add_library(dispwire::${static_alias} ALIAS ${name}-static)
    dispwire_library_target(${name}-static ${name} ${static_alias})
    if(DISPWIRE_BUILD_SHARED)
        set_target_properties(${name}-static PROPERTIES POSITION_INDEPENDENT_CODE ON)
        add_library(${name}-shared SHARED $<TARGET_OBJECTS:${name}-static>)
        dispwire_library_target(${name}-shared ${name} ${alias})
        set_target_properties(${name}-shared PROPERTIES
            LINKER_LANGUAGE C VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
        if(DISPWIRE_HAS_VERSIONS)
            target_link_options(${name}-shared PRIVATE ${DISPWIRE_VERSION_FLAGS})
            set_target_properties(${name}-shared PROPERTIES LINK_DEPENDS ${DISPWIRE_VERSION_SCRIPT})
        endif()
    endif()
    if(DISPWIRE_BUILD_SHARED AND BUILD_SHARED_LIBS)
        add_library(dispwire::${alias} ALIAS ${name}-shared)
    else()
        add_library(dispwire::${alias} ALIAS ${name}-static)
    endif()
endfunction()

# Links both kinds of the library `name`. The installed package finds the `libraries` again by name.
function(dispwire_link_target name target libraries)
    target_link_libraries(${name}-static PRIVATE $<BUILD_INTERFACE:${target}>)
    if(DISPWIRE_BUILD_SHARED)
        target_link_libraries(${name}-shared PRIVATE ${target})
    endif()
    set_property(TARGET ${name}-static APPEND PROPERTY DISPWIRE_LIBRARIES ${libraries})
endfunction()

# Links what dispwire_optional() found for `option`.
function(dispwire_link name option)
    dispwire_link_target(${name} PkgConfig::${option}_LIBRARY "${${option}_LIBRARY_LIBRARIES}")
    set_property(TARGET ${name}-static APPEND PROPERTY DISPWIRE_MODULES ${${option}_MODULE})
    set_property(GLOBAL APPEND PROPERTY DISPWIRE_PACKAGES ${${option}_PACKAGE})
endfunction()

function(dispwire_link_iconv name)
    if(NOT Iconv_IS_BUILT_IN)
        dispwire_link_target(${name} Iconv::Iconv iconv)
        set_property(TARGET ${name}-static PROPERTY DISPWIRE_FLAGS -liconv)
    endif()
endfunction()
