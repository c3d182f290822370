/* Drawing on behalf of one display variable. */
#ifndef DW_OGUS_SIM_PEN_H
#define DW_OGUS_SIM_PEN_H

#include "ogus/sim/machine.h"

enum {
    AGN_NOBODY = 0,
    AGN_CONTESTED = 0xFF,

    AGN_8BIT = 0,
    AGN_UNICODE = 5,
    AGN_ASCII_END = 0x80,
    AGN_NUMBER_BYTES = 42, /* a sign, a point and 20 digits on each side of it */
    AGN_DISPLAY_KINDS = 18,
};

typedef struct agn_pen {
    dispwire_sim *sim;
    uint8_t *painter;
    dw_rect screen;
    dw_rect area;
    uint8_t variable; /* from 1 */
    uint8_t library;
    uint16_t color; /* of its brush */
} agn_pen;

typedef struct agn_icon {
    int width, height; /* 0 if there is none */
    const uint8_t *pixels;
    uint16_t background;
    const dispwire_sim_item *added; /* in place of those two */
} agn_icon;

typedef struct agn_font {
    uint16_t color;
    int encoding, library, narrow_library;
} agn_font;

/* Draws a display variable from the words of its description. */
typedef void agn_show_fn(agn_pen *self, const uint16_t *words);

typedef struct agn_display {
    uint8_t type;
    const char *name;
    agn_show_fn *show;
    int library_at; /* 0 if it uses none */
} agn_display;

/* In the double-byte encodings ASCII has half a cell, and a font of its own. */
static inline bool agn_is_narrow(int encoding, unsigned code)
{
    return code < AGN_ASCII_END && encoding != AGN_8BIT && encoding != AGN_UNICODE;
}

static inline dw_rect agn_from_corners(const uint16_t *words)
{
    return (dw_rect){words[0], words[1], words[2] - words[0] + 1, words[3] - words[1] + 1};
}

/* pen.c */
void dw_agn_paint(const agn_pen *self, dw_rect clip, dw_rect wanted, uint16_t color);
void dw_agn_spoil(const agn_pen *self, dw_rect wanted);
/* For gfx/raster.h, clipped to the area. */
dw_brush dw_agn_brush(agn_pen *self, uint16_t color);

/* libraries.c */
agn_icon dw_agn_find_icon(const agn_pen *self, int library, int index);
void dw_agn_draw_icon(const agn_pen *self, agn_icon shown, int left, int top, bool opaque);
/* Clipped to the area. */
void dw_agn_draw_glyph(agn_pen *self, const agn_font *font, unsigned code, dw_rect cell);

/* icons.c */
agn_show_fn dw_agn_show_icon, dw_agn_show_animation, dw_agn_show_slider, dw_agn_show_art_number,
    dw_agn_show_bits;

/* labels.c */
agn_show_fn dw_agn_show_number, dw_agn_show_text, dw_agn_show_clock, dw_agn_show_hex;
/* Returns the length of `text`, which has AGN_NUMBER_BYTES and gets no NUL. */
int dw_agn_format_number(const agn *panel, int address, int type, int whole, int decimals,
                         char *text);

/* render.c: the last kind stands for every unknown one. */
extern const agn_display dw_agn_displays[AGN_DISPLAY_KINDS];
const agn_display *dw_agn_find_display(const uint8_t *record);

/* packets.c: draws the list at `address`, or spoils the area if that is none. */
void dw_agn_draw_list(agn_pen *self, uint64_t address);

/* A place in a list. */
typedef struct agn_walk {
    const uint16_t *ram;
    const struct agn_drawing *kind;
    uint64_t at; /* the next packet */
    int left;
    bool broken;
} agn_walk;

agn_walk dw_agn_walk_list(const uint16_t *ram, uint64_t address);
/* False at the end. `covered` is empty for a packet that paints anything but a rectangle. */
bool dw_agn_walk_next(agn_walk *walk, dw_rect *covered);

/* objects.c: draws the current page's. */
void dw_agn_draw_objects(agn_pen *self);

#endif
