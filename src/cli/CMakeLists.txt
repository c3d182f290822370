add_executable(dispwire-tool)
dispwire_target(dispwire-tool)
dispwire_sources(dispwire-tool src/cli)
set_target_properties(dispwire-tool PROPERTIES OUTPUT_NAME dispwire)
target_link_libraries(dispwire-tool PRIVATE dispwire dispwire-assets)
target_compile_definitions(dispwire-tool PRIVATE
    _XOPEN_SOURCE=700
    CLI_WITH_SIM=$<BOOL:${DISPWIRE_WITH_SIM}>
    CLI_WITH_OGUS=$<IN_LIST:ogus,${DISPWIRE_FAMILIES}>)
