/* From an object of project.json to the bytes of a record. */
#ifndef DW_OGUS_PROJECT_ENCODE_H
#define DW_OGUS_PROJECT_ENCODE_H

#include "ogus/project/names.h"
#include "ogus/project/records.h"

/* Fills MAX_RECORD_BYTES, but for a touch record's page. The caller reads `own_key` itself. */
dispwire_status dw_ogus_encode(const record_family *family, const node *object, const char *own_key,
                               const project_names *names, uint8_t *record, size_t *size);
dispwire_status dw_ogus_encode_color(const node *color, int64_t *rgb565);

#endif
