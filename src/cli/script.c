#include "script.h"
#include "words.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum {
    MAX_NUMBERS = 4,
    MAX_FONT_SCALE = 16,
    MAX_BEEP_MS = 2000,
};

/* One line, parsed. */
typedef struct step {
    const script *source;
    int n[MAX_NUMBERS];
    dispwire_color color;
    const char *text;
    dispwire_image *image;
    dispwire_font *font; /* that the text is in, if a file's; not the step's to close */
    cli_result blame;    /* for a complaint about the line */
} step;

static int coordinate(words *line, const char *what)
{
    return words_number(line, what, INT_MIN, INT_MAX);
}

static void parse_nothing(words *line, step *to)
{
    (void)line;
    (void)to;
}

static void parse_background(words *line, step *to)
{
    to->color = words_color(line, &(dispwire_color){DISPWIRE_WHITE});
}

static void parse_color(words *line, step *to)
{
    to->color = words_color(line, NULL);
}

static void parse_point(words *line, step *to)
{
    to->n[0] = coordinate(line, "X");
    to->n[1] = coordinate(line, "Y");
}

static void parse_ends(words *line, step *to)
{
    parse_point(line, to);
    to->n[2] = coordinate(line, "X2");
    to->n[3] = coordinate(line, "Y2");
}

static void parse_box(words *line, step *to)
{
    parse_point(line, to);
    to->n[2] = words_number(line, "W", 0, INT_MAX);
    to->n[3] = words_number(line, "H", 0, INT_MAX);
}

static void parse_round(words *line, step *to)
{
    parse_point(line, to);
    to->n[2] = words_number(line, "RADIUS", 0, INT_MAX);
}

/* Beside the script if it is there, and otherwise as given. */
static const char *find_file(const script *source, const char *path,
                             char beside[CLI_MAX_PATH_BYTES])
{
    const char *slash = strrchr(source->name, '/');

    if (slash && *path != '/' &&
        snprintf(beside, CLI_MAX_PATH_BYTES, "%.*s/%s", (int)(slash - source->name), source->name,
                 path) < CLI_MAX_PATH_BYTES &&
        access(beside, F_OK) == 0)
        return beside;
    return path;
}

static void blame_file(words *line, step *to)
{
    words_complain(line, "%s", dispwire_assets_error_message(to->source->assets));
    to->blame = CLI_FAILED;
}

static dispwire_font **current_font(const script *source)
{
    return source->lcd ? &source->fonts->drawn : &source->fonts->checked;
}

static void parse_text(words *line, step *to)
{
    int width;

    parse_point(line, to);
    to->text = words_text(line, "TEXT");
    to->font = *current_font(to->source);
    /* Measuring finds a damaged glyph. */
    if (to->font && !to->source->lcd && words_finish(line) &&
        dispwire_font_measure(to->source->assets, to->font, to->text, &width) != DISPWIRE_OK)
        blame_file(line, to);
}

/* Scales the step's image to the box of n[2] by n[3], and moves it to the middle of that. */
static dispwire_status fit_image(step *to)
{
    dispwire_image *whole = to->image;
    dispwire_status status = dispwire_assets_scale_image(
        to->source->assets, whole, to->n[2], to->n[3], DISPWIRE_FIT_CONTAIN, &to->image);

    dispwire_assets_free_data(whole);
    /* Further out it is off every screen anyway, and the sums would overflow. */
    if (status == DISPWIRE_OK && to->n[0] < INT_MAX / 2 && to->n[1] < INT_MAX / 2) {
        to->n[0] += (to->n[2] - to->image->width) / 2;
        to->n[1] += (to->n[3] - to->image->height) / 2;
    }
    return status;
}

static void parse_image(words *line, step *to)
{
    const script *source = to->source;
    char beside[CLI_MAX_PATH_BYTES];

    parse_point(line, to);
    const char *path = words_text(line, "FILE");
    if (words_left(line) && strchr("+-0123456789", *line->rest)) {
        to->n[2] = words_number(line, "W", 1, DISPWIRE_IMAGE_MAX_SIDE);
        to->n[3] = words_number(line, "H", 1, DISPWIRE_IMAGE_MAX_SIDE);
    }
    to->color = words_accept(line, "on") ? words_color(line, NULL) : DISPWIRE_WHITE;
    if (!words_finish(line))
        return;
    path = find_file(source, path, beside);
    if (dispwire_assets_read_image(source->assets, path, to->color, &to->image) != DISPWIRE_OK ||
        (to->n[2] > 0 && fit_image(to) != DISPWIRE_OK))
        blame_file(line, to);
}

/* The whole word, as a file's name may start like a number: 6x13.bdf. */
static bool at_number(words *line)
{
    char *end;

    if (!words_left(line))
        return true;
    (void)strtol(line->rest, &end, strncasecmp(line->rest, "0x", 2) == 0 ? 16 : 10);
    return end > line->rest && strchr(" \t#", *end);
}

static dispwire_font *parse_font_file(words *line, step *to)
{
    const char *path = words_text(line, "FILE");
    int size = words_left(line) ? words_number(line, "SIZE", 1, DISPWIRE_FONT_MAX_SIZE) : 0;
    char beside[CLI_MAX_PATH_BYTES];
    dispwire_font *font = NULL;

    if (words_finish(line) &&
        dispwire_font_read(to->source->assets, find_file(to->source, path, beside), size, &font) !=
            DISPWIRE_OK)
        blame_file(line, to);
    return font;
}

static void parse_font(words *line, step *to)
{
    dispwire_font *font = NULL;

    if (words_accept(line, "default"))
        to->n[0] = DISPWIRE_FONT_DEFAULT;
    else if (words_accept(line, "builtin"))
        to->n[0] = DISPWIRE_FONT_BUILTIN(
            words_left(line) ? words_number(line, "SCALE", 1, MAX_FONT_SCALE) : 1);
    else if (at_number(line))
        to->n[0] = words_number(line, "NUMBER", 0, UINT16_MAX);
    else
        font = parse_font_file(line, to);
    if (words_finish(line)) {
        dispwire_font_free(*current_font(to->source));
        *current_font(to->source) = font;
    }
}

static void parse_stored(words *line, step *to)
{
    to->n[0] = words_number(line, "X", 0, INT_MAX);
    to->n[1] = words_number(line, "Y", 0, INT_MAX);
    to->n[2] = words_number(line, "ID", 0, UINT16_MAX);
    if (words_left(line))
        to->n[2] = DISPWIRE_STORED(to->n[2], words_number(line, "INDEX", 0, UINT8_MAX));
}

static void parse_percent(words *line, step *to)
{
    to->n[0] = words_number(line, "PERCENT", 0, 100);
}

/* Leaves the percentage at 0 for "on", which keeps the brightness. */
static void parse_backlight(words *line, step *to)
{
    bool on = words_accept(line, "on");

    if (!on && !words_accept(line, "off"))
        parse_percent(line, to);
    to->n[1] = on || to->n[0] > 0;
}

static void parse_beep(words *line, step *to)
{
    to->n[0] = words_number(line, "MS", 1, MAX_BEEP_MS);
}

static void parse_sleep(words *line, step *to)
{
    to->n[0] = words_number(line, "MS", 0, INT_MAX);
}

static dispwire_status run_clear(dispwire_display *lcd, const step *with)
{
    return dispwire_clear(lcd, with->color);
}

static dispwire_status run_color(dispwire_display *lcd, const step *with)
{
    return dispwire_set_color(lcd, with->color);
}

static dispwire_status run_pixel(dispwire_display *lcd, const step *with)
{
    return dispwire_draw_pixel(lcd, with->n[0], with->n[1]);
}

static dispwire_status run_line(dispwire_display *lcd, const step *with)
{
    return dispwire_draw_line(lcd, with->n[0], with->n[1], with->n[2], with->n[3]);
}

static dispwire_status run_rect(dispwire_display *lcd, const step *with)
{
    return dispwire_draw_rect(lcd, with->n[0], with->n[1], with->n[2], with->n[3]);
}

static dispwire_status run_fill(dispwire_display *lcd, const step *with)
{
    return dispwire_fill_rect(lcd, with->n[0], with->n[1], with->n[2], with->n[3]);
}

static dispwire_status run_circle(dispwire_display *lcd, const step *with)
{
    return dispwire_draw_circle(lcd, with->n[0], with->n[1], with->n[2]);
}

static dispwire_status run_disc(dispwire_display *lcd, const step *with)
{
    return dispwire_fill_circle(lcd, with->n[0], with->n[1], with->n[2]);
}

static dispwire_status run_text(dispwire_display *lcd, const step *with)
{
    if (with->font)
        return dispwire_font_draw(with->source->assets, with->font, lcd, with->n[0], with->n[1],
                                  with->text);
    return dispwire_draw_text(lcd, with->n[0], with->n[1], with->text);
}

static dispwire_status run_image(dispwire_display *lcd, const step *with)
{
    return dispwire_draw_image(lcd, with->n[0], with->n[1], with->image);
}

static dispwire_status run_font(dispwire_display *lcd, const step *with)
{
    return *current_font(with->source) ? DISPWIRE_OK : dispwire_set_font(lcd, with->n[0]);
}

static dispwire_status run_stored(dispwire_display *lcd, const step *with)
{
    return dispwire_draw_stored(lcd, with->n[0], with->n[1], with->n[2]);
}

static dispwire_status run_backlight(dispwire_display *lcd, const step *with)
{
    bool dims = dispwire_get_info(lcd)->capabilities & DISPWIRE_CAN_BRIGHTNESS;
    dispwire_status status = dispwire_set_backlight(lcd, with->n[1]);

    if (status == DISPWIRE_OK && dims && with->n[0] > 0)
        return dispwire_set_brightness(lcd, with->n[0]);
    return status;
}

static dispwire_status run_contrast(dispwire_display *lcd, const step *with)
{
    return dispwire_set_contrast(lcd, with->n[0]);
}

static dispwire_status run_beep(dispwire_display *lcd, const step *with)
{
    return dispwire_beep(lcd, with->n[0]);
}

static dispwire_status run_sleep(dispwire_display *lcd, const step *with)
{
    dispwire_status status = dispwire_flush(lcd);

    return status == DISPWIRE_OK ? dispwire_sleep(lcd, with->n[0]) : status;
}

static const struct verb {
    const char *name;
    const char *usage;
    void (*parse)(words *line, step *to);
    dispwire_status (*run)(dispwire_display *lcd, const step *with);
} verbs[] = {
    {"clear", "clear [COLOR]", parse_background, run_clear},
    {"color", "color NAME | #RRGGBB | R G B", parse_color, run_color},
    {"pixel", "pixel X Y", parse_point, run_pixel},
    {"line", "line X Y X2 Y2", parse_ends, run_line},
    {"rect", "rect X Y W H", parse_box, run_rect},
    {"fill", "fill X Y W H", parse_box, run_fill},
    {"circle", "circle X Y RADIUS", parse_round, run_circle},
    {"disc", "disc X Y RADIUS", parse_round, run_disc},
    {"text", "text X Y \"TEXT\"", parse_text, run_text},
    {"image", "image X Y FILE [W H] [on COLOR]", parse_image, run_image},
    {"font", "font NUMBER | FILE [SIZE] | default | builtin [SCALE]", parse_font, run_font},
    {"stored", "stored X Y ID | X Y BANK INDEX", parse_stored, run_stored},
    {"backlight", "backlight on | off | PERCENT", parse_backlight, run_backlight},
    {"contrast", "contrast PERCENT", parse_percent, run_contrast},
    {"beep", "beep MS", parse_beep, run_beep},
    {"sleep", "sleep MS", parse_sleep, run_sleep},
    {"flush", "flush", parse_nothing, run_sleep},
};

static cli_result perform(words *line, int number, step *parsed)
{
    const script *source = parsed->source;
    int row = WORDS_ROW(line, "command", verbs);

    if (row < 0)
        return cli_fail(CLI_MISUSED, "%s:%d: %s", source->name, number, line->complaint);
    verbs[row].parse(line, parsed);
    if (!words_finish(line))
        return cli_fail(parsed->blame, "%s:%d: %s; usage: %s", source->name, number,
                        line->complaint, verbs[row].usage);
    dispwire_status status = source->lcd ? verbs[row].run(source->lcd, parsed) : DISPWIRE_OK;
    if (status != DISPWIRE_OK)
        cli_say("%s:%d: %s", source->name, number,
                parsed->font ? dispwire_assets_error_message(source->assets)
                             : dispwire_error_message(source->lcd));
    return cli_result_of(status);
}

cli_result script_run(const script *source)
{
    cli_result result = CLI_OK;
    const char *at = source->text;
    words line;

    for (int number = source->first_line; *at && result == CLI_OK; number++) {
        size_t length = strcspn(at, "\n");
        step parsed = {.source = source, .blame = CLI_MISUSED};

        words_start(&line, at, length);
        if (words_left(&line) || !words_finish(&line))
            result = perform(&line, number, &parsed);
        dispwire_assets_free_data(parsed.image);
        at += length + (at[length] == '\n');
    }
    return result;
}
