/* From the bytes of a record to an object of project.json. Null means that memory ran out. */
#ifndef DW_OGUS_PROJECT_DECODE_H
#define DW_OGUS_PROJECT_DECODE_H

#include "ogus/project/records.h"
#include <jansson.h>

/* dw_ogus_encode() gives the same bytes back, whatever they are. */
json_t *dw_ogus_decode(const record_family *family, const uint8_t *record, size_t size);
json_t *dw_ogus_decode_color(uint16_t rgb565);
json_t *dw_ogus_decode_bytes(const uint8_t *bytes, size_t size);

#endif
