/* The sentence that goes with a failed status. */
#ifndef DW_BASE_ERROR_H
#define DW_BASE_ERROR_H

#include <dispwire/types.h>

#if defined(__GNUC__) && !defined(_WIN32)
#define DW_PRINTF(format_at) __attribute__((format(printf, (format_at), (format_at) + 1)))
#else
#define DW_PRINTF(format_at)
#endif

/* Returns from the caller with any status but success. */
#define DW_TRY(call)                                                                               \
    do {                                                                                           \
        dispwire_status tried_ = (call);                                                           \
        if (tried_ != DISPWIRE_OK)                                                                 \
            return tried_;                                                                         \
    } while (0)

typedef struct dw_error {
    char message[512];
} dw_error;

/* The arguments may point into the old message. */
void dw_error_set(dw_error *error, const char *format, ...) DW_PRINTF(2);
void dw_error_append(dw_error *error, const char *format, ...) DW_PRINTF(2);

/* Sets the message and yields the status. A macro, so that static analysis sees the status. */
#define dw_fail(error, status, ...) (dw_error_set((error), __VA_ARGS__), (status))
#define dw_out_of_memory(error) dw_fail((error), DISPWIRE_ERROR_NO_MEMORY, "out of memory")

#endif
