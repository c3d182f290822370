/*
 * The screen, from the page's picture and its basic-graphics variables. It is drawn only when
 * someone looks, so what is wrong in it is spoilt, and is no violation: the host may be in the
 * middle of an update.
 */
#include "ogus/sim/machine.h"

#include "gfx/surface.h"
#include <string.h>

enum {
    BASIC_GRAPHICS = 0x5A21,
    DESCRIPTION_WORDS = 5, /* that mean something: the pointer and the area */
    IGNORE = 0xFE,
    END = 0xFF,

    NOBODY = 0,
    CONTESTED = 0xFF,

    SAMPLE_LIBRARY = 24,
    SAMPLE_ICON = 1,
    SAMPLE_SIDE = 16,
    LARGEST_ICON = 255,
};

typedef struct pen {
    dispwire_sim *sim;
    uint8_t *painter;
    dw_rect screen;
    dw_rect area;
    uint8_t variable; /* from 1 */
    uint8_t library;
} pen;

/* The manual does not say which of two variables is on top. */
static void paint(const pen *self, dw_rect clip, dw_rect wanted, uint16_t color)
{
    dw_rect rect = dw_rect_intersect(clip, wanted);

    dw_sim_fill(self->sim, rect, dw_from_rgb565(color));
    for (int y = rect.y; y < dw_bottom(rect); y++) {
        uint8_t *row = &self->painter[y * self->screen.width];

        for (int x = rect.x; x < dw_right(rect); x++) {
            row[x] = row[x] == NOBODY || row[x] == self->variable ? self->variable : CONTESTED;
            if (row[x] == CONTESTED)
                dw_sim_spoil(self->sim, (dw_rect){x, y, 1, 1});
        }
    }
}

static void spoil(const pen *self, dw_rect wanted)
{
    dw_rect rect = dw_rect_intersect(self->screen, wanted);

    dw_sim_spoil(self->sim, rect);
    for (int y = rect.y; y < dw_bottom(rect); y++)
        memset(&self->painter[y * self->screen.width + rect.x], CONTESTED, (size_t)rect.width);
}

static dw_rect from_corners(const uint16_t *words)
{
    return (dw_rect){words[0], words[1], words[2] - words[0] + 1, words[3] - words[1] + 1};
}

static void draw_dot(const pen *self, const uint16_t *packet)
{
    paint(self, self->area, (dw_rect){packet[0], packet[1], 1, 1}, packet[2]);
}

static void draw_area(const pen *self, const uint16_t *packet)
{
    if (dw_rect_is_empty(from_corners(packet)))
        spoil(self, self->area);
    else
        paint(self, self->area, from_corners(packet), packet[4]);
}

static void draw_spectrum(const pen *self, const uint16_t *packet)
{
    int top = dw_min(packet[2], packet[3]);

    paint(self, self->area, (dw_rect){packet[1], top, 1, dw_max(packet[2], packet[3]) - top + 1},
          packet[0]);
}

/* The one icon in the flash: a black frame with a diagonal. */
static void draw_icon(const pen *self, const uint16_t *packet)
{
    if (self->library != SAMPLE_LIBRARY || packet[2] != SAMPLE_ICON) {
        spoil(self, (dw_rect){packet[0], packet[1], LARGEST_ICON, LARGEST_ICON});
        return;
    }
    for (int y = 0; y < SAMPLE_SIDE; y++) {
        for (int x = 0; x < SAMPLE_SIDE; x++) {
            if (x == y || x % (SAMPLE_SIDE - 1) == 0 || y % (SAMPLE_SIDE - 1) == 0)
                paint(self, self->screen, (dw_rect){packet[0] + x, packet[1] + y, 1, 1}, 0);
        }
    }
}

static uint64_t two_color_words(const uint16_t *packet)
{
    return (packet[2] + 15ULL) / 16 * packet[3];
}

static void draw_two_color(const pen *self, const uint16_t *packet)
{
    const uint16_t *row = &packet[6];

    for (int y = 0; y < packet[3]; y++, row += (packet[2] + 15) / 16) {
        for (int x = 0; x < packet[2]; x++)
            paint(self, self->screen, (dw_rect){packet[0] + x, packet[1] + y, 1, 1},
                  row[x / 16] & 0x8000 >> x % 16 ? packet[5] : packet[4]);
    }
}

static uint64_t bitmap_words(const uint16_t *packet)
{
    return (uint64_t)packet[2] * packet[3];
}

static void draw_bitmap(const pen *self, const uint16_t *packet)
{
    const uint16_t *pixel = &packet[4];

    for (int y = 0; y < packet[3]; y++) {
        for (int x = 0; x < packet[2]; x++)
            paint(self, self->screen, (dw_rect){packet[0] + x, packet[1] + y, 1, 1}, *pixel++);
    }
}

typedef struct drawing {
    uint8_t code;
    uint8_t fixed_words;
    uint8_t x_at; /* the word whose high byte is the condition */
    void (*draw)(const pen *self, const uint16_t *packet);
    uint64_t (*data_words)(const uint16_t *packet);
} drawing;

static const drawing drawings[] = {
    {0x01, 3, 0, draw_dot, NULL},
    {0x04, 5, 0, draw_area, NULL},
    {0x07, 3, 0, draw_icon, NULL},
    {0x09, 4, 1, draw_spectrum, NULL},
    {0x0E, 6, 0, draw_two_color, two_color_words},
    {0x0F, 4, 0, draw_bitmap, bitmap_words},
};

static const drawing *find_drawing(uint16_t command)
{
    unsigned code = (command & 0xFF) == 0x07 ? 0x07 : command;

    for (size_t i = 0; i < DW_COUNT(drawings); i++) {
        if (drawings[i].code == code)
            return &drawings[i];
    }
    return NULL;
}

/* False if the words at `address` are nothing that can be drawn. */
static bool draw_packets(pen *self, const uint16_t *ram, uint64_t address)
{
    uint64_t at = address + 2;

    if (at > AGN_RAM_WORDS)
        return false;

    const drawing *kind = find_drawing(ram[address]);

    self->library = (uint8_t)(ram[address] >> 8);
    for (int left = ram[address + 1]; left > 0; left--) {
        if (!kind || at + kind->fixed_words > AGN_RAM_WORDS)
            return false;

        const uint16_t *packet = &ram[at];
        int condition = packet[kind->x_at] >> 8;

        if (condition == END)
            break;
        at += kind->fixed_words + (kind->data_words ? kind->data_words(packet) : 0);
        if (at > AGN_RAM_WORDS)
            return false;
        if (condition != IGNORE)
            kind->draw(self, packet);
    }
    return true;
}

static void draw_variable(pen *self, const agn *panel, const uint8_t *record)
{
    uint16_t pointer = dw_get_be16(record + 2);
    uint16_t description[DESCRIPTION_WORDS];

    for (int i = 0; i < DESCRIPTION_WORDS; i++)
        description[i] = pointer + DESCRIPTION_WORDS <= AGN_RAM_WORDS
                             ? panel->ram[pointer + i]
                             : dw_get_be16(&record[6 + 2 * i]);
    self->area = dw_rect_intersect(self->screen, from_corners(&description[1]));
    if (description[0] >> 8 != 0xFF && !draw_packets(self, panel->ram, description[0]))
        spoil(self, self->area);
}

void dw_agn_render(dispwire_sim *sim)
{
    agn *panel = dw_sim_state(sim);
    pen self = {.sim = sim, .painter = panel->painter, .screen = dw_sim_screen(sim)};

    if (panel->screen_is_current)
        return;
    panel->screen_is_current = true;
    dw_agn_draw_page_picture(sim);
    memset(self.painter, NOBODY, (size_t)self.screen.width * (size_t)self.screen.height);
    for (size_t slot = 0; dw_agn_page_record(panel, slot); slot++) {
        const uint8_t *record = dw_agn_page_record(panel, slot);

        self.variable = (uint8_t)(slot + 1);
        if (dw_get_be16(record) == BASIC_GRAPHICS)
            draw_variable(&self, panel, record);
    }
}
