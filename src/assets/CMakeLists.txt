dispwire_optional(DISPWIRE_WITH_PNG "Read and write PNG files" libpng libpng-dev)
dispwire_optional(DISPWIRE_WITH_JPEG "Read JPEG files" libjpeg libjpeg-dev)
option(DISPWIRE_WITH_BMP "Read BMP files" ON)
option(DISPWIRE_WITH_PNM "Read PBM, PGM, PPM and PAM files" ON)

add_library(dispwire-assets)
add_library(dispwire::assets ALIAS dispwire-assets)
dispwire_library(dispwire-assets)
dispwire_sources(dispwire-assets src/assets)
target_link_libraries(dispwire-assets PUBLIC dispwire)
target_compile_definitions(dispwire-assets PRIVATE
    _XOPEN_SOURCE=700 DISPWIRE_WITH_PNG=$<BOOL:${DISPWIRE_WITH_PNG}>)

# A shared libdispwire hides its helpers, so this library then needs its own copy.
if(BUILD_SHARED_LIBS)
    target_sources(dispwire-assets PRIVATE ../base/decode.c ../base/error.c ../base/text.c ../gfx/convert.c
        ../gfx/rect.c)
endif()
foreach(option DISPWIRE_WITH_JPEG DISPWIRE_WITH_BMP DISPWIRE_WITH_PNM)
    target_compile_definitions(dispwire-assets PRIVATE ${option}=$<BOOL:${${option}}>)
endforeach()
if(DISPWIRE_WITH_JPEG)
    target_link_libraries(dispwire-assets PRIVATE PkgConfig::DISPWIRE_WITH_JPEG_LIBRARY)
endif()
if(DISPWIRE_WITH_PNG)
    target_link_libraries(dispwire-assets PRIVATE PkgConfig::DISPWIRE_WITH_PNG_LIBRARY)
endif()

dispwire_optional(DISPWIRE_WITH_FREETYPE "Read font files" freetype2 libfreetype-dev)
find_package(Iconv REQUIRED)
target_link_libraries(dispwire-assets PRIVATE Iconv::Iconv)
target_compile_definitions(dispwire-assets PRIVATE
    DISPWIRE_WITH_FREETYPE=$<BOOL:${DISPWIRE_WITH_FREETYPE}>)
if(DISPWIRE_WITH_FREETYPE)
    target_link_libraries(dispwire-assets PRIVATE PkgConfig::DISPWIRE_WITH_FREETYPE_LIBRARY)
endif()

dispwire_optional(DISPWIRE_WITH_JSON "Dump, build and check OGUS projects" jansson libjansson-dev)
target_compile_definitions(dispwire-assets PRIVATE DISPWIRE_WITH_JSON=$<BOOL:${DISPWIRE_WITH_JSON}>
    DISPWIRE_WITH_OGUS=$<IN_LIST:ogus,${DISPWIRE_FAMILIES}>)
if(DISPWIRE_WITH_JSON)
    dispwire_sources(dispwire-assets src/assets/ogus)
    target_link_libraries(dispwire-assets PRIVATE PkgConfig::DISPWIRE_WITH_JSON_LIBRARY)
else()
    target_sources(dispwire-assets PRIVATE ogus/canvas.c ogus/card.c ogus/folder.c ogus/project.c)
endif()
