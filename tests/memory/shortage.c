#include "memory/shortage.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool counting, struck;
static long allocations, doomed;
/* What the undisturbed run gave, and how much of it this run has matched. */
static byte_log results;
static size_t matched;

static bool fails(void)
{
    if (!counting || ++allocations != doomed)
        return false;
    struck = true;
    errno = ENOMEM;
    return true;
}

void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *old, size_t size) __asm__("__real_realloc");
void *scarce_malloc(size_t size) __asm__("__wrap_malloc");
void *scarce_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *scarce_realloc(void *old, size_t size) __asm__("__wrap_realloc");

void *scarce_malloc(size_t size)
{
    return fails() ? NULL : real_malloc(size);
}

void *scarce_calloc(size_t count, size_t size)
{
    return fails() ? NULL : real_calloc(count, size);
}

void *scarce_realloc(void *old, size_t size)
{
    return fails() ? NULL : real_realloc(old, size);
}

void shortage_begin(void)
{
    counting = true;
    struck = false;
}

bool shortage_end(dispwire_status status, const char *message, const char *file, int line)
{
    counting = false;
    if (status == DISPWIRE_OK)
        return false;
    if (!struck || status != DISPWIRE_ERROR_NO_MEMORY || !strstr(message, "memory")) {
        print_error("allocation %ld failed %s: %s: %s\n", doomed, struck ? "here" : "elsewhere",
                    dispwire_status_name(status), message);
        _fail(file, line);
    }
    return true;
}

void check_unaffected(const void *bytes, size_t size, const char *file, int line)
{
    if (!doomed) {
        byte_log_add(&results, bytes, size);
    } else if (matched + size > results.size ||
               (size && memcmp(results.bytes + matched, bytes, size) != 0)) {
        print_error("the failure of allocation %ld changed the result\n", doomed);
        _fail(file, line);
    }
    matched += size;
}

void fail_each_allocation(void (*scenario)(const void *context), const void *context)
{
    results.size = 0;
    allocations = doomed = 0;
    scenario(context);

    long count = allocations;

    assert_true(count > 0);
    for (doomed = 1; doomed <= count; doomed++) {
        allocations = 0;
        matched = 0;
        scenario(context);
        assert_true(allocations >= doomed);
        assert_int_equal(matched, results.size);
    }
    free(results.bytes);
    results = (byte_log){0};
}
