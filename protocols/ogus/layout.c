#include "ogus/layout.h"

#include <string.h>

const ogus_model dw_ogus_models[OGUS_MODEL_COUNT] = {
    {"agn320240", 320, 240},
    {"agn480272", 480, 272},
    {"agn800480", 800, 480},
};

const uint32_t dw_ogus_speeds[OGUS_SPEED_COUNT] = {
    1200,  2400,   4800,   9600,   19200,  38400,  57600,  115200, 28800, 76800,
    62500, 125000, 250000, 230400, 345600, 460800, 625000, 691200, 921600};

int dw_ogus_speed_code(uint32_t baud)
{
    for (int code = 0; code < OGUS_SPEED_COUNT; code++) {
        if (dw_ogus_speeds[code] == baud)
            return code;
    }
    return -1;
}

void dw_ogus_blank_preamble(const ogus_model *model, uint16_t words[OGUS_PREAMBLE_WORDS])
{
    uint16_t *empty = &words[OGUS_EMPTY_LIST - OGUS_SIGNATURE];

    memset(words, 0, OGUS_PREAMBLE_WORDS * sizeof(*words));
    for (int i = 0; i < OGUS_MAGIC_WORDS; i++)
        words[i] = dw_get_be16((const uint8_t *)&OGUS_MAGIC[2 * i]);
    words[OGUS_SIGNATURE_VERSION] = OGUS_LAYOUT_VERSION;
    words[OGUS_SIGNATURE_WIDTH] = (uint16_t)model->width;
    words[OGUS_SIGNATURE_HEIGHT] = (uint16_t)model->height;

    empty[0] = OGUS_FILLS;
    empty[OGUS_LIST_HEAD_WORDS] = OGUS_END_OF_LIST << 8;

    for (int variable = 0; variable < OGUS_VARIABLES; variable++) {
        uint16_t *description = &words[ogus_description(variable) - OGUS_SIGNATURE];

        description[0] = OGUS_EMPTY_LIST;
        description[3] = (uint16_t)(model->width - 1);
        description[4] = (uint16_t)(model->height - 1);
    }
}

int dw_ogus_packet_head_words(unsigned command)
{
    switch (ogus_is_icons(command) ? OGUS_ICONS : command) {
    case OGUS_DOTS:
    case OGUS_ICONS:
        return 3;
    case OGUS_UPRIGHTS:
        return 4;
    case OGUS_FILLS:
        return OGUS_FILL_WORDS;
    case OGUS_CUTS:
        return OGUS_CUT_WORDS;
    case OGUS_TWO_COLOR_BITMAPS:
        return OGUS_TWO_COLOR_HEAD_WORDS;
    case OGUS_BITMAPS:
        return OGUS_BITMAP_HEAD_WORDS;
    default:
        return 0;
    }
}

int64_t dw_ogus_packet_words(unsigned command, const uint16_t *packet)
{
    int64_t words = dw_ogus_packet_head_words(command);

    if (command == OGUS_TWO_COLOR_BITMAPS)
        words += (int64_t)ogus_two_color_row_words(packet[2]) * packet[3];
    if (command == OGUS_BITMAPS)
        words += (int64_t)packet[2] * packet[3];
    return words;
}

unsigned dw_ogus_packet_condition(unsigned command, const uint16_t *packet)
{
    return packet[command == OGUS_UPRIGHTS ? 1 : 0] >> 8;
}

dw_rect dw_ogus_packet_rect(unsigned command, const uint16_t *packet)
{
    const uint16_t *p = packet;

    switch (command) {
    case OGUS_DOTS:
        return (dw_rect){p[0], p[1], 1, 1};
    case OGUS_FILLS:
        return (dw_rect){p[0], p[1], p[2] - p[0] + 1, p[3] - p[1] + 1};
    case OGUS_CUTS:
        return (dw_rect){p[5], p[6], p[3] - p[1] + 1, p[4] - p[2] + 1};
    case OGUS_UPRIGHTS:
        return (dw_rect){p[1], p[2], 1, p[3] - p[2] + 1};
    case OGUS_TWO_COLOR_BITMAPS:
    case OGUS_BITMAPS:
        return (dw_rect){p[0], p[1], p[2], p[3]};
    default:
        return (dw_rect){0};
    }
}

static void paint_bitmap(bool two_color, const uint16_t *packet, dw_surface *canvas)
{
    dw_rect rect = {packet[0], packet[1], packet[2], packet[3]};
    dw_rect seen = dw_rect_intersect(canvas->area, rect);
    const uint16_t *colors = &packet[4];
    const uint16_t *data = &packet[two_color ? OGUS_TWO_COLOR_HEAD_WORDS : OGUS_BITMAP_HEAD_WORDS];
    int row_words = two_color ? ogus_two_color_row_words(rect.width) : rect.width;

    for (int y = seen.y; y < dw_bottom(seen); y++) {
        const uint16_t *row = &data[(y - rect.y) * row_words];

        for (int i = 0; i < seen.width; i++)
            dw_surface_set(canvas, rect.x + i, y,
                           two_color ? colors[row[i / 16] >> (15 - i % 16) & 1] : row[i]);
    }
}

void dw_ogus_packet_paint(unsigned command, const uint16_t *packet, dw_surface *canvas)
{
    dw_rect rect = dw_ogus_packet_rect(command, packet);

    if (command == OGUS_TWO_COLOR_BITMAPS || command == OGUS_BITMAPS)
        paint_bitmap(command == OGUS_TWO_COLOR_BITMAPS, packet, canvas);
    else if (command == OGUS_UPRIGHTS)
        dw_surface_fill(canvas, rect, packet[0]);
    else if (command == OGUS_DOTS || command == OGUS_FILLS)
        dw_surface_fill(canvas, rect, packet[dw_ogus_packet_head_words(command) - 1]);
}
