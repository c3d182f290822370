/* How the files of a folder reach code that may not touch the operating system. */
#ifndef DW_BASE_FOLDER_H
#define DW_BASE_FOLDER_H

#include "base/error.h"

typedef struct dw_file_sink {
    /* Ended by null. The first of these that the folder holds, in any case, is read instead. */
    const char *const *subfolders;
    /* The most bytes that a file of this name may have; 0 passes it over. */
    size_t (*limit)(void *context, const char *name);
    /* Takes a file within its limit. The message of a failure starts with the name. */
    dispwire_status (*take)(void *context, const char *name, const uint8_t *bytes, size_t size);
    void *context;
    dw_error *error;
} dw_file_sink;

typedef dispwire_status (*dw_folder_fn)(const char *path, const dw_file_sink *sink);

#endif
