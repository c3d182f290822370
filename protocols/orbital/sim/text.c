/* Text in the factory's 5x7 font, with its wrapping and scrolling. */
#include "orbital/sim/firmware.h"

enum {
    INSTALLED_FONT = 1,
    GLYPH_WIDTH = 5,
    GLYPH_HEIGHT = 7,
    ADVANCE = GLYPH_WIDTH + 1,
    LINE_PITCH = GLYPH_HEIGHT + 1,
    GLYPH_US = 300,
    SCROLL_US = 20000,
    CLEAR_US = 10000,
};

static void start_next_line(dispwire_sim *sim)
{
    glc_ram *ram = glc_ram_of(sim);
    dw_rect screen = dw_sim_screen(sim);
    int pitch = LINE_PITCH + ram->y_space;

    screen.height = dw_min(screen.height, ram->scroll_row);
    ram->cursor_x = ram->left_margin;
    ram->cursor_y += pitch;
    if (ram->cursor_y + GLYPH_HEIGHT <= screen.height)
        return;
    if (!ram->auto_scroll) {
        ram->cursor_y = ram->top_margin;
        return;
    }
    ram->cursor_y -= pitch;
    dw_sim_shift(sim, screen, 0, -pitch);
    dw_sim_fill(sim, (dw_rect){0, screen.height - pitch, screen.width, pitch}, DISPWIRE_WHITE);
    dw_sim_work(sim, SCROLL_US);
}

/* A glyph replaces its own 5x7 pixels, and leaves the spacing around them alone. */
void dw_glc_print(dispwire_sim *sim, uint8_t character)
{
    glc_ram *ram = glc_ram_of(sim);
    int width = dw_sim_screen(sim).width;

    if (character < ' ' || character > '~')
        return;
    if (ram->cursor_x + GLYPH_WIDTH > width)
        start_next_line(sim);
    dw_sim_fill(sim, (dw_rect){ram->cursor_x, ram->cursor_y, GLYPH_WIDTH, GLYPH_HEIGHT},
                DISPWIRE_WHITE);
    dw_raster_text(dw_sim_brush(sim, DISPWIRE_BLACK), ram->cursor_x, ram->cursor_y, &character, 1,
                   1, 1);
    dw_sim_work(sim, GLYPH_US);
    ram->cursor_x += ADVANCE + ram->x_space;
    /* The manual leaves open whether a full line wraps at once: this is the harsher reading. */
    if (ram->cursor_x + GLYPH_WIDTH > width)
        start_next_line(sim);
}

static void auto_scroll_on(dispwire_sim *sim, const uint8_t *arguments)
{
    (void)arguments;
    glc_ram_of(sim)->auto_scroll = true;
}

static void auto_scroll_off(dispwire_sim *sim, const uint8_t *arguments)
{
    (void)arguments;
    glc_ram_of(sim)->auto_scroll = false;
}

static void move_to_pixel(dispwire_sim *sim, const uint8_t *arguments)
{
    if (!dw_glc_check_point(sim, "text insertion point", arguments))
        return;
    glc_ram_of(sim)->cursor_x = arguments[0];
    glc_ram_of(sim)->cursor_y = arguments[1];
}

static void set_font(dispwire_sim *sim, const uint8_t *arguments)
{
    if (arguments[0] != INSTALLED_FONT)
        dw_sim_violation(sim, "font %d is not in the panel's memory", arguments[0]);
}

/* LCDproc sets both spaces to 0 and counts on cells of 6x8, so the spaces add to that cell. */
static void set_metrics(dispwire_sim *sim, const uint8_t *arguments)
{
    glc_ram *ram = glc_ram_of(sim);

    ram->left_margin = arguments[0];
    ram->top_margin = arguments[1];
    ram->x_space = arguments[2];
    ram->y_space = arguments[3];
    ram->scroll_row = arguments[4];
}

static void clear_display(dispwire_sim *sim, const uint8_t *arguments)
{
    (void)arguments;
    glc_ram_of(sim)->cursor_x = glc_ram_of(sim)->cursor_y = 0;
    dw_sim_fill(sim, dw_sim_screen(sim), DISPWIRE_WHITE);
    dw_sim_work(sim, CLEAR_US);
}

const glc_command dw_glc_text_commands[] = {
    {49, 1, set_font},
    {50, 5, set_metrics},
    {81, 0, auto_scroll_on},
    {82, 0, auto_scroll_off},
    {88, 0, clear_display},
    {121, 2, move_to_pixel},
    {0},
};
