/**
 * @file
 * OGUS projects as text: an SD card's folder to project.json and back. docs/ogus-projects.md has
 * the format and its limits.
 *
 * Part of libdispwire-assets.
 * What assets.h says of units, ownership, blocking and errors holds here.
 *
 * A card is a folder that holds OD_GUI, NP_GUI or DWIN_SET, or the files themselves. A project is
 * a folder that holds project.json, or such a file. A folder that is written appears whole or not
 * at all. One that exists and is not empty is DISPWIRE_ERROR_IO, unless `force` is set.
 */
#ifndef DISPWIRE_OGUS_PROJECT_H
#define DISPWIRE_OGUS_PROJECT_H

#include <dispwire/assets.h>
#include <dispwire/ogus.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The most values in a project.json, with an object counting as four. */
#define DISPWIRE_OGUS_PROJECT_MAX_VALUES 1000000

/** How much a message matters. */
typedef enum dispwire_ogus_severity {
    DISPWIRE_OGUS_SEVERITY_NOTE,    /**< What was written or moved. */
    DISPWIRE_OGUS_SEVERITY_WARNING, /**< It may be meant. */
    DISPWIRE_OGUS_SEVERITY_ERROR    /**< The panel will not do what the project says. */
} dispwire_ogus_severity;

/** Hears one finding. @p message is valid only during the call. */
typedef void (*dispwire_ogus_report_fn)(void *context, dispwire_ogus_severity severity,
                                        const char *message);

/** Options of the calls below, which also take null. Zero it, and set `size`. */
typedef struct dispwire_ogus_project_options {
    size_t size;                    /**< sizeof(dispwire_ogus_project_options). */
    dispwire_ogus_report_fn report; /**< May be null. */
    void *context;                  /**< For `report`. */
    bool force;         /**< Move an existing folder aside, to NAME.old1, and replace a header. */
    int slots;          /**< Display records a page of a card, 64 or 128; 0 asks CONFIG.txt. */
    const char *folder; /**< The folder that a build writes in the card; null for OD_GUI. */
    const char *header; /**< Where a build writes a C header of the names, or null. */
    const char *prefix; /**< Goes before each name in that header, or null. */
} dispwire_ogus_project_options;

/** Writes the folder @p project from @p card. What a check would find is reported as warnings. */
DISPWIRE_API dispwire_status
dispwire_ogus_dump_project(dispwire_assets *assets, const char *card, const char *project,
                           const dispwire_ogus_project_options *options);

/**
 * Writes OD_GUI in the folder @p card, or @p card itself if it has such a name. What a check would
 * find is reported as warnings. No file outside the project's folder is read.
 */
DISPWIRE_API dispwire_status
dispwire_ogus_build_project(dispwire_assets *assets, const char *project, const char *card,
                            const dispwire_ogus_project_options *options);

/**
 * Writes the canvas project of @p model in @p card, as a build writes any other. It lets the
 * uniform API draw on the panel. An unknown model is DISPWIRE_ERROR_ARGUMENT.
 */
DISPWIRE_API dispwire_status
dispwire_ogus_write_canvas(dispwire_assets *assets, const char *model, const char *card,
                           const dispwire_ogus_project_options *options);

/** As dispwire_ogus_write_canvas(), with a speed and pictures. */
DISPWIRE_API dispwire_status
dispwire_ogus_write_canvas_with(dispwire_assets *assets, const dispwire_ogus_canvas *canvas,
                                const char *card, const dispwire_ogus_project_options *options);

/** Checks a card or a project, and writes nothing. Any error found is DISPWIRE_ERROR_FORMAT. */
DISPWIRE_API dispwire_status dispwire_ogus_check_project(
    dispwire_assets *assets, const char *path, const dispwire_ogus_project_options *options);

/** Gives the records of project.json with their fields, as Markdown tables. */
DISPWIRE_API dispwire_status dispwire_ogus_describe_records(dispwire_assets *assets, char **text);

#ifdef __cplusplus
}
#endif

#endif
