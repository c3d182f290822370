/* Page pictures, which stay the BMP files that they came as. */
#include "ogus/sim/machine.h"

#include "gfx/surface.h"
#include <string.h>

enum {
    PIXELS_AT = 10,
    INFO_AT = 14,
    WIDTH_AT = 18,
    HEIGHT_AT = 22,
    DEPTH_AT = 28,
    COMPRESSION_AT = 30,
    HEADER_BYTES = 54,
    INFO_BYTES = 40,
    MASK_BYTES = 12,
    BIT_FIELDS = 3,
    LONGEST_SIDE = 2048,
    NO_PICTURE = 0x6B6D, /* a grey on which both black and white can be read */
};

static uint32_t little_endian(const uint8_t *bytes, int size)
{
    uint32_t value = 0;

    while (size-- > 0)
        value = value << 8 | bytes[size];
    return value;
}

static void read_masks(agn_picture *picture, const uint8_t *stated)
{
    int bits = picture->depth == 16 ? 5 : 8;

    for (size_t i = 0; i < DW_COUNT(picture->masks); i++)
        picture->masks[i] =
            stated ? little_endian(stated + 4 * i, 4) : ((1U << bits) - 1) << (2 - i) * bits;
}

dispwire_status dw_agn_check_picture(agn_picture *picture, const char *name, agn_bytes file,
                                     dw_error *error)
{
    const uint8_t *bytes = file.bytes;

    if (file.size < HEADER_BYTES || memcmp(bytes, "BM", 2) != 0 ||
        little_endian(bytes + INFO_AT, 4) < INFO_BYTES)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: no whole Windows BMP header at byte 0",
                       name);

    int64_t width = (int32_t)little_endian(bytes + WIDTH_AT, 4);
    int64_t rise = (int32_t)little_endian(bytes + HEIGHT_AT, 4);
    int64_t height = rise < 0 ? -rise : rise;
    uint32_t depth = little_endian(bytes + DEPTH_AT, 2);
    uint32_t compression = little_endian(bytes + COMPRESSION_AT, 4);
    bool masked = compression == BIT_FIELDS && (depth == 16 || depth == 32);
    uint64_t pixels_at = little_endian(bytes + PIXELS_AT, 4);
    uint64_t palette_at = (uint64_t)INFO_AT + little_endian(bytes + INFO_AT, 4);

    if (width < 1 || height < 1 || width > LONGEST_SIDE || height > LONGEST_SIDE)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                       "%s: the size at byte %d is %ldx%ld; the limit is %dx%d", name, WIDTH_AT,
                       (long)width, (long)height, LONGEST_SIDE, LONGEST_SIDE);
    if ((compression && !masked) || depth == 0 || depth > 32 || (depth % 8 && 8 % depth))
        return dw_fail(
            error, DISPWIRE_ERROR_FORMAT,
            "%s: compressed, or of an unknown depth, at byte %d; save it as a 24-bit BMP", name,
            DEPTH_AT);
    if (pixels_at < palette_at || (masked && pixels_at < HEADER_BYTES + MASK_BYTES))
        return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                       "%s: the offset at byte %d points into the header", name, PIXELS_AT);

    uint64_t stride = ((uint64_t)width * depth + 31) / 32 * 4;

    if (pixels_at + stride * (uint64_t)height > file.size)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: cut off in its pixels, at byte %lu", name,
                       (unsigned long)file.size);
    *picture =
        (agn_picture){picture->file,  (int)width,        (int)height,        (int)depth, rise < 0,
                      (size_t)stride, (size_t)pixels_at, (size_t)palette_at, {0}};
    read_masks(picture, masked ? bytes + HEADER_BYTES : NULL);
    return DISPWIRE_OK;
}

static unsigned channel(uint32_t value, uint32_t mask)
{
    return mask ? (unsigned)((value & mask) * 255ULL / mask) : 0;
}

static const uint8_t *stored_row(const agn_picture *picture, int y)
{
    size_t row = (size_t)(picture->top_down ? y : picture->height - 1 - y);

    return picture->file.bytes + picture->pixels_at + row * picture->stride;
}

static dispwire_color stored_pixel(const agn_picture *picture, int x, int y)
{
    int depth = picture->depth;
    const uint8_t *at = stored_row(picture, y) + x * depth / 8;

    if (depth == 24)
        return DISPWIRE_RGB(at[2], at[1], at[0]);
    if (depth > 8) {
        uint32_t value = little_endian(at, depth / 8);

        return DISPWIRE_RGB(channel(value, picture->masks[0]), channel(value, picture->masks[1]),
                            channel(value, picture->masks[2]));
    }

    size_t index = *at >> (8 - depth - x * depth % 8) & ((1U << depth) - 1);
    size_t entry = picture->palette_at + 4 * index;

    return entry + 4 <= picture->pixels_at ? little_endian(picture->file.bytes + entry, 3) : 0;
}

/* What dispwire_sim_add_item() has stored comes before the card's. */
agn_backdrop dw_agn_find_picture(dispwire_sim *sim, int page)
{
    const agn *panel = dw_sim_state(sim);
    agn_backdrop found = {.exists = panel->has_card};

    if (page < AGN_FIRST_ICON)
        found.added =
            dw_sim_find(sim, (dispwire_sim_item){.kind = DISPWIRE_SIM_ITEM_BITMAP, .id = page});
    if (page < AGN_PICTURES && panel->flash.pictures[page].file.bytes)
        found.stored = &panel->flash.pictures[page];
    found.exists = found.exists || found.added || found.stored;
    return found;
}

uint16_t dw_agn_picture_pixel(const agn_backdrop *picture, int x, int y)
{
    if (picture->added)
        return dw_to_rgb565(dw_sim_item_pixel(picture->added, x, y));
    if (picture->stored && x < picture->stored->width && y < picture->stored->height)
        return dw_to_rgb565(stored_pixel(picture->stored, x, y));
    return NO_PICTURE;
}

static bool repeats_row_above(const agn_backdrop *picture, int y)
{
    const agn_picture *stored = picture->stored;

    if (picture->added || !stored)
        return !picture->added;
    if (y >= stored->height)
        return y > stored->height;
    return memcmp(stored_row(stored, y), stored_row(stored, y - 1), stored->stride) == 0;
}

void dw_agn_draw_picture(dispwire_sim *sim, int page, dw_rect wanted)
{
    agn_backdrop picture = dw_agn_find_picture(sim, page);
    dw_rect rect = dw_rect_intersect(dw_sim_screen(sim), wanted);

    if (!picture.exists) {
        dw_sim_spoil(sim, rect);
        return;
    }
    for (int y = rect.y, rows; y < dw_bottom(rect); y += rows) {
        rows = 1;
        while (y + rows < dw_bottom(rect) && repeats_row_above(&picture, y + rows))
            rows++;
        for (int x = rect.x; x < dw_right(rect);) {
            uint16_t color = dw_agn_picture_pixel(&picture, x, y);
            int start = x++;

            while (x < dw_right(rect) && dw_agn_picture_pixel(&picture, x, y) == color)
                x++;
            dw_sim_fill(sim, (dw_rect){start, y, x - start, rows}, dw_from_rgb565(color));
        }
    }
}
