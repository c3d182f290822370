#include "assets/file.h"
#include "assets/context.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    FIRST_CAPACITY = 64 * 1024,
    MAX_PATH_BYTES = 4096,
    DRAFT_ATTEMPTS = 100,
};

dispwire_status dw_file_failure(const char *verb, const char *path, int code, dw_error *error)
{
    char reason[128] = "unknown error";
    bool denied = code == EACCES || code == EPERM;

    (void)strerror_r(code, reason, sizeof reason);
    return dw_fail(error, denied ? DISPWIRE_ERROR_PERMISSION : DISPWIRE_ERROR_IO,
                   "cannot %s %s: %s", verb, path, reason);
}

dispwire_status dw_file_check_size(const char *name, uint64_t size, size_t limit, dw_error *error)
{
    if (size > limit)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: larger than the limit of %zu %s", name,
                       limit >> (limit >> 20 ? 20 : 10), limit >> 20 ? "MiB" : "KiB");
    return DISPWIRE_OK;
}

static dispwire_status read_all(int descriptor, const char *path, size_t limit, uint8_t **bytes,
                                size_t *size, dw_error *error)
{
    struct stat about;
    size_t capacity = 0;

    if (fstat(descriptor, &about) == 0 && S_ISREG(about.st_mode))
        DW_TRY(dw_file_check_size(path, (uint64_t)about.st_size, limit, error));
    for (;;) {
        if (*size == capacity) {
            DW_TRY(dw_file_check_size(path, *size, limit, error));
            capacity = capacity ? 2 * capacity : FIRST_CAPACITY;
            capacity = capacity > limit ? limit + 1 : capacity;
            uint8_t *grown = realloc(*bytes, capacity);
            if (!grown)
                return dw_out_of_memory(error);
            *bytes = grown;
        }
        ssize_t count = read(descriptor, *bytes + *size, capacity - *size);
        if (count == 0)
            return DISPWIRE_OK;
        if (count > 0)
            *size += (size_t)count;
        else if (errno != EINTR)
            return dw_file_failure("read", path, errno, error);
    }
}

dispwire_status dw_file_read(const char *path, size_t limit, uint8_t **bytes, size_t *size,
                             dw_error *error)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);

    *bytes = NULL;
    *size = 0;
    if (descriptor < 0)
        return dw_file_failure("read", path, errno, error);
    dispwire_status status = read_all(descriptor, path, limit, bytes, size, error);
    close(descriptor);
    return status;
}

dispwire_status dispwire_assets_read_file(dispwire_assets *assets, const char *path, size_t limit,
                                          uint8_t **bytes, size_t *size)
{
    if (bytes)
        *bytes = NULL;
    DW_TRY(dw_assets_enter(assets, path && bytes && size));
    dispwire_status status = dw_file_read(path, limit, bytes, size, &assets->error);
    if (status != DISPWIRE_OK) {
        free(*bytes);
        *bytes = NULL;
    }
    return status;
}

/* The functions that write return 0, or an errno. */
static int write_and_close(int descriptor, const uint8_t *bytes, size_t size)
{
    int code = 0;

    for (size_t done = 0; done < size && code == 0;) {
        ssize_t count = write(descriptor, bytes + done, size - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            code = errno;
    }
    return close(descriptor) != 0 && code == 0 ? errno : code;
}

static int write_through(const char *path, const uint8_t *bytes, size_t size)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOCTTY, 0666);

    return descriptor < 0 ? errno : write_and_close(descriptor, bytes, size);
}

/* Not mkstemp(), whose files ignore the umask and only their owner can read. */
static int write_by_draft(const char *path, const struct stat *old, const uint8_t *bytes,
                          size_t size)
{
    char draft[MAX_PATH_BYTES];
    int descriptor = -1;

    if (old && access(path, W_OK) != 0)
        return errno;
    for (int attempt = 0; descriptor < 0; attempt++) {
        if (snprintf(draft, sizeof draft, "%s.part%d", path, attempt) >= (int)sizeof draft)
            return ENAMETOOLONG;
        descriptor = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && (errno != EEXIST || attempt == DRAFT_ATTEMPTS))
            return errno;
    }
    if (old)
        (void)fchmod(descriptor, old->st_mode & 0777); /* an SD card has no modes */
    int code = write_and_close(descriptor, bytes, size);
    if (code == 0 && rename(draft, path) != 0)
        code = errno;
    if (code != 0)
        unlink(draft);
    return code;
}

dispwire_status dispwire_assets_write_file(dispwire_assets *assets, const char *path,
                                           const void *bytes, size_t size)
{
    struct stat old;

    DW_TRY(dw_assets_enter(assets, path && (bytes || size == 0)));
    bool exists = lstat(path, &old) == 0;
    int code = exists && !S_ISREG(old.st_mode)
                   ? write_through(path, bytes, size)
                   : write_by_draft(path, exists ? &old : NULL, bytes, size);
    return code == 0 ? DISPWIRE_OK : dw_file_failure("write", path, code, &assets->error);
}
