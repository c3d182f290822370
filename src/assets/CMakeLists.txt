dispwire_optional(DISPWIRE_WITH_PNG "Read and write PNG files" libpng libpng-dev)

add_library(dispwire-assets)
add_library(dispwire::assets ALIAS dispwire-assets)
dispwire_library(dispwire-assets)
dispwire_sources(dispwire-assets src/assets)
target_link_libraries(dispwire-assets PUBLIC dispwire)
target_compile_definitions(dispwire-assets PRIVATE
    _XOPEN_SOURCE=700 DISPWIRE_WITH_PNG=$<BOOL:${DISPWIRE_WITH_PNG}>)

# A shared libdispwire hides its helpers, so this library then needs its own copy.
if(BUILD_SHARED_LIBS)
    target_sources(dispwire-assets PRIVATE ../base/error.c ../base/text.c ../gfx/convert.c)
endif()
if(DISPWIRE_WITH_PNG)
    target_link_libraries(dispwire-assets PRIVATE PkgConfig::DISPWIRE_WITH_PNG_LIBRARY)
endif()
