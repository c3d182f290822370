/* From what a person typed to a row and its values. */
#ifndef DW_INSPECT_PARSE_H
#define DW_INSPECT_PARSE_H

#include "handle/family.h"

typedef struct dw_invocation {
    size_t row;
    dw_values values; /* points into `data`, or into the words */
    uint8_t data[DW_MAX_BODY_BYTES];
} dw_invocation;

/* Of the forms that share `name`, takes the first that the words fit among `models`' bits. */
dispwire_status dw_parse_invocation(const dw_family *family, unsigned models, const char *name,
                                    const char *const *words, size_t count, dw_invocation *call,
                                    dw_error *error);

#endif
