/* The lists of basic-graphics variables. */
#include "gfx/surface.h"
#include "ogus/sim/pen.h"
#include <stdlib.h>

enum {
    IGNORE = 0xFE,
    END = 0xFF,
    POLYLINE = 0x02,
    LARGEST_ICON = 255,
    QUARTER_TURN = 180,
    INVERT = 0xFFFF,
};

static void draw_dot(agn_pen *self, const uint16_t *packet)
{
    dw_agn_paint(self, self->area, (dw_rect){packet[0], packet[1], 1, 1}, packet[2]);
}

static void draw_area(agn_pen *self, const uint16_t *packet)
{
    if (dw_rect_is_empty(agn_from_corners(packet)))
        dw_agn_spoil(self, self->area);
    else
        dw_agn_paint(self, self->area, agn_from_corners(packet), packet[4]);
}

static dw_rect cover_spectrum(const uint16_t *packet)
{
    int top = dw_min(packet[2], packet[3]);

    return (dw_rect){packet[1], top, 1, dw_max(packet[2], packet[3]) - top + 1};
}

static void draw_spectrum(agn_pen *self, const uint16_t *packet)
{
    dw_agn_paint(self, self->area, cover_spectrum(packet), packet[0]);
}

static uint16_t peek(const agn_pen *self, int x, int y)
{
    return dw_to_rgb565(dw_sim_peek(self->sim, x, y));
}

static void dot(const agn_pen *self, int x, int y, uint16_t color)
{
    dw_agn_paint(self, self->screen, (dw_rect){x, y, 1, 1}, color);
}

static void draw_box(agn_pen *self, const uint16_t *packet)
{
    dw_brush brush = dw_agn_brush(self, packet[4]);

    if (dw_rect_is_empty(agn_from_corners(packet)))
        dw_agn_spoil(self, self->area);
    else
        dw_raster_outline(&brush, agn_from_corners(packet));
}

static void draw_circle(agn_pen *self, const uint16_t *packet)
{
    dw_brush brush = dw_agn_brush(self, packet[3]);

    dw_raster_ellipse(&brush, packet[0], packet[1], packet[2], packet[2], false);
}

static void draw_segment(agn_pen *self, const uint16_t *packet)
{
    dw_brush brush = dw_agn_brush(self, packet[0]);

    dw_raster_line(&brush, packet[1], packet[2], packet[3], packet[4]);
}

/* Half degrees clockwise from 12 o'clock, to within one, by a parabola through each octant. */
static int bearing(int dx, int dy)
{
    int across = abs(dx);
    int up = abs(dy);
    double ratio = (double)dw_min(across, up) / dw_max(1, dw_max(across, up));
    int angle = (int)(ratio * (90 + 31.3 * (1 - ratio)) + 0.5);

    angle = across > up ? QUARTER_TURN - angle : angle;
    angle = dy > 0 ? 2 * QUARTER_TURN - angle : angle;
    return dx < 0 ? 4 * QUARTER_TURN - angle : angle;
}

typedef struct arc {
    const agn_pen *pen;
    const uint16_t *packet;
} arc;

static void fill_arc(void *context, dw_rect rect)
{
    const arc *self = context;
    int start = self->packet[4];
    int end = self->packet[5];

    for (int y = rect.y; y < dw_bottom(rect); y++) {
        for (int x = rect.x; x < dw_right(rect); x++) {
            int angle = bearing(x - self->packet[1], y - self->packet[2]);

            if (start <= end ? angle >= start && angle <= end : angle >= start || angle <= end)
                dot(self->pen, x, y, self->packet[0]);
        }
    }
}

static void draw_arc(agn_pen *self, const uint16_t *packet)
{
    if (dw_max(packet[4], packet[5]) > 4 * QUARTER_TURN)
        dw_agn_spoil(self, self->area);
    else
        dw_raster_ellipse(&(dw_brush){self->area, fill_arc, &(arc){self, packet}}, packet[1],
                          packet[2], packet[3], packet[3], false);
}

static void draw_cut(agn_pen *self, const uint16_t *packet)
{
    dw_rect from = dw_rect_intersect(self->screen, agn_from_corners(&packet[1]));
    agn_backdrop picture = dw_agn_find_picture(self->sim, packet[0]);

    if (!picture.exists)
        dw_agn_spoil(self, (dw_rect){packet[5], packet[6], from.width, from.height});
    for (int y = 0; picture.exists && y < from.height; y++) {
        for (int x = 0; x < from.width; x++)
            dot(self, packet[5] + x, packet[6] + y,
                dw_agn_picture_pixel(&picture, from.x + x, from.y + y));
    }
}

static void draw_icon(agn_pen *self, const uint16_t *packet)
{
    agn_icon icon = dw_agn_find_icon(self, self->library, packet[2]);

    if (icon.width == 0)
        dw_agn_spoil(self, (dw_rect){packet[0], packet[1], LARGEST_ICON, LARGEST_ICON});
    else
        dw_agn_draw_icon(self, icon, packet[0], packet[1], false);
}

static void draw_flood(agn_pen *self, const uint16_t *packet)
{
    static const int steps[][2] = {{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    int width = self->screen.width;

    if (!dw_rect_has(self->screen, packet[0], packet[1]))
        return;

    uint16_t old = peek(self, packet[0], packet[1]);
    int *stack = malloc(sizeof(*stack) * (size_t)width * (size_t)self->screen.height);
    size_t depth = 0;

    if (!stack) {
        dw_agn_spoil(self, self->screen);
        return;
    }
    for (stack[depth++] = packet[1] * width + packet[0]; depth > 0;) {
        int at = stack[--depth];

        for (size_t i = 0; i < DW_COUNT(steps); i++) {
            int x = at % width + steps[i][0];
            int y = at / width + steps[i][1];

            if (!dw_rect_has(self->screen, x, y) || peek(self, x, y) != old)
                continue;
            dot(self, x, y, packet[2]);
            if (peek(self, x, y) != old)
                stack[depth++] = y * width + x;
        }
    }
    free(stack);
}

static void draw_character(agn_pen *self, const uint16_t *packet)
{
    agn_font font = {packet[0], packet[3] & 0xFF, packet[3] >> 8, packet[3] >> 8};
    bool one_byte =
        font.encoding == AGN_8BIT || (font.encoding < AGN_UNICODE && packet[5] < 0x8000);
    unsigned code = one_byte ? packet[5] >> 8 : packet[5];
    dw_rect cell = {packet[1], packet[2],
                    (packet[4] >> 8) / (agn_is_narrow(font.encoding, code) ? 2 : 1),
                    packet[4] & 0xFF};
    agn_pen unclipped = *self;

    unclipped.area = self->screen;
    if (font.encoding > AGN_UNICODE || dw_rect_is_empty(cell))
        dw_agn_spoil(self, self->area);
    else
        dw_agn_draw_glyph(&unclipped, &font, code, cell);
}

static void draw_inversion(agn_pen *self, const uint16_t *packet)
{
    dw_rect rect = dw_rect_intersect(self->screen, agn_from_corners(packet));

    for (int y = rect.y; y < dw_bottom(rect); y++) {
        for (int x = rect.x; x < dw_right(rect); x++)
            dot(self, x, y, packet[4] == INVERT ? (uint16_t)~peek(self, x, y) : packet[4]);
    }
}

static uint64_t two_color_words(const uint16_t *packet)
{
    return (packet[2] + 15ULL) / 16 * packet[3];
}

static void draw_two_color(agn_pen *self, const uint16_t *packet)
{
    const uint16_t *row = &packet[6];

    for (int y = 0; y < packet[3]; y++, row += (packet[2] + 15) / 16) {
        for (int x = 0; x < packet[2]; x++)
            dw_agn_paint(self, self->screen, (dw_rect){packet[0] + x, packet[1] + y, 1, 1},
                         row[x / 16] & 0x8000 >> x % 16 ? packet[5] : packet[4]);
    }
}

static uint64_t bitmap_words(const uint16_t *packet)
{
    return (uint64_t)packet[2] * packet[3];
}

static void draw_bitmap(agn_pen *self, const uint16_t *packet)
{
    const uint16_t *pixel = &packet[4];

    for (int y = 0; y < packet[3]; y++) {
        for (int x = 0; x < packet[2]; x++)
            dw_agn_paint(self, self->screen, (dw_rect){packet[0] + x, packet[1] + y, 1, 1},
                         *pixel++);
    }
}

static dw_rect cover_dot(const uint16_t *packet)
{
    return (dw_rect){packet[0], packet[1], 1, 1};
}

static dw_rect cover_cut(const uint16_t *packet)
{
    dw_rect from = agn_from_corners(&packet[1]);

    return (dw_rect){packet[5], packet[6], from.width, from.height};
}

static dw_rect cover_bitmap(const uint16_t *packet)
{
    return (dw_rect){packet[0], packet[1], packet[2], packet[3]};
}

typedef struct agn_drawing {
    uint8_t code;
    uint8_t fixed_words;
    uint8_t x_at; /* the word whose high byte is the condition */
    void (*draw)(agn_pen *self, const uint16_t *packet);
    uint64_t (*data_words)(const uint16_t *packet);
    dw_rect (*cover)(const uint16_t *packet); /* if it paints just a rectangle */
} drawing;

static const drawing drawings[] = {
    {0x01, 3, 0, draw_dot, NULL, cover_dot},
    {0x03, 5, 0, draw_box, NULL, NULL},
    {0x04, 5, 0, draw_area, NULL, agn_from_corners},
    {0x05, 4, 0, draw_circle, NULL, NULL},
    {0x06, 7, 0, draw_cut, NULL, cover_cut},
    {0x07, 3, 0, draw_icon, NULL, NULL},
    {0x08, 3, 0, draw_flood, NULL, NULL},
    {0x09, 4, 1, draw_spectrum, NULL, cover_spectrum},
    {0x0A, 5, 1, draw_segment, NULL, NULL},
    {0x0B, 6, 1, draw_arc, NULL, NULL},
    {0x0C, 6, 1, draw_character, NULL, NULL},
    {0x0D, 5, 0, draw_inversion, NULL, NULL},
    {0x0E, 6, 0, draw_two_color, two_color_words, cover_bitmap},
    {0x0F, 4, 0, draw_bitmap, bitmap_words, cover_bitmap},
};

/* One colour, and a vertex more than the count. */
static bool draw_polyline(agn_pen *self, const uint16_t *ram, uint64_t address)
{
    const uint16_t *last = NULL;
    uint64_t at = address + 3;

    for (int left = ram[address + 1] + 1; left > 0 && ram[address + 1] > 0; left--, at += 2) {
        if (at + 2 > AGN_RAM_WORDS)
            return false;
        if (ram[at] >> 8 == END)
            break;
        if (ram[at] >> 8 == IGNORE)
            continue;
        if (last)
            draw_segment(self,
                         (uint16_t[]){ram[address + 2], last[0], last[1], ram[at], ram[at + 1]});
        last = &ram[at];
    }
    return true;
}

static const drawing *find_drawing(uint16_t command)
{
    unsigned code = (command & 0xFF) == 0x07 ? 0x07 : command;

    for (size_t i = 0; i < DW_COUNT(drawings); i++) {
        if (drawings[i].code == code)
            return &drawings[i];
    }
    return NULL;
}

agn_walk dw_agn_walk_list(const uint16_t *ram, uint64_t address)
{
    if (address + 2 > AGN_RAM_WORDS)
        return (agn_walk){.broken = true};
    return (agn_walk){ram, find_drawing(ram[address]), address + 2, ram[address + 1], false};
}

/* The next packet that is not to be ignored; null at the list's end. */
static const uint16_t *next_packet(agn_walk *walk)
{
    const drawing *kind = walk->kind;

    while (walk->left > 0) {
        walk->left--;
        walk->broken = !kind || walk->at + kind->fixed_words > AGN_RAM_WORDS;
        if (walk->broken)
            break;

        const uint16_t *packet = &walk->ram[walk->at];
        int condition = packet[kind->x_at] >> 8;

        if (condition == END)
            break;
        walk->at += kind->fixed_words + (kind->data_words ? kind->data_words(packet) : 0);
        walk->broken = walk->at > AGN_RAM_WORDS;
        if (walk->broken)
            break;
        if (condition != IGNORE)
            return packet;
    }
    walk->left = 0;
    return NULL;
}

bool dw_agn_walk_next(agn_walk *walk, dw_rect *covered)
{
    const uint16_t *packet = next_packet(walk);

    *covered = packet && walk->kind->cover ? walk->kind->cover(packet) : (dw_rect){0};
    return packet;
}

/* False if the words at `address` are nothing that can be drawn. */
static bool draw_packets(agn_pen *self, const uint16_t *ram, uint64_t address)
{
    agn_walk walk = dw_agn_walk_list(ram, address);

    if (walk.broken)
        return false;
    if (ram[address] == POLYLINE)
        return draw_polyline(self, ram, address);
    self->library = (uint8_t)(ram[address] >> 8);
    for (const uint16_t *packet; (packet = next_packet(&walk));)
        walk.kind->draw(self, packet);
    return !walk.broken;
}

void dw_agn_draw_list(agn_pen *self, uint64_t address)
{
    const agn *panel = dw_sim_state(self->sim);

    if (!draw_packets(self, panel->ram, address))
        dw_agn_spoil(self, self->area);
}
