/* Icons and glyphs. */
#include "ogus/sim/pen.h"

#include "gfx/surface.h"

enum {
    DIRECTORY_BYTES = 0x40000,
    ENTRY_BYTES = 8,
    OFFSET_MASK = 0x0FFFFFFF,
};

typedef struct icon {
    int width, height;
    size_t at;
    uint16_t background;
} icon;

/* The offset's top four bits hold two more of the width, and two of the height. */
static icon read_entry(const uint8_t *entry)
{
    return (icon){(entry[2] >> 6) * 256 + entry[0], (entry[2] >> 4 & 3) * 256 + entry[1],
                  2 * (size_t)(dw_get_be32(entry + 2) & OFFSET_MASK), dw_get_be16(entry + 6)};
}

static bool lies_within(icon entry, size_t size)
{
    return entry.at + 2 * (size_t)entry.width * (size_t)entry.height <= size;
}

dispwire_status dw_agn_check_icons(const char *name, agn_bytes file, dw_error *error)
{
    if (file.size < DIRECTORY_BYTES)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT, "%s: cut off in its directory, at byte %lu",
                       name, (unsigned long)file.size);
    for (unsigned at = 0; at < DIRECTORY_BYTES; at += ENTRY_BYTES) {
        icon entry = read_entry(file.bytes + at);

        if (entry.width && entry.height && !lies_within(entry, file.size))
            return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                           "%s: icon %u, listed at byte %u, ends beyond the file's %lu bytes", name,
                           at / ENTRY_BYTES, at, (unsigned long)file.size);
    }
    return DISPWIRE_OK;
}

static const agn_file *library_file(const agn_pen *self, int library)
{
    const agn *panel = dw_sim_state(self->sim);

    return library >= AGN_FIRST_LIBRARY && library <= AGN_LAST_LIBRARY &&
                   panel->flash.spaces[library].bytes
               ? &panel->flash.spaces[library]
               : NULL;
}

/* White stands for the background of an icon that dispwire_sim_add_item() has stored. */
agn_icon dw_agn_find_icon(const agn_pen *self, int library, int index)
{
    const agn_file *file = library_file(self, library);
    const dispwire_sim_item *added =
        library >= AGN_FIRST_LIBRARY && index <= UINT8_MAX
            ? dw_sim_find(self->sim, (dispwire_sim_item){.kind = DISPWIRE_SIM_ITEM_BITMAP,
                                                         .id = library << 8 | index})
            : NULL;

    if (added)
        return (agn_icon){added->width, added->height, .added = added};
    if (!file || file->size < DIRECTORY_BYTES || index >= DIRECTORY_BYTES / ENTRY_BYTES)
        return (agn_icon){0};

    icon entry = read_entry(file->bytes + (size_t)index * ENTRY_BYTES);

    if (!lies_within(entry, file->size))
        return (agn_icon){0};
    return (agn_icon){entry.width, entry.height, file->bytes + entry.at, entry.background, NULL};
}

void dw_agn_draw_icon(const agn_pen *self, agn_icon shown, int left, int top, bool opaque)
{
    dw_rect rect = dw_rect_intersect(self->screen, (dw_rect){left, top, shown.width, shown.height});

    for (int y = rect.y; y < dw_bottom(rect); y++) {
        for (int x = rect.x; x < dw_right(rect); x++) {
            size_t index = (size_t)(y - top) * (size_t)shown.width + (size_t)(x - left);
            dispwire_color added =
                shown.added ? dw_sim_item_pixel(shown.added, x - left, y - top) : 0;
            uint16_t color =
                shown.added ? dw_to_rgb565(added) : dw_get_be16(shown.pixels + 2 * index);

            if (opaque || (shown.added ? added != DISPWIRE_WHITE : color != shown.background))
                dw_agn_paint(self, rect, (dw_rect){x, y, 1, 1}, color);
        }
    }
}

typedef struct stretch {
    const dw_brush *brush;
    dw_rect cell;
} stretch;

static void fill_stretched(void *context, dw_rect rect)
{
    const stretch *self = context;
    dw_rect cell = self->cell;
    int left = rect.x * cell.width / DW_FONT_WIDTH;
    int top = rect.y * cell.height / DW_FONT_HEIGHT;

    dw_raster_fill(self->brush,
                   (dw_rect){cell.x + left, cell.y + top,
                             dw_max(1, dw_right(rect) * cell.width / DW_FONT_WIDTH - left),
                             dw_max(1, dw_bottom(rect) * cell.height / DW_FONT_HEIGHT - top)});
}

/* Two runs of bytes, each as its first and its count. */
typedef uint8_t byte_runs[4];

static long rank(const byte_runs runs, unsigned byte)
{
    if (byte - runs[0] < runs[1])
        return (long)byte - runs[0];
    return byte - runs[2] < runs[3] ? (long)byte - runs[2] + runs[1] : -1;
}

/* Where a character is in its font, or -1. Real fonts confirm only the 8-bit and GB2312 orders. */
static long glyph_index(int encoding, unsigned code)
{
    static const struct {
        byte_runs leads, trails;
    } orders[AGN_UNICODE] = {
        [1] = {{0xA1, 94}, {0xA1, 94}},                      /* GB2312 */
        [2] = {{0x81, 126}, {0x40, 63, 0x80, 127}},          /* GBK */
        [3] = {{0xA1, 89}, {0x40, 63, 0xA1, 94}},            /* Big5 */
        [4] = {{0x81, 31, 0xE0, 29}, {0x40, 63, 0x80, 125}}, /* Shift JIS */
    };

    if (code <= UINT8_MAX || encoding >= AGN_UNICODE)
        return (long)code;

    const uint8_t *trails = orders[encoding].trails;
    long row = rank(orders[encoding].leads, code >> 8);
    long column = rank(trails, code & 0xFF);

    return row < 0 || column < 0 ? -1 : row * (trails[1] + trails[3]) + column;
}

/* The built-in font stands for a library that is not on the card, and a box for what it lacks. */
void dw_agn_draw_glyph(agn_pen *self, const agn_font *font, unsigned code, dw_rect cell)
{
    bool narrow = agn_is_narrow(font->encoding, code);
    const agn_file *file = library_file(self, narrow ? font->narrow_library : font->library);
    size_t stride = ((size_t)cell.width + 7) / 8;
    size_t size = stride * (size_t)cell.height;
    long index = glyph_index(font->encoding, code);
    dw_brush brush = dw_agn_brush(self, font->color);

    if (dw_rect_is_empty(cell))
        return;
    if (file && index >= 0 && ((size_t)index + 1) * size <= file->size) {
        const uint8_t *row = file->bytes + (size_t)index * size;

        for (int y = 0; y < cell.height; y++, row += stride) {
            for (int x = 0; x < cell.width; x++) {
                if (row[x / 8] & 0x80 >> x % 8)
                    dw_raster_fill(&brush, (dw_rect){cell.x + x, cell.y + y, 1, 1});
            }
        }
    } else if (code < AGN_ASCII_END) {
        dw_brush small = {
            {0, 0, DW_FONT_WIDTH, DW_FONT_HEIGHT}, fill_stretched, &(stretch){&brush, cell}};

        dw_raster_text(&small, 0, 0, &(uint8_t){(uint8_t)code}, 1, 1, 1);
    } else {
        dw_raster_outline(&brush, cell);
    }
}
