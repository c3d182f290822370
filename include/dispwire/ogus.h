/**
 * @file
 * Orient Display AGN panels (OGUS, first-generation DWIN DGUS).
 *
 * These panels draw only what the project on their SD card describes, so the uniform API needs the
 * canvas project. docs/protocols/ogus.md has its layout.
 */
#ifndef DISPWIRE_OGUS_H
#define DISPWIRE_OGUS_H

#include <dispwire/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The static name of the @p index th model, from 0; null past the last. */
DISPWIRE_API const char *dispwire_ogus_model_name(size_t index);

/** Takes one file. @p name has no folder, and neither it nor @p bytes outlives the call. */
typedef dispwire_status (*dispwire_file_fn)(void *context, const char *name, const uint8_t *bytes,
                                            size_t size);

/**
 * Gives @p write_file each file of the canvas project, which belong in the folder `OD_GUI` of an SD
 * card. The project sets 115200 baud, the header `5A A5` and no CRC, which are the connection
 * string's defaults; CONFIG.txt says how to change them. Does no I/O of its own.
 *
 * Returns DISPWIRE_ERROR_ARGUMENT for an unknown model, before any file; DISPWIRE_ERROR_NO_MEMORY;
 * or the first failure of @p write_file, at which it stops.
 */
DISPWIRE_API dispwire_status dispwire_ogus_make_canvas(const char *model,
                                                       dispwire_file_fn write_file, void *context);

#ifdef __cplusplus
}
#endif

#endif
