/*
 * The screen, from the page's picture and its display variables. It is drawn only when someone
 * looks, so what is wrong in it is spoilt, and is no violation here; overlap.c looks after each
 * write.
 */
#include "ogus/sim/pen.h"

#include <string.h>

enum {
    CLOCK = 0x12,
    UNIT_GAIN = 256,
};

/* The newest point is at the right edge. */
static void show_curve(agn_pen *self, const uint16_t *words)
{
    const agn *panel = dw_sim_state(self->sim);
    const agn_curve *curve = &panel->curves[(words[9] >> 8) % AGN_CURVES];
    int step = dw_max(1, words[9] & 0xFF);
    int x = words[3];
    int newer_y = 0;

    self->area = dw_rect_intersect(self->screen, agn_from_corners(&words[1]));

    dw_brush brush = dw_agn_brush(self, words[7]);

    for (int i = curve->count - 1; i >= 0 && x + step >= words[1]; i--, x -= step) {
        int64_t rise = (int64_t)(curve->points[i] - words[6]) * words[8] / UNIT_GAIN;
        int y = dw_clamp(words[5] - rise, INT16_MIN, INT16_MAX);
        bool newest = i == curve->count - 1;

        dw_raster_line(&brush, x, y, newest ? x : x + step, newest ? y : newer_y);
        newer_y = y;
    }
}

static void show_drawing(agn_pen *self, const uint16_t *words)
{
    self->area = dw_rect_intersect(self->screen, agn_from_corners(&words[1]));
    dw_agn_draw_list(self, words[0]);
}

/* The last column is the byte of the description that names a library. */
const agn_display dw_agn_displays[AGN_DISPLAY_KINDS] = {
    {0x00, "icon", dw_agn_show_icon, 14},
    {0x01, "animated icon", dw_agn_show_animation, 18},
    {0x02, "slider", dw_agn_show_slider, 16},
    {0x03, "artistic number", dw_agn_show_art_number, 8},
    {AGN_PICTURE_ANIMATION, "picture animation", NULL, 0},
    {0x05, "rotating icon", NULL, 0},
    {0x06, "bit icon", dw_agn_show_bits, 9},
    {0x10, "number", dw_agn_show_number, 8},
    {AGN_TEXT, "text", dw_agn_show_text, 19},
    {CLOCK, "clock", dw_agn_show_clock, 8},
    {CLOCK, "dial clock", NULL, 0},
    {0x13, "hex number", dw_agn_show_hex, 9},
    {0x14, "scrolling text", NULL, 0},
    {0x20, "curve", show_curve, 0},
    {0x21, "drawing", show_drawing, 0},
    {0x22, "table", NULL, 0},
    {0x25, "QR code", NULL, 0},
    {0xFF, "unknown display record", NULL, 0},
};

const agn_display *dw_agn_find_display(const uint8_t *record)
{
    const agn_display *kind = dw_agn_displays;

    while (kind < &dw_agn_displays[AGN_DISPLAY_KINDS - 1] &&
           (record[0] != AGN_RECORD_MARK || kind->type != record[1]))
        kind++;
    return kind->type == CLOCK && dw_get_be16(record + 6) == 1 ? kind + 1 : kind;
}

void dw_agn_render(dispwire_sim *sim)
{
    agn *panel = dw_sim_state(sim);
    agn_pen self = {.sim = sim, .painter = panel->painter, .screen = dw_sim_screen(sim)};

    if (panel->screen_is_current)
        return;
    panel->screen_is_current = true;
    dw_agn_draw_picture(sim, agn_page(panel), self.screen);
    dw_agn_draw_pressed(sim);
    if (self.painter)
        memset(self.painter, AGN_NOBODY, (size_t)self.screen.width * (size_t)self.screen.height);
    for (size_t slot = 0; dw_agn_page_record(panel, slot); slot++) {
        const uint8_t *record = dw_agn_page_record(panel, slot);
        const agn_display *kind = dw_agn_find_display(record);
        uint16_t words[AGN_DESCRIPTION_WORDS];

        dw_agn_describe(panel, record, words);
        self.variable = (uint8_t)(slot + 1);
        self.area = self.screen;
        if (kind->show && words[0] >> 8 != AGN_NONE)
            kind->show(&self, words);
    }
    dw_agn_draw_objects(&self);
}
