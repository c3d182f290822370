#include "glcm21/commands.h"

#include "core/display.h"
#include "glcm21/codec.h"

/* The manual gives no times. These allow for a 10 MIPS controller that sets a pixel at a time. */
enum {
    AREA_MS = 1500,
    TEXT_MS = 300,
    EEPROM_MS = 50,
};

enum {
    BITMAP_IMAGE = 0x01,
    BITMAP_EXTRA_32X32 = 0x0C,
    BITMAP_DIGIT_SMALL = 0x14,
};

#define POINT(x, y) DW_WORD(x, 0, GLCM21_WIDTH - 1), DW_WORD(y, 0, GLCM21_HEIGHT - 1)
#define VISIBLE DW_SWITCH("visible")
#define DRAW_STYLE DW_CHOICE("draw_style", "normal bold thick dot dash")
#define FILL_STYLE DW_CHOICE("fill_style", "transparent solid horizontal vertical cross none")
#define ROUND_FILL_STYLE DW_CHOICE("fill_style", "transparent solid")
#define BITMAP_CODE                                                                                \
    DW_CHOICE("code", "image=1 64x64 48x48 32x32 24x24 16x16 8x8 8x16 16x8 32x16 16x32 "           \
                      "extra_32x32 digit_small=0x14 digit_medium digit_big digit_huge")

static int last_bitmap_id(int64_t code)
{
    if (code == BITMAP_IMAGE)
        return 2;
    if (code == BITMAP_EXTRA_32X32)
        return 63;
    return code >= BITMAP_DIGIT_SMALL ? 23 : 31;
}

static dispwire_status show_bitmap(dispwire_display *display, const dw_command *command,
                                   const dw_values *args, dw_values *reply)
{
    int64_t code = args->number[2];
    int64_t id = args->number[3];

    if (id > last_bitmap_id(code))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "show_bitmap: id is %lld, and bitmap code %lld has ids 0 to %d",
                       (long long)id, (long long)code, last_bitmap_id(code));
    return dw_exchange(display, command, args, reply);
}

/* clang-format off */
const dw_command dw_glcm21_commands[GLCM21_COMMAND_COUNT] = {
    [GLCM21_GET_MODULE_INFO] = {"get_module_info", DW_CODE("\x02"), .flags = DW_QUERY,
        .reply = DW_FIELDS(DW_TEXT("info", GLCM21_INFO_BYTES, GLCM21_INFO_BYTES))},
    [GLCM21_ADJUST_CONTRAST] = {"adjust_contrast", DW_CODE("\x15"), .flags = DW_REPEATABLE,
        .args = DW_FIELDS(DW_BYTE("level", 0, 255)), .work_ms = EEPROM_MS},
    [GLCM21_ADJUST_BRIGHTNESS] = {"adjust_brightness", DW_CODE("\x16"), .flags = DW_REPEATABLE,
        .args = DW_FIELDS(DW_BYTE("level", 0, 255)), .work_ms = EEPROM_MS},
    /* The formats of these two are unconfirmed. */
    [GLCM21_BACKLIGHT] = {"backlight", DW_CODE("\x1C"), .flags = DW_REPEATABLE,
        .args = DW_FIELDS(DW_SWITCH("state"))},
    [GLCM21_BEEP] = {"beep", DW_CODE("\x18"), .flags = DW_REPEATABLE,
        .args = DW_FIELDS(DW_SWITCH("state"))},

    [GLCM21_DRAW_LINE] = {"draw_line", DW_CODE("\x0D"), .flags = DW_REPEATABLE | DW_DRAWS,
        .args = DW_FIELDS(POINT("x1", "y1"), POINT("x2", "y2"), DW_CONSTANT(0, 5), VISIBLE,
                          DRAW_STYLE, DW_CONSTANT(0, 1))},
    /* The manual lists one zero too few for its own length byte. */
    [GLCM21_DRAW_CIRCLE] = {"draw_circle", DW_CODE("\x0F"), .flags = DW_REPEATABLE | DW_DRAWS,
        .args = DW_FIELDS(POINT("x", "y"), DW_BYTE("radius", 0, GLCM21_HEIGHT - 2),
                          DW_CONSTANT(0, 8), VISIBLE, DW_CONSTANT(0, 1), ROUND_FILL_STYLE),
        .work_ms = AREA_MS},
    [GLCM21_DRAW_RECTANGLE] = {"draw_rectangle", DW_CODE("\x0E"), .flags = DW_REPEATABLE | DW_DRAWS,
        .args = DW_FIELDS(POINT("x1", "y1"), POINT("x2", "y2"), DW_CONSTANT(0, 5), VISIBLE,
                          DRAW_STYLE, FILL_STYLE),
        .work_ms = AREA_MS},
    [GLCM21_WRITE_TEXT] = {"write_text", DW_CODE("\x11"), .flags = DW_REPEATABLE | DW_DRAWS,
        .args = DW_FIELDS(POINT("x", "y"), DW_BYTE("font", 1, GLCM21_LAST_FONT),
                          DW_TEXT("text", 1, GLCM21_MAX_TEXT)),
        .work_ms = TEXT_MS},
    [GLCM21_SHOW_BITMAP] = {"show_bitmap", DW_CODE("\x12"), .flags = DW_REPEATABLE | DW_DRAWS,
        .args = DW_FIELDS(POINT("x", "y"), BITMAP_CODE, DW_BYTE("id", 0, 63)),
        .run = show_bitmap, .work_ms = AREA_MS},

    [GLCM21_CONFIG_TS] = {"config_ts", DW_CODE("\x19"), .flags = DW_REPEATABLE,
        .args = DW_FIELDS(DW_ADDRESS("config", 1, 0, 255))},
    [GLCM21_GET_TOUCH_DATA] = {"get_touch_data", DW_CODE("\x1A"), .flags = DW_QUERY,
        .reply = DW_FIELDS(DW_WORD("x", 0, 65535), DW_WORD("y", 0, 65535), DW_WORD("z1", 0, 65535),
                           DW_WORD("z2", 0, 65535), DW_ADDRESS("status", 1, 0, 255))},
};
/* clang-format on */
