/*
 * The connection string, FAMILY[:TARGET][,option=value...].
 *
 * Whoever knows an option reads it, and reading is what makes it known: dw_spec_finish() refuses
 * the rest, and lists the known ones. So read every option, every time. A wrong value yields the
 * fallback and is kept for dw_spec_finish() too, which keeps the readers free of error paths.
 */
#ifndef DW_BASE_SPEC_H
#define DW_BASE_SPEC_H

#include "base/error.h"

enum {
    DW_SPEC_MAX_BYTES = 1024,
    DW_SPEC_MAX_OPTIONS = 32,
    DW_SPEC_MAX_KNOWN = 48,
};

typedef struct dw_spec {
    const char *family;
    const char *target; /* empty if there is none */

    char text[DW_SPEC_MAX_BYTES];
    struct {
        const char *name, *value;
    } given[DW_SPEC_MAX_OPTIONS];
    size_t given_count;
    const char *known[DW_SPEC_MAX_KNOWN];
    size_t known_count;
    dw_error *error;
    dispwire_status status;
} dw_spec;

dispwire_status dw_spec_parse(dw_spec *spec, const char *text, dw_error *error);
dispwire_status dw_spec_finish(dw_spec *spec);

/* The value lives as long as the spec, which ends with opening. */
const char *dw_spec_text(dw_spec *spec, const char *name, const char *fallback);
/* Decimal, or hexadecimal after 0x. */
int dw_spec_int(dw_spec *spec, const char *name, int min, int max, int fallback);
bool dw_spec_switch(dw_spec *spec, const char *name, bool fallback);
/* See base/text.h for the form of `choices`. */
int dw_spec_choice(dw_spec *spec, const char *name, const char *choices, int fallback);
/* The index of a row in an array of structs whose first member is their name. */
int dw_spec_row(dw_spec *spec, const char *name, const void *rows, size_t count, size_t row_size,
                int fallback);
#define DW_SPEC_ROW(spec, name, rows, fallback)                                                    \
    dw_spec_row((spec), (name), (rows), sizeof(rows) / sizeof((rows)[0]), sizeof((rows)[0]),       \
                (fallback))
/* Gives an option that is known, unless the user has. `value` must live as long as the spec. */
void dw_spec_imply(dw_spec *spec, const char *name, const char *value);
/* For a reader with a syntax of its own: "option NAME=VALUE: expected WANTED". */
void dw_spec_reject(dw_spec *spec, const char *name, const char *wanted);

#endif
