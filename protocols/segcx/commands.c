#include "segcx/commands.h"

#include "core/display.h"

/* The manual gives no times, so these are generous. */
enum {
    FILL_MS = 250,
    FLASH_MS = 1000,
    POWER_UP_MS = 500,
};

#define PAINTS (DW_DRAWS | DW_REPEATABLE)
#define COLOR DW_ADDRESS("rgb565", 2, 0, 0xFFFF)
#define POINT(x, y) DW_WORD(x, 0, DW_LAST_COLUMN), DW_WORD(y, 0, DW_LAST_ROW)
#define TWO_POINTS POINT("x1", "y1"), POINT("x2", "y2")
#define CIRCLE POINT("x", "y"), DW_WORD("radius", 0, DW_WIDTH), DW_CONSTANT(0, 2)
#define SIZE DW_BYTE("width", 1, SEGCX_LONGEST_SIDE), DW_BYTE("height", 1, SEGCX_LONGEST_SIDE)
#define AREA POINT("x", "y"), SIZE
#define STRING DW_TEXT("text", 0, 255), DW_CONSTANT(0, 1)
#define CLASSES                                                                                    \
    "textbox=1 button needle numberbox slider chart bargraph picturebox image shape screen"

static dispwire_status run_area(dispwire_display *display, const dw_command *command,
                                const dw_values *args, dw_values *reply)
{
    /* A side that is out of its own range is left to the table, which names it. */
    int width = dw_clamp(args->number[2], 0, SEGCX_LONGEST_SIDE + 1);
    int height = dw_clamp(args->number[3], 0, SEGCX_LONGEST_SIDE + 1);

    if (dw_max(width, height) <= SEGCX_LONGEST_SIDE && width * height > SEGCX_COPY_PIXELS)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: %dx%d is more than the %d pixels that the panel's buffer holds",
                       command->name, width, height, SEGCX_COPY_PIXELS);
    return dw_exchange(display, command, args, reply);
}

const dw_command dw_segcx_commands[SEGCX_COMMAND_COUNT] = {
    [SEGCX_GET_PRODUCT_NUMBER] = {.name = "get_product_number",
                                  DW_CODE("\x01"),
                                  .reply = DW_FIELDS(DW_BYTES("product_and_version", 15, 15)),
                                  .flags = DW_QUERY},
    [SEGCX_GET_SYSTEM_STATUS] = {.name = "get_system_status",
                                 DW_CODE("\x02"),
                                 .reply = DW_FIELDS(DW_BYTE("status", 0, 255)),
                                 .flags = DW_QUERY},
    [SEGCX_GET_SERIAL_NUMBER] = {.name = "get_serial_number",
                                 DW_CODE("\x03"),
                                 .reply = DW_FIELDS(DW_BYTES("serial", 6, 6)),
                                 .flags = DW_QUERY},
    [SEGCX_SET_BACK_COLOR] = {.name = "set_back_color",
                              DW_CODE("\x06"),
                              .args = DW_FIELDS(COLOR),
                              .work_ms = FILL_MS,
                              .flags = PAINTS},
    [SEGCX_SET_BRIGHTNESS] = {.name = "set_brightness",
                              DW_CODE("\x07"),
                              .args = DW_FIELDS(DW_BYTE("level", 0, SEGCX_FULL_BRIGHTNESS)),
                              .flags = DW_REPEATABLE},
    [SEGCX_SET_BACKLIGHT] = {.name = "set_backlight",
                             DW_CODE("\x09"),
                             .args = DW_FIELDS(DW_SWITCH("state")),
                             .flags = DW_REPEATABLE},
    [SEGCX_SET_BEEP] = {.name = "set_beep",
                        DW_CODE("\x0A"),
                        .args = DW_FIELDS(DW_BYTE("duration_ms", 0, SEGCX_LONGEST_BEEP_MS)),
                        .work_ms = SEGCX_LONGEST_BEEP_MS,
                        .flags = DW_READ_ONLY},
    [SEGCX_GET_TOUCH_MESSAGE] = {.name = "get_touch_message",
                                 DW_CODE("\x10"),
                                 .reply = DW_FIELDS(DW_CHOICE("pen", "up down"), POINT("x", "y"),
                                                    DW_WORD("pressure", 0, 65535)),
                                 .flags = DW_QUERY},
    /* The manual lists four bytes under a count of seven: either length is taken. */
    [SEGCX_GET_KEYPAD_MESSAGE] = {.name = "get_keypad_message",
                                  DW_CODE("\x14"),
                                  .reply = DW_FIELDS(DW_SWITCH("pressed"), DW_BYTE("count", 0, 16),
                                                     DW_BYTE("key1", 0, 15), DW_BYTE("key2", 0, 15),
                                                     DW_BYTES("padding", 0, 3)),
                                  .flags = DW_QUERY},
    [SEGCX_TURN_LCD_ON] = {.name = "turn_lcd_on",
                           DW_CODE("\x1B"),
                           .work_ms = POWER_UP_MS,
                           .flags = DW_REPEATABLE},
    [SEGCX_SET_FORE_COLOR] = {.name = "set_fore_color",
                              DW_CODE("\x1E"),
                              .args = DW_FIELDS(COLOR),
                              .flags = DW_REPEATABLE},
    [SEGCX_SET_DRAW_WIDTH] = {.name = "set_draw_width",
                              DW_CODE("\x1F"),
                              .args = DW_FIELDS(DW_CHOICE("width", "normal thick")),
                              .flags = DW_REPEATABLE},
    [SEGCX_SET_DRAW_TYPE] = {.name = "set_draw_type",
                             DW_CODE("\x20"),
                             .args = DW_FIELDS(DW_CHOICE("type", "solid dash dot")),
                             .flags = DW_REPEATABLE},
    [SEGCX_DRAW_LINE] = {.name = "draw_line",
                         DW_CODE("\x21"),
                         .args = DW_FIELDS(TWO_POINTS),
                         .flags = PAINTS},
    [SEGCX_DRAW_RECTANGLE] = {.name = "draw_rectangle",
                              DW_CODE("\x22"),
                              .args = DW_FIELDS(TWO_POINTS),
                              .flags = PAINTS},
    [SEGCX_DRAW_CIRCLE] = {.name = "draw_circle",
                           DW_CODE("\x24"),
                           .args = DW_FIELDS(CIRCLE),
                           .flags = PAINTS},
    [SEGCX_DRAW_PIXEL] = {.name = "draw_pixel",
                          DW_CODE("\x25"),
                          .args = DW_FIELDS(POINT("x", "y")),
                          .flags = PAINTS},
    [SEGCX_DRAW_FILLED_CIRCLE] = {.name = "draw_filled_circle",
                                  DW_CODE("\x27"),
                                  .args = DW_FIELDS(CIRCLE),
                                  .work_ms = FILL_MS,
                                  .flags = PAINTS},
    [SEGCX_DRAW_FILLED_RECTANGLE] = {.name = "draw_filled_rectangle",
                                     DW_CODE("\x28"),
                                     .args = DW_FIELDS(TWO_POINTS),
                                     .work_ms = FILL_MS,
                                     .flags = PAINTS},
    [SEGCX_SHOW_BITMAP] = {.name = "show_bitmap",
                           DW_CODE("\x30"),
                           .args = DW_FIELDS(DW_BYTE("list", 0, 5), DW_BYTE("bitmap", 0, 127),
                                             POINT("x", "y")),
                           .work_ms = FLASH_MS,
                           .flags = PAINTS},
    [SEGCX_SET_FONT] = {.name = "set_font",
                        DW_CODE("\x37"),
                        .args = DW_FIELDS(DW_BYTE("font", 0, SEGCX_LAST_FONT)),
                        .flags = DW_REPEATABLE},
    [SEGCX_PRINT] = {.name = "print",
                     DW_CODE("\x39"),
                     .args = DW_FIELDS(POINT("x", "y"), STRING),
                     .work_ms = FLASH_MS,
                     .flags = PAINTS},
    [SEGCX_GET_TEXT_WIDTH] = {.name = "get_text_width",
                              DW_CODE("\x3A"),
                              .args = DW_FIELDS(STRING),
                              .reply = DW_FIELDS(DW_WORD("width", 0, 65535)),
                              .flags = DW_QUERY},
    [SEGCX_GET_TEXT_HEIGHT] = {.name = "get_text_height",
                               DW_CODE("\x3B"),
                               .args = DW_FIELDS(STRING),
                               .reply = DW_FIELDS(DW_WORD("height", 0, 65535)),
                               .flags = DW_QUERY},
    [SEGCX_COPY_AREA] = {.name = "copy_area",
                         DW_CODE("\x3E"),
                         .args = DW_FIELDS(AREA),
                         .run = run_area,
                         .flags = DW_REPEATABLE},
    [SEGCX_PASTE_AREA] = {.name = "paste_area",
                          DW_CODE("\x3F"),
                          .args = DW_FIELDS(AREA),
                          .run = run_area,
                          .flags = PAINTS},
    [SEGCX_OBJECT_GET_PROPERTY] = {.name = "object_get_property",
                                   DW_CODE("\x68"),
                                   .args =
                                       DW_FIELDS(DW_CHOICE("class", CLASSES), DW_BYTE("id", 0, 255),
                                                 DW_BYTE("property", 0, 255)),
                                   .reply = DW_FIELDS(DW_BYTES("value", 4, 4)),
                                   .flags = DW_QUERY},
    [SEGCX_PICTUREBOX_DYN_BITMAP] = {.name = "picturebox_dyn_bitmap",
                                     DW_CODE("\x78"),
                                     .args = DW_FIELDS(
                                         DW_BYTE("id", 0, 255), POINT("x", "y"), SIZE,
                                         DW_BYTE("block", 0, 254),
                                         DW_BYTES("pixels", SEGCX_BLOCK_BYTES, SEGCX_BLOCK_BYTES)),
                                     .flags = PAINTS},
};
