#include "glcm21/commands.h"

#include "glcm21/codec.h"
#include "glcm21/hooks.h"

/* The manual gives no times. These allow for a 10 MIPS controller that sets a pixel at a time. */
enum {
    SCREEN_MS = 5000,
    AREA_MS = 1500,
    TEXT_MS = 300,
    EEPROM_MS = 50,
    CONFIGURATION_MS = 200,
};

enum {
    PAINTS = DW_REPEATABLE | DW_DRAWS,
    TEXT_BOX = 0x03,
    BUTTON = 0x05,
    LIST_BOX = 0x08,
    ANIMATION = 0x10,
    CHART = 0x15,
};

#define POINT(x, y) DW_WORD(x, 0, GLCM21_WIDTH - 1), DW_WORD(y, 0, GLCM21_HEIGHT - 1)
#define WORD(name) DW_WORD(name, 0, 65535)
/* Calibration can put a touch near the edge a little below zero. */
#define TOUCH_POINT DW_WORD("x", -32768, 32767), DW_WORD("y", -32768, 32767)
#define BITS(name) DW_ADDRESS(name, 1, 0, 255)
#define STATE DW_SWITCH("state")
#define VISIBLE DW_SWITCH("visible")
#define DRAW_STYLE DW_CHOICE("draw_style", "normal bold thick dot dash")
#define FILL_STYLE DW_CHOICE("fill_style", "transparent solid horizontal vertical cross none")
/* The manual lists one zero too few for the length byte of a circle and of an ellipse. */
#define ROUND_END(zeros)                                                                           \
    DW_CONSTANT(0, zeros), VISIBLE, DW_CONSTANT(0, 1), DW_CHOICE("fill_style", "transparent solid")
#define BITMAP_BANK                                                                                \
    DW_CHOICE("bank", "image=1 64x64 48x48 32x32 24x24 16x16 8x8 8x16 16x8 32x16 16x32 "           \
                      "extra_32x32 digit_small=0x14 digit_medium digit_big digit_huge")
#define RESOLUTION                                                                                 \
    DW_CONSTANT(GLCM21_WIDTH / 256, 1), DW_CONSTANT(GLCM21_WIDTH % 256, 1), DW_CONSTANT(0, 1),     \
        DW_CONSTANT(GLCM21_HEIGHT, 1)

#define OBJECT(classes) DW_CHOICE("type", classes), DW_BYTE("id", 0, 15)
#define ONLY(code, last_id) DW_CONSTANT(code, 1), DW_BYTE("id", 0, last_id)
#define HIDEABLE                                                                                   \
    "frame=1 label text_box check_box button radio_button bitmap=0x0A line circle ellipse "        \
    "rectangle image_sequence bar_graph=0x14 chart number_box linear_gage slider"
#define TOUCHABLE HIDEABLE " list_box=8"
#define ANY_CLASS TOUCHABLE " text_field=7 animation=0x10"

static const dw_field state[] = {STATE, {0}};
static const dw_field level[] = {DW_BYTE("level", 0, 255), {0}};
static const dw_field screen[] = {DW_BYTE("screen", 0, 23), {0}};

/* clang-format off */
const dw_command dw_glcm21_commands[GLCM21_COMMAND_COUNT] = {
    [GLCM21_RESET] = {"reset", DW_CODE("\x01"), .flags = DW_DRAWS, .run = dw_glcm21_run_reset},
    [GLCM21_SET_CONFIGURATION] = {"set_configuration", DW_CODE("\x05"), .flags = DW_REPEATABLE,
        .args = DW_FIELDS(DW_BYTE("id", 0, 255), DW_ADDRESS("flags", 1, 0, 7),
                          DW_CHOICE("baud", GLCM21_BAUD_RATES), DW_CONSTANT(0, 1), RESOLUTION,
                          DW_CONSTANT(0, 3), DW_SWITCH("backlight"), DW_SWITCH("splash"),
                          DW_CONSTANT(0, 3)),
        .run = dw_glcm21_run_configuration, .work_ms = CONFIGURATION_MS},
    [GLCM21_GET_MODULE_INFO] = {"get_module_info", DW_CODE("\x02"), .flags = DW_QUERY,
        .reply = DW_FIELDS(DW_TEXT("info", GLCM21_INFO_BYTES, GLCM21_INFO_BYTES))},
    /* Its format line shows 0D, which is Draw Line. */
    [GLCM21_SET_LCD_MODE] = {"set_lcd_mode", DW_CODE("\x06"), .flags = DW_REPEATABLE,
        .args = state},
    [GLCM21_SET_CONTRAST] = {"set_contrast", DW_CODE("\x15"), .flags = DW_REPEATABLE,
        .args = level, .work_ms = EEPROM_MS, .sets = DW_SETS_CONTRAST},
    [GLCM21_SET_BRIGHTNESS] = {"set_brightness", DW_CODE("\x16"), .flags = DW_REPEATABLE,
        .args = level, .work_ms = EEPROM_MS, .sets = DW_SETS_BRIGHTNESS},

    /* The formats from here to draw_pixel are unconfirmed. */
    [GLCM21_SET_BACKLIGHT] = {"set_backlight", DW_CODE("\x1C"), .flags = DW_REPEATABLE,
        .args = state, .sets = DW_SETS_BACKLIGHT},
    [GLCM21_SET_ALARM] = {"set_alarm", DW_CODE("\x17"), .flags = DW_REPEATABLE | DW_OFFSCREEN, .args = state},
    [GLCM21_BEEP] = {"beep", DW_CODE("\x18"), .args = state, .run = dw_glcm21_run_beep, .flags = DW_OFFSCREEN},
    [GLCM21_CLEAR_SCREEN] = {"clear_screen", DW_CODE("\x0B"), .flags = PAINTS, .work_ms = AREA_MS},
    [GLCM21_DRAW_PIXEL] = {"draw_pixel", DW_CODE("\x0C"), .flags = PAINTS,
        .args = DW_FIELDS(POINT("x", "y"), VISIBLE), .run = dw_glcm21_run_pixel},
    [GLCM21_DRAW_PIXEL_PADDED] = {"draw_pixel_padded", DW_CODE("\x0C"), .flags = PAINTS,
        .args = DW_FIELDS(POINT("x", "y"), DW_CONSTANT(0, 9), VISIBLE, DW_CONSTANT(0, 2))},

    [GLCM21_DRAW_LINE] = {"draw_line", DW_CODE("\x0D"), .flags = PAINTS,
        .args = DW_FIELDS(POINT("x1", "y1"), POINT("x2", "y2"), DW_CONSTANT(0, 5), VISIBLE,
                          DRAW_STYLE, DW_CONSTANT(0, 1)),
        .run = dw_glcm21_run_line},
    [GLCM21_DRAW_CIRCLE] = {"draw_circle", DW_CODE("\x0F"), .flags = PAINTS,
        .args = DW_FIELDS(POINT("x", "y"), DW_BYTE("radius", 0, GLCM21_HEIGHT - 2), ROUND_END(8)),
        .work_ms = AREA_MS},
    [GLCM21_DRAW_ELLIPSE] = {"draw_ellipse", DW_CODE("\x10"), .flags = PAINTS,
        .args = DW_FIELDS(POINT("x", "y"), DW_BYTE("x_radius", 0, 255),
                          DW_BYTE("y_radius", 0, GLCM21_HEIGHT - 2), ROUND_END(7)),
        .work_ms = AREA_MS},
    [GLCM21_DRAW_RECTANGLE] = {"draw_rectangle", DW_CODE("\x0E"), .flags = PAINTS,
        .args = DW_FIELDS(POINT("x1", "y1"), POINT("x2", "y2"), DW_CONSTANT(0, 5), VISIBLE,
                          DRAW_STYLE, FILL_STYLE),
        .run = dw_glcm21_run_rectangle, .work_ms = AREA_MS},
    [GLCM21_WRITE_TEXT] = {"write_text", DW_CODE("\x11"), .flags = PAINTS,
        .args = DW_FIELDS(POINT("x", "y"), DW_BYTE("font", 1, GLCM21_LAST_FONT),
                          DW_TEXT("text", 1, GLCM21_MAX_TEXT)),
        .work_ms = TEXT_MS},
    [GLCM21_SHOW_BITMAP] = {"show_bitmap", DW_CODE("\x12"), .flags = PAINTS,
        .args = DW_FIELDS(POINT("x", "y"), BITMAP_BANK, DW_BYTE("id", 0, 63)),
        .run = dw_glcm21_run_bitmap, .work_ms = AREA_MS},

    [GLCM21_CONFIGURE_TOUCH] = {"configure_touch", DW_CODE("\x19"), .flags = DW_REPEATABLE,
        .args = DW_FIELDS(BITS("config")), .run = dw_glcm21_run_touch_config},
    [GLCM21_CALIBRATE_TOUCH] = {"calibrate_touch", DW_CODE("\x1B"), .flags = DW_DRAWS,
        .run = dw_glcm21_run_calibration, .work_ms = AREA_MS},
    [GLCM21_GET_TOUCH_DATA] = {"get_touch_data", DW_CODE("\x1A"), .flags = DW_QUERY,
        .reply = DW_FIELDS(TOUCH_POINT, WORD("z1"), WORD("z2"), BITS("status"))},
    [GLCM21_GET_CALIBRATION] = {"get_calibration", DW_CODE("\x1D"), .flags = DW_QUERY,
        .reply = DW_FIELDS(WORD("a"), WORD("b"), WORD("c"), WORD("d"))},

    /* Not repeatable: a screen must be unloaded before the next load. */
    [GLCM21_LOAD_SCREEN] = {"load_screen", DW_CODE("\x3E"), .flags = DW_DRAWS, .args = screen,
        .work_ms = SCREEN_MS},
    [GLCM21_UNLOAD_SCREEN] = {"unload_screen", DW_CODE("\x3F"), .flags = PAINTS, .args = screen,
        .work_ms = AREA_MS},
    [GLCM21_SET_HIGHLIGHT] = {"set_highlight", DW_CODE("\x46"), .flags = PAINTS,
        .args = DW_FIELDS(OBJECT("label=2 text_box check_box button radio_button bitmap=0x0A"),
                          STATE),
        .run = dw_glcm21_run_object, .work_ms = AREA_MS},
    [GLCM21_SET_CHECKED] = {"set_checked", DW_CODE("\x47"), .flags = PAINTS,
        .args = DW_FIELDS(OBJECT("check_box=4 radio_button=6"), STATE),
        .run = dw_glcm21_run_object, .work_ms = TEXT_MS},
    [GLCM21_SET_CLICKED] = {"set_clicked", DW_CODE("\x4B"), .flags = PAINTS,
        .args = DW_FIELDS(ONLY(BUTTON, 15), STATE), .work_ms = AREA_MS},
    [GLCM21_SET_CURSOR] = {"set_cursor", DW_CODE("\x48"), .flags = PAINTS,
        .args = DW_FIELDS(ONLY(TEXT_BOX, 7), STATE)},
    [GLCM21_SET_VISIBLE] = {"set_visible", DW_CODE("\x4E"), .flags = PAINTS,
        .args = DW_FIELDS(OBJECT(HIDEABLE), STATE),
        .run = dw_glcm21_run_object, .work_ms = AREA_MS},
    [GLCM21_SCROLL_LIST] = {"scroll_list", DW_CODE("\x50"), .flags = DW_DRAWS,
        .args = DW_FIELDS(DW_CONSTANT(LIST_BOX, 1), DW_CONSTANT(0, 1),
                          DW_CHOICE("direction", "up down")),
        .work_ms = TEXT_MS},
    [GLCM21_SET_VALUE] = {"set_value", DW_CODE("\x51"), .flags = PAINTS,
        .args = DW_FIELDS(OBJECT("image_sequence=0x0F bar_graph=0x14 linear_gage=0x17 slider"),
                          DW_BYTE("value", 0, 255)),
        .run = dw_glcm21_run_object, .work_ms = AREA_MS},
    [GLCM21_SET_TEXT] = {"set_text", DW_CODE("\x49"), .flags = PAINTS,
        .args = DW_FIELDS(OBJECT("label=2 text_box number_box=0x16"),
                          DW_TEXT("text", 0, GLCM21_MAX_OBJECT_TEXT)),
        .run = dw_glcm21_run_object_text, .work_ms = AREA_MS},
    [GLCM21_SET_DRAW_STYLE] = {"set_draw_style", DW_CODE("\x53"), .flags = PAINTS,
        .args = DW_FIELDS(OBJECT("line=0x0B rectangle=0x0E"), DRAW_STYLE), .work_ms = AREA_MS},
    [GLCM21_SET_FILL_STYLE] = {"set_fill_style", DW_CODE("\x54"), .flags = PAINTS,
        .args = DW_FIELDS(OBJECT("circle=0x0C ellipse rectangle"), FILL_STYLE),
        .run = dw_glcm21_run_object, .work_ms = AREA_MS},
    [GLCM21_ADD_CHART_POINT] = {"add_chart_point", DW_CODE("\x55"), .flags = DW_DRAWS,
        .args = DW_FIELDS(ONLY(CHART, 2), DW_BYTE("x", 0, 255), DW_BYTE("y", 0, 255)),
        .work_ms = AREA_MS},
    /* Its run sends the points in batches of 64. */
    [GLCM21_FILL_CHART] = {"fill_chart", DW_CODE("\x58"), .flags = DW_DRAWS,
        .args = DW_FIELDS(ONLY(CHART, 2), DW_SWITCH("append"),
                          DW_BYTES("points", 2, GLCM21_MAX_CHART_BYTES)),
        .run = dw_glcm21_run_chart, .work_ms = AREA_MS},
    [GLCM21_CLEAR_OBJECT] = {"clear_object", DW_CODE("\x4A"), .flags = PAINTS,
        .args = DW_FIELDS(OBJECT("label=2 text_box chart=0x15")),
        .run = dw_glcm21_run_object, .work_ms = AREA_MS},
    [GLCM21_TRIGGER_ANIMATION] = {"trigger_animation", DW_CODE("\x52"), .flags = DW_DRAWS,
        .args = DW_FIELDS(ONLY(ANIMATION, 7)), .work_ms = TEXT_MS},
    [GLCM21_GET_OBJECT_STATUS] = {"get_object_status", DW_CODE("\x4F"), .flags = DW_QUERY,
        .args = DW_FIELDS(OBJECT(ANY_CLASS)), .reply = DW_FIELDS(BITS("status")),
        .run = dw_glcm21_run_object},
    [GLCM21_GET_OBJECT_TOUCH] = {"get_object_touch", DW_CODE("\x57"), .flags = DW_QUERY,
        .args = DW_FIELDS(DW_CHOICE("type", TOUCHABLE), DW_BYTE("first_id", 0, 15),
                          DW_BYTE("last_id", 0, 15)),
        .reply = DW_FIELDS(BITS("status"), DW_CHOICE("type", "none " TOUCHABLE),
                           DW_BYTE("id", 0, 15), TOUCH_POINT),
        .run = dw_glcm21_run_object_touch},
};
/* clang-format on */
