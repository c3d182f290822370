/* The display variables of section 7.2, which show icons. Words count from the pointer, as there.
 */
#include "ogus/sim/pen.h"

#include <stdlib.h>

enum {
    BITS = 16,
    MOVES_DOWN = 0x01,
    KEEPS_GAPS = 0x02,
};

static void show(const agn_pen *self, int library, int index, int x, int y, bool opaque)
{
    dw_agn_draw_icon(self, dw_agn_find_icon(self, library, index), x, y, opaque);
}

/* An animation steps once in each scan. */
static int current_frame(const agn_pen *self, int first, int last)
{
    agn *panel = dw_sim_state(self->sim);
    uint64_t scans = (dw_sim_now_us(self->sim) - panel->started_us) / agn_scan_us(panel);
    int step = (int)(scans % (uint64_t)(abs(last - first) + 1));

    panel->screen_is_current = false;
    return last < first ? first - step : first + step;
}

void dw_agn_show_icon(agn_pen *self, const uint16_t *words)
{
    agn_range range = agn_read_range(words[3], words[4]);
    int value = agn_in_terms_of(range, agn_word(dw_sim_state(self->sim), words[0]));

    if (value >= range.low && value <= range.high)
        show(self, words[7] >> 8, agn_scale(value, range.low, range.high, words[5], words[6]),
             words[1], words[2], words[7] & 0xFF);
}

void dw_agn_show_animation(agn_pen *self, const uint16_t *words)
{
    uint16_t value = agn_word(dw_sim_state(self->sim), words[0]);

    if (value == words[4] || value == words[5])
        show(self, words[9] >> 8,
             value == words[4] ? words[6] : current_frame(self, words[7], words[8]), words[1],
             words[2], words[9] & 0xFF);
}

void dw_agn_show_slider(agn_pen *self, const uint16_t *words)
{
    uint16_t word = agn_word(dw_sim_state(self->sim), words[0]);
    int value = (int16_t)agn_get_part(word, words[9] >> 8);
    int along = agn_scale(value, (int16_t)words[1], (int16_t)words[2], words[3], words[4]) -
                (words[7] >> 8);
    bool upright = words[7] & 0xFF;

    show(self, words[8] >> 8, words[5], upright ? words[6] : along, upright ? along : words[6],
         words[8] & 0xFF);
}

/* The manual lists the digits alone; on DGUS the point and the minus follow them. */
static int art_index(char character)
{
    return character == '.' ? 10 : character == '-' ? 11 : character - '0';
}

void dw_agn_show_art_number(agn_pen *self, const uint16_t *words)
{
    char text[AGN_NUMBER_BYTES];
    int length = dw_agn_format_number(dw_sim_state(self->sim), words[0], words[6] >> 8,
                                      words[5] >> 8, words[5] & 0xFF, text);
    bool leftwards = words[6] & 0xFF;
    int x = words[1];

    for (int i = 0; i < length; i++) {
        agn_icon digit = dw_agn_find_icon(
            self, words[4] >> 8, words[3] + art_index(text[leftwards ? length - 1 - i : i]));

        dw_agn_draw_icon(self, digit, leftwards ? x - digit.width : x, words[2], words[4] & 0xFF);
        x += leftwards ? -digit.width : digit.width;
    }
}

void dw_agn_show_bits(agn_pen *self, const uint16_t *words)
{
    /* For each mode, what a 0 and a 1 show: a still icon, an animation or nothing. */
    static const char looks[][3] = {"ss", "s-", "sa", "-s", "-a", "as", "a-", "aa"};
    uint16_t value = agn_word(dw_sim_state(self->sim), words[0]);
    bool down = words[3] & MOVES_DOWN;
    int along = 0;

    for (int bit = 0; bit < BITS && words[3] >> 8 < (int)DW_COUNT(looks); bit++) {
        bool active = words[2] >> bit & 1;
        int state = value >> bit & 1;
        char look = looks[words[3] >> 8][state];
        const uint16_t *icons = &words[5 + 2 * state];

        if (active && look != '-')
            show(self, words[4] & 0xFF,
                 look == 's' ? icons[0] : current_frame(self, icons[0], icons[1]),
                 words[9] + (down ? 0 : along), words[10] + (down ? along : 0), words[4] >> 8);
        if (active || words[3] & KEEPS_GAPS)
            along += words[11];
    }
}
