/*
 * The canvas project's use of variable RAM, in words. Panels in the field hold it, so a version
 * never changes: docs/protocols/ogus.md is its specification.
 */
#ifndef DW_OGUS_LAYOUT_H
#define DW_OGUS_LAYOUT_H

#include "gfx/surface.h"

enum {
    OGUS_LAYOUT_VERSION = 1,
    OGUS_BACKGROUNDS_VERSION = 2, /* adds pictures, their id, and cuts from them */
    OGUS_MAX_BACKGROUNDS = 32,
    OGUS_CARD_ID_WORDS = 3,
    OGUS_VARIABLES = 64,
    OGUS_DESCRIPTION_WORDS = 8,

    OGUS_STAGING = 0x0080,
    OGUS_SIGNATURE = 0x0100,
    OGUS_MARK = 0x0107, /* 0 after a restart, and OGUS_MARKED once a host has drawn */
    OGUS_EMPTY_LIST = 0x0108,
    OGUS_CARD_ID = 0x010B,
    OGUS_DESCRIPTIONS = 0x0110,
    OGUS_HEAP = OGUS_DESCRIPTIONS + OGUS_VARIABLES * OGUS_DESCRIPTION_WORDS,
    OGUS_HEAP_END = 0x6F00,

    OGUS_HEAP_WORDS = OGUS_HEAP_END - OGUS_HEAP,
    OGUS_PREAMBLE_WORDS = OGUS_HEAP - OGUS_SIGNATURE,

    OGUS_MARKED = 1,
    OGUS_CANVAS_PAGE = 0,
    OGUS_PAGE_COLOR = 0xFFFF,
};

/* The words of the signature. */
enum {
    OGUS_MAGIC_WORDS = 4,
    OGUS_SIGNATURE_VERSION = OGUS_MAGIC_WORDS,
    OGUS_SIGNATURE_WIDTH,
    OGUS_SIGNATURE_HEIGHT,
    OGUS_SIGNATURE_WORDS
};

#define OGUS_MAGIC "dispwire"

/* A list is a drawing command, a count, and that many packets. */
enum {
    OGUS_LIST_HEAD_WORDS = 2,

    OGUS_DOTS = 0x01,
    OGUS_FILLS = 0x04,
    OGUS_CUTS = 0x06,
    OGUS_ICONS = 0x07, /* with the library in the high byte */
    OGUS_UPRIGHTS = 0x09,
    OGUS_TWO_COLOR_BITMAPS = 0x0E,
    OGUS_BITMAPS = 0x0F,

    OGUS_FILL_WORDS = 5,
    OGUS_CUT_WORDS = 7,
    OGUS_TWO_COLOR_HEAD_WORDS = 6,
    OGUS_BITMAP_HEAD_WORDS = 4,

    /* In the high byte of a packet's x. */
    OGUS_SKIP_PACKET = 0xFE,
    OGUS_END_OF_LIST = 0xFF,
};

typedef struct ogus_model {
    const char *name;
    int width, height;
} ogus_model;

enum {
    OGUS_MODEL_COUNT = 3,
    OGUS_SPEED_COUNT = 19,
};

extern const ogus_model dw_ogus_models[OGUS_MODEL_COUNT];

/* In the order of their codes in register R1. */
extern const uint32_t dw_ogus_speeds[OGUS_SPEED_COUNT];

/* -1 if the panel has no such speed. */
int dw_ogus_speed_code(uint32_t baud);

/* Where a variable's description is. Its first word points to the variable's list. */
static inline int ogus_description(int variable)
{
    return OGUS_DESCRIPTIONS + variable * OGUS_DESCRIPTION_WORDS;
}

static inline bool ogus_is_icons(unsigned command)
{
    return (command & 0xFF) == OGUS_ICONS;
}

static inline int ogus_two_color_row_words(int width)
{
    return (width + 15) / 16;
}

/* All from the signature to the heap, as it is on a blank canvas. */
void dw_ogus_blank_preamble(const ogus_model *model, uint16_t words[OGUS_PREAMBLE_WORDS]);

/* How much of a packet tells its size and its condition; 0 for a command outside the layout. */
int dw_ogus_packet_head_words(unsigned command);
int64_t dw_ogus_packet_words(unsigned command, const uint16_t *packet);
unsigned dw_ogus_packet_condition(unsigned command, const uint16_t *packet);
/* What it covers; nothing for an icon. */
dw_rect dw_ogus_packet_rect(unsigned command, const uint16_t *packet);
/* Draws as the panel does. Icons and cuts, whose pixels are on the card, draw nothing. */
void dw_ogus_packet_paint(unsigned command, const uint16_t *packet, dw_surface *canvas);

#endif
