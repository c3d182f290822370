#include "orbital/commands.h"

#define POINT(x, y) DW_BYTE(x, 0, DW_LAST_COLUMN), DW_BYTE(y, 0, DW_LAST_ROW)
#define CORNERS POINT("x1", "y1"), POINT("x2", "y2")
#define COLOR DW_CHOICE("color", "white black=255")
#define PAINTS (DW_REPEATABLE | DW_DRAWS)

/* One byte holds both the chart and the direction. */
#define STRIP_SHIFTS                                                                               \
    "left0 left1 left2 left3 left4 left5 left6 "                                                   \
    "right0=0x80 right1 right2 right3 right4 right5 right6"

/* The manual gives no times. These are generous guesses, and all the pacing there is over I2C. */
const dw_command dw_orbital_commands[ORBITAL_COMMAND_COUNT] = {
    [ORBITAL_WRITE_TEXT] = {"write_text", DW_CODE(""),
                            .args = DW_FIELDS(DW_TEXT("text", 1, ORBITAL_MAX_TEXT_BYTES)),
                            .flags = DW_DRAWS, .work_ms = 20},
    [ORBITAL_AUTO_SCROLL_OFF] = {"auto_scroll_off", DW_CODE("\xFE\x52"), .flags = DW_REPEATABLE},
    [ORBITAL_SET_TEXT_PIXEL] = {"set_text_pixel", DW_CODE("\xFE\x79"),
                                .args = DW_FIELDS(POINT("x", "y")), .flags = DW_REPEATABLE},
    [ORBITAL_SET_FONT] = {"set_font", DW_CODE("\xFE\x31"),
                          .args = DW_FIELDS(DW_BYTE("font", 0, 255)), .flags = DW_REPEATABLE,
                          .work_ms = 10},

    [ORBITAL_SET_DRAWING_COLOR] = {"set_drawing_color", DW_CODE("\xFE\x63"),
                                   .args = DW_FIELDS(COLOR), .flags = DW_REPEATABLE},
    [ORBITAL_DRAW_LINE] = {"draw_line", DW_CODE("\xFE\x6C"), .args = DW_FIELDS(CORNERS),
                           .flags = PAINTS, .work_ms = 4},
    [ORBITAL_CONTINUE_LINE] = {"continue_line", DW_CODE("\xFE\x65"),
                               .args = DW_FIELDS(POINT("x", "y")), .flags = DW_DRAWS, .work_ms = 4},
    [ORBITAL_PUT_PIXEL] = {"put_pixel", DW_CODE("\xFE\x70"), .args = DW_FIELDS(POINT("x", "y")),
                           .flags = PAINTS},
    [ORBITAL_DRAW_OUTLINE_RECTANGLE] = {"draw_outline_rectangle", DW_CODE("\xFE\x72"),
                                        .args = DW_FIELDS(COLOR, CORNERS), .flags = PAINTS,
                                        .work_ms = 10},
    [ORBITAL_DRAW_SOLID_RECTANGLE] = {"draw_solid_rectangle", DW_CODE("\xFE\x78"),
                                      .args = DW_FIELDS(COLOR, CORNERS), .flags = PAINTS,
                                      .work_ms = 30},
    [ORBITAL_DISPLAY_SAVED_BITMAP] = {"display_saved_bitmap", DW_CODE("\xFE\x62"),
                                      .args = DW_FIELDS(DW_BYTE("bitmap", 0, 255), POINT("x", "y")),
                                      .flags = PAINTS, .work_ms = 200},
    /* A panel that leaves x2 or y2 out needs them one past the screen. */
    [ORBITAL_DIRECT_SCREEN_WRITE] = {"direct_screen_write", DW_CODE("\xFE\x64"),
                                     .args =
                                         DW_FIELDS(POINT("x1", "y1"), DW_BYTE("x2", 0, DW_WIDTH),
                                                   DW_BYTE("y2", 0, DW_HEIGHT),
                                                   DW_BYTES("data", 1, ORBITAL_MAX_DIRECT_BYTES)),
                                     .flags = PAINTS, .work_ms = 10},
    [ORBITAL_INITIALIZE_STRIP_CHART] = {"initialize_strip_chart", DW_CODE("\xFE\x6A"),
                                        .args = DW_FIELDS(DW_BYTE("chart", 0, 6), CORNERS),
                                        .flags = DW_REPEATABLE},
    [ORBITAL_SHIFT_STRIP_CHART] = {"shift_strip_chart", DW_CODE("\xFE\x6B"),
                                   .args = DW_FIELDS(DW_CHOICE("shift", STRIP_SHIFTS)),
                                   .flags = DW_DRAWS, .work_ms = 60},

    [ORBITAL_CLEAR_DISPLAY] = {"clear_display", DW_CODE("\xFE\x58"), .flags = PAINTS,
                               .work_ms = 30},
    [ORBITAL_SET_CONTRAST] = {"set_contrast", DW_CODE("\xFE\x50"),
                              .args = DW_FIELDS(DW_BYTE("contrast", 0, 255)),
                              .flags = DW_REPEATABLE},
    [ORBITAL_BACKLIGHT_ON] = {"backlight_on", DW_CODE("\xFE\x42"),
                              .args = DW_FIELDS(DW_BYTE("minutes", 0, 255)),
                              .flags = DW_REPEATABLE},
    [ORBITAL_BACKLIGHT_OFF] = {"backlight_off", DW_CODE("\xFE\x46"), .flags = DW_REPEATABLE},
    [ORBITAL_READ_MODULE_TYPE] = {"read_module_type", DW_CODE("\xFE\x37"),
                                  .reply = DW_FIELDS(DW_ADDRESS("type", 1, 0, 255)),
                                  .flags = DW_QUERY},
    [ORBITAL_READ_VERSION] = {"read_version", DW_CODE("\xFE\x36"),
                              .reply = DW_FIELDS(DW_ADDRESS("version", 1, 0, 255)),
                              .flags = DW_QUERY},
};
