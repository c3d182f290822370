/* What the EEPROM has room for, and the samples in it. */
#include "glcm21/sim/module.h"

#include <string.h>

enum {
    SAMPLE_CODE = 0x04,
    SAMPLE_SIDE = 32,
    SMALLEST_OBJECT = 4,
    PICTURE_DATA_BYTES = 3,
};

dw_rect dw_m21_bitmap_size(int code, int id)
{
    static const struct bank {
        int width, height, count;
    } banks[] = {
        [0x01] = {320, 240, 3}, [0x02] = {64, 64, 32}, [0x03] = {48, 48, 32},
        [0x04] = {32, 32, 32},  [0x05] = {24, 24, 32}, [0x06] = {16, 16, 32},
        [0x07] = {8, 8, 32},    [0x08] = {8, 16, 32},  [0x09] = {16, 8, 32},
        [0x0A] = {32, 16, 32},  [0x0B] = {16, 32, 32}, [0x0C] = {32, 32, 64},
        [0x14] = {8, 16, 24},   [0x15] = {16, 20, 24}, [0x16] = {24, 40, 24},
        [0x17] = {64, 128, 24},
    };

    if (code >= (int)DW_COUNT(banks) || id >= banks[code].count)
        return (dw_rect){0};
    return (dw_rect){0, 0, banks[code].width, banks[code].height};
}

dw_rect dw_m21_font_cell(int font)
{
    static const dw_rect pairs[] = {{0, 0, 8, 8}, {0, 0, 8, 16}, {0, 0, 16, 24}};

    return font >= 1 && font <= 2 * (int)DW_COUNT(pairs) ? pairs[(font - 1) / 2] : (dw_rect){0};
}

bool dw_m21_is_object_id(int type, int id)
{
    static const uint8_t counts[M21_CLASS_COUNT] = {
        [M21_FRAME] = 5,     10, 8, 8, 16, 8, 16, 1, [M21_BITMAP] = 16, 16, 8, 8, 16, 8, 8,
        [M21_BAR_GRAPH] = 8, 3,  8, 8, 8,
    };

    return type >= 0 && type < M21_CLASS_COUNT && id >= 0 && id < counts[type];
}

static const char *check_object(const dispwire_sim_item *item)
{
    const uint8_t *data = item->data;
    int least = item->type == M21_LINE ? 1 : SMALLEST_OBJECT;

    if (item->screen < 0 || item->screen >= M21_SCREENS ||
        !dw_m21_is_object_id(item->type, item->id))
        return "an object needs a screen from 0 to 23, and a class and id from the manual's table";
    if (item->width < least || item->height < least || item->x + item->width > M21_COLUMNS ||
        item->y + item->height > M21_ROWS)
        return "an object must lie on the screen, and all but a line be at least 4x4";
    if (item->data_size > M21_MAX_CAPTION)
        return "an object's data is at most 130 bytes";
    if (item->type != M21_BITMAP && item->type != M21_IMAGE_SEQUENCE && item->type != M21_ANIMATION)
        return NULL;
    if (item->data_size != PICTURE_DATA_BYTES || data[2] == 0 ||
        dw_rect_is_empty(dw_m21_bitmap_size(data[0], data[1] + data[2] - 1)))
        return "a picture's data is three bytes: a bitmap code, the first id and a count";
    return NULL;
}

static const char *check_bitmap(const dispwire_sim_item *item)
{
    dw_rect size = dw_m21_bitmap_size(item->id / 256, item->id % 256);

    if (size.width != item->image->width || size.height != item->image->height)
        return "a bitmap needs the id DISPWIRE_STORED(code, index), and the size of that code";
    return NULL;
}

static const char *check_font(const dispwire_sim_item *item)
{
    dw_rect cell = dw_m21_font_cell(item->id);

    if (item->width < DW_FONT_WIDTH || item->width > cell.width || item->height < DW_FONT_HEIGHT ||
        item->height > cell.height)
        return "a font needs an id from 1 to 6, and a size from 6x8 up to that font's cell";
    return NULL;
}

dispwire_status dw_m21_accept(dispwire_sim *sim, const dispwire_sim_item *item)
{
    const char *fault;

    if (item->kind == DISPWIRE_SIM_ITEM_OBJECT)
        fault = check_object(item);
    else if (item->kind == DISPWIRE_SIM_ITEM_BITMAP)
        fault = check_bitmap(item);
    else if (item->kind == DISPWIRE_SIM_ITEM_FONT)
        fault = check_font(item);
    else
        return dw_fail(dw_sim_error(sim), DISPWIRE_ERROR_UNSUPPORTED,
                       "the glcm21 stores only bitmaps, fonts and objects");
    return fault ? dw_fail(dw_sim_error(sim), DISPWIRE_ERROR_ARGUMENT, "%s", fault) : DISPWIRE_OK;
}

/* A ring around a dot. */
static dispwire_status add_target(dispwire_sim *sim, int id, int dot_radius)
{
    uint8_t pixels[SAMPLE_SIDE][SAMPLE_SIDE];
    dispwire_image image =
        DISPWIRE_IMAGE(DISPWIRE_FORMAT_GRAY8, SAMPLE_SIDE, SAMPLE_SIDE, 0, pixels);

    for (int y = 0; y < SAMPLE_SIDE; y++) {
        for (int x = 0; x < SAMPLE_SIDE; x++) {
            int dx = x - SAMPLE_SIDE / 2;
            int dy = y - SAMPLE_SIDE / 2;
            int squared = dx * dx + dy * dy;
            bool in_ring = squared > 11 * 12 && squared <= 14 * 15;

            pixels[y][x] = in_ring || squared <= dot_radius * (dot_radius + 1) ? 0 : UINT8_MAX;
        }
    }
    return dispwire_sim_add_item(sim, &(dispwire_sim_item){.size = sizeof(dispwire_sim_item),
                                                           .kind = DISPWIRE_SIM_ITEM_BITMAP,
                                                           .id = SAMPLE_CODE * 256 + id,
                                                           .image = &image});
}

dispwire_status dw_m21_add_samples(dispwire_sim *sim, bool with_objects)
{
    static const struct sample {
        m21_class type;
        dw_rect area;
        const char *data;
    } samples[] = {
        {M21_FRAME, {2, 2, 156, 104}, "Controls"},
        {M21_LABEL, {10, 16, 140, 12}, "Label"},
        {M21_TEXT_BOX, {10, 32, 140, 14}, "Text box"},
        {M21_CHECK_BOX, {10, 50, 66, 12}, "Check"},
        {M21_RADIO_BUTTON, {84, 50, 66, 12}, "Radio"},
        {M21_BUTTON, {10, 72, 66, 24}, "Button"},
        {M21_TEXT_FIELD, {84, 78, 66, 12}, "Fixed"},
        {M21_LIST_BOX, {166, 6, 70, 44}, "One\nTwo\nThree"},
        {M21_NUMBER_BOX, {166, 60, 148, 24}, "+12.78"},
        {M21_LINE, {166, 96, 148, 1}, ""},
        {M21_BITMAP, {244, 12, 32, 32}, "\x04\x01\x01"},
        {M21_IMAGE_SEQUENCE, {282, 12, 32, 32}, "\x04\x01\x03"},
        {M21_ANIMATION, {282, 116, 32, 32}, "\x04\x01\x03"},
        {M21_CIRCLE, {116, 116, 33, 33}, ""},
        {M21_ELLIPSE, {156, 116, 55, 33}, ""},
        {M21_RECTANGLE, {220, 116, 54, 33}, ""},
        {M21_CHART, {6, 116, 97, 116}, "vector"},
        {M21_BAR_GRAPH, {116, 162, 198, 16}, ""},
        {M21_LINEAR_GAGE, {116, 189, 198, 16}, ""},
        {M21_SLIDER, {116, 216, 198, 16}, ""},
    };

    DW_TRY(add_target(sim, 1, 5));
    if (!with_objects)
        return DISPWIRE_OK;
    DW_TRY(add_target(sim, 2, 8));
    DW_TRY(add_target(sim, 3, 2));
    for (const struct sample *sample = samples; sample < samples + DW_COUNT(samples); sample++) {
        dispwire_sim_item item = {.size = sizeof item,
                                  .kind = DISPWIRE_SIM_ITEM_OBJECT,
                                  .type = (int)sample->type,
                                  .x = sample->area.x,
                                  .y = sample->area.y,
                                  .width = sample->area.width,
                                  .height = sample->area.height,
                                  .data = sample->data,
                                  .data_size = strlen(sample->data)};

        DW_TRY(dispwire_sim_add_item(sim, &item));
    }
    return DISPWIRE_OK;
}
