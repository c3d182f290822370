/* Whole texts: writing, aligning and measuring them. */
#include "ilcd/sim/controller.h"

#include <string.h>

enum {
    CENTER_X = 1 << 0,
    CENTER_Y = 1 << 1,
    RIGHT = 1 << 2,
    BOTTOM = 1 << 3,
    BREAK_WORDS = 1 << 4,
    PAD_X = 1 << 5,
    PAD_Y = 1 << 6,
    ALIGNED = 1 << 7,
    PADDING = 2, /* the manual gives no figure */
    MOST_LINES = 48,
};

typedef struct text_line {
    size_t start, end, next;
    int width, height;
} text_line;

typedef struct layout {
    text_line lines[MOST_LINES];
    int count, width, height;
} layout;

static text_line break_line(controller *lcd, const uint8_t *text, size_t size, size_t start,
                            int room)
{
    text_line line = {start, start, start, 0, dw_ilcd_sim_cell(lcd).height};
    text_line at_space = line;

    lcd->regs[CURSOR_X] = 0;
    for (size_t i = start; i < size; i++) {
        if (text[i] == '\r' || text[i] == '\n') {
            line.next += text[i] == '\r' && i + 1 < size && text[i + 1] == '\n' ? 2 : 1;
            break;
        }
        if (text[i] == ' ' && !(lcd->regs[ALIGNMENT] & BREAK_WORDS)) {
            at_space = line;
            at_space.next++;
        }
        dw_ilcd_sim_print(lcd, text[i]);
        if (lcd->regs[CURSOR_X] > room && i > start)
            return at_space.end > start ? at_space : line;
        line = (text_line){start, i + 1, i + 1, lcd->regs[CURSOR_X],
                           dw_max(line.height, dw_ilcd_sim_cell(lcd).height)};
    }
    return line;
}

static void measure(controller *lcd, const uint8_t *text, size_t size, dw_rect box, layout *result)
{
    int regs[REG_COUNT];

    memcpy(regs, lcd->regs, sizeof(regs));
    lcd->measuring = true;
    result->count = result->width = result->height = 0;
    for (size_t at = 0; at < size && result->count < MOST_LINES;) {
        text_line line = break_line(lcd, text, size, at, box.width);

        if (result->height + line.height > box.height)
            break;
        result->lines[result->count++] = line;
        result->width = dw_max(result->width, line.width);
        result->height += line.height;
        at = line.next;
    }
    lcd->measuring = false;
    lcd->escape_size = 0;
    memcpy(lcd->regs, regs, sizeof(regs));
}

static dw_rect window(const controller *lcd, int x, int y)
{
    const int *regs = lcd->regs;
    int pad_x = regs[ALIGNMENT] & PAD_X ? PADDING : 0;
    int pad_y = regs[ALIGNMENT] & PAD_Y ? PADDING : 0;
    int width = dw_min(regs[ALIGNMENT_WIDTH] ? regs[ALIGNMENT_WIDTH] : lcd->width, lcd->width - x);
    int height =
        dw_min(regs[ALIGNMENT_HEIGHT] ? regs[ALIGNMENT_HEIGHT] : lcd->height, lcd->height - y);

    return (dw_rect){x + pad_x, y + pad_y, width - 2 * pad_x, height - 2 * pad_y};
}

static int indent(const controller *lcd, int center, int far_side, int spare)
{
    if (lcd->regs[ALIGNMENT] & center)
        return dw_max(spare, 0) / 2;
    return lcd->regs[ALIGNMENT] & far_side ? dw_max(spare, 0) : 0;
}

static void write_aligned(controller *lcd, const uint8_t *text, size_t size)
{
    dw_rect box = window(lcd, lcd->regs[CURSOR_X], lcd->regs[CURSOR_Y]);
    layout laid;

    measure(lcd, text, size, box, &laid);
    box.y += indent(lcd, CENTER_Y, BOTTOM, box.height - laid.height);
    lcd->aligning = true;
    for (const text_line *line = laid.lines; line < laid.lines + laid.count; line++) {
        lcd->regs[CURSOR_X] =
            dw_min(box.x + indent(lcd, CENTER_X, RIGHT, box.width - line->width), lcd->width);
        lcd->regs[CURSOR_Y] = box.y;
        for (size_t i = line->start; i < line->end; i++)
            dw_ilcd_sim_print(lcd, text[i]);
        box.y += line->height;
    }
    lcd->aligning = false;
}

void dw_ilcd_sim_write(controller *lcd, const uint8_t *text, size_t size)
{
    if (lcd->regs[ALIGNMENT] & ALIGNED)
        write_aligned(lcd, text, size);
    else
        for (size_t i = 0; i < size; i++)
            dw_ilcd_sim_print(lcd, text[i]);
    lcd->regs[ALIGNMENT] = 0;
}

static outcome answer_extent(controller *lcd, const uint8_t *text, size_t size)
{
    dw_rect boundless = {0, 0, UINT16_MAX, UINT16_MAX};
    layout laid;

    measure(lcd, text, size, lcd->regs[ALIGNMENT] & ALIGNED ? window(lcd, 0, 0) : boundless, &laid);
    lcd->regs[ALIGNMENT] = 0;
    return dw_ilcd_sim_answer_number(lcd, (uint32_t)laid.width << 16 | (uint32_t)laid.height, 4);
}

/* Plain text is printed as it comes; the rest waits for its end. */
static outcome take_character(controller *lcd, const uint8_t *args)
{
    bool asked = lcd->order->variant == '?';

    if (args[0] == '\0' && asked)
        return answer_extent(lcd, lcd->text, lcd->text_size);
    if (args[0] == '\0')
        dw_ilcd_sim_write(lcd, lcd->text, lcd->text_size);
    else if (!asked && !(lcd->regs[ALIGNMENT] & ALIGNED))
        dw_ilcd_sim_print(lcd, args[0]);
    else if (lcd->text_size < sizeof(lcd->text))
        lcd->text[lcd->text_size++] = args[0];
    return DONE;
}

outcome dw_ilcd_sim_write_message(controller *lcd, int index)
{
    const dispwire_sim_item *message = in_flash(lcd, DISPWIRE_SIM_ITEM_MESSAGE, index, 0);

    if (!message)
        return NO_MESSAGE;
    dw_ilcd_sim_write(lcd, message->data, message->data_size);
    return DONE;
}

static outcome write_message(controller *lcd, const uint8_t *args)
{
    return dw_ilcd_sim_write_message(lcd, dw_get_be16(args));
}

static outcome measure_message(controller *lcd, const uint8_t *args)
{
    const dispwire_sim_item *message =
        in_flash(lcd, DISPWIRE_SIM_ITEM_MESSAGE, dw_get_be16(args), 0);

    return message ? answer_extent(lcd, message->data, message->data_size) : NO_MESSAGE;
}

static outcome set_alignment(controller *lcd, const uint8_t *args)
{
    lcd->regs[ALIGNMENT] = args[0];
    lcd->regs[ALIGNMENT_WIDTH] = dw_get_be16(args + 1);
    lcd->regs[ALIGNMENT_HEIGHT] = dw_get_be16(args + 3);
    return DONE;
}

const order dw_ilcd_sim_layout[] = {
    {"DT", ANY_GEN, 0, STRING, take_character, 0}, {"C?T", ANY_GEN, 0, STRING, take_character, '?'},
    {"Dt", ANY_GEN, 2, NO_TAIL, write_message, 0}, {"C?t", ANY_GEN, 2, NO_TAIL, measure_message, 0},
    {"CT", ANY_GEN, 5, NO_TAIL, set_alignment, 0}, {0},
};
