/* Drawing lists as the compiler makes them, before they have a place in the panel's RAM. */
#ifndef DW_OGUS_CANVAS_LISTS_H
#define DW_OGUS_CANVAS_LISTS_H

#include "ogus/canvas/packets.h"
#include "ogus/canvas/ram.h"

enum {
    OGUS_MAX_WIDTH = 800,
    OGUS_MAX_HEIGHT = 480,
    OGUS_MAX_ICONS = 128,
    OGUS_SPLIT_WORDS = OGUS_LIST_HEAD_WORDS + OGUS_TWO_COLOR_HEAD_WORDS,
    OGUS_COARSE_BANDS =
        15, /* of three lists at most, beside which icons have the other variables */
    OGUS_MAX_LIBRARIES = OGUS_VARIABLES - 3 * OGUS_COARSE_BANDS,
};

/* No two cover the same pixel. `used` and `count` go on counting past the capacity. */
typedef struct ogus_lists {
    uint16_t words[OGUS_HEAP_WORDS];
    ogus_span at[OGUS_VARIABLES];
    int used, count;
    int start, packets; /* of the list that is being made */
} ogus_lists;

typedef struct ogus_icon {
    uint16_t x, y, index;
    uint8_t library;
} ogus_icon;

typedef struct ogus_icons {
    ogus_icon at[OGUS_MAX_ICONS];
    int count;
} ogus_icons;

static inline const dw_pixel *ogus_pixels(const dw_surface *canvas, int y)
{
    return &canvas->pixels[(size_t)y * canvas->stride];
}

void dw_ogus_begin_list(ogus_lists *out, unsigned command);
/* A list with no packets is left out. */
void dw_ogus_end_list(ogus_lists *out);

/*
 * Splits a list of bitmaps, which is more than one row of one, into two of about the same size.
 * That takes up to OGUS_SPLIT_WORDS more.
 */
void dw_ogus_split_list(ogus_lists *lists, int index);

void dw_ogus_put_fill(ogus_lists *out, dw_rect rect, dw_pixel color);
/* From the same place in a picture on the card. */
void dw_ogus_put_cut(ogus_lists *out, dw_rect rect, int picture);
/* For OGUS_TWO_COLOR_BITMAPS, `rect` has no more than two colours. */
void dw_ogus_put_bitmap(ogus_lists *out, unsigned command, const dw_surface *canvas, dw_rect rect);
/* A whole list for each library. */
void dw_ogus_add_icons(ogus_lists *out, const ogus_icons *icons);

/* An icon replaces one that has the same corner. False if there is no room for it. */
bool dw_ogus_icons_add(ogus_icons *icons, ogus_icon icon);

#endif
