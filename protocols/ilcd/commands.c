#include "ilcd/commands.h"

#include "ilcd/codec.h"
#include "ilcd/hooks.h"

enum {
    MAX_TEXT_BYTES = ILCD_INPUT_BUFFER_BYTES - 4, /* less introducer, code and terminator */
    MAX_READ_BYTES = DW_MAX_REPLY_BYTES - 2,      /* less two ACKs */
    WHOLE_SCREEN_MS = 200,                        /* a generous guess: the manual gives no times */
    EEPROM_MS = 2000,
    MACRO_MS = 10000,
};

#define X DW_WORD("x", 0, DW_LAST_COLUMN)
#define Y DW_WORD("y", 0, DW_LAST_ROW)
#define WIDTH DW_WORD("width", 1, DW_WIDTH)
#define HEIGHT DW_WORD("height", 1, DW_HEIGHT)
#define COLUMNS DW_WORD("columns", 1, DW_LAST_COLUMN)
#define ROWS DW_WORD("rows", 1, DW_LAST_ROW)
#define ANY_BYTE(name) DW_BYTE(name, 0, UINT8_MAX)
#define ANY_WORD(name) DW_WORD(name, 0, UINT16_MAX)
#define BITS(name, bytes, all) DW_ADDRESS(name, bytes, 0, all)
#define SLOT DW_BYTE("slot", 0, 7)
#define LED_MODE DW_CHOICE("mode", "off on blink")
#define RELAY DW_BYTE("relay", 0, 1), DW_CHOICE("mode", "off on pwm")
#define DUTY DW_WORD("duty", 1, ILCD_FULL_DUTY - 1)
#define ADDRESS DW_ADDRESS("address", 2, 0, 511)

/* For the 36 MHz crystal of a 5 V DPC10xx. */
static const char divisors[] =
    "150=0xE2B4 300=0xF15A 600=0xF8AD 1200=0xFC56 2400=0xFE2B 4800=0xFF16 "
    "7200=0xFF64 9600=0xFF8B 14400=0xFFB2 19200=0xFFC5 28800=0xFFD9 38400=0xFFE3 57600=0xFFEC "
    "115200=0xFFF6";

static const dw_field one_switch_fields[] = {DW_SWITCH("mode"), {0}};
static const dw_field column_fields[] = {X, {0}};
static const dw_field row_fields[] = {Y, {0}};
static const dw_field point_fields[] = {X, Y, {0}};
static const dw_field width_fields[] = {WIDTH, {0}};
static const dw_field height_fields[] = {HEIGHT, {0}};
static const dw_field area_fields[] = {WIDTH, HEIGHT, {0}};
static const dw_field extent_fields[] = {ANY_WORD("width"), ANY_WORD("height"), {0}};
static const dw_field columns_fields[] = {COLUMNS, {0}};
static const dw_field rows_fields[] = {ROWS, {0}};
static const dw_field step_fields[] = {DW_WORD("pixels", -1023, 1023), {0}};
static const dw_field color_fields[] = {DW_ADDRESS("rgb", 3, 0, 0xFFFFFF), {0}};
static const dw_field one_byte_fields[] = {BITS("byte", 1, UINT8_MAX), {0}};
static const dw_field level_fields[] = {ANY_BYTE("level"), {0}};
static const dw_field intensity_fields[] = {DW_BYTE("intensity", 0, ILCD_FULL_INTENSITY), {0}};
static const dw_field blink_fields[] = {DW_BYTE("centiseconds", 1, UINT8_MAX), {0}};
static const dw_field duration_fields[] = {ANY_WORD("centiseconds"), {0}};
static const dw_field index_fields[] = {ANY_WORD("index"), {0}};
static const dw_field optional_index_fields[] = {DW_WORD("index", -1, INT16_MAX), {0}};
static const dw_field label_fields[] = {DW_TEXT("text", 3, 80), {0}};
static const dw_field text_fields[] = {
    DW_RAW_TEXT("text", 0, MAX_TEXT_BYTES), DW_CONSTANT(0, 1), {0}};
static const dw_field run_fields[] = {
    DW_LENGTH(2, 1), DW_BYTES("bytes", 1, ILCD_MAX_RUN_BYTES), {0}};
static const dw_field slot_fields[] = {SLOT, {0}};
static const dw_field slot_rows_fields[] = {SLOT, ROWS, {0}};
static const dw_field slot_columns_fields[] = {SLOT, COLUMNS, {0}};
static const dw_field field_fields[] = {DW_BYTE("field", -1, 63), {0}};
static const dw_field time_fields[] = {
    DW_BYTE("hour", 0, 23), DW_BYTE("minute", 0, 59), DW_BYTE("second", 0, 59), {0}};
static const dw_field date_fields[] = {DW_BYTE("year", 0, 99),
                                       DW_BYTE("month", 1, 12),
                                       DW_BYTE("day", 1, 31),
                                       DW_BYTE("weekday", 0, 6),
                                       {0}};
static const dw_field backlight_fields[] = {DW_CHOICE("mode", "off on blink fade"), {0}};

/* A command that starts at the cursor is repeatable only if the manual says that the cursor stays.
 */
/* clang-format off */
const dw_command dw_ilcd_commands[ILCD_ROW_COUNT] = {
    /* General */
    [ILCD_NO_OPERATION] = {.name = "no_operation", DW_CODE("'"), .flags = DW_QUERY},
    [ILCD_RESET_ALL] = {.name = "reset_all", DW_CODE("!"), .flags = DW_REPEATABLE | DW_DRAWS,
        .work_ms = WHOLE_SCREEN_MS, .run = dw_ilcd_run_reset},
    [ILCD_RESET_AND_SHOW_STARTUP] = {.name = "reset_and_show_startup", DW_CODE("$"),
        .flags = DW_REPEATABLE | DW_DRAWS, .work_ms = WHOLE_SCREEN_MS, .run = dw_ilcd_run_reset},
    [ILCD_REBOOT] = {.name = "reboot", DW_CODE("#"), .flags = DW_DRAWS | DW_ALONE,
        .run = dw_ilcd_run_reboot},
    [ILCD_GET_LAST_ERROR] = {.name = "get_last_error", DW_CODE("?E"),
        .reply = DW_FIELDS(ANY_WORD("code")), .flags = DW_QUERY},
    [ILCD_GET_FIRMWARE_INFO] = {.name = "get_firmware_info", DW_CODE("?I"), .reply = label_fields,
        .flags = DW_QUERY},
    [ILCD_GET_IDENTIFICATION] = {.name = "get_identification", DW_CODE("?M"), .reply = label_fields,
        .flags = DW_QUERY},
    [ILCD_GET_FIRMWARE_VERSION] = {.name = "get_firmware_version", DW_CODE("?V"),
        .reply = label_fields, .flags = DW_QUERY},
    [ILCD_GET_SERIAL_NUMBER] = {.name = "get_serial_number", DW_CODE("?S"), .reply = label_fields,
        .flags = DW_QUERY},
    [ILCD_GET_CONTROLLER_NAME] = {.name = "get_controller_name", DW_CODE("?C"),
        .reply = label_fields, .flags = DW_QUERY},
    [ILCD_GET_HARDWARE_REVISION] = {.name = "get_hardware_revision", DW_CODE("?H"),
        .reply = label_fields, .flags = DW_QUERY},

    /* LCD control */
    [ILCD_SET_ORIENTATION] = {.name = "set_orientation", DW_CODE("CO"),
        .args = DW_FIELDS(DW_CHOICE("orientation", "landscape portrait landscape_flipped portrait_flipped")),
        .flags = DW_REPEATABLE | DW_DRAWS, .models = ILCD_DPC3020, .work_ms = WHOLE_SCREEN_MS,
        .run = dw_ilcd_run_reset},
    [ILCD_ENABLE_ANSI] = {.name = "enable_ansi", DW_CODE("CA"), .args = one_switch_fields,
        .flags = DW_REPEATABLE},
    [ILCD_SET_PAGE] = {.name = "set_page", DW_CODE("CP"), .args = DW_FIELDS(ANY_BYTE("page")),
        .flags = DW_REPEATABLE},
    [ILCD_SET_COLUMN] = {.name = "set_column", DW_CODE("CC"), .args = column_fields,
        .flags = DW_REPEATABLE},
    [ILCD_MOVE_COLUMN] = {.name = "move_column", DW_CODE("Cc"), .args = step_fields},
    [ILCD_SET_ROW] = {.name = "set_row", DW_CODE("CR"), .args = row_fields, .flags = DW_REPEATABLE},
    [ILCD_MOVE_ROW] = {.name = "move_row", DW_CODE("Cr"), .args = step_fields},
    [ILCD_SET_CURSOR] = {.name = "set_cursor", DW_CODE("CK"), .args = point_fields,
        .flags = DW_REPEATABLE},
    [ILCD_GET_CURSOR] = {.name = "get_cursor", DW_CODE("C?K"), .reply = point_fields,
        .flags = DW_QUERY},
    [ILCD_GET_TEXT_EXTENT] = {.name = "get_text_extent", DW_CODE("C?T"), .args = text_fields,
        .reply = extent_fields},
    [ILCD_GET_MESSAGE_EXTENT] = {.name = "get_message_extent", DW_CODE("C?t"), .args = index_fields,
        .reply = extent_fields},
    [ILCD_SET_TEXT_ALIGNMENT] = {.name = "set_text_alignment", DW_CODE("CT"),
        .args = DW_FIELDS(BITS("mode", 1, UINT8_MAX), ANY_WORD("width"), ANY_WORD("height")),
        .flags = DW_REPEATABLE},
    [ILCD_SET_LINE_STYLE] = {.name = "set_line_style", DW_CODE("CL"),
        .args = DW_FIELDS(BITS("pattern", 1, UINT8_MAX)), .flags = DW_REPEATABLE},
    [ILCD_GET_DISPLAY_SIZE] = {.name = "get_display_size", DW_CODE("C?D"), .reply = area_fields,
        .flags = DW_QUERY},
    [ILCD_SET_TAB_SPACING] = {.name = "set_tab_spacing", DW_CODE("CS"),
        .args = DW_FIELDS(DW_BYTE("characters", 1, 16)), .flags = DW_REPEATABLE},
    [ILCD_SET_AUTO_LINEFEED] = {.name = "set_auto_linefeed", DW_CODE("CF"),
        .args = one_switch_fields, .flags = DW_REPEATABLE},
    [ILCD_SET_WRAP_MODE] = {.name = "set_wrap_mode", DW_CODE("CW"),
        .args = DW_FIELDS(DW_SWITCH("horizontal"), DW_SWITCH("vertical")), .flags = DW_REPEATABLE},
    [ILCD_ENTER_TERMINAL] = {.name = "enter_terminal", DW_CODE("CG="), .flags = DW_ALONE,
        .run = dw_ilcd_run_enter_terminal},
    [ILCD_WRITE_TERMINAL] = {.name = "write_terminal", DW_CODE("\x1B{!a"),
        .args = DW_FIELDS(DW_RAW_TEXT("text", 0, ILCD_MAX_RUN_BYTES)), .flags = DW_DRAWS,
        .run = dw_ilcd_run_write_terminal},
    [ILCD_END_TERMINAL] = {.name = "end_terminal", DW_CODE("\x1B{!eNd"), .flags = DW_UNANSWERED,
        .run = dw_ilcd_run_end_terminal},
    [ILCD_SET_XON_XOFF] = {.name = "set_xon_xoff", DW_CODE("CX"), .args = one_switch_fields,
        .flags = DW_REPEATABLE},
    [ILCD_SET_BACKLIGHT_MODE] = {.name = "set_backlight_mode", DW_CODE("CB"),
        .args = backlight_fields, .flags = DW_REPEATABLE, .sets = DW_SETS_BACKLIGHT},
    [ILCD_GET_BACKLIGHT_MODE] = {.name = "get_backlight_mode", DW_CODE("C?B"),
        .reply = backlight_fields, .flags = DW_QUERY},
    [ILCD_SET_BACKLIGHT_BLINK] = {.name = "set_backlight_blink", DW_CODE("Cb"),
        .args = blink_fields, .flags = DW_REPEATABLE | DW_OFFSCREEN},
    [ILCD_SET_BACKLIGHT_INTENSITY] = {.name = "set_backlight_intensity", DW_CODE("CI"),
        .args = intensity_fields, .flags = DW_REPEATABLE, .sets = DW_SETS_BRIGHTNESS},
    [ILCD_GET_BACKLIGHT_INTENSITY] = {.name = "get_backlight_intensity", DW_CODE("C?I"),
        .reply = intensity_fields, .flags = DW_QUERY},
    [ILCD_GET_FIXED_CONTRAST] = {.name = "get_fixed_contrast", DW_CODE("C?X"),
        .reply = DW_FIELDS(DW_SWITCH("fixed")), .flags = DW_QUERY, .models = ILCD_DPC3020},
    [ILCD_SET_CONTRAST] = {.name = "set_contrast", DW_CODE("CN"), .args = level_fields,
        .flags = DW_REPEATABLE, .sets = DW_SETS_CONTRAST},
    [ILCD_GET_CONTRAST] = {.name = "get_contrast", DW_CODE("C?N"), .reply = level_fields,
        .flags = DW_QUERY},
    [ILCD_SET_GAMMA] = {.name = "set_gamma", DW_CODE("CM"), .args = level_fields,
        .flags = DW_REPEATABLE | DW_OFFSCREEN, .models = ILCD_DPC3020},
    [ILCD_GET_GAMMA] = {.name = "get_gamma", DW_CODE("C?M"), .reply = level_fields,
        .flags = DW_QUERY, .models = ILCD_DPC3020},

    /* Attributes */
    [ILCD_SET_FONT] = {.name = "set_font", DW_CODE("AF"), .args = index_fields,
        .flags = DW_REPEATABLE},
    [ILCD_SET_FONT_SPACING] = {.name = "set_font_spacing", DW_CODE("AS"),
        .args = DW_FIELDS(DW_BYTE("x", 0, 15), DW_BYTE("y", 0, 15)), .flags = DW_REPEATABLE},
    [ILCD_SET_SYMBOL_FONT] = {.name = "set_symbol_font", DW_CODE("AY"), .args = one_switch_fields,
        .flags = DW_REPEATABLE},
    [ILCD_SET_BOLD] = {.name = "set_bold", DW_CODE("AB"), .args = one_switch_fields,
        .flags = DW_REPEATABLE},
    [ILCD_SET_UNDERLINE] = {.name = "set_underline", DW_CODE("AU"), .args = one_switch_fields,
        .flags = DW_REPEATABLE},
    [ILCD_SET_UNDERLINE_POSITION] = {.name = "set_underline_position", DW_CODE("Au"),
        .args = DW_FIELDS(DW_BYTE("offset", -32, 31)), .flags = DW_REPEATABLE},
    [ILCD_SET_INVERSE] = {.name = "set_inverse", DW_CODE("AI"), .args = one_switch_fields,
        .flags = DW_REPEATABLE},
    [ILCD_SET_TRANSPARENT] = {.name = "set_transparent", DW_CODE("AT"), .args = one_switch_fields,
        .flags = DW_REPEATABLE},
    [ILCD_SET_FOREGROUND_COLOR] = {.name = "set_foreground_color", DW_CODE("ACF"),
        .args = color_fields, .flags = DW_REPEATABLE, .models = ILCD_DPC3020},
    [ILCD_SET_BACKGROUND_COLOR] = {.name = "set_background_color", DW_CODE("ACB"),
        .args = color_fields, .flags = DW_REPEATABLE, .models = ILCD_DPC3020},
    [ILCD_SET_BORDER_COLOR] = {.name = "set_border_color", DW_CODE("ACR"), .args = color_fields,
        .flags = DW_REPEATABLE, .models = ILCD_DPC3020},
    [ILCD_SET_SHADOW_COLOR] = {.name = "set_shadow_color", DW_CODE("ACS"), .args = color_fields,
        .flags = DW_REPEATABLE, .models = ILCD_DPC3020},

    /* Drawing */
    [ILCD_ERASE_DISPLAY] = {.name = "erase_display", DW_CODE("DE"),
        .flags = DW_REPEATABLE | DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_ERASE_AREA] = {.name = "erase_area", DW_CODE("De"), .args = area_fields,
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_INVERT_SCREEN] = {.name = "invert_screen", DW_CODE("DI"), .flags = DW_DRAWS,
        .work_ms = WHOLE_SCREEN_MS},
    [ILCD_INVERT_AREA] = {.name = "invert_area", DW_CODE("Di"), .args = area_fields,
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_WRITE_TEXT] = {.name = "write_text", DW_CODE("DT"), .args = text_fields,
        .flags = DW_DRAWS},
    [ILCD_WRITE_MESSAGE] = {.name = "write_message", DW_CODE("Dt"), .args = index_fields,
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_SCROLL_UP] = {.name = "scroll_up", DW_CODE("DSU"), .args = rows_fields, .flags = DW_DRAWS,
        .work_ms = WHOLE_SCREEN_MS},
    [ILCD_SCROLL_DOWN] = {.name = "scroll_down", DW_CODE("DSD"), .args = rows_fields,
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_SCROLL_LEFT] = {.name = "scroll_left", DW_CODE("DSL"), .args = columns_fields,
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_SCROLL_RIGHT] = {.name = "scroll_right", DW_CODE("DSR"), .args = columns_fields,
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_READ_BYTE] = {.name = "read_byte", DW_CODE("D?R"), .reply = one_byte_fields,
        .models = ILCD_MONO, .flags = DW_READS_SCREEN},
    [ILCD_READ_BYTES] = {.name = "read_bytes", DW_CODE("D?r"),
        .args = DW_FIELDS(DW_WORD("count", 1, MAX_READ_BYTES)),
        .reply = DW_FIELDS(DW_BYTES("bytes", 1, MAX_READ_BYTES)), .models = ILCD_MONO, .flags = DW_READS_SCREEN},
    [ILCD_WRITE_BYTE] = {.name = "write_byte", DW_CODE("DWN"), .args = one_byte_fields,
        .flags = DW_DRAWS, .models = ILCD_MONO},
    [ILCD_WRITE_BYTES] = {.name = "write_bytes", DW_CODE("DwN"), .args = run_fields,
        .flags = DW_DRAWS, .models = ILCD_MONO},
    [ILCD_OR_BYTE] = {.name = "or_byte", DW_CODE("DWO"), .args = one_byte_fields, .flags = DW_DRAWS,
        .models = ILCD_MONO},
    [ILCD_OR_BYTES] = {.name = "or_bytes", DW_CODE("DwO"), .args = run_fields, .flags = DW_DRAWS,
        .models = ILCD_MONO},
    [ILCD_AND_BYTE] = {.name = "and_byte", DW_CODE("DWA"), .args = one_byte_fields,
        .flags = DW_DRAWS, .models = ILCD_MONO},
    [ILCD_AND_BYTES] = {.name = "and_bytes", DW_CODE("DwA"), .args = run_fields, .flags = DW_DRAWS,
        .models = ILCD_MONO},
    [ILCD_XOR_BYTE] = {.name = "xor_byte", DW_CODE("DWX"), .args = one_byte_fields,
        .flags = DW_DRAWS, .models = ILCD_MONO},
    [ILCD_XOR_BYTES] = {.name = "xor_bytes", DW_CODE("DwX"), .args = run_fields, .flags = DW_DRAWS,
        .models = ILCD_MONO},
    [ILCD_WRITE_SCAN_LINE] = {.name = "write_scan_line", DW_CODE("DNW"),
        .args = DW_FIELDS(DW_LENGTH(2, 2), DW_BYTES("pixels", 2, ILCD_MAX_RUN_BYTES)),
        .flags = DW_DRAWS, .models = ILCD_DPC3020},
    [ILCD_READ_SCAN_LINE] = {.name = "read_scan_line", DW_CODE("DNR"),
        .args = DW_FIELDS(DW_WORD("count", 1, MAX_READ_BYTES / 2)),
        .reply = DW_FIELDS(DW_BYTES("pixels", 2, MAX_READ_BYTES)), .models = ILCD_DPC3020, .flags = DW_READS_SCREEN},
    [ILCD_SET_PIXEL] = {.name = "set_pixel", DW_CODE("DP"), .args = one_switch_fields,
        .flags = DW_REPEATABLE | DW_DRAWS},
    [ILCD_SET_PIXEL_AT] = {.name = "set_pixel_at", DW_CODE("Dp"),
        .args = DW_FIELDS(X, Y, DW_SWITCH("mode")), .flags = DW_REPEATABLE | DW_DRAWS},
    [ILCD_DRAW_LINE] = {.name = "draw_line", DW_CODE("DL"), .args = point_fields,
        .flags = DW_DRAWS},
    [ILCD_DRAW_RECTANGLE] = {.name = "draw_rectangle", DW_CODE("DR"),
        .args = DW_FIELDS(BITS("mode", 1, 0x1F), WIDTH, HEIGHT), .flags = DW_REPEATABLE | DW_DRAWS,
        .work_ms = WHOLE_SCREEN_MS},
    [ILCD_DRAW_CIRCLE] = {.name = "draw_circle", DW_CODE("DC"),
        .args = DW_FIELDS(DW_WORD("radius", 1, DW_WIDTH)), .flags = DW_DRAWS},
    [ILCD_DISPLAY_GRAPHIC] = {.name = "display_graphic", DW_CODE("G"), .args = index_fields,
        .flags = DW_REPEATABLE | DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},

    /* Animations */
    [ILCD_LOAD_ANIMATION] = {.name = "load_animation", DW_CODE("gL"),
        .args = DW_FIELDS(SLOT, ANY_WORD("graphic")), .flags = DW_REPEATABLE},
    [ILCD_SET_ANIMATION_POSITION] = {.name = "set_animation_position", DW_CODE("gK"),
        .args = DW_FIELDS(SLOT, X, Y), .flags = DW_REPEATABLE},
    [ILCD_MOVE_ANIMATION_TO_CURSOR] = {.name = "move_animation_to_cursor", DW_CODE("gk"),
        .args = slot_fields, .flags = DW_REPEATABLE},
    [ILCD_START_ANIMATION] = {.name = "start_animation", DW_CODE("gS"), .args = slot_fields,
        .flags = DW_REPEATABLE | DW_DRAWS},
    [ILCD_SHOW_ANIMATION_FRAME] = {.name = "show_animation_frame", DW_CODE("gF"),
        .args = DW_FIELDS(SLOT, ANY_WORD("frame")), .flags = DW_REPEATABLE | DW_DRAWS,
        .work_ms = WHOLE_SCREEN_MS},
    [ILCD_STOP_ANIMATION] = {.name = "stop_animation", DW_CODE("gB"), .args = slot_fields,
        .flags = DW_REPEATABLE | DW_DRAWS},
    [ILCD_STOP_ALL_ANIMATIONS] = {.name = "stop_all_animations", DW_CODE("gBA"),
        .flags = DW_REPEATABLE | DW_DRAWS},
    [ILCD_SET_ANIMATION_REPETITIONS] = {.name = "set_animation_repetitions", DW_CODE("gR"),
        .args = DW_FIELDS(SLOT, ANY_WORD("count")), .flags = DW_REPEATABLE},
    [ILCD_ERASE_ANIMATION] = {.name = "erase_animation", DW_CODE("gE"), .args = slot_fields,
        .flags = DW_REPEATABLE | DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_ERASE_ANIMATION_FRAME] = {.name = "erase_animation_frame", DW_CODE("ge"),
        .args = slot_fields, .flags = DW_REPEATABLE | DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_SUSPEND_ANIMATIONS] = {.name = "suspend_animations", DW_CODE("gs"),
        .flags = DW_REPEATABLE | DW_DRAWS},
    [ILCD_RESUME_ANIMATIONS] = {.name = "resume_animations", DW_CODE("gr"),
        .flags = DW_REPEATABLE | DW_DRAWS},

    /* Screen and cursor memory */
    [ILCD_GET_SCREEN_COUNT] = {.name = "get_screen_count", DW_CODE("MS?"),
        .reply = DW_FIELDS(DW_BYTE("count", 0, 8)), .flags = DW_QUERY},
    [ILCD_SAVE_SCREEN] = {.name = "save_screen", DW_CODE("MSS"), .args = slot_fields,
        .flags = DW_REPEATABLE, .work_ms = WHOLE_SCREEN_MS, .run = dw_ilcd_run_use_screen},
    [ILCD_RECALL_SCREEN] = {.name = "recall_screen", DW_CODE("MSC"), .args = slot_fields,
        .flags = DW_REPEATABLE | DW_DRAWS, .work_ms = WHOLE_SCREEN_MS,
        .run = dw_ilcd_run_use_screen},
    [ILCD_PAINT_STORED] = {.name = "paint_stored", DW_CODE("MSP"), .args = slot_fields,
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS, .run = dw_ilcd_run_use_screen},
    [ILCD_INVERT_STORED] = {.name = "invert_stored", DW_CODE("MSI"), .args = slot_fields,
        .work_ms = WHOLE_SCREEN_MS, .run = dw_ilcd_run_use_screen},
    [ILCD_SCROLL_STORED_UP] = {.name = "scroll_stored_up", DW_CODE("MSU"), .args = slot_rows_fields,
        .work_ms = WHOLE_SCREEN_MS, .run = dw_ilcd_run_use_screen},
    [ILCD_SCROLL_STORED_DOWN] = {.name = "scroll_stored_down", DW_CODE("MSD"),
        .args = slot_rows_fields, .work_ms = WHOLE_SCREEN_MS, .run = dw_ilcd_run_use_screen},
    [ILCD_SCROLL_STORED_LEFT] = {.name = "scroll_stored_left", DW_CODE("MSL"),
        .args = slot_columns_fields, .work_ms = WHOLE_SCREEN_MS, .run = dw_ilcd_run_use_screen},
    [ILCD_SCROLL_STORED_RIGHT] = {.name = "scroll_stored_right", DW_CODE("MSR"),
        .args = slot_columns_fields, .work_ms = WHOLE_SCREEN_MS, .run = dw_ilcd_run_use_screen},
    [ILCD_SET_STORED_HEIGHT] = {.name = "set_stored_height", DW_CODE("MSH"),
        .args = DW_FIELDS(SLOT, HEIGHT), .flags = DW_REPEATABLE, .run = dw_ilcd_run_use_screen},
    [ILCD_SET_STORED_WIDTH] = {.name = "set_stored_width", DW_CODE("MSW"),
        .args = DW_FIELDS(SLOT, WIDTH), .flags = DW_REPEATABLE, .run = dw_ilcd_run_use_screen},
    [ILCD_SAVE_CURSOR] = {.name = "save_cursor", DW_CODE("MCS"), .args = slot_fields,
        .flags = DW_REPEATABLE},
    [ILCD_RESTORE_CURSOR] = {.name = "restore_cursor", DW_CODE("MCC"), .args = slot_fields,
        .flags = DW_REPEATABLE},

    /* Macros */
    [ILCD_EXECUTE_MACRO] = {.name = "execute_macro", DW_CODE("OE"), .args = index_fields,
        .flags = DW_DRAWS | DW_ALONE, .work_ms = MACRO_MS, .run = dw_ilcd_run_macro},
    [ILCD_JUMP_TO_MACRO] = {.name = "jump_to_macro", DW_CODE("OJ"), .args = index_fields,
        .flags = DW_DRAWS | DW_ALONE, .work_ms = MACRO_MS, .run = dw_ilcd_run_macro},
    [ILCD_DELAY_MACRO] = {.name = "delay_macro", DW_CODE("OD"), .args = duration_fields,
        .flags = DW_REPEATABLE},
    [ILCD_SET_MACRO_SPEED] = {.name = "set_macro_speed", DW_CODE("OS"), .args = duration_fields,
        .flags = DW_REPEATABLE},
    [ILCD_ALLOW_TOUCH_MACROS] = {.name = "allow_touch_macros", DW_CODE("OK"),
        .flags = DW_REPEATABLE},
    [ILCD_SET_MACRO_TIMER] = {.name = "set_macro_timer", DW_CODE("OT"),
        .args = DW_FIELDS(DW_BYTE("deciseconds", 0, 50)), .flags = DW_REPEATABLE},

    /* Touch */
    [ILCD_CALIBRATE_TOUCH] = {.name = "calibrate_touch", DW_CODE("TC"), .flags = DW_DRAWS},
    [ILCD_CALIBRATE_TOUCH_AND_REPORT] = {.name = "calibrate_touch_and_report", DW_CODE("Tc"),
        .flags = DW_DRAWS},
    [ILCD_VERIFY_CALIBRATION] = {.name = "verify_calibration", DW_CODE("TV"), .flags = DW_DRAWS},
    [ILCD_SET_FIELD_WIDTH] = {.name = "set_field_width", DW_CODE("TW"), .args = width_fields,
        .flags = DW_REPEATABLE},
    [ILCD_SET_FIELD_HEIGHT] = {.name = "set_field_height", DW_CODE("TH"), .args = height_fields,
        .flags = DW_REPEATABLE},
    [ILCD_SET_FIELD_MAKE_MACRO] = {.name = "set_field_make_macro", DW_CODE("TM"),
        .args = optional_index_fields, .flags = DW_REPEATABLE,
        .run = dw_ilcd_run_macro},
    [ILCD_SET_FIELD_BREAK_MACRO] = {.name = "set_field_break_macro", DW_CODE("TB"),
        .args = optional_index_fields, .flags = DW_REPEATABLE,
        .run = dw_ilcd_run_macro},
    [ILCD_SET_FIELD_MESSAGE] = {.name = "set_field_message", DW_CODE("TT"),
        .args = optional_index_fields, .flags = DW_REPEATABLE},
    [ILCD_DEFINE_FIELD] = {.name = "define_field", DW_CODE("TA"),
        .args = DW_FIELDS(DW_BYTE("field", -1, 63), ANY_BYTE("key"))},
    [ILCD_REMOVE_FIELD] = {.name = "remove_field", DW_CODE("TR"), .args = field_fields,
        .flags = DW_REPEATABLE, .run = dw_ilcd_run_remove_field},
    [ILCD_ENABLE_FIELDS] = {.name = "enable_fields", DW_CODE("TG"), .args = one_switch_fields,
        .flags = DW_REPEATABLE, .sets = DW_SETS_REPORTS},
    [ILCD_SET_CURRENT_FIELD] = {.name = "set_current_field", DW_CODE("TI"),
        .args = DW_FIELDS(DW_BYTE("field", 0, 63)), .flags = DW_REPEATABLE},
    [ILCD_EXECUTE_MAKE_MACRO] = {.name = "execute_make_macro", DW_CODE("TEM"), .args = field_fields,
        .flags = DW_DRAWS | DW_ALONE, .work_ms = MACRO_MS, .run = dw_ilcd_run_macro},
    [ILCD_EXECUTE_BREAK_MACRO] = {.name = "execute_break_macro", DW_CODE("TEB"),
        .args = field_fields, .flags = DW_DRAWS | DW_ALONE, .work_ms = MACRO_MS, .run = dw_ilcd_run_macro},
    [ILCD_DRAW_FIELD_TEXT] = {.name = "draw_field_text", DW_CODE("TD"), .args = field_fields,
        .flags = DW_DRAWS, .work_ms = WHOLE_SCREEN_MS},
    [ILCD_REPORT_COORDINATES] = {.name = "report_coordinates", DW_CODE("TK"),
        .args = one_switch_fields, .flags = DW_REPEATABLE, .models = ILCD_LATER,
        .sets = DW_SETS_REPORTS},
    [ILCD_REPORT_MOVEMENTS] = {.name = "report_movements", DW_CODE("TO"), .args = one_switch_fields,
        .flags = DW_REPEATABLE, .models = ILCD_LATER, .sets = DW_SETS_REPORTS},
    [ILCD_GET_LAST_TOUCH] = {.name = "get_last_touch", DW_CODE("T?"),
        .reply = DW_FIELDS(DW_CHOICE("event", "none press=75 move=77 release=107"),
            DW_BYTE("field", 0, 63), DW_WORD("x", INT16_MIN, INT16_MAX),
            DW_WORD("y", INT16_MIN, INT16_MAX)), .flags = DW_QUERY, .models = ILCD_LATER},

    /* Inputs and outputs */
    [ILCD_SET_LED] = {.name = "set_led", DW_CODE("ILS"),
        .args = DW_FIELDS(DW_BYTE("led", 0, 5), LED_MODE), .flags = DW_REPEATABLE | DW_OFFSCREEN,
        .models = ILCD_DPC10XX},
    [ILCD_SET_LED_LATER] = {.name = "set_led", DW_CODE("ILS"),
        .args = DW_FIELDS(DW_BYTE("led", 0, 15), LED_MODE), .flags = DW_REPEATABLE | DW_OFFSCREEN,
        .models = ILCD_LATER},
    [ILCD_SET_LEDS] = {.name = "set_leds", DW_CODE("ILs"),
        .args = DW_FIELDS(BITS("on", 1, 0x3F), BITS("blinking", 1, 0x3F)), .flags = DW_REPEATABLE | DW_OFFSCREEN,
        .models = ILCD_DPC10XX},
    [ILCD_SET_LEDS_LATER] = {.name = "set_leds", DW_CODE("ILs"),
        .args = DW_FIELDS(BITS("on", 2, UINT16_MAX), BITS("blinking", 2, UINT16_MAX)),
        .flags = DW_REPEATABLE | DW_OFFSCREEN, .models = ILCD_LATER},
    [ILCD_SET_LED_BLINK] = {.name = "set_led_blink", DW_CODE("ILF"), .args = blink_fields,
        .flags = DW_REPEATABLE | DW_OFFSCREEN},
    [ILCD_SET_RELAY] = {.name = "set_relay", DW_CODE("IR"), .args = DW_FIELDS(RELAY),
        .flags = DW_REPEATABLE | DW_OFFSCREEN},
    [ILCD_RELAY_ONE_SHOT] = {.name = "relay_one_shot", DW_CODE("Ir"),
        .args = DW_FIELDS(RELAY, ANY_WORD("centiseconds")), .flags = DW_OFFSCREEN},
    [ILCD_ENABLE_KEYBOARD] = {.name = "enable_keyboard", DW_CODE("IKE"), .args = one_switch_fields,
        .flags = DW_REPEATABLE, .sets = DW_SETS_REPORTS},
    [ILCD_REPORT_KEYS] = {.name = "report_keys", DW_CODE("IKR"), .args = one_switch_fields,
        .flags = DW_REPEATABLE, .sets = DW_SETS_REPORTS},
    [ILCD_GET_KEYBOARD_STATE] = {.name = "get_keyboard_state", DW_CODE("IK?"),
        .reply = DW_FIELDS(DW_BYTES("columns", 4, 4)), .flags = DW_QUERY, .models = ILCD_DPC10XX},
    [ILCD_GET_KEYBOARD_STATE_LATER] = {.name = "get_keyboard_state", DW_CODE("IK?"),
        .reply = DW_FIELDS(DW_BYTES("columns", 16, 16)), .flags = DW_QUERY, .models = ILCD_LATER},
    [ILCD_SET_BAUD_RATE] = {.name = "set_baud_rate", DW_CODE("IB"),
        .args = DW_FIELDS({"baud", divisors, 0, UINT16_MAX, DW_FIELD_NUMBER, 2}), .flags = DW_ALONE,
        .models = ILCD_DPC10XX, .run = dw_ilcd_run_set_baud},
    [ILCD_SET_BAUD_RATE_LATER] = {.name = "set_baud_rate", DW_CODE("IB"),
        .args = DW_FIELDS(DW_CHOICE("port", "current serial0 serial1"),
            DW_NUMBER("baud", 4, 150, 4000000)), .flags = DW_ALONE, .models = ILCD_LATER,
        .run = dw_ilcd_run_set_baud},
    [ILCD_GET_PORT] = {.name = "get_port", DW_CODE("I?C"),
        .reply = DW_FIELDS(DW_CHOICE("port", "bridge serial0 serial1 usb i2c spi")),
        .flags = DW_QUERY, .models = ILCD_LATER},
    [ILCD_GET_INPUTS] = {.name = "get_inputs", DW_CODE("I?I"),
        .reply = DW_FIELDS(BITS("inputs", 1, 0x0F)), .flags = DW_QUERY, .models = ILCD_DPC10XX},
    [ILCD_GET_INPUTS_LATER] = {.name = "get_inputs", DW_CODE("I?I"),
        .reply = DW_FIELDS(BITS("inputs", 2, UINT16_MAX)), .flags = DW_QUERY, .models = ILCD_LATER},
    [ILCD_GET_ADC] = {.name = "get_adc", DW_CODE("I?A"),
        .args = DW_FIELDS(DW_BYTE("channel", 0, 3)), .reply = DW_FIELDS(DW_WORD("value", 0, 1023)),
        .flags = DW_QUERY},
    [ILCD_SET_TIME] = {.name = "set_time", DW_CODE("IT"), .args = time_fields,
        .flags = DW_REPEATABLE | DW_OFFSCREEN, .models = ILCD_LATER},
    [ILCD_GET_TIME] = {.name = "get_time", DW_CODE("I?T"), .reply = time_fields, .flags = DW_QUERY,
        .models = ILCD_LATER},
    [ILCD_SET_DATE] = {.name = "set_date", DW_CODE("ID"), .args = date_fields,
        .flags = DW_REPEATABLE | DW_OFFSCREEN, .models = ILCD_LATER, .run = dw_ilcd_run_set_date},
    [ILCD_GET_DATE] = {.name = "get_date", DW_CODE("I?D"), .reply = date_fields, .flags = DW_QUERY,
        .models = ILCD_LATER},
    [ILCD_SET_PWM0] = {.name = "set_pwm0", DW_CODE("IP\0"), .args = DW_FIELDS(ANY_WORD("prescaler"),
            ANY_BYTE("pulse_width"), DW_BYTE("period", 1, UINT8_MAX), DW_SWITCH("inverted")),
        .flags = DW_REPEATABLE | DW_OFFSCREEN, .models = ILCD_DPC10XX, .run = dw_ilcd_run_set_divider},
    [ILCD_SET_PWM0_LATER] = {.name = "set_pwm0", DW_CODE("IP\0"),
        .args = DW_FIELDS(DW_NUMBER("hertz", 4, 1, 1000000), DUTY), .flags = DW_REPEATABLE | DW_OFFSCREEN,
        .models = ILCD_LATER},
    [ILCD_SET_PWM1] = {.name = "set_pwm1", DW_CODE("IP\1"), .args = DW_FIELDS(ANY_BYTE("duty")),
        .flags = DW_REPEATABLE | DW_OFFSCREEN, .models = ILCD_DPC10XX},
    [ILCD_SET_PWM1_LATER] = {.name = "set_pwm1", DW_CODE("IP\1"), .args = DW_FIELDS(DUTY),
        .flags = DW_REPEATABLE | DW_OFFSCREEN, .models = ILCD_LATER},

    /* EEPROM */
    [ILCD_GET_EEPROM_SIZE] = {.name = "get_eeprom_size", DW_CODE("E?"),
        .reply = DW_FIELDS(ANY_WORD("size")), .flags = DW_QUERY, .models = ILCD_LATER},
    [ILCD_ERASE_EEPROM] = {.name = "erase_eeprom", DW_CODE("EE="),
        .flags = DW_REPEATABLE | DW_DESTRUCTIVE | DW_ALONE, .work_ms = EEPROM_MS},
    [ILCD_READ_EEPROM] = {.name = "read_eeprom", DW_CODE("ER"), .args = DW_FIELDS(ADDRESS),
        .reply = one_byte_fields, .flags = DW_QUERY, .run = dw_ilcd_run_use_eeprom},
    [ILCD_WRITE_EEPROM] = {.name = "write_eeprom", DW_CODE("EW"),
        .args = DW_FIELDS(ADDRESS, BITS("byte", 1, UINT8_MAX)), .flags = DW_REPEATABLE | DW_ALONE | DW_OFFSCREEN,
        .work_ms = EEPROM_MS, .run = dw_ilcd_run_use_eeprom},

    /* Power and watchdog */
    [ILCD_SET_WATCHDOG] = {.name = "set_watchdog", DW_CODE("PW"), .args = duration_fields,
        .flags = DW_REPEATABLE | DW_OFFSCREEN},
    [ILCD_TRIGGER_WATCHDOG] = {.name = "trigger_watchdog", DW_CODE("Pw"), .flags = DW_QUERY},
    [ILCD_SHUT_DOWN] = {.name = "shut_down", DW_CODE("PU="), .flags = DW_DRAWS | DW_DESTRUCTIVE},
    [ILCD_SHUT_DOWN_HARD] = {.name = "shut_down_hard", DW_CODE("Pu="),
        .flags = DW_DRAWS | DW_DESTRUCTIVE},
    [ILCD_CANCEL_SHUTDOWN] = {.name = "cancel_shutdown", DW_CODE("PUC"), .flags = DW_REPEATABLE | DW_OFFSCREEN},
    [ILCD_GET_POWER_STATE] = {.name = "get_power_state", DW_CODE("P?"),
        .reply = DW_FIELDS(BITS("state", 1, 0x81)), .flags = DW_QUERY},
    [ILCD_RESET_MOTHERBOARD] = {.name = "reset_motherboard", DW_CODE("P!="),
        .flags = DW_DESTRUCTIVE | DW_OFFSCREEN},
    [ILCD_SET_SMART_POWER] = {.name = "set_smart_power", DW_CODE("PS"), .args = one_switch_fields,
        .flags = DW_REPEATABLE | DW_OFFSCREEN},
    [ILCD_REPORT_POWER_KEY] = {.name = "report_power_key", DW_CODE("PN"), .args = one_switch_fields,
        .flags = DW_REPEATABLE | DW_OFFSCREEN},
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
