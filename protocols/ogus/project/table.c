/* Offsets are in hexadecimal, as in the manual. docs/protocols/ogus.md lists its errors. */
#include "ogus/project/records.h"

#define FIELDS(...) ((const record_field[]){__VA_ARGS__, {0}})
#define FIELD(key, type, offset, bytes, ...)                                                       \
    {                                                                                              \
        .name = (key), .kind = (type), .at = (offset), .size = (bytes), __VA_ARGS__                \
    }
#define NEEDED .required = true
#define OR(value) .fallback = (value)

#define BYTE(key, at, ...) FIELD(key, FIELD_NUMBER, at, 1, __VA_ARGS__)
#define WORD(key, at, ...) FIELD(key, FIELD_NUMBER, at, 2, __VA_ARGS__)
#define SIGNED(key, at, ...) FIELD(key, FIELD_SIGNED, at, 2, __VA_ARGS__)
#define HEX(key, at, ...) FIELD(key, FIELD_HEX, at, 2, __VA_ARGS__)
#define CHOICE(key, at, names, ...) FIELD(key, FIELD_CHOICE, at, 1, .choices = (names), __VA_ARGS__)
#define FLAG(key, at, ...) CHOICE(key, at, "false true", __VA_ARGS__)
#define COLOR(key, at) FIELD(key, FIELD_COLOR, at, 2, OR(0))
#define ADDRESS(key, at, ...) FIELD(key, FIELD_ADDRESS, at, 2, __VA_ARGS__)
#define PAGE(key, at, ...) FIELD(key, FIELD_PAGE, at, 2, __VA_ARGS__)
#define ICON(key, at, ...) FIELD(key, FIELD_ICON, at, 2, __VA_ARGS__)
#define LIBRARY(at) FIELD("library", FIELD_LIBRARY, at, 1, NEEDED)
#define FONT(key, at) FIELD(key, FIELD_FONT, at, 1, OR(0))
#define POINT(key, at, ...) FIELD(key, FIELD_POINT, at, 4, __VA_ARGS__)
#define AREA(key, at, ...) FIELD(key, FIELD_AREA, at, 8, __VA_ARGS__)

#define VARIABLE(at) ADDRESS("variable", at, NEEDED)
#define SIZED(at, how, by, more)                                                                   \
    ADDRESS("variable", at, NEEDED, .span = (how), .sized_by = (by), .more_words = (more))
#define OPAQUE(at) FLAG("opaque", at, OR(0))
#define CURSOR(at) CHOICE("cursor", at, "black white", OR(0))
#define FONT_SIZE(at) BYTE("font_width", at, OR(8)), BYTE("font_height", (at) + 1, OR(16))
#define ENCODING(at, bits)                                                                         \
    CHOICE("encoding", at, TEXT_ENCODINGS, .mask = (bits)), FLAG("fixed_pitch", at, .mask = 0x80)
#define KEYBOARD(flag_at, page_at, area_at, position_at)                                           \
    FLAG("keyboard_elsewhere", flag_at, OR(0)), PAGE("keyboard_page", page_at, .when = (flag_at)), \
        AREA("keyboard_area", area_at, OR(0)), POINT("keyboard_at", position_at, OR(0))
#define COPY(moment, at)                                                                           \
    CHOICE(moment, at, "nothing to_variable to_serial to_register", OR(0)),                        \
        ADDRESS(moment "_from", (at) + 1, .when = (at), .span = SPAN_BORROWED),                    \
        ADDRESS(moment "_to", (at) + 3, .when = (at), .span = SPAN_BORROWED),                      \
        BYTE(moment "_bytes", (at) + 6, OR(0))
#define HAND(hand, at)                                                                             \
    ICON(hand "_icon", at, .choices = "none=0xFFFF", OR(0xFFFF)),                                  \
        POINT(hand "_pivot", (at) + 2, OR(0))

#define PARTS "word high_byte low_byte"
#define PARTS_AND_BITS                                                                             \
    PARTS " bit0=0x10 bit1 bit2 bit3 bit4 bit5 bit6 bit7 bit8 bit9 bit10 bit11 bit12 bit13 bit14 " \
          "bit15"
#define FORMATS "int16 int32 high_byte low_byte int64"
#define SHOWN_FORMATS FORMATS " uint16 uint32"
#define NO_PAGE .choices = "none=0xFF00", OR(0xFF00)

#define TOUCH_HEAD                                                                                 \
    AREA("area", 0x02, NEEDED), PAGE("goto", 0x0A, NO_PAGE), PAGE("pressed_page", 0x0C, NO_PAGE)

static const record_field button_head[] = {TOUCH_HEAD, {0}};
static const record_field control_head[] = {
    TOUCH_HEAD, CHOICE("upload", TOUCH_CODE_AT, "false=0xFD true=0xFE", OR(0xFE)), {0}};
static const record_field display_head[] = {
    ADDRESS("description", 0x02, .choices = "none=0xFFFF", OR(0xFFFF), .span = SPAN_DESCRIPTION),
    {0}};

static const record_field no_fields[] = {{0}};
static const record_field capture_fields[] = {
    AREA("source_area", 0x12, NEEDED), ADDRESS("variable", 0x1A, NEEDED, .more_words = 3), {0}};
static const record_field send_fields[] = {
    ADDRESS("variable", 0x12, NEEDED, .span = SPAN_BORROWED), WORD("length", 0x14, NEEDED), {0}};

#define CONTROL(name, summary, size, code, ...)                                                    \
    {                                                                                              \
        name, summary, size, code, 0, 0, 0, control_head, FIELDS(__VA_ARGS__)                      \
    }
#define HARDWARE(name, summary, mode, fields)                                                      \
    {                                                                                              \
        name, summary, 32, 0x07, 0x11, mode, 0, control_head, fields                               \
    }
#define DISPLAY(name, summary, code, words, ...)                                                   \
    {                                                                                              \
        name, summary, DISPLAY_BYTES, code, 0, 0, words, display_head, FIELDS(__VA_ARGS__)         \
    }

static const record_type touch_types[] = {
    {"button", "switches the page, or is a key of a keyboard or menu", 16, -1, 0, 0, 0, button_head,
     FIELDS(HEX("key", TOUCH_CODE_AT, OR(0)))},
    CONTROL("number_input", "takes a number from a keyboard", 64, 0x00,
            SIZED(0x11, SPAN_FORMAT, "format", 0), CHOICE("format", 0x13, FORMATS, OR(0)),
            BYTE("digits", 0x14, OR(5)), BYTE("decimals", 0x15, OR(0)), POINT("at", 0x16, NEEDED),
            COLOR("color", 0x1A), FONT("font", 0x1C), BYTE("font_width", 0x1D, OR(8)), CURSOR(0x1E),
            FLAG("visible", 0x1F, OR(1)), KEYBOARD(0x21, 0x22, 0x24, 0x2C),
            CHOICE("limited", 0x31, "false true=0xFF", OR(0)),
            FIELD("min", FIELD_SIGNED, 0x32, 4, OR(0)), FIELD("max", FIELD_SIGNED, 0x36, 4, OR(0))),
    CONTROL("menu", "pops up a part of another page, and stores the key pressed there", 48, 0x01,
            VARIABLE(0x11), CHOICE("part", 0x13, PARTS_AND_BITS, OR(0)),
            PAGE("menu_page", 0x14, NEEDED), AREA("menu_area", 0x16, NEEDED),
            WORD("menu_x", 0x1E, OR(0)), WORD("menu_y", 0x21, OR(0))),
    CONTROL("increment", "steps a variable", 32, 0x02, VARIABLE(0x11),
            CHOICE("part", 0x13, PARTS_AND_BITS, OR(0)),
            CHOICE("direction", 0x14, "down up", OR(1)), FLAG("wrap", 0x15, OR(0)),
            WORD("step", 0x16, OR(1)), SIGNED("min", 0x18, OR(0)), SIGNED("max", 0x1A, NEEDED),
            CHOICE("repeat", 0x1C, "true false", OR(0))),
    CONTROL("slider", "sets a variable by dragging; `track` should equal `area`", 32, 0x03,
            VARIABLE(0x11), CHOICE("part", 0x13, PARTS, .mask = 0xF0),
            FLAG("vertical", 0x13, .mask = 0x0F), AREA("track", 0x14, NEEDED),
            SIGNED("start_value", 0x1C, OR(0)), SIGNED("end_value", 0x1E, NEEDED)),
    CONTROL("clock_input", "sets the clock from a keyboard", 48, 0x04, POINT("at", 0x14, NEEDED),
            COLOR("color", 0x18), FONT("font", 0x1A), BYTE("font_width", 0x1B, OR(8)),
            KEYBOARD(0x1D, 0x1E, 0x21, 0x29)),
    CONTROL("key_value", "stores a value", 32, 0x05, VARIABLE(0x11),
            CHOICE("part", 0x13, PARTS_AND_BITS, OR(0)), WORD("value", 0x14, NEEDED)),
    {"gbk_input", "takes Chinese text by pinyin", 64, 0x06, 0x3F, 2, 0, control_head,
     FIELDS(SIZED(0x11, SPAN_WORDS, "max_words", 1), BYTE("max_words", 0x13, NEEDED),
            FLAG("edit", 0x14, OR(0)), FONT("font", 0x15), FONT("hint_font", 0x16),
            BYTE("font_size", 0x17, OR(16)), BYTE("hint_font_size", 0x18, OR(16)), CURSOR(0x19),
            COLOR("color", 0x1A), COLOR("hint_color", 0x1C),
            CHOICE("hint_place", 0x1E, "above left", OR(0)),
            CHOICE("report_length", 0x1F, "true=0xAA false=0xFF", OR(0xFF)),
            AREA("text_area", 0x21, NEEDED), POINT("hint_at", 0x29, NEEDED),
            BYTE("hint_spacing", 0x2D, OR(0)), KEYBOARD(0x2F, 0x31, 0x33, 0x3B))},
    CONTROL("text_input", "takes ASCII text from a keyboard", 64, 0x06,
            SIZED(0x11, SPAN_WORDS, "max_words", 1), BYTE("max_words", 0x13, NEEDED),
            FLAG("edit", 0x14, OR(0)), FONT("font", 0x15), FONT_SIZE(0x16), CURSOR(0x18),
            COLOR("color", 0x19), POINT("text_start", 0x1B, NEEDED),
            CHOICE("report_length", 0x1F, "false true=0x55", OR(0)),
            POINT("text_end", 0x21, NEEDED), KEYBOARD(0x25, 0x26, 0x28, 0x31),
            FLAG("password", 0x35, OR(0))),
    HARDWARE("load_registers", "copies the registers to 0x6F00", 0, no_fields),
    HARDWARE("store_registers", "copies 0x6F00 to the registers", 1, no_fields),
    HARDWARE("capture_columns", "stores an area as a mono bitmap, by columns", 2, capture_fields),
    HARDWARE("send_com1", "sends variables on the serial port", 3, send_fields),
    HARDWARE("send_com2", "sends variables on the second port", 4, send_fields),
    HARDWARE("capture_rows", "stores an area as a mono bitmap, by rows", 5, capture_fields),
    HARDWARE("send_position", "sends the finger's place on the second port", 6,
             FIELDS(HEX("frame_head", 0x12, OR(0)), HEX("frame_end", 0x14, OR(0)))),
    CONTROL("copy", "copies data on press, while held and on release", 48, 0x08,
            COPY("press", 0x11), COPY("hold", 0x19), COPY("release", 0x21)),
    CONTROL("knob", "sets a variable by turning; angles are in half degrees", 48, 0x09,
            VARIABLE(0x11), CHOICE("part", 0x13, PARTS, OR(0)), POINT("center", 0x14, NEEDED),
            WORD("inner_radius", 0x18, OR(0)), WORD("outer_radius", 0x1A, NEEDED),
            WORD("start_angle", 0x1C, OR(0)), SIGNED("start_value", 0x1E, OR(0)),
            WORD("end_angle", 0x21, OR(720)), SIGNED("end_value", 0x23, NEEDED)),
    {0},
};

static const record_type display_types[] = {
    DISPLAY("icon", "an icon chosen by a variable", 0x00, 8, VARIABLE(0x06),
            POINT("at", 0x08, NEEDED), SIGNED("min", 0x0C, OR(0)), SIGNED("max", 0x0E, NEEDED),
            ICON("first_icon", 0x10, NEEDED), ICON("last_icon", 0x12, NEEDED), LIBRARY(0x14),
            OPAQUE(0x15)),
    DISPLAY("animated_icon", "icons that run or stand", 0x01, 10,
            ADDRESS("variable", 0x06, NEEDED, .more_words = 1), POINT("at", 0x08, NEEDED),
            WORD("stop_value", 0x0E, OR(0)), WORD("run_value", 0x10, OR(1)),
            ICON("stop_icon", 0x12, NEEDED), ICON("first_icon", 0x14, NEEDED),
            ICON("last_icon", 0x16, NEEDED), LIBRARY(0x18), OPAQUE(0x19)),
    DISPLAY("slider", "an icon that moves from `start` to `end`, `across` from the edge", 0x02, 10,
            VARIABLE(0x06), SIGNED("start_value", 0x08, OR(0)), SIGNED("end_value", 0x0A, NEEDED),
            WORD("start", 0x0C, NEEDED), WORD("end", 0x0E, NEEDED), ICON("icon", 0x10, NEEDED),
            WORD("across", 0x12, NEEDED), BYTE("offset", 0x14, OR(0)),
            FLAG("vertical", 0x15, OR(0)), LIBRARY(0x16), OPAQUE(0x17),
            CHOICE("part", 0x18, PARTS, OR(0))),
    DISPLAY("icon_number", "a number whose digits are icons", 0x03, 7,
            SIZED(0x06, SPAN_FORMAT, "format", 0), POINT("at", 0x08, NEEDED),
            ICON("zero_icon", 0x0C, NEEDED), LIBRARY(0x0E), OPAQUE(0x0F),
            BYTE("digits", 0x10, OR(5)), BYTE("decimals", 0x11, OR(0)),
            CHOICE("format", 0x12, SHOWN_FORMATS, OR(0)),
            CHOICE("align", 0x13, "left right", OR(0))),
    DISPLAY("slide_show", "pages in turn; `frame_time` counts 8 ms", 0x04, 4,
            PAGE("first_page", 0x08, NEEDED), PAGE("last_page", 0x0A, NEEDED),
            BYTE("frame_time", 0x0C, NEEDED)),
    DISPLAY("needle", "an icon that turns; angles are in half degrees", 0x05, 12, VARIABLE(0x06),
            ICON("icon", 0x08, NEEDED), POINT("pivot", 0x0A, NEEDED), POINT("center", 0x0E, NEEDED),
            SIGNED("start_value", 0x12, OR(0)), SIGNED("end_value", 0x14, NEEDED),
            WORD("start_angle", 0x16, OR(0)), WORD("end_angle", 0x18, OR(720)),
            CHOICE("part", 0x1A, PARTS, OR(0)), LIBRARY(0x1B), OPAQUE(0x1C)),
    DISPLAY("bit_icons", "an icon for each bit; `mode` is the manual's, 0 to 7", 0x06, 12,
            VARIABLE(0x06), ADDRESS("scratch", 0x08, NEEDED, .span = SPAN_BORROWED),
            HEX("bits", 0x0A, OR(1)), BYTE("mode", 0x0C, OR(0)),
            CHOICE("layout", 0x0D, "row column row_with_gaps column_with_gaps", OR(0)),
            OPAQUE(0x0E), LIBRARY(0x0F), ICON("off_icon", 0x10, NEEDED),
            WORD("off_last_icon", 0x12, OR(0)), ICON("on_icon", 0x14, NEEDED),
            WORD("on_last_icon", 0x16, OR(0)), POINT("at", 0x18, NEEDED),
            WORD("spacing", 0x1C, OR(0))),
    DISPLAY("number", "a number", 0x10, 13, SIZED(0x06, SPAN_FORMAT, "format", 0),
            POINT("at", 0x08, NEEDED), COLOR("color", 0x0C), FONT("font", 0x0E),
            BYTE("font_width", 0x0F, OR(8)), CHOICE("align", 0x10, "left right center", OR(0)),
            BYTE("digits", 0x11, OR(5)), BYTE("decimals", 0x12, OR(0)),
            CHOICE("format", 0x13, SHOWN_FORMATS, OR(0)),
            FIELD("unit", FIELD_COUNTED_TEXT, 0x14, 12, OR(0))),
    DISPLAY("text", "`length` bytes of text; `ascii_font` serves the two-byte code pages", 0x11, 13,
            SIZED(0x06, SPAN_BYTES, "length", 0), POINT("at", 0x08, NEEDED), COLOR("color", 0x0C),
            AREA("area", 0x0E, NEEDED), WORD("length", 0x16, NEEDED), FONT("ascii_font", 0x18),
            FONT("font", 0x19), FONT_SIZE(0x1A), ENCODING(0x1C, 0x7F), BYTE("spacing", 0x1D, OR(0)),
            BYTE("line_spacing", 0x1E, OR(0))),
    {"dial_clock", "the time as hands", DISPLAY_BYTES, 0x12, 0x07, 1, 13, display_head,
     FIELDS(POINT("center", 0x08, NEEDED), HAND("hour", 0x0C), HAND("minute", 0x12),
            HAND("second", 0x18), LIBRARY(0x1E))},
    DISPLAY("clock", "the time as text, such as `Y-M-D W H:Q:S`", 0x12, 13,
            POINT("at", 0x08, NEEDED), COLOR("color", 0x0C), FONT("font", 0x0E),
            BYTE("font_width", 0x0F, OR(8)), FIELD("pattern", FIELD_TEXT, 0x10, 16, OR(0))),
    DISPLAY("hex", "`length` bytes in hexadecimal", 0x13, 13, SIZED(0x06, SPAN_BYTES, "length", 0),
            POINT("at", 0x08, NEEDED), COLOR("color", 0x0C), BYTE("length", 0x0E, NEEDED),
            FONT("font", 0x0F), BYTE("font_width", 0x10, OR(8)),
            FIELD("separators", FIELD_TEXT, 0x11, 15, OR(0))),
    DISPLAY("scrolling_text", "text that starts three words after the variable", 0x14, 11,
            ADDRESS("variable", 0x06, NEEDED, .more_words = 3), BYTE("mode", 0x08, OR(0)),
            BYTE("step", 0x09, OR(1)), CHOICE("align", 0x0A, "left center right", OR(0)),
            CHOICE("state", 0x0B, "running paused stopped still", OR(0)), COLOR("color", 0x0C),
            AREA("area", 0x0E, NEEDED), FONT("ascii_font", 0x16), FONT("font", 0x17),
            FONT_SIZE(0x18), ENCODING(0x1A, 0x7F), BYTE("spacing", 0x1B, OR(0))),
    DISPLAY("curve", "a curve channel; `scale` is pixels for 256 counts", 0x20, 10,
            AREA("area", 0x08, NEEDED), WORD("center_y", 0x10, NEEDED),
            WORD("center_value", 0x12, OR(0)), COLOR("color", 0x14), WORD("scale", 0x16, OR(256)),
            BYTE("channel", 0x18, OR(0)), BYTE("step", 0x19, OR(1))),
    DISPLAY("drawing", "the drawing packets at a variable", 0x21, 8,
            ADDRESS("variable", 0x06, NEEDED, .more_words = 1), AREA("area", 0x08, NEEDED)),
    DISPLAY("table", "cells of text or numbers", 0x22, 12, VARIABLE(0x06),
            BYTE("columns", 0x08, NEEDED), BYTE("rows", 0x09, NEEDED),
            BYTE("first_column", 0x0A, OR(0)), BYTE("first_row", 0x0B, OR(0)),
            BYTE("cell_words", 0x0C, NEEDED), ENCODING(0x0D, 0x1F),
            FLAG("typed_cells", 0x0D, .mask = 0x40),
            CHOICE("border", 0x0D, "true false", .mask = 0x20), AREA("area", 0x0E, NEEDED),
            COLOR("border_color", 0x16), COLOR("color", 0x18), FONT("ascii_font", 0x1A),
            FONT("font", 0x1B), FONT_SIZE(0x1C), FLAG("keep_first_column", 0x1E, OR(0)),
            FLAG("keep_first_row", 0x1F, OR(0))),
    DISPLAY("qr_code", "text as a QR code, `scale` pixels a module", 0x25, 4, VARIABLE(0x06),
            POINT("at", 0x08, NEEDED), WORD("scale", 0x0C, OR(1))),
    {0},
};

const record_family dw_ogus_touch = {"touch", touch_types};
const record_family dw_ogus_display = {"display", display_types};
