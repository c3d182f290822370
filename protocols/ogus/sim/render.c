/*
 * The screen, from the page's picture and its basic-graphics variables. It is drawn only when
 * someone looks, so what is wrong in it is spoilt, and is no violation: the host may be in the
 * middle of an update.
 */
#include "ogus/sim/pen.h"

#include <string.h>

enum {
    BASIC_GRAPHICS = 0x5A21,
    DESCRIPTION_WORDS = 5, /* that mean something: the pointer and the area */
};

static void draw_variable(agn_pen *self, const agn *panel, const uint8_t *record)
{
    uint16_t pointer = dw_get_be16(record + 2);
    uint16_t description[DESCRIPTION_WORDS];

    for (int i = 0; i < DESCRIPTION_WORDS; i++)
        description[i] = pointer + DESCRIPTION_WORDS <= AGN_RAM_WORDS
                             ? panel->ram[pointer + i]
                             : dw_get_be16(&record[6 + 2 * i]);
    self->area = dw_rect_intersect(self->screen, agn_from_corners(&description[1]));
    if (description[0] >> 8 != 0xFF)
        dw_agn_draw_list(self, description[0]);
}

void dw_agn_render(dispwire_sim *sim)
{
    agn *panel = dw_sim_state(sim);
    agn_pen self = {.sim = sim, .painter = panel->painter, .screen = dw_sim_screen(sim)};

    if (panel->screen_is_current)
        return;
    panel->screen_is_current = true;
    dw_agn_draw_page_picture(sim);
    memset(self.painter, AGN_NOBODY, (size_t)self.screen.width * (size_t)self.screen.height);
    for (size_t slot = 0; dw_agn_page_record(panel, slot); slot++) {
        const uint8_t *record = dw_agn_page_record(panel, slot);

        self.variable = (uint8_t)(slot + 1);
        if (dw_get_be16(record) == BASIC_GRAPHICS)
            draw_variable(&self, panel, record);
    }
    dw_agn_draw_objects(&self);
}
