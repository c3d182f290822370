#include "transport/folder.h"

#include "base/text.h"
#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    PATH_BYTES = 2048, /* a connection string and two names */
};

typedef struct listing {
    struct dirent **entries;
    int count;
} listing;

static dispwire_status fail(const char *path, dw_error *error)
{
    int cause = errno;

    return dw_fail(error, cause == EACCES ? DISPWIRE_ERROR_PERMISSION : DISPWIRE_ERROR_IO,
                   "cannot read %s: %s", path, strerror(cause));
}

static void join(char *path, const char *folder, const char *name)
{
    if (snprintf(path, PATH_BYTES, "%s/%s", folder, name) >= PATH_BYTES)
        path[0] = '\0';
}

static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static dispwire_status list(const char *path, listing *names, dw_error *error)
{
    names->count = scandir(path, &names->entries, NULL, by_name);
    return names->count < 0 ? fail(path, error) : DISPWIRE_OK;
}

static void forget(listing *names)
{
    for (int i = 0; i < names->count; i++)
        free(names->entries[i]);
    free((void *)names->entries);
}

static dispwire_status load(const char *path, uint8_t *bytes, size_t *size, dw_error *error)
{
    FILE *file = fopen(path, "rb");

    if (!file)
        return fail(path, error);
    *size = fread(bytes, 1, *size, file);

    dispwire_status status = ferror(file) ? fail(path, error) : DISPWIRE_OK;

    (void)fclose(file);
    return status;
}

static dispwire_status give(const char *folder, const char *name, const dw_file_sink *sink)
{
    size_t limit = sink->limit(sink->context, name);
    char path[PATH_BYTES];
    struct stat about;

    if (limit == 0)
        return DISPWIRE_OK;
    join(path, folder, name);
    if (stat(path, &about) != 0)
        return fail(path, sink->error);
    if (!S_ISREG(about.st_mode))
        return dw_fail(sink->error, DISPWIRE_ERROR_FORMAT, "%s: not a regular file", path);
    if ((uintmax_t)about.st_size > limit)
        return dw_fail(sink->error, DISPWIRE_ERROR_FORMAT, "%s: %jd bytes; the limit is %zu", path,
                       (intmax_t)about.st_size, limit);

    size_t size = (size_t)about.st_size;
    uint8_t *bytes = malloc(size + 1);
    dispwire_status status =
        bytes ? load(path, bytes, &size, sink->error) : dw_out_of_memory(sink->error);

    if (status == DISPWIRE_OK) {
        status = sink->take(sink->context, name, bytes, size);
        if (status == DISPWIRE_ERROR_FORMAT)
            dw_error_set(sink->error, "%s/%s", folder, sink->error->message);
    }
    free(bytes);
    return status;
}

static bool find_subfolder(const char *folder, const listing *names, const char *const *wanted,
                           char *path)
{
    struct stat about;

    for (; *wanted; wanted++) {
        for (int i = 0; i < names->count; i++) {
            if (!dw_same_word(names->entries[i]->d_name, *wanted))
                continue;
            join(path, folder, names->entries[i]->d_name);
            if (stat(path, &about) == 0 && S_ISDIR(about.st_mode))
                return true;
        }
    }
    return false;
}

dispwire_status dw_read_folder(const char *path, const dw_file_sink *sink)
{
    dispwire_status status = DISPWIRE_OK;
    char inner[PATH_BYTES];
    listing names;

    DW_TRY(list(path, &names, sink->error));
    if (find_subfolder(path, &names, sink->subfolders, inner)) {
        forget(&names);
        path = inner;
        DW_TRY(list(path, &names, sink->error));
    }
    for (int i = 0; i < names.count && status == DISPWIRE_OK; i++)
        status = give(path, names.entries[i]->d_name, sink);
    forget(&names);
    return status;
}
