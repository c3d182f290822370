#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void write_at(dw_error *error, size_t start, const char *format, va_list arguments)
{
    dw_error next = *error;

    (void)vsnprintf(next.message + start, sizeof next.message - start, format, arguments);
    *error = next;
}

void dw_error_set(dw_error *error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    write_at(error, 0, format, arguments);
    va_end(arguments);
}

void dw_error_append(dw_error *error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    write_at(error, strlen(error->message), format, arguments);
    va_end(arguments);
}
