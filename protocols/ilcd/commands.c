#include "ilcd/commands.h"

#include "ilcd/codec.h"

enum {
    MAX_TEXT_BYTES = ILCD_INPUT_BUFFER_BYTES - 4, /* less introducer, code and terminator */
    MAX_READ_BYTES = DW_MAX_REPLY_BYTES - 2,      /* less two ACKs */
    WHOLE_SCREEN_MS = 200,                        /* a generous guess: the manual gives no times */
};

#define X DW_WORD("x", 0, DW_LAST_COLUMN)
#define Y DW_WORD("y", 0, DW_LAST_ROW)
#define WIDTH DW_WORD("width", 1, DW_WIDTH)
#define HEIGHT DW_WORD("height", 1, DW_HEIGHT)
#define COLUMNS DW_WORD("columns", 1, DW_LAST_COLUMN)
#define ROWS DW_WORD("rows", 1, DW_LAST_ROW)
#define COLOR DW_ADDRESS("rgb", 3, 0, 0xFFFFFF)
#define BYTE DW_ADDRESS("byte", 1, 0, UINT8_MAX)
#define COUNTED_BYTES DW_LENGTH(2, 1), DW_BYTES("bytes", 1, ILCD_MAX_RUN_BYTES)
#define SLOT DW_BYTE("slot", 0, 7)
#define MACRO DW_WORD("macro", -1, INT16_MAX)

/* A command that starts at the cursor is repeatable only if the manual says that the cursor stays.
 */
/* clang-format off */
const dw_command dw_ilcd_commands[ILCD_ROW_COUNT] = {
    /* General */
    [ILCD_NO_OPERATION] = {.name = "no_operation", DW_CODE("'"), .flags = DW_QUERY},
    [ILCD_GET_LAST_ERROR] = {.name = "get_last_error", DW_CODE("?E"),
        .reply = DW_FIELDS(DW_WORD("code", 0, UINT16_MAX)), .flags = DW_QUERY},
    [ILCD_GET_FIRMWARE_VERSION] = {.name = "get_firmware_version", DW_CODE("?V"),
        .reply = DW_FIELDS(DW_TEXT("version", 3, 80)), .flags = DW_QUERY},
    [ILCD_GET_CONTROLLER_NAME] = {.name = "get_controller_name", DW_CODE("?C"),
        .reply = DW_FIELDS(DW_TEXT("name", 5, 80)), .flags = DW_QUERY},

    /* LCD control */
    [ILCD_SET_PAGE] = {.name = "set_page", DW_CODE("CP"),
        .args = DW_FIELDS(DW_BYTE("page", 0, UINT8_MAX)), .flags = DW_REPEATABLE},
    [ILCD_SET_COLUMN] = {.name = "set_column", DW_CODE("CC"), .args = DW_FIELDS(X),
        .flags = DW_REPEATABLE},
    [ILCD_SET_ROW] = {.name = "set_row", DW_CODE("CR"), .args = DW_FIELDS(Y),
        .flags = DW_REPEATABLE},
    [ILCD_SET_CURSOR] = {.name = "set_cursor", DW_CODE("CK"), .args = DW_FIELDS(X, Y),
        .flags = DW_REPEATABLE},
    [ILCD_SET_TEXT_ALIGNMENT] = {.name = "set_text_alignment", DW_CODE("CT"),
        .args = DW_FIELDS(DW_ADDRESS("mode", 1, 0, UINT8_MAX), DW_WORD("width", 0, UINT16_MAX),
                          DW_WORD("height", 0, UINT16_MAX)), .flags = DW_REPEATABLE},
    [ILCD_SET_LINE_STYLE] = {.name = "set_line_style", DW_CODE("CL"),
        .args = DW_FIELDS(DW_ADDRESS("pattern", 1, 0, UINT8_MAX)), .flags = DW_REPEATABLE},
    [ILCD_GET_DISPLAY_SIZE] = {.name = "get_display_size", DW_CODE("C?D"),
        .reply = DW_FIELDS(WIDTH, HEIGHT), .flags = DW_QUERY},
    [ILCD_SET_WRAP_MODE] = {.name = "set_wrap_mode", DW_CODE("CW"),
        .args = DW_FIELDS(DW_SWITCH("horizontal"), DW_SWITCH("vertical")), .flags = DW_REPEATABLE},
    [ILCD_SET_BACKLIGHT_MODE] = {.name = "set_backlight_mode", DW_CODE("CB"),
        .args = DW_FIELDS(DW_CHOICE("mode", "off on blink fade")), .flags = DW_REPEATABLE},
    [ILCD_SET_BACKLIGHT_INTENSITY] = {.name = "set_backlight_intensity", DW_CODE("CI"),
        .args = DW_FIELDS(DW_BYTE("intensity", 0, ILCD_FULL_INTENSITY)), .flags = DW_REPEATABLE},
    [ILCD_GET_FIXED_CONTRAST] = {.name = "get_fixed_contrast", DW_CODE("C?X"),
        .reply = DW_FIELDS(DW_SWITCH("fixed")), .flags = DW_QUERY, .models = ILCD_DPC3020},
    [ILCD_SET_CONTRAST] = {.name = "set_contrast", DW_CODE("CN"),
        .args = DW_FIELDS(DW_BYTE("contrast", 0, UINT8_MAX)), .flags = DW_REPEATABLE},

    /* Attributes */
    [ILCD_SET_FONT] = {.name = "set_font", DW_CODE("AF"),
        .args = DW_FIELDS(DW_WORD("font", 0, UINT16_MAX)), .flags = DW_REPEATABLE},
    [ILCD_SET_BOLD] = {.name = "set_bold", DW_CODE("AB"), .args = DW_FIELDS(DW_SWITCH("mode")),
        .flags = DW_REPEATABLE},
    [ILCD_SET_UNDERLINE] = {.name = "set_underline", DW_CODE("AU"),
        .args = DW_FIELDS(DW_SWITCH("mode")), .flags = DW_REPEATABLE},
    [ILCD_SET_INVERSE] = {.name = "set_inverse", DW_CODE("AI"),
        .args = DW_FIELDS(DW_SWITCH("mode")), .flags = DW_REPEATABLE},
    [ILCD_SET_TRANSPARENT] = {.name = "set_transparent", DW_CODE("AT"),
        .args = DW_FIELDS(DW_SWITCH("mode")), .flags = DW_REPEATABLE},
    [ILCD_SET_FOREGROUND_COLOR] = {.name = "set_foreground_color", DW_CODE("ACF"),
        .args = DW_FIELDS(COLOR), .flags = DW_REPEATABLE, .models = ILCD_DPC3020},
    [ILCD_SET_BACKGROUND_COLOR] = {.name = "set_background_color", DW_CODE("ACB"),
        .args = DW_FIELDS(COLOR), .flags = DW_REPEATABLE, .models = ILCD_DPC3020},
    [ILCD_SET_BORDER_COLOR] = {.name = "set_border_color", DW_CODE("ACR"),
        .args = DW_FIELDS(COLOR), .flags = DW_REPEATABLE, .models = ILCD_DPC3020},

    /* Drawing */
    [ILCD_ERASE_DISPLAY] = {.name = "erase_display", DW_CODE("DE"),
        .flags = DW_REPEATABLE | DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_ERASE_AREA] = {.name = "erase_area", DW_CODE("De"), .args = DW_FIELDS(WIDTH, HEIGHT),
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_INVERT_SCREEN] = {.name = "invert_screen", DW_CODE("DI"), .flags = DW_DRAWS,
        .work_ms = WHOLE_SCREEN_MS},
    [ILCD_INVERT_AREA] = {.name = "invert_area", DW_CODE("Di"), .args = DW_FIELDS(WIDTH, HEIGHT),
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_WRITE_TEXT] = {.name = "write_text", DW_CODE("DT"),
        .args = DW_FIELDS(DW_RAW_TEXT("text", 0, MAX_TEXT_BYTES), DW_CONSTANT(0, 1)),
        .flags = DW_DRAWS},
    [ILCD_SCROLL_UP] = {.name = "scroll_up", DW_CODE("DSU"), .args = DW_FIELDS(ROWS),
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_SCROLL_DOWN] = {.name = "scroll_down", DW_CODE("DSD"), .args = DW_FIELDS(ROWS),
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_SCROLL_LEFT] = {.name = "scroll_left", DW_CODE("DSL"), .args = DW_FIELDS(COLUMNS),
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_SCROLL_RIGHT] = {.name = "scroll_right", DW_CODE("DSR"), .args = DW_FIELDS(COLUMNS),
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_READ_BYTE] = {.name = "read_byte", DW_CODE("D?R"), .reply = DW_FIELDS(BYTE),
        .models = ILCD_MONO},
    [ILCD_READ_BYTES] = {.name = "read_bytes", DW_CODE("D?r"),
        .args = DW_FIELDS(DW_WORD("count", 1, MAX_READ_BYTES)),
        .reply = DW_FIELDS(DW_BYTES("bytes", 1, MAX_READ_BYTES)), .models = ILCD_MONO},
    [ILCD_WRITE_BYTE] = {.name = "write_byte", DW_CODE("DWN"), .args = DW_FIELDS(BYTE),
        .flags = DW_DRAWS, .models = ILCD_MONO},
    [ILCD_WRITE_BYTES] = {.name = "write_bytes", DW_CODE("DwN"), .args = DW_FIELDS(COUNTED_BYTES),
        .flags = DW_DRAWS, .models = ILCD_MONO},
    [ILCD_OR_BYTE] = {.name = "or_byte", DW_CODE("DWO"), .args = DW_FIELDS(BYTE),
        .flags = DW_DRAWS, .models = ILCD_MONO},
    [ILCD_OR_BYTES] = {.name = "or_bytes", DW_CODE("DwO"), .args = DW_FIELDS(COUNTED_BYTES),
        .flags = DW_DRAWS, .models = ILCD_MONO},
    [ILCD_AND_BYTE] = {.name = "and_byte", DW_CODE("DWA"), .args = DW_FIELDS(BYTE),
        .flags = DW_DRAWS, .models = ILCD_MONO},
    [ILCD_AND_BYTES] = {.name = "and_bytes", DW_CODE("DwA"), .args = DW_FIELDS(COUNTED_BYTES),
        .flags = DW_DRAWS, .models = ILCD_MONO},
    [ILCD_XOR_BYTE] = {.name = "xor_byte", DW_CODE("DWX"), .args = DW_FIELDS(BYTE),
        .flags = DW_DRAWS, .models = ILCD_MONO},
    [ILCD_XOR_BYTES] = {.name = "xor_bytes", DW_CODE("DwX"), .args = DW_FIELDS(COUNTED_BYTES),
        .flags = DW_DRAWS, .models = ILCD_MONO},
    [ILCD_WRITE_SCAN_LINE] = {.name = "write_scan_line", DW_CODE("DNW"),
        .args = DW_FIELDS(DW_LENGTH(2, 2), DW_BYTES("pixels", 2, ILCD_MAX_RUN_BYTES)),
        .flags = DW_DRAWS, .models = ILCD_DPC3020},
    [ILCD_READ_SCAN_LINE] = {.name = "read_scan_line", DW_CODE("DNR"),
        .args = DW_FIELDS(DW_WORD("count", 1, MAX_READ_BYTES / 2)),
        .reply = DW_FIELDS(DW_BYTES("pixels", 2, MAX_READ_BYTES)), .models = ILCD_DPC3020},
    [ILCD_SET_PIXEL] = {.name = "set_pixel", DW_CODE("DP"), .args = DW_FIELDS(DW_SWITCH("mode")),
        .flags = DW_REPEATABLE | DW_DRAWS},
    [ILCD_SET_PIXEL_AT] = {.name = "set_pixel_at", DW_CODE("Dp"),
        .args = DW_FIELDS(X, Y, DW_SWITCH("mode")), .flags = DW_REPEATABLE | DW_DRAWS},
    [ILCD_DRAW_LINE] = {.name = "draw_line", DW_CODE("DL"), .args = DW_FIELDS(X, Y),
        .flags = DW_DRAWS},
    [ILCD_DRAW_RECTANGLE] = {.name = "draw_rectangle", DW_CODE("DR"),
        .args = DW_FIELDS(DW_ADDRESS("mode", 1, 0, 0x1F), WIDTH, HEIGHT),
        .flags = DW_REPEATABLE | DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_DRAW_CIRCLE] = {.name = "draw_circle", DW_CODE("DC"),
        .args = DW_FIELDS(DW_WORD("radius", 1, DW_WIDTH)), .flags = DW_DRAWS},
    [ILCD_DISPLAY_GRAPHIC] = {.name = "display_graphic", DW_CODE("G"),
        .args = DW_FIELDS(DW_WORD("graphic", 0, UINT16_MAX)), .flags = DW_REPEATABLE | DW_DRAWS,
        .work_ms = WHOLE_SCREEN_MS},

    /* Screen memory */
    [ILCD_GET_SCREEN_COUNT] = {.name = "get_screen_count", DW_CODE("MS?"),
        .reply = DW_FIELDS(DW_BYTE("count", 0, 8)), .flags = DW_QUERY},
    [ILCD_SAVE_SCREEN] = {.name = "save_screen", DW_CODE("MSS"), .args = DW_FIELDS(SLOT),
        .flags = DW_REPEATABLE, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_RECALL_SCREEN] = {.name = "recall_screen", DW_CODE("MSC"), .args = DW_FIELDS(SLOT),
        .flags = DW_REPEATABLE | DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_PAINT_STORED] = {.name = "paint_stored", DW_CODE("MSP"), .args = DW_FIELDS(SLOT),
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_INVERT_STORED] = {.name = "invert_stored", DW_CODE("MSI"), .args = DW_FIELDS(SLOT),
        .work_ms = WHOLE_SCREEN_MS},
    [ILCD_SCROLL_STORED_UP] = {.name = "scroll_stored_up", DW_CODE("MSU"),
        .args = DW_FIELDS(SLOT, ROWS), .work_ms = WHOLE_SCREEN_MS},
    [ILCD_SCROLL_STORED_DOWN] = {.name = "scroll_stored_down", DW_CODE("MSD"),
        .args = DW_FIELDS(SLOT, ROWS), .work_ms = WHOLE_SCREEN_MS},
    [ILCD_SCROLL_STORED_LEFT] = {.name = "scroll_stored_left", DW_CODE("MSL"),
        .args = DW_FIELDS(SLOT, COLUMNS), .work_ms = WHOLE_SCREEN_MS},
    [ILCD_SCROLL_STORED_RIGHT] = {.name = "scroll_stored_right", DW_CODE("MSR"),
        .args = DW_FIELDS(SLOT, COLUMNS), .work_ms = WHOLE_SCREEN_MS},
    [ILCD_SET_STORED_HEIGHT] = {.name = "set_stored_height", DW_CODE("MSH"),
        .args = DW_FIELDS(SLOT, HEIGHT), .flags = DW_REPEATABLE},
    [ILCD_SET_STORED_WIDTH] = {.name = "set_stored_width", DW_CODE("MSW"),
        .args = DW_FIELDS(SLOT, WIDTH), .flags = DW_REPEATABLE},

    /* Touch */
    [ILCD_SET_FIELD_WIDTH] = {.name = "set_field_width", DW_CODE("TW"), .args = DW_FIELDS(WIDTH),
        .flags = DW_REPEATABLE},
    [ILCD_SET_FIELD_HEIGHT] = {.name = "set_field_height", DW_CODE("TH"),
        .args = DW_FIELDS(HEIGHT), .flags = DW_REPEATABLE},
    [ILCD_SET_FIELD_MAKE_MACRO] = {.name = "set_field_make_macro", DW_CODE("TM"),
        .args = DW_FIELDS(MACRO), .flags = DW_REPEATABLE},
    [ILCD_SET_FIELD_BREAK_MACRO] = {.name = "set_field_break_macro", DW_CODE("TB"),
        .args = DW_FIELDS(MACRO), .flags = DW_REPEATABLE},
    [ILCD_DEFINE_FIELD] = {.name = "define_field", DW_CODE("TA"),
        .args = DW_FIELDS(DW_BYTE("field", -1, 63), DW_BYTE("key", 0, UINT8_MAX))},
    [ILCD_ENABLE_FIELDS] = {.name = "enable_fields", DW_CODE("TG"),
        .args = DW_FIELDS(DW_SWITCH("mode")), .flags = DW_REPEATABLE},
    [ILCD_REPORT_COORDINATES] = {.name = "report_coordinates", DW_CODE("TK"),
        .args = DW_FIELDS(DW_SWITCH("mode")), .flags = DW_REPEATABLE, .models = ILCD_LATER},
    [ILCD_REPORT_MOVEMENTS] = {.name = "report_movements", DW_CODE("TO"),
        .args = DW_FIELDS(DW_SWITCH("mode")), .flags = DW_REPEATABLE, .models = ILCD_LATER},

    /* Inputs and outputs */
    [ILCD_RELAY_ONE_SHOT] = {.name = "relay_one_shot", DW_CODE("Ir"),
        .args = DW_FIELDS(DW_BYTE("relay", 0, 1), DW_CHOICE("mode", "off on pwm"),
                          DW_WORD("centiseconds", 0, UINT16_MAX))},
    [ILCD_ENABLE_KEYBOARD] = {.name = "enable_keyboard", DW_CODE("IKE"),
        .args = DW_FIELDS(DW_SWITCH("mode")), .flags = DW_REPEATABLE},
    [ILCD_REPORT_KEYS] = {.name = "report_keys", DW_CODE("IKR"),
        .args = DW_FIELDS(DW_SWITCH("mode")), .flags = DW_REPEATABLE},
    [ILCD_SET_PWM0] = {.name = "set_pwm0", DW_CODE("IP\0"),
        .args = DW_FIELDS(DW_WORD("prescaler", 0, UINT16_MAX),
                          DW_BYTE("pulse_width", 0, UINT8_MAX), DW_BYTE("period", 1, UINT8_MAX),
                          DW_SWITCH("inverted")), .flags = DW_REPEATABLE, .models = ILCD_DPC10XX},
    [ILCD_SET_PWM0_LATER] = {.name = "set_pwm0", DW_CODE("IP\0"),
        .args = DW_FIELDS(DW_NUMBER("hertz", 4, 1, 1000000), DW_WORD("duty", 1, 9999)),
        .flags = DW_REPEATABLE, .models = ILCD_LATER},
};
/* clang-format on */

void dw_ilcd_expect(const void *settings, const dw_command *command, const dw_values *args,
                    dw_expect *expect)
{
    (void)settings;
    if (command == &dw_ilcd_commands[ILCD_READ_BYTES])
        expect->min_size = expect->max_size = (uint16_t)args->number[0];
    else if (command == &dw_ilcd_commands[ILCD_READ_SCAN_LINE])
        expect->min_size = expect->max_size = (uint16_t)(2 * args->number[0]);
    else if (command == &dw_ilcd_commands[ILCD_GET_CONTROLLER_NAME])
        expect->key = ILCD_REPLY_NAME;
    else if (command->reply && command->reply[0].kind == DW_FIELD_TEXT)
        expect->key = ILCD_REPLY_TEXT;
}
