/*
 * Fails each allocation of the libraries in turn. The linker sends their malloc, calloc and realloc
 * here, and LeakSanitizer reports what a failure left behind.
 */
#ifndef TESTS_MEMORY_SHORTAGE_H
#define TESTS_MEMORY_SHORTAGE_H

#include "support/rig.h"

/* Runs `scenario` with its first allocation failing, then its second, until it has no more. */
void fail_each_allocation(void (*scenario)(const void *context), const void *context);

/*
 * Only allocations within this count. `call` must succeed, or say that memory ran out and succeed
 * when it is made again; `recover` comes in between, and `message` is read after the call.
 */
#define attempt(call, message, recover)                                                            \
    for (dispwire_status outcome; shortage_begin(),                                                \
                                  outcome = (call),                                                \
                                  shortage_end(outcome, (message), __FILE__, __LINE__);)           \
    (recover)

void shortage_begin(void);
/* Whether to try again. */
bool shortage_end(dispwire_status status, const char *message, const char *file, int line);

/* Asserts that the bytes are the same in each run of the scenario, so also in the undisturbed. */
#define assert_unaffected(bytes, size) check_unaffected((bytes), (size), __FILE__, __LINE__)
void check_unaffected(const void *bytes, size_t size, const char *file, int line);
#define assert_image_unaffected(image)                                                             \
    assert_unaffected((image)->pixels, (image)->stride *(size_t)(image)->height)

#endif
