/* From project.json to the files of a card. */
#ifndef DW_OGUS_PROJECT_BUILD_H
#define DW_OGUS_PROJECT_BUILD_H

#include "ogus/project/card.h"
#include "ogus/project/names.h"

/* Fill in the first three, and zero the rest. */
typedef struct builder {
    dispwire_assets *assets;
    file_sink sink;
    /* Reads a file that the project names, given the sink's context. The builder frees `bytes`. */
    dispwire_status (*load)(void *context, const char *name, size_t limit, uint8_t **bytes,
                            size_t *size);

    project_names names;
    int slots;       /* display records a page */
    json_t *emitted; /* the names of the files so far, in lower case */
    uint64_t total_bytes;
} builder;

/* The names outlive it, until dw_ogus_builder_clear(). */
dispwire_status dw_ogus_build(builder *build, const dw_file *project);
void dw_ogus_builder_clear(builder *build);

#endif
