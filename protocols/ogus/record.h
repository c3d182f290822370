/* Words that are put together, checked, and only then written to the panel's RAM. */
#ifndef DW_OGUS_RECORD_H
#define DW_OGUS_RECORD_H

#include "ogus/driver.h"

/* After the first failure the other functions do nothing, and sending returns it. */
typedef struct ogus_record {
    dispwire_display *display;
    const char *call; /* for messages */
    dispwire_status status;
    int address;
    uint16_t *words;
    size_t count;
} ogus_record;

/* Checks the handle, and makes room for `capacity` words at `address`. */
ogus_record dw_ogus_record_begin(dispwire_display *display, const char *call, int64_t address,
                                 uint64_t capacity);
/* The value if it is within the range, or else `min`. */
int dw_ogus_record_check(ogus_record *record, const char *name, int64_t value, int min, int max);
void dw_ogus_record_put(ogus_record *record, unsigned word);
void dw_ogus_record_number(ogus_record *record, const char *name, int64_t value, int min, int max);
void dw_ogus_record_color(ogus_record *record, dispwire_color color);
void dw_ogus_record_point(ogus_record *record, int64_t x, int64_t y);
/* A font's width and height, in one word. */
void dw_ogus_record_cell(ogus_record *record, int width, int height);
/* Writes the words, and frees them. */
dispwire_status dw_ogus_record_send(ogus_record *record);

#endif
