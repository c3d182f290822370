/* Text in the stored fonts, with its wrapping and scrolling. */
#include "orbital/sim/module.h"

enum {
    GLYPH_US = 300,
    SCROLL_US = 20000,
    CLEAR_US = 10000,
};

/* A font without a file is the built-in one, whose cell includes a pixel of spacing each way. */
typedef struct typeface {
    const dispwire_sim_item *item;
    const uint8_t *file; /* or null */
    int width, height;
    glc_metrics metrics;
} typeface;

static bool current_font(dispwire_sim *sim, typeface *font)
{
    const glc_panel *panel = glc_panel_of(sim);
    const dispwire_sim_item *item = glc_find(sim, DISPWIRE_SIM_ITEM_FONT, panel->saved.font);

    if (!item)
        return false;
    *font =
        (typeface){item, NULL, item->width - 1, item->height - 1, panel->saved.metrics[item->id]};
    if (item->data_size) {
        font->file = item->data;
        font->width = font->file[GLC_WIDTH_AT];
        font->height = font->file[GLC_HEIGHT_AT];
    } else {
        /* LCDproc sets both spaces to 0 and counts on cells of 6x8, so they add to the cell. */
        font->metrics.x_space++;
        font->metrics.y_space++;
    }
    return true;
}

void dw_glc_reset_metrics(dispwire_sim *sim, int font)
{
    glc_panel *panel = glc_panel_of(sim);

    panel->saved.metrics[font] = (glc_metrics){.scroll_row = panel->rows};
}

static void start_next_line(dispwire_sim *sim, const typeface *font)
{
    glc_ram *ram = glc_ram_of(sim);
    dw_rect screen = dw_sim_screen(sim);
    int pitch = font->height + font->metrics.y_space;

    ram->cursor_x = font->metrics.left;
    if (ram->cursor_y + pitch + font->height <= dw_min(font->metrics.scroll_row, screen.height)) {
        ram->cursor_y += pitch;
    } else if (!ram->auto_scroll) {
        ram->cursor_y = font->metrics.top;
    } else {
        dw_sim_shift(sim, screen, 0, -pitch);
        dw_sim_fill(sim, (dw_rect){0, screen.height - pitch, screen.width, pitch}, DISPWIRE_WHITE);
        dw_sim_work(sim, SCROLL_US);
    }
}

static const uint8_t *entry_of(const typeface *font, uint8_t character)
{
    return font->file + GLC_ENTRIES_AT +
           (size_t)(character - font->file[GLC_FIRST_AT]) * GLC_ENTRY_BYTES;
}

/* Negative for a character that the font does not define. */
static int glyph_width(const typeface *font, uint8_t character)
{
    if (!font->file)
        return character >= ' ' && character <= '~' ? font->width : -1;
    if (character < font->file[GLC_FIRST_AT] || character > font->file[GLC_LAST_AT])
        return -1;
    return entry_of(font, character)[GLC_ENTRY_WIDTH_AT];
}

/* A glyph replaces its own pixels, and leaves the spacing around them alone. */
static void draw_glyph(dispwire_sim *sim, const typeface *font, uint8_t character, dw_rect box)
{
    size_t offset;

    dw_sim_fill(sim, box, DISPWIRE_WHITE);
    if (!font->file) {
        dw_raster_text(dw_sim_brush(sim, DISPWIRE_BLACK), box.x, box.y, &character, 1,
                       font->item->width / DW_FONT_WIDTH, font->item->height / DW_FONT_HEIGHT);
        return;
    }
    offset = dw_get_be16(entry_of(font, character));
    for (int bit = 0; bit < box.width * box.height; bit++)
        if (glc_packed_bit(font->file, font->item->data_size, (int)offset * 8 + bit))
            dw_sim_plot(sim, box.x + bit / box.height, box.y + bit % box.height, DISPWIRE_BLACK);
}

void dw_glc_print(dispwire_sim *sim, uint8_t character)
{
    glc_ram *ram = glc_ram_of(sim);
    int right = dw_sim_screen(sim).width;
    typeface font;
    int width = current_font(sim, &font) ? glyph_width(&font, character) : -1;

    if (width < 0)
        return;
    if (ram->cursor_x + width > right)
        start_next_line(sim, &font);
    draw_glyph(sim, &font, character, (dw_rect){ram->cursor_x, ram->cursor_y, width, font.height});
    dw_sim_work(sim, GLYPH_US);
    ram->cursor_x += width + font.metrics.x_space;
    /* The manual leaves open whether a full line wraps at once: this is the harsher reading. */
    if (ram->cursor_x + font.width > right)
        start_next_line(sim, &font);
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

/* By the manual's arithmetic, which counts from 0 and leaves out the space between characters. */
static void move_to_cell(dispwire_sim *sim, const uint8_t *arguments)
{
    typeface font;
    int x, y;

    if (!current_font(sim, &font))
        return;
    x = arguments[0] * (font.file ? font.width : font.item->width);
    y = arguments[1] * (font.height + font.metrics.y_space);
    move_to_pixel(sim,
                  (const uint8_t[]){(uint8_t)dw_min(x, UINT8_MAX), (uint8_t)dw_min(y, UINT8_MAX)});
}

static void move_home(dispwire_sim *sim, const uint8_t *arguments)
{
    glc_panel *panel = glc_panel_of(sim);

    (void)arguments;
    panel->ram.cursor_x = panel->saved.metrics[panel->saved.font].left;
    panel->ram.cursor_y = panel->saved.metrics[panel->saved.font].top;
}

static void set_font(dispwire_sim *sim, const uint8_t *arguments)
{
    dw_sim_count_write(sim);
    if (glc_find(sim, DISPWIRE_SIM_ITEM_FONT, arguments[0]))
        glc_panel_of(sim)->saved.font = arguments[0];
    else
        dw_sim_violation(sim, "font %d is not in the panel's memory", arguments[0]);
}

static void set_metrics(dispwire_sim *sim, const uint8_t *arguments)
{
    glc_settings *saved = &glc_panel_of(sim)->saved;

    dw_sim_count_write(sim);
    if (dw_glc_check_point(sim, "font margins", arguments))
        saved->metrics[saved->font] =
            (glc_metrics){arguments[0], arguments[1], arguments[2], arguments[3], arguments[4]};
}

static void clear_display(dispwire_sim *sim, const uint8_t *arguments)
{
    (void)arguments;
    glc_ram_of(sim)->cursor_x = glc_ram_of(sim)->cursor_y = 0;
    dw_sim_fill(sim, dw_sim_screen(sim), DISPWIRE_WHITE);
    dw_sim_work(sim, CLEAR_US);
}

const glc_command dw_glc_text_commands[] = {
    {49, 1, set_font},      {50, 5, set_metrics},    {71, 2, move_to_cell},
    {72, 0, move_home},     {81, 0, auto_scroll_on}, {82, 0, auto_scroll_off},
    {88, 0, clear_display}, {121, 2, move_to_pixel}, {0},
};
