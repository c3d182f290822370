#include "orbital/commands.h"

#define ANY(name) DW_BYTE(name, 0, 255)
#define BAR_GRAPH DW_BYTE("graph", 0, 15)
#define POINT(x, y) DW_BYTE(x, 0, DW_LAST_COLUMN), DW_BYTE(y, 0, DW_LAST_ROW)
#define CORNERS POINT("x1", "y1"), POINT("x2", "y2")
#define COLOR DW_CHOICE("color", "white black=255")
#define PAINTS (DW_REPEATABLE | DW_DRAWS)

/* One byte holds both the chart and the direction. */
#define STRIP_SHIFTS                                                                               \
    "left0 left1 left2 left3 left4 left5 left6 "                                                   \
    "right0=0x80 right1 right2 right3 right4 right5 right6"

enum {
    SAVE_MS = 100,
    /* Any higher, and a query alone would draw an "almost full" that passes for its answer. */
    HIGHEST_FULL_MARK = 90,
};

static const dw_field point[] = {POINT("x", "y"), {0}};
static const dw_field rectangle[] = {COLOR, CORNERS, {0}};
static const dw_field contrast[] = {ANY("contrast"), {0}};
static const dw_field serial[] = {DW_ADDRESS("number", 2, 0, 0xFFFF), {0}};
static const dw_field upload[] = {ANY("id"), DW_BYTES("file", 0, ORBITAL_LONGEST_FILE), {0}};

/* The manual gives few times. The rest are generous guesses, and all the pacing over I2C. */
const dw_command dw_orbital_commands[ORBITAL_COMMAND_COUNT] = {
    [ORBITAL_WRITE_TEXT] = {"write_text", DW_CODE(""),
                            .args = DW_FIELDS(DW_TEXT("text", 0, ORBITAL_LONGEST_TEXT)),
                            .run = dw_orbital_run_text, .flags = DW_DRAWS, .work_ms = 20},
    [ORBITAL_AUTO_SCROLL_ON] = {"auto_scroll_on", DW_CODE("\xFE\x51"), .flags = DW_REPEATABLE},
    [ORBITAL_AUTO_SCROLL_OFF] = {"auto_scroll_off", DW_CODE("\xFE\x52"), .flags = DW_REPEATABLE},
    [ORBITAL_SET_TEXT_CELL] = {"set_text_cell", DW_CODE("\xFE\x47"),
                               .args = DW_FIELDS(DW_BYTE("column", 0, DW_LAST_COLUMN),
                                                 DW_BYTE("row", 0, DW_LAST_ROW)),
                               .flags = DW_REPEATABLE},
    [ORBITAL_HOME_TEXT] = {"home_text", DW_CODE("\xFE\x48"), .flags = DW_REPEATABLE},
    [ORBITAL_SET_TEXT_PIXEL] = {"set_text_pixel", DW_CODE("\xFE\x79"), .args = point,
                                .flags = DW_REPEATABLE},
    [ORBITAL_SET_FONT] = {"set_font", DW_CODE("\xFE\x31"), .args = DW_FIELDS(ANY("font")),
                          .flags = DW_REPEATABLE, .work_ms = 10},
    [ORBITAL_SET_FONT_METRICS] = {"set_font_metrics", DW_CODE("\xFE\x32"),
                                  .args = DW_FIELDS(POINT("left_margin", "top_margin"),
                                                    ANY("x_space"), ANY("y_space"),
                                                    DW_BYTE("scroll_row", 0, DW_HEIGHT)),
                                  .flags = DW_REPEATABLE, .work_ms = SAVE_MS},

    [ORBITAL_SET_DRAWING_COLOR] = {"set_drawing_color", DW_CODE("\xFE\x63"),
                                   .args = DW_FIELDS(COLOR), .flags = DW_REPEATABLE},
    [ORBITAL_DRAW_LINE] = {"draw_line", DW_CODE("\xFE\x6C"), .args = DW_FIELDS(CORNERS),
                           .flags = PAINTS, .work_ms = 4},
    [ORBITAL_CONTINUE_LINE] = {"continue_line", DW_CODE("\xFE\x65"), .args = point,
                               .flags = DW_DRAWS, .work_ms = 4},
    [ORBITAL_PUT_PIXEL] = {"put_pixel", DW_CODE("\xFE\x70"), .args = point, .flags = PAINTS},
    [ORBITAL_DRAW_OUTLINE_RECTANGLE] = {"draw_outline_rectangle", DW_CODE("\xFE\x72"),
                                        .args = rectangle, .run = dw_orbital_run_rectangle,
                                        .flags = PAINTS, .work_ms = 10},
    [ORBITAL_DRAW_SOLID_RECTANGLE] = {"draw_solid_rectangle", DW_CODE("\xFE\x78"),
                                      .args = rectangle, .run = dw_orbital_run_rectangle,
                                      .flags = PAINTS, .work_ms = 30},
    [ORBITAL_INITIALIZE_BAR_GRAPH] = {"initialize_bar_graph", DW_CODE("\xFE\x67"),
                                      .args = DW_FIELDS(
                                          BAR_GRAPH, DW_CHOICE("direction", "up right down left"),
                                          CORNERS),
                                      .run = dw_orbital_run_bar_graph, .flags = DW_REPEATABLE},
    [ORBITAL_WRITE_BAR_GRAPH] = {"write_bar_graph", DW_CODE("\xFE\x69"),
                                 .args = DW_FIELDS(BAR_GRAPH, ANY("pixels")), .flags = PAINTS,
                                 .work_ms = 30},
    [ORBITAL_DISPLAY_SAVED_BITMAP] = {"display_saved_bitmap", DW_CODE("\xFE\x62"),
                                      .args = DW_FIELDS(ANY("bitmap"), POINT("x", "y")),
                                      .flags = PAINTS, .work_ms = 200},
    /* A panel that leaves x2 or y2 out needs them one past the screen. */
    [ORBITAL_DIRECT_SCREEN_WRITE] = {"direct_screen_write", DW_CODE("\xFE\x64"),
                                     .args = DW_FIELDS(
                                         POINT("x1", "y1"), DW_BYTE("x2", 0, DW_WIDTH),
                                         DW_BYTE("y2", 0, DW_HEIGHT),
                                         DW_BYTES("data", 1, ORBITAL_LONGEST_DIRECT_DATA)),
                                     .run = dw_orbital_run_direct_write, .flags = PAINTS,
                                     .work_ms = 10},
    [ORBITAL_INITIALIZE_STRIP_CHART] = {"initialize_strip_chart", DW_CODE("\xFE\x6A"),
                                        .args = DW_FIELDS(
                                            DW_BYTE("chart", 0, ORBITAL_LAST_STRIP_CHART), CORNERS),
                                        .run = dw_orbital_run_strip_chart, .flags = DW_REPEATABLE},
    [ORBITAL_SHIFT_STRIP_CHART] = {"shift_strip_chart", DW_CODE("\xFE\x6B"),
                                   .args = DW_FIELDS(DW_CHOICE("shift", STRIP_SHIFTS)),
                                   .flags = DW_DRAWS, .work_ms = 60},
    [ORBITAL_ENTER_FLOW_CONTROL] = {"enter_flow_control", DW_CODE("\xFE\x3A"),
                                    .args =
                                        DW_FIELDS(DW_BYTE("full", 0, HIGHEST_FULL_MARK),
                                                  DW_BYTE("empty", 0, ORBITAL_BUFFER_BYTES - 1)),
                                    .run = dw_orbital_run_flow_control, .flags = DW_REPEATABLE},
    [ORBITAL_EXIT_FLOW_CONTROL] = {"exit_flow_control", DW_CODE("\xFE\x3B"),
                                   .run = dw_orbital_run_flow_control, .flags = DW_REPEATABLE},

    [ORBITAL_ERASE_FILE] = {"erase_file", DW_CODE("\xFE\xAD"),
                            .args = DW_FIELDS(DW_CHOICE("type", "font=1 bitmap=5"), ANY("id")),
                            .run = dw_orbital_run_confirmed, .flags = DW_DESTRUCTIVE,
                            .work_ms = ORBITAL_MOVE_FILES_MS},
    [ORBITAL_PURGE_MEMORY] = {"purge_memory", DW_CODE("\xFE\x21\x59\x21"),
                              .run = dw_orbital_run_purge, .flags = DW_DESTRUCTIVE,
                              .work_ms = ORBITAL_MOVE_FILES_MS},
    /* The file does not follow the id as it is: it goes by a handshake. */
    [ORBITAL_UPLOAD_FONT] = {"upload_font", DW_CODE("\xFE\x24"), .args = upload,
                             .run = dw_orbital_run_upload},
    [ORBITAL_UPLOAD_BITMAP] = {"upload_bitmap", DW_CODE("\xFE\x5E"), .args = upload,
                               .run = dw_orbital_run_upload},

    [ORBITAL_CLEAR_DISPLAY] = {"clear_display", DW_CODE("\xFE\x58"), .flags = PAINTS,
                               .work_ms = 30},
    [ORBITAL_SET_CONTRAST] = {"set_contrast", DW_CODE("\xFE\x50"), .args = contrast,
                              .flags = DW_REPEATABLE, .sets = DW_SETS_CONTRAST},
    [ORBITAL_SAVE_CONTRAST] = {"save_contrast", DW_CODE("\xFE\x91"), .args = contrast,
                               .run = dw_orbital_run_confirmed, .flags = DW_REPEATABLE,
                               .work_ms = SAVE_MS, .sets = DW_SETS_CONTRAST},
    [ORBITAL_BACKLIGHT_ON] = {"backlight_on", DW_CODE("\xFE\x42"),
                              .args = DW_FIELDS(ANY("minutes")), .flags = DW_REPEATABLE,
                              .sets = DW_SETS_BACKLIGHT},
    [ORBITAL_BACKLIGHT_OFF] = {"backlight_off", DW_CODE("\xFE\x46"), .flags = DW_REPEATABLE,
                               .sets = DW_SETS_BACKLIGHT},
    [ORBITAL_OUTPUT_ON] = {"output_on", DW_CODE("\xFE\x56"), .flags = DW_REPEATABLE | DW_OFFSCREEN},
    [ORBITAL_OUTPUT_OFF] = {"output_off", DW_CODE("\xFE\x57"),
                            .flags = DW_REPEATABLE | DW_OFFSCREEN},
    [ORBITAL_SET_I2C_ADDRESS] = {"set_i2c_address", DW_CODE("\xFE\x33"),
                                 .args = DW_FIELDS(DW_ADDRESS("address", 1, 0x02, 0xFE)),
                                 .run = dw_orbital_run_address, .work_ms = SAVE_MS},
    [ORBITAL_SET_BAUD] = {"set_baud", DW_CODE("\xFE\x39"),
                          .args = DW_FIELDS(DW_CHOICE("baud", ORBITAL_BAUD_CODES)),
                          .run = dw_orbital_run_baud, .work_ms = SAVE_MS},
    /* Alone, because flow control's bytes could pass for a serial number. */
    [ORBITAL_SET_SERIAL_NUMBER] = {"set_serial_number", DW_CODE("\xFE\x34"), .args = serial,
                                   .reply = serial, .run = dw_orbital_run_serial_number,
                                   .flags = DW_DESTRUCTIVE | DW_ALONE, .work_ms = SAVE_MS},
    [ORBITAL_READ_SERIAL_NUMBER] = {"read_serial_number", DW_CODE("\xFE\x35"), .reply = serial,
                                    .flags = DW_QUERY | DW_ALONE},
    [ORBITAL_READ_MODULE_TYPE] = {"read_module_type", DW_CODE("\xFE\x37"),
                                  .reply = DW_FIELDS(DW_ADDRESS("type", 1, 0, 255)),
                                  .flags = DW_QUERY},
    [ORBITAL_READ_VERSION] = {"read_version", DW_CODE("\xFE\x36"),
                              .reply = DW_FIELDS(DW_ADDRESS("version", 1, 0, 255)),
                              .flags = DW_QUERY},
};
