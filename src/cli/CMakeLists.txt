add_executable(dispwire-tool)
dispwire_target(dispwire-tool)
dispwire_sources(dispwire-tool src/cli)
set_target_properties(dispwire-tool PROPERTIES OUTPUT_NAME dispwire)
target_link_libraries(dispwire-tool PRIVATE dispwire::assets)
if(DISPWIRE_WITH_SIM)
    dispwire_optional(DISPWIRE_WITH_WINDOW "Show simulated panels in a window" sdl2 libsdl2-dev)
else()
    set(DISPWIRE_WITH_WINDOW OFF)
endif()
if(DISPWIRE_WITH_WINDOW)
    target_link_libraries(dispwire-tool PRIVATE PkgConfig::DISPWIRE_WITH_WINDOW_LIBRARY)
endif()
target_compile_definitions(dispwire-tool PRIVATE
    _XOPEN_SOURCE=700
    CLI_WITH_SIM=$<BOOL:${DISPWIRE_WITH_SIM}>
    CLI_WITH_WINDOW=$<BOOL:${DISPWIRE_WITH_WINDOW}>)
