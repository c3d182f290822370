/* Fields and their values, in words. */
#ifndef DW_INSPECT_FORMAT_H
#define DW_INSPECT_FORMAT_H

#include "command/command.h"
#include <dispwire/command.h>

/* A string that grows in someone's buffer. `length` also counts what did not fit. */
typedef struct dw_writer {
    char *text; /* null, with no capacity, to measure */
    size_t capacity, length;
} dw_writer;

dw_writer dw_writer_on(char *text, size_t capacity);
void dw_write(dw_writer *out, const char *format, ...) DW_PRINTF(2);
void dw_write_hex(dw_writer *out, const uint8_t *bytes, size_t size);

/* The first field from here on that holds a value; null if there is none, or `field` is null. */
const dw_field *dw_valued_field(const dw_field *field);

/* Whether a number is in range, as far as that can be said without the screen's size. */
bool dw_field_allows(const dw_field *field, int64_t value);

/* "0..width-1", "off|on", "1..8 bytes". */
void dw_write_range(dw_writer *out, const dw_field *field);
void dw_write_values(dw_writer *out, const dw_field *fields, const dw_values *values,
                     dw_charset charset, dispwire_notation notation);

#endif
