/* Whole files. Parsers work on memory, so that they can be fuzzed. */
#ifndef DW_ASSETS_FILE_H
#define DW_ASSETS_FILE_H

#include "base/error.h"

typedef struct dw_file {
    const char *name;
    const uint8_t *bytes;
    size_t size;
} dw_file;

/* The caller frees `bytes`, after a failure too. */
dispwire_status dw_file_read(const char *path, size_t limit, uint8_t **bytes, size_t *size,
                             dw_error *error);
dispwire_status dw_file_check_size(const char *name, uint64_t size, size_t limit, dw_error *error);
/* "cannot VERB PATH", with the reason for an errno. */
dispwire_status dw_file_failure(const char *verb, const char *path, int code, dw_error *error);

#endif
