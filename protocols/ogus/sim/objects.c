/* What a test has added in place of a project: pictures, icons, libraries and simple controls. */
#include "ogus/sim/pen.h"

#include <dispwire/ogus.h>
#include <stdio.h>

enum {
    LARGEST_ICON = 255,
    FIRST_OBJECT = 129, /* as a variable, behind those of the card */
    INK = 0x0000,
};

static dispwire_status refuse(dispwire_sim *sim, const char *rule)
{
    return dw_fail(dw_sim_error(sim), DISPWIRE_ERROR_ARGUMENT, "%s", rule);
}

static dispwire_status accept_bitmap(dispwire_sim *sim, int id, const dispwire_image *image)
{
    if (id < AGN_FIRST_ICON &&
        !dw_rect_equals(dw_sim_screen(sim), (dw_rect){0, 0, image->width, image->height}))
        return refuse(
            sim,
            "a bitmap with an id below 6144 is a page's picture, and must have the screen's size");
    if (id >= AGN_FIRST_ICON &&
        (id >> 8 > AGN_LAST_LIBRARY || dw_max(image->width, image->height) > LARGEST_ICON))
        return refuse(sim, "an icon has a library from 24 to 127, and is at most 255x255");
    return DISPWIRE_OK;
}

dispwire_status dw_agn_accept(dispwire_sim *sim, const dispwire_sim_item *item)
{
    agn *panel = dw_sim_state(sim);

    panel->screen_is_current = false;
    switch (item->kind) {
    case DISPWIRE_SIM_ITEM_BITMAP:
        return accept_bitmap(sim, item->id, item->image);
    case DISPWIRE_SIM_ITEM_FONT:
        if (item->id < AGN_FIRST_LIBRARY || item->id > AGN_LAST_LIBRARY)
            return refuse(sim, "a font's id is its library, 24 to 127");
        return DISPWIRE_OK;
    case DISPWIRE_SIM_ITEM_OBJECT:
        if (item->type < 0 || item->type > DISPWIRE_OGUS_OBJECT_DRAWING ||
            item->id >= (item->type == DISPWIRE_OGUS_OBJECT_CURVE ? AGN_CURVES : AGN_RESERVED_RAM))
            return refuse(sim, "an object's type is a dispwire_ogus_object, and its id an address "
                               "below 0x6F00, or a curve's channel");
        return DISPWIRE_OK;
    default:
        return dw_fail(dw_sim_error(sim), DISPWIRE_ERROR_UNSUPPORTED,
                       "an OGUS panel stores no macros or messages");
    }
}

/* The next on the current page. */
static const dispwire_sim_item *next_object(dispwire_sim *sim, const dispwire_sim_item *item)
{
    const agn *panel = dw_sim_state(sim);

    do
        item = dw_sim_next_item(sim, item);
    while (item && (item->kind != DISPWIRE_SIM_ITEM_OBJECT || item->screen != agn_page(panel)));
    return item;
}

static dw_rect area_of(const dispwire_sim_item *object)
{
    return (dw_rect){object->x, object->y, object->width, object->height};
}

static void change(dispwire_sim *sim, int address, int value)
{
    agn *panel = dw_sim_state(sim);

    panel->ram[address] = (uint16_t)value;
    panel->screen_is_current = false;
    dw_agn_upload(sim, address, 1);
}

void dw_agn_touch_objects(dispwire_sim *sim, bool fresh, int x, int y)
{
    const agn *panel = dw_sim_state(sim);

    for (const dispwire_sim_item *at = next_object(sim, NULL); at; at = next_object(sim, at)) {
        if (!dw_rect_has(area_of(at), x, y))
            continue;
        if (at->type == DISPWIRE_OGUS_OBJECT_BUTTON && fresh)
            change(sim, at->id, panel->ram[at->id] + 1);
        if (at->type == DISPWIRE_OGUS_OBJECT_SLIDER)
            change(sim, at->id, x - at->x);
    }
}

void dw_agn_key_objects(dispwire_sim *sim, int code)
{
    const agn *panel = dw_sim_state(sim);

    for (const dispwire_sim_item *at = next_object(sim, NULL); at; at = next_object(sim, at)) {
        if (at->type == DISPWIRE_OGUS_OBJECT_BUTTON && at->frame == code)
            change(sim, at->id, panel->ram[at->id] + 1);
    }
}

static void draw_variable_text(const dw_brush *brush, const agn *panel,
                               const dispwire_sim_item *object)
{
    for (int i = 0; i * DW_FONT_WIDTH < object->width && object->id + i / 2 < AGN_RAM_WORDS; i++) {
        uint8_t byte = (uint8_t)(panel->ram[object->id + i / 2] >> (i % 2 ? 0 : 8));

        if (byte == 0 || byte == 0xFF)
            break;
        dw_raster_text(brush, object->x + i * DW_FONT_WIDTH, object->y, &byte, 1, 1, 1);
    }
}

/* The latest points that fit, with 0 on the bottom row. */
static void draw_curve(const dw_brush *brush, const agn_curve *curve, dw_rect area)
{
    int first = dw_max(0, curve->count - area.width);
    int base = dw_bottom(area) - 1;

    for (int i = first; i < curve->count; i++) {
        int before = dw_max(first, i - 1);

        dw_raster_line(brush, area.x + before - first, base - curve->points[before],
                       area.x + i - first, base - curve->points[i]);
    }
}

static void draw_object(agn_pen *self, const dispwire_sim_item *object)
{
    const agn *panel = dw_sim_state(self->sim);
    dw_brush brush = dw_agn_brush(self, INK);
    dw_rect area = area_of(object);
    char digits[sizeof("-32768")];

    switch (object->type) {
    case DISPWIRE_OGUS_OBJECT_BUTTON:
        dw_raster_outline(&brush, area);
        dw_raster_text(&brush, area.x + 2, area.y + 2, object->data, object->data_size, 1, 1);
        break;
    case DISPWIRE_OGUS_OBJECT_SLIDER:
        dw_raster_outline(&brush, area);
        dw_raster_fill(&brush, (dw_rect){area.x, area.y, panel->ram[object->id] + 1, area.height});
        break;
    case DISPWIRE_OGUS_OBJECT_NUMBER:
        dw_raster_text(
            &brush, area.x, area.y, (const uint8_t *)digits,
            (size_t)snprintf(digits, sizeof(digits), "%d", (int16_t)panel->ram[object->id]), 1, 1);
        break;
    case DISPWIRE_OGUS_OBJECT_TEXT:
        draw_variable_text(&brush, panel, object);
        break;
    case DISPWIRE_OGUS_OBJECT_CURVE:
        draw_curve(&brush, &panel->curves[object->id], area);
        break;
    default:
        dw_agn_draw_list(self, (uint64_t)object->id);
    }
}

void dw_agn_draw_objects(agn_pen *self)
{
    int count = 0;

    for (const dispwire_sim_item *at = next_object(self->sim, NULL); at;
         at = next_object(self->sim, at)) {
        self->variable = (uint8_t)(FIRST_OBJECT + count++ % (AGN_CONTESTED - FIRST_OBJECT));
        self->area = dw_rect_intersect(self->screen, area_of(at));
        draw_object(self, at);
    }
}
