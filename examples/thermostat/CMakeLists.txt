# The tool turns panel/ into the card, and into the header that names its pages and variables.
set(card ${CMAKE_CURRENT_BINARY_DIR}/card)
set(header ${CMAKE_CURRENT_BINARY_DIR}/panel.h)
file(GLOB_RECURSE project_files CONFIGURE_DEPENDS panel/*)
add_custom_command(OUTPUT ${header}
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${card} ${header}
    COMMAND dispwire-tool ogus build --header ${header} ${CMAKE_CURRENT_SOURCE_DIR}/panel ${card}
    DEPENDS dispwire-tool ${project_files}
    VERBATIM)

dispwire_example(thermostat ogus "set point 21.5 C.*set point 22.0 C, fan 75%")
target_sources(example-thermostat PRIVATE ${header})
target_include_directories(example-thermostat PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(example-thermostat PRIVATE CARD="${card}")
