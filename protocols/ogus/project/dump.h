/* From the files of a card to project.json and the files beside it. */
#ifndef DW_OGUS_PROJECT_DUMP_H
#define DW_OGUS_PROJECT_DUMP_H

#include "ogus/project/survey.h"
#include <jansson.h>

/* Fill in the first four, and zero the rest. Names are relative to the project's folder. */
typedef struct dumper {
    dispwire_assets *assets;
    survey *card;
    file_sink sink;
    dispwire_status (*take_image)(void *context, const char *name, const dispwire_image *image);

    json_t *project; /* its pages are an object by number, until they are put in order */
    bool out_of_memory;
} dumper;

dispwire_status dw_ogus_dump_file(dumper *dump, const dw_file *file);
/* Gives the sink project.json, after the last file. */
dispwire_status dw_ogus_dump_finish(dumper *dump);
void dw_ogus_dumper_clear(dumper *dump);

#endif
