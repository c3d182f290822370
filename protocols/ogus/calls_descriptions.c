/* Typed calls that change a display variable through its description pointer. */
#include "ogus/commands.h"
#include "ogus/record.h"
#include <dispwire/ogus.h>

/* Words from the pointer. */
enum {
    VARIABLE = 0x0,
    POSITION = 0x1,
    COLOR = 0x3,
    TEXT_LENGTH = 0x8,
    TEXT_FONTS = 0x9,
    TEXT_CELL = 0xA,
};

enum {
    CANCELLED = 0xFF00,
    LAST_FONT = 127,
};

static ogus_record begin(dispwire_display *display, const char *call, int pointer, int offset,
                         size_t count)
{
    return dw_ogus_record_begin(display, call, pointer < 0 ? pointer : (int64_t)pointer + offset,
                                count);
}

dispwire_status dispwire_ogus_set_source(dispwire_display *display, int pointer, int address)
{
    ogus_record record = begin(display, "set_source", pointer, VARIABLE, 1);

    if (address == DISPWIRE_OGUS_HIDDEN)
        dw_ogus_record_put(&record, CANCELLED);
    else
        dw_ogus_record_number(&record, "address", address, 0, OGUS_READABLE_END - 1);
    return dw_ogus_record_send(&record);
}

dispwire_status dispwire_ogus_set_position(dispwire_display *display, int pointer, int x, int y)
{
    ogus_record record = begin(display, "set_position", pointer, POSITION, 2);

    dw_ogus_record_point(&record, x, y);
    return dw_ogus_record_send(&record);
}

dispwire_status dispwire_ogus_set_text_color(dispwire_display *display, int pointer,
                                             dispwire_color color)
{
    ogus_record record = begin(display, "set_text_color", pointer, COLOR, 1);

    dw_ogus_record_color(&record, color);
    return dw_ogus_record_send(&record);
}

dispwire_status dispwire_ogus_set_text_length(dispwire_display *display, int pointer, int length)
{
    ogus_record record = begin(display, "set_text_length", pointer, TEXT_LENGTH, 1);

    dw_ogus_record_number(&record, "length", length, 0, 2 * OGUS_READABLE_END);
    return dw_ogus_record_send(&record);
}

dispwire_status dispwire_ogus_set_text_size(dispwire_display *display, int pointer, int width,
                                            int height)
{
    ogus_record record = begin(display, "set_text_size", pointer, TEXT_CELL, 1);

    dw_ogus_record_cell(&record, width, height);
    return dw_ogus_record_send(&record);
}

dispwire_status dispwire_ogus_set_text_font(dispwire_display *display, int pointer, int ascii_font,
                                            int font, int width, int height)
{
    ogus_record record = begin(display, "set_text_font", pointer, TEXT_FONTS, 2);

    ascii_font = dw_ogus_record_check(&record, "ascii_font", ascii_font, 0, LAST_FONT);
    font = dw_ogus_record_check(&record, "font", font, 0, LAST_FONT);
    dw_ogus_record_put(&record, (unsigned)(ascii_font << 8 | font));
    dw_ogus_record_cell(&record, width, height);
    return dw_ogus_record_send(&record);
}
