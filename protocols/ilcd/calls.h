/* What the typed calls share. */
#ifndef DW_ILCD_CALLS_H
#define DW_ILCD_CALLS_H

#include "ilcd/driver.h"
#include <dispwire/ilcd.h>

enum {
    /* Even if every byte needs quoting, a command with this many fits the panel's buffer. */
    ILCD_PIECE_BYTES = 60,
    ILCD_TICK_MS = 10,
};

dispwire_status dw_ilcd_call(dispwire_display *display, ilcd_row row, const dw_values *args,
                             dw_values *reply);
/* dw_enter_family(), and refuses a null `pointer`. */
dispwire_status dw_ilcd_need(dispwire_display *display, ilcd_row row, const void *pointer);
/* dw_enter_family(), and refuses a `value` outside its limits. */
dispwire_status dw_ilcd_check(dispwire_display *display, ilcd_row row, const char *name,
                              int64_t value, int min, int max);
/* Refuses a null `run`, and a `count` of columns that is 0 or wider than the screen. */
dispwire_status dw_ilcd_check_run(dispwire_display *display, ilcd_row row, const void *run,
                                  size_t count);

/* A command whose reply carries no values. */
dispwire_status dw_ilcd_do(dispwire_display *display, ilcd_row row, const dw_values *args);
dispwire_status dw_ilcd_set_duration(dispwire_display *display, ilcd_row row, int duration_ms);
dispwire_status dw_ilcd_write_run(dispwire_display *display, ilcd_row row, const uint8_t *bytes,
                                  size_t size);

/* Asks a question, unless `output`, where the caller will put the answer, is null. */
dispwire_status dw_ilcd_query(dispwire_display *display, ilcd_row row, const void *output,
                              dw_values *reply);
dispwire_status dw_ilcd_get(dispwire_display *display, ilcd_row row, int argument, int *value);
dispwire_status dw_ilcd_get_pair(dispwire_display *display, ilcd_row row, const dw_values *args,
                                 int *first, int *second);
dispwire_status dw_ilcd_get_text(dispwire_display *display, ilcd_row row, char *text,
                                 size_t capacity);

#endif
