dispwire_optional(DISPWIRE_WITH_PNG "Read and write PNG files" libpng libpng-dev)
dispwire_optional(DISPWIRE_WITH_JPEG "Read JPEG files" libjpeg libjpeg-dev)
option(DISPWIRE_WITH_BMP "Read BMP files" ON)
option(DISPWIRE_WITH_PNM "Read PBM, PGM, PPM and PAM files" ON)

dispwire_library(dispwire-assets assets assets-static)
dispwire_sources(dispwire-assets-static src/assets)
target_link_libraries(dispwire-assets-static PUBLIC dispwire-static)
target_compile_definitions(dispwire-assets-static PRIVATE
    _XOPEN_SOURCE=700 DISPWIRE_WITH_PNG=$<BOOL:${DISPWIRE_WITH_PNG}>)

if(DISPWIRE_BUILD_SHARED)
    # The shared libdispwire hides its helpers, so the linker takes those from the static one.
    target_link_libraries(dispwire-assets-shared
        PUBLIC dispwire-shared PRIVATE $<TARGET_FILE:dispwire-static>)
    add_dependencies(dispwire-assets-shared dispwire-static)
endif()
foreach(option DISPWIRE_WITH_JPEG DISPWIRE_WITH_BMP DISPWIRE_WITH_PNM)
    target_compile_definitions(dispwire-assets-static PRIVATE ${option}=$<BOOL:${${option}}>)
endforeach()
if(DISPWIRE_WITH_JPEG)
    dispwire_link(dispwire-assets DISPWIRE_WITH_JPEG)
endif()
if(DISPWIRE_WITH_PNG)
    dispwire_link(dispwire-assets DISPWIRE_WITH_PNG)
endif()

dispwire_optional(DISPWIRE_WITH_FREETYPE "Read font files" freetype2 libfreetype-dev)
find_package(Iconv REQUIRED)
dispwire_link_iconv(dispwire-assets)
target_compile_definitions(dispwire-assets-static PRIVATE
    DISPWIRE_WITH_FREETYPE=$<BOOL:${DISPWIRE_WITH_FREETYPE}>)
if(DISPWIRE_WITH_FREETYPE)
    dispwire_link(dispwire-assets DISPWIRE_WITH_FREETYPE)
endif()

dispwire_optional(DISPWIRE_WITH_JSON "Dump, build and check OGUS projects" jansson libjansson-dev)
target_compile_definitions(dispwire-assets-static PRIVATE DISPWIRE_WITH_JSON=$<BOOL:${DISPWIRE_WITH_JSON}>
    DISPWIRE_WITH_OGUS=$<IN_LIST:ogus,${DISPWIRE_FAMILIES}>)
if(DISPWIRE_WITH_JSON)
    dispwire_sources(dispwire-assets-static protocols/ogus/project)
    dispwire_link(dispwire-assets DISPWIRE_WITH_JSON)
else()
    foreach(name canvas card folder font project)
        target_sources(dispwire-assets-static PRIVATE
            ${PROJECT_SOURCE_DIR}/protocols/ogus/project/${name}.c)
    endforeach()
endif()
