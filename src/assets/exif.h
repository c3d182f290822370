/* Which way up a camera was held. */
#ifndef DW_ASSETS_EXIF_H
#define DW_ASSETS_EXIF_H

#include "assets/file.h"

/* What makes the picture upright, in this order. */
typedef struct dw_orientation {
    bool transpose; /* rows become columns */
    bool mirror;    /* left to right */
    bool flip;      /* top to bottom */
} dw_orientation;

/* EXIF data that is absent or damaged leaves the picture as it is stored, as viewers do. */
dw_orientation dw_exif_orientation(const dw_file *jpeg);

#endif
