/* A program's own pictures on the canvas card, from which frames are cut where they match. */
#ifndef DW_OGUS_BACKGROUNDS_H
#define DW_OGUS_BACKGROUNDS_H

#include "base/folder.h"
#include "ogus/layout.h"

#define OGUS_BACKGROUND_FILE "%d_background.bmp"

/* Picture n + 1 of the card is at[n]. */
typedef struct ogus_backgrounds {
    dw_surface at[OGUS_MAX_BACKGROUNDS];
    int count;
} ogus_backgrounds;

/* Reads those of the card in the folder `path`. Free them even after a failure. */
dispwire_status dw_ogus_read_backgrounds(ogus_backgrounds *set, dw_folder_fn read_folder,
                                         const char *path, dw_error *error);
void dw_ogus_free_backgrounds(ogus_backgrounds *set);

/* What the card's RAM file says of them: their number, and a checksum of their pixels. */
void dw_ogus_sign_backgrounds(const ogus_backgrounds *set, uint16_t words[OGUS_CARD_ID_WORDS]);

#endif
