#include "ogus/commands.h"

#include "ogus/hooks.h"

#define REGISTER DW_ADDRESS("register", 1, 0, OGUS_REGISTERS_END - 1)
#define READABLE DW_ADDRESS("address", 2, 0, OGUS_READABLE_END - 1)
#define WRITABLE DW_ADDRESS("address", 2, 0, OGUS_WRITABLE_END - 1)
#define WORD_COUNT DW_WORD("count", 1, OGUS_READABLE_END - 1)
#define DATABASE DW_ADDRESS("offset", 4, 0, OGUS_DATABASE_END - 1)
#define RUN_TIME                                                                                   \
    DW_BCD("hours", 2, 0, 9999), DW_BCD("minutes", 1, 0, 59), DW_BCD("seconds", 1, 0, 59)
#define DATE DW_BCD("year", 1, 0, 99), DW_BCD("month", 1, 1, 12), DW_BCD("day", 1, 1, 31)
#define TIME DW_BCD("hour", 1, 0, 23), DW_BCD("minute", 1, 0, 59), DW_BCD("second", 1, 0, 59)
#define LEVEL DW_BYTE("level", 0, 0x40)

/* A reply starts with the register and the count, which the codec has matched. */
#define ECHO DW_CONSTANT(0, 2)
#define GET(name, code, ...)                                                                       \
    {                                                                                              \
        name, DW_CODE("\x81" code), .reply = DW_FIELDS(ECHO, __VA_ARGS__), .flags = DW_QUERY       \
    }

/*
 * Every row is DW_READ_ONLY, or any call would cost a repaint of the canvas. The few that can
 * disturb it say how far in their `run`.
 */
enum {
    SETTING = DW_READ_ONLY | DW_REPEATABLE,
    ACTION = DW_READ_ONLY,
};

static const dw_field variables[] = {WRITABLE, DW_WORDS("words", 1, OGUS_MAX_WRITE_WORDS), {0}};
static const dw_field page[] = {DW_WORD("page", 0, 0xFFFF), {0}};
static const dw_field level[] = {LEVEL, {0}};
static const dw_field short_timer[] = {DW_BYTE("ticks", 0, 0xFF), {0}};

const dw_command dw_ogus_commands[OGUS_ALL_ROWS] = {
    [OGUS_WRITE_REGISTERS] = {"write_registers", DW_CODE("\x80"),
                              .args =
                                  DW_FIELDS(REGISTER, DW_BYTES("data", 1, OGUS_MAX_REGISTER_BYTES)),
                              .run = dw_ogus_write_registers, .flags = ACTION},
    [OGUS_READ_REGISTERS] = {"read_registers", DW_CODE("\x81"),
                             .args =
                                 DW_FIELDS(REGISTER, DW_BYTE("count", 1, OGUS_MAX_REGISTER_BYTES)),
                             .reply = DW_FIELDS(REGISTER, DW_LENGTH(1, 1),
                                                DW_BYTES("data", 1, OGUS_MAX_REGISTER_BYTES)),
                             .run = dw_ogus_read_registers, .flags = DW_QUERY},
    [OGUS_WRITE_VARIABLES] = {"write_variables", DW_CODE("\x82"), .args = variables,
                              .run = dw_ogus_write_variables, .flags = SETTING},
    [OGUS_READ_VARIABLES] = {"read_variables", DW_CODE("\x83"),
                             .args = DW_FIELDS(READABLE, DW_BYTE("count", 1, OGUS_MAX_READ_WORDS)),
                             .reply = DW_FIELDS(READABLE, DW_LENGTH(1, 2),
                                                DW_WORDS("words", 1, OGUS_MAX_READ_WORDS)),
                             .run = dw_ogus_read_variables, .flags = DW_QUERY},
    [OGUS_WRITE_CURVES] = {"write_curves", DW_CODE("\x84"),
                           .args = DW_FIELDS(DW_ADDRESS("channels", 1, 1, 0xFF),
                                             DW_WORDS("points", 1, OGUS_MAX_WRITE_WORDS)),
                           .run = dw_ogus_write_curves, .flags = ACTION},

    [OGUS_GET_VERSION] = GET("get_version", "\x00\x01", DW_BCD("version", 1, 0, 99)),
    [OGUS_SET_BRIGHTNESS] = {"set_brightness", DW_CODE("\x80\x01"), .args = level, .flags = SETTING,
                             .sets = DW_SETS_BACKLIGHT | DW_SETS_BRIGHTNESS},
    [OGUS_GET_BRIGHTNESS] = GET("get_brightness", "\x01\x01", LEVEL),
    [OGUS_GET_ACTUAL_BRIGHTNESS] = GET("get_actual_brightness", "\x1E\x01", LEVEL),
    [OGUS_SET_PAGE] = {"set_page", DW_CODE("\x80\x03"), .args = page,
                       .run = dw_ogus_write_registers, .flags = SETTING},
    [OGUS_GET_PAGE] = GET("get_page", "\x03\x02", DW_WORD("page", 0, 0xFFFF)),
    [OGUS_GET_TOUCH] =
        GET("get_touch", "\x05\x0B", DW_CHOICE("flag", "clear updated=0x5A"),
            DW_CHOICE("status", "none pressed lifted held"), DW_WORD("x", 0, DW_LAST_COLUMN),
            DW_WORD("y", 0, DW_LAST_ROW), DW_BYTE("enabled", 0, 0xFF), RUN_TIME),
    [OGUS_CLEAR_TOUCH] = {"clear_touch", DW_CODE("\x80\x05\x00"), .flags = ACTION},
    [OGUS_SET_TOUCH_ENABLED] = {"set_touch_enabled", DW_CODE("\x80\x0B"),
                                .args = DW_FIELDS(DW_SWITCH("enabled")), .flags = SETTING,
                                .sets = DW_SETS_REPORTS},
    [OGUS_CALIBRATE_TOUCH] = {"calibrate_touch", DW_CODE("\x80\xEA\x5A"), .flags = ACTION},
    [OGUS_GET_RUN_TIME] = GET("get_run_time", "\x0C\x04", RUN_TIME),
    [OGUS_GET_CONFIG] = GET("get_config", "\x10\x0D",
                            DW_BYTES("config", OGUS_CONFIG_REGISTERS, OGUS_CONFIG_REGISTERS)),
    [OGUS_APPLY_CONFIG] = {"apply_config", DW_CODE("\x80\x1D"),
                           .args = DW_FIELDS(DW_CHOICE("mode", "save=0x5A temporary=0xA5")),
                           .run = dw_ogus_write_registers, .flags = ACTION},
    /* The panel works out the day of the week. */
    [OGUS_SET_CLOCK] = {"set_clock", DW_CODE("\x80\x1F\x5A"),
                        .args = DW_FIELDS(DATE, DW_CONSTANT(0, 1), TIME), .run = dw_ogus_set_clock,
                        .flags = SETTING},
    [OGUS_GET_CLOCK] = GET("get_clock", "\x20\x07", DATE, DW_BCD("weekday", 1, 0, 7), TIME),
    [OGUS_SET_TIMER0] = {"set_timer0", DW_CODE("\x80\x4A"),
                         .args = DW_FIELDS(DW_WORD("ticks", 0, 0xFFFF)), .flags = SETTING},
    [OGUS_SET_TIMER1] = {"set_timer1", DW_CODE("\x80\x4C"), .args = short_timer, .flags = SETTING},
    [OGUS_SET_TIMER2] = {"set_timer2", DW_CODE("\x80\x4D"), .args = short_timer, .flags = SETTING},
    [OGUS_SET_TIMER3] = {"set_timer3", DW_CODE("\x80\x4E"), .args = short_timer, .flags = SETTING},
    [OGUS_GET_TIMERS] =
        GET("get_timers", "\x4A\x05", DW_WORD("timer0", 0, 0xFFFF), DW_BYTE("timer1", 0, 0xFF),
            DW_BYTE("timer2", 0, 0xFF), DW_BYTE("timer3", 0, 0xFF)),
    [OGUS_PRESS_KEY] = {"press_key", DW_CODE("\x80\x4F"),
                        .args = DW_FIELDS(DW_BYTE("code", 1, 0xFF)), .run = dw_ogus_write_registers,
                        .flags = ACTION},
    [OGUS_SET_VOLUME] = {"set_volume", DW_CODE("\x80\x53\x5A"), .args = level, .flags = SETTING},
    [OGUS_COPY_FROM_LIBRARY] = {"copy_from_library", DW_CODE("\x80\x40\x5A\xA0"),
                                .args = DW_FIELDS(DW_BYTE("library", 64, 127),
                                                  DW_ADDRESS("offset", 3, 0, OGUS_LIBRARY_END - 1),
                                                  WRITABLE, WORD_COUNT),
                                .run = dw_ogus_copy, .flags = ACTION},
    [OGUS_COPY_FROM_DATABASE] = {"copy_from_database", DW_CODE("\x80\x56\x5A\xA0"),
                                 .args = DW_FIELDS(DATABASE, WRITABLE, WORD_COUNT),
                                 .run = dw_ogus_copy, .flags = ACTION},
    [OGUS_COPY_TO_DATABASE] = {"copy_to_database", DW_CODE("\x80\x56\x5A\x50"),
                               .args = DW_FIELDS(DATABASE, READABLE, WORD_COUNT),
                               .run = dw_ogus_copy, .flags = ACTION | DW_DESTRUCTIVE},
    [OGUS_CLEAR_CURVE] = {"clear_curve", DW_CODE("\x80\xEB"),
                          .args = DW_FIELDS(DW_CHOICE("channel", "0=0x56 1 2 3 4 5 6 7 all=0x55")),
                          .flags = SETTING},
    [OGUS_RESET] = {"reset", DW_CODE("\x80\xEE\x5A\xA5"), .run = dw_ogus_write_registers,
                    .flags = ACTION},

    [OGUS_WRITE_CANVAS] = {"write_variables", DW_CODE("\x82"), .args = variables,
                           .flags = DW_REPEATABLE},
    [OGUS_SHOW_CANVAS] = {"set_page", DW_CODE("\x80\x03"), .args = page, .flags = DW_REPEATABLE},
};
