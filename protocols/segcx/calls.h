/* What the typed calls share. */
#ifndef DW_SEGCX_CALLS_H
#define DW_SEGCX_CALLS_H

#include "base/sized.h"
#include "segcx/driver.h"

#define SEGCX_CORNERS(x, y, width, height)                                                         \
    (x), (y), (int64_t)(x) + (width)-1, (int64_t)(y) + (height)-1
/* A struct that is to be filled, or null if it cannot be. */
#define SEGCX_SIZED(output) (dw_sized_ok(output) ? (output) : NULL)

dispwire_status dw_segcx_do(dispwire_display *display, size_t row, const dw_values *args);
dispwire_status dw_segcx_do_text(dispwire_display *display, size_t row, const dw_values *args);
/* dw_call(), unless the row uses pixels while this handle has the LCD off. */
dispwire_status dw_segcx_call(dispwire_display *display, size_t row, const dw_values *args,
                              dw_values *reply);

/* The checks are inline, so that static analysis sees what they rule out. */
static inline dispwire_status dw_segcx_need(dispwire_display *display, size_t row, bool holds,
                                            const char *otherwise)
{
    DW_TRY(dw_enter_family(display, &dw_segcx_family));
    if (!holds)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "%s: %s",
                       dw_segcx_commands[row].name, otherwise);
    return DISPWIRE_OK;
}

static inline dispwire_status dw_segcx_check_text(dispwire_display *display, size_t row,
                                                  const char *text)
{
    return dw_segcx_need(display, row, text != NULL, "the text is null");
}

static inline dispwire_status dw_segcx_check_count(dispwire_display *display, size_t row,
                                                   const void *array, size_t count, size_t most)
{
    DW_TRY(dw_segcx_need(display, row, array != NULL, "the array is null"));
    if (count < 1 || count > most)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: the count is %lu; expected 1 to %lu", dw_segcx_commands[row].name,
                       (unsigned long)count, (unsigned long)most);
    return DISPWIRE_OK;
}

/* Sends a query, unless `output`, where the caller will put the answer, is null. */
static inline dispwire_status dw_segcx_get(dispwire_display *display, size_t row,
                                           const dw_values *args, const void *output,
                                           dw_values *reply)
{
    DW_TRY(dw_segcx_need(display, row, output != NULL,
                         "the place for the result is null, or its size member is unset"));
    return dw_segcx_call(display, row, args, reply);
}

#endif
