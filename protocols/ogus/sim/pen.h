/* Drawing on behalf of one display variable. */
#ifndef DW_OGUS_SIM_PEN_H
#define DW_OGUS_SIM_PEN_H

#include "ogus/sim/machine.h"

enum {
    AGN_NOBODY = 0,
    AGN_CONTESTED = 0xFF,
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

static inline dw_rect agn_from_corners(const uint16_t *words)
{
    return (dw_rect){words[0], words[1], words[2] - words[0] + 1, words[3] - words[1] + 1};
}

/* pen.c */
void dw_agn_paint(const agn_pen *self, dw_rect clip, dw_rect wanted, uint16_t color);
void dw_agn_spoil(const agn_pen *self, dw_rect wanted);
/* For gfx/raster.h, clipped to the area. */
dw_brush dw_agn_brush(agn_pen *self, uint16_t color);

/* packets.c: draws the list at `address`, or spoils the area if that is none. */
void dw_agn_draw_list(agn_pen *self, uint64_t address);

/* objects.c: draws the current page's. */
void dw_agn_draw_objects(agn_pen *self);

#endif
