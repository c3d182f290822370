/* The frame that is being sent, cut into bands of rows, each of which is compiled by itself. */
#ifndef DW_OGUS_CANVAS_BANDS_H
#define DW_OGUS_CANVAS_BANDS_H

#include "ogus/canvas/compile.h"
#include "ogus/canvas/reduce.h"

enum {
    OGUS_LEAST_BAND_ROWS = 8,
    OGUS_MAX_BANDS = OGUS_MAX_HEIGHT / OGUS_LEAST_BAND_ROWS + 1,
};

typedef enum ogus_grain {
    OGUS_FINE,   /* a band for each line of text */
    OGUS_COARSE, /* few enough bands to leave the icons their variables */
    OGUS_BOXED,  /* one band, which is one piece within plain margins */
} ogus_grain;

typedef struct ogus_size {
    int words, lists;
} ogus_size;

typedef struct ogus_band {
    int top, bottom;
    uint64_t hash;     /* of its pixels, wherever they lie */
    ogus_level level;  /* what it is to end at, so that the whole picture fits */
    unsigned measured; /* a bit for each of the sizes that is known */
    ogus_size sizes[OGUS_LEVELS];
} ogus_band;

typedef struct ogus_bands {
    dw_surface frame;
    /* `reduced` has the part `reduced_rect` of some rows, at `reduced_level`. */
    dw_surface reduced;
    dw_rect reduced_rect;
    ogus_level reduced_level;
    uint64_t row_hashes[OGUS_MAX_HEIGHT];
    ogus_icons icons;
    ogus_grain grain;
    ogus_band at[OGUS_MAX_BANDS];
    int count;
    dw_palette palette;
    bool has_palette;
    ogus_compiler compiler;
} ogus_bands;

/* On zeroed memory. False if memory ran out. */
bool dw_ogus_bands_init(ogus_bands *bands, int width, int height);
void dw_ogus_bands_free(ogus_bands *bands);

/* Copies the rows that `changed` touches. Bands that are the same as before keep their levels. */
void dw_ogus_bands_take(ogus_bands *bands, const dw_surface *frame, dw_rect changed,
                        const ogus_icons *icons);
void dw_ogus_bands_cut(ogus_bands *bands, ogus_grain grain);

/*
 * Adds the lists of some rows to `out`, and stores their size. False if it has only done work that
 * had to come first, and must be called again.
 */
bool dw_ogus_bands_compile(ogus_bands *bands, int top, int bottom, ogus_level level,
                           ogus_lists *out, ogus_size *size);

#endif
