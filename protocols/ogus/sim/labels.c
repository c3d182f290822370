/* The display variables of section 7.3, which show characters. */
#include "ogus/sim/pen.h"

#include <string.h>

enum {
    MOST_DIGITS = 20,
    RIGHT = 1,
    CENTRE = 2,
    UNIT_AT = 15, /* in bytes from the pointer, like the next two */
    CLOCK_FORMAT_AT = 10,
    HEX_FORMAT_AT = 11,
    DESCRIPTION_BYTES = 2 * AGN_DESCRIPTION_WORDS,
    ENCODING_MASK = 0x7F,
    WEEKDAY = 3,
};

static uint8_t byte_of(const uint16_t *words, int index)
{
    return (uint8_t)(words[index / 2] >> (index % 2 ? 0 : 8));
}

static uint8_t ram_byte(const agn *panel, int address, int index)
{
    return byte_of(&(uint16_t){agn_word(panel, address + index / 2)}, index % 2);
}

static int64_t read_number(const agn *panel, int address, int type)
{
    uint16_t word = agn_word(panel, address);
    uint32_t high = (uint32_t)word << 16 | agn_word(panel, address + 1);
    uint32_t low = (uint32_t)agn_word(panel, address + 2) << 16 | agn_word(panel, address + 3);
    const int64_t by_type[] = {
        (int16_t)word, (int32_t)high, word >> 8, word & 0xFF, (int64_t)((uint64_t)high << 32 | low),
        word,          high};

    return by_type[type < (int)DW_COUNT(by_type) ? type : 0];
}

/* Digits beyond the stated count are lost, from the top. */
int dw_agn_format_number(const agn *panel, int address, int type, int whole, int decimals,
                         char *text)
{
    int64_t value = read_number(panel, address, type);
    uint64_t rest = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    int at = AGN_NUMBER_BYTES;

    for (int i = 0; i < dw_min(decimals, MOST_DIGITS); i++, rest /= 10)
        text[--at] = (char)('0' + rest % 10);
    if (decimals > 0)
        text[--at] = '.';
    for (int i = 0; i < whole && (rest > 0 || i == 0); i++, rest /= 10)
        text[--at] = (char)('0' + rest % 10);
    if (value < 0)
        text[--at] = '-';
    memmove(text, text + at, (size_t)(AGN_NUMBER_BYTES - at));
    return AGN_NUMBER_BYTES - at;
}

/* A row of one-byte characters, in cells twice as high as they are wide. */
typedef struct line {
    agn_pen *pen;
    agn_font font;
    dw_rect cell;
} line;

static line start_line(agn_pen *self, const uint16_t *words, int library, int width)
{
    return (line){
        self, {.color = words[3], .library = library}, {words[1], words[2], width, 2 * width}};
}

static void put(line *row, uint8_t character)
{
    dw_agn_draw_glyph(row->pen, &row->font, character, row->cell);
    row->cell.x += row->cell.width;
}

static void put_hex(line *row, uint8_t byte)
{
    static const uint8_t digits[] = "0123456789ABCDEF";

    put(row, digits[byte >> 4]);
    put(row, digits[byte & 0x0F]);
}

void dw_agn_show_number(agn_pen *self, const uint16_t *words)
{
    line row = start_line(self, words, words[4] >> 8, words[4] & 0xFF);
    int whole = words[5] & 0xFF;
    int decimals = words[6] >> 8;
    char text[AGN_NUMBER_BYTES];
    int length = dw_agn_format_number(dw_sim_state(self->sim), words[0], words[6] & 0xFF, whole,
                                      decimals, text);
    int spare = dw_max(0, whole + (decimals ? decimals + 1 : 0) - length) * row.cell.width;

    row.cell.x += words[5] >> 8 == RIGHT ? spare : words[5] >> 8 == CENTRE ? spare / 2 : 0;
    for (int i = 0; i < length; i++)
        put(&row, (uint8_t)text[i]);
    for (int at = UNIT_AT; at < dw_min(UNIT_AT + (words[7] >> 8), DESCRIPTION_BYTES); at++)
        put(&row, byte_of(words, at));
}

/* Steps over one character. 0 at an end mark. */
static unsigned next_character(const agn *panel, int address, int encoding, int *at)
{
    unsigned code = ram_byte(panel, address, (*at)++);

    if (encoding == AGN_UNICODE || (encoding != AGN_8BIT && code >= AGN_ASCII_END))
        code = code << 8 | ram_byte(panel, address, (*at)++);
    if (encoding == AGN_UNICODE)
        return code == UINT16_MAX ? 0 : code;
    return code == AGN_NONE || code >> 8 == AGN_NONE ? 0 : code;
}

void dw_agn_show_text(agn_pen *self, const uint16_t *words)
{
    const agn *panel = dw_sim_state(self->sim);
    agn_font font = {words[3], words[11] >> 8 & ENCODING_MASK, words[9] & 0xFF, words[9] >> 8};
    dw_rect box = agn_from_corners(&words[4]);
    dw_rect cell = {words[1], words[2], 0, words[10] & 0xFF};

    self->area = dw_rect_intersect(self->screen, box);
    for (int at = 0; at < words[8] && cell.y < dw_bottom(self->area);) {
        unsigned code = next_character(panel, words[0], font.encoding, &at);

        if (code == 0)
            break;
        if (code == '\r')
            continue;
        cell.width = (words[10] >> 8) / (agn_is_narrow(font.encoding, code) ? 2 : 1);
        if (code == '\n' || (dw_right(cell) > dw_right(box) && cell.x > box.x)) {
            cell.x = box.x;
            cell.y += cell.height + (words[12] >> 8);
            if (code == '\n')
                continue;
            if (dw_bottom(cell) > dw_bottom(box))
                break;
        }
        dw_agn_draw_glyph(self, &font, code, cell);
        cell.x += cell.width + (words[11] & 0xFF);
    }
}

void dw_agn_show_clock(agn_pen *self, const uint16_t *words)
{
    static const char fields[] = "YMDWHQS"; /* in the order of the registers */
    static const uint8_t weekdays[][4] = {"SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"};
    agn *panel = dw_sim_state(self->sim);
    line row = start_line(self, words, words[4] >> 8, words[4] & 0xFF);
    uint8_t now[sizeof(fields)];

    dw_agn_show_time(now, panel->clock_offset + (int64_t)(dw_sim_now_us(self->sim) / 1000000));
    panel->screen_is_current = false;
    for (int at = CLOCK_FORMAT_AT; at < DESCRIPTION_BYTES && byte_of(words, at); at++) {
        const char *field = strchr(fields, byte_of(words, at));

        if (field == fields)
            put_hex(&row, 0x20);
        if (field == &fields[WEEKDAY]) {
            for (const uint8_t *letter = weekdays[now[WEEKDAY] % 7]; *letter; letter++)
                put(&row, *letter);
        } else if (field) {
            put_hex(&row, now[field - fields]);
        } else {
            put(&row, byte_of(words, at));
        }
    }
}

/* Each byte is followed by one character of the format. */
void dw_agn_show_hex(agn_pen *self, const uint16_t *words)
{
    line row = start_line(self, words, words[4] & 0xFF, words[5] >> 8);

    for (int i = 0; i < dw_min(words[4] >> 8, DESCRIPTION_BYTES - HEX_FORMAT_AT); i++) {
        uint8_t separator = byte_of(words, HEX_FORMAT_AT + i);

        put_hex(&row, ram_byte(dw_sim_state(self->sim), words[0], i));
        if (separator == '\r') {
            row.cell.x = words[1];
            row.cell.y += row.cell.height;
        } else if (separator) {
            put(&row, separator);
        }
    }
}
