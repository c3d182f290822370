#include "core/compose.h"
#include "ilcd/codec.h"
#include "ilcd/driver.h"

enum {
    SOLID = 0xFF,
    LONG_SERIES = 4,
    RECTANGLE_OUTLINE = 0x00,
    RECTANGLE_FILLED = 0x18,
    BLACK_565 = 0x0000,
    WHITE_565 = 0xFFFF,
};

/* For commands of which the manual does not say where they leave the cursor. */
static void lose_cursor(ilcd_job *job)
{
    job->pen->x = job->pen->y = ILCD_UNKNOWN;
}

static void put_line(ilcd_job *job, int x1, int y1, int x2, int y2, dw_pixel pixel)
{
    dw_ilcd_use_color(job, ILCD_INK, pixel);
    dw_ilcd_set_mode(job, ILCD_LINE_STYLE, SOLID);
    dw_ilcd_move(job, x1, y1);
    job->pen->x = x2;
    job->pen->y = y2;
    dw_ilcd_put(job, ILCD_DRAW_LINE, x2, y2);
}

static void put_rectangle(ilcd_job *job, dw_rect rect, int mode, dw_pixel pixel)
{
    if (dw_is_mono(job->display)) {
        dw_ilcd_use_color(job, ILCD_INK, pixel);
    } else {
        dw_ilcd_set_mode(job, ILCD_INVERSE, false);
        dw_ilcd_set_mode(job, ILCD_BORDER, pixel);
    }
    dw_ilcd_set_mode(job, ILCD_LINE_STYLE, SOLID);
    dw_ilcd_move(job, rect.x, rect.y);
    dw_ilcd_put_values(job, ILCD_DRAW_RECTANGLE, DW_ARGS(mode, rect.width, rect.height));
}

/* A way to fill a rectangle. False, with nothing done, if it cannot fill this one. */
typedef bool (*fill_method)(ilcd_job *job, dw_rect rect, dw_pixel pixel);

static bool fill_as_pixel(ilcd_job *job, dw_rect rect, dw_pixel pixel)
{
    ilcd_pen *pen = job->pen;

    if (rect.width > 1 || rect.height > 1)
        return false;

    /* A pixel can be set with the ink or cleared with the paper, so neither needs a swap. */
    int ink = pen->modes[ILCD_INVERSE] == 1 ? ILCD_BACKGROUND : ILCD_FOREGROUND;
    bool set = pen->modes[ink] == pixel;

    dw_ilcd_use_color(job, set ? ILCD_INK : ILCD_PAPER, pixel);
    if (pen->x == rect.x && pen->y == rect.y) {
        dw_ilcd_put(job, ILCD_SET_PIXEL, set, 0);
    } else {
        pen->x = rect.x;
        pen->y = rect.y;
        dw_ilcd_put_values(job, ILCD_SET_PIXEL_AT, DW_ARGS(rect.x, rect.y, set));
    }
    return true;
}

static bool fill_as_line(ilcd_job *job, dw_rect rect, dw_pixel pixel)
{
    if ((rect.width == 1) == (rect.height == 1))
        return false;
    put_line(job, rect.x, rect.y, dw_right(rect) - 1, dw_bottom(rect) - 1, pixel);
    return true;
}

static bool fill_as_line_backwards(ilcd_job *job, dw_rect rect, dw_pixel pixel)
{
    if ((rect.width == 1) == (rect.height == 1))
        return false;
    put_line(job, dw_right(rect) - 1, dw_bottom(rect) - 1, rect.x, rect.y, pixel);
    return true;
}

static bool fill_by_erasing(ilcd_job *job, dw_rect rect, dw_pixel pixel)
{
    bool whole = dw_rect_equals(rect, dw_whole_screen(job->display));

    dw_ilcd_use_color(job, ILCD_PAPER, pixel);
    if (!whole)
        dw_ilcd_move(job, rect.x, rect.y);
    lose_cursor(job);
    if (whole)
        dw_ilcd_put(job, ILCD_ERASE_DISPLAY, 0, 0);
    else
        dw_ilcd_put(job, ILCD_ERASE_AREA, rect.width, rect.height);
    return true;
}

/* In colour, the border and the inside would each need their colour set. */
static bool fill_as_rectangle(ilcd_job *job, dw_rect rect, dw_pixel pixel)
{
    if (!dw_is_mono(job->display) || rect.width < 3 || rect.height < 3)
        return false;
    put_rectangle(job, rect, RECTANGLE_FILLED, pixel);
    return true;
}

static fill_method cheapest_fill(dispwire_display *display, dw_rect rect, dw_pixel pixel)
{
    /* A tie goes to the earlier one: all but the last leave the cursor known. */
    static const fill_method methods[] = {fill_as_pixel, fill_as_line, fill_as_line_backwards,
                                          fill_as_rectangle, fill_by_erasing};
    fill_method cheapest = fill_by_erasing;
    size_t least = SIZE_MAX;

    for (size_t i = 0; i < DW_COUNT(methods); i++) {
        ilcd_pen pen = *ilcd_begin(display).pen;
        ilcd_job trial = {.display = display, .pen = &pen, .dry = true};

        if (methods[i](&trial, rect, pixel) && trial.bytes < least) {
            least = trial.bytes;
            cheapest = methods[i];
        }
    }
    return cheapest;
}

dispwire_status dw_ilcd_fill(dispwire_display *display, dw_rect rect, dw_pixel pixel)
{
    ilcd_job job = ilcd_begin(display);
    bool only_erasable = !dw_is_mono(display) && rect.width > 1 && rect.height > 1;

    /*
     * No single fill pays for making ink and paper alike, but a series does: each can then be a
     * line, which leaves the cursor known, with no swap of colours when an area has to be erased.
     */
    job.pen->series = job.pen->series_pixel == pixel ? dw_min(job.pen->series + 1, LONG_SERIES) : 1;
    job.pen->series_pixel = pixel;
    if (job.pen->series == LONG_SERIES && !dw_is_mono(display) && !only_erasable) {
        dw_ilcd_set_mode(&job, ILCD_FOREGROUND, pixel);
        dw_ilcd_set_mode(&job, ILCD_BACKGROUND, pixel);
        dw_ilcd_set_mode(&job, ILCD_LINE_STYLE, SOLID);
    }
    (only_erasable ? fill_by_erasing : cheapest_fill(display, rect, pixel))(&job, rect, pixel);
    return dw_ilcd_finish(&job);
}

dispwire_status dw_ilcd_invert(dispwire_display *display, dw_rect rect)
{
    ilcd_job job = ilcd_begin(display);
    bool whole = dw_rect_equals(rect, dw_whole_screen(display));

    if (!whole)
        dw_ilcd_move(&job, rect.x, rect.y);
    lose_cursor(&job);
    dw_ilcd_put(&job, whole ? ILCD_INVERT_SCREEN : ILCD_INVERT_AREA, rect.width, rect.height);
    return dw_ilcd_finish(&job);
}

dispwire_status dw_ilcd_line(dispwire_display *display, int x1, int y1, int x2, int y2,
                             dw_pixel pixel)
{
    ilcd_job job = ilcd_begin(display);

    /* Never backwards: a slope may step differently, and drawing it again would not cover it. */
    put_line(&job, x1, y1, x2, y2, pixel);
    return dw_ilcd_finish(&job);
}

dispwire_status dw_ilcd_outline(dispwire_display *display, dw_rect rect, dw_pixel pixel)
{
    ilcd_job job = ilcd_begin(display);

    put_rectangle(&job, rect, RECTANGLE_OUTLINE, pixel);
    return dw_ilcd_finish(&job);
}

dispwire_status dw_ilcd_circle(dispwire_display *display, int x, int y, int radius, bool filled,
                               dw_pixel pixel)
{
    ilcd_job job = ilcd_begin(display);

    if (filled)
        return dw_compose_circle(display, x, y, radius, true, pixel);
    dw_ilcd_use_color(&job, ILCD_INK, pixel);
    dw_ilcd_move(&job, x, y);
    lose_cursor(&job);
    dw_ilcd_put(&job, ILCD_DRAW_CIRCLE, radius, 0);
    return dw_ilcd_finish(&job);
}

dispwire_status dw_ilcd_stored(dispwire_display *display, int x, int y, int id)
{
    ilcd_job job = ilcd_begin(display);

    dw_ilcd_set_mode(&job, ILCD_INVERSE, false);
    if (!dw_is_mono(display)) {
        /* These would dye a mono graphic. */
        dw_ilcd_set_mode(&job, ILCD_FOREGROUND, BLACK_565);
        dw_ilcd_set_mode(&job, ILCD_BACKGROUND, WHITE_565);
    }
    dw_ilcd_move(&job, x, y);
    dw_ilcd_put(&job, ILCD_DISPLAY_GRAPHIC, id, 0);
    return dw_ilcd_finish(&job);
}

/* How many of the bytes, in whole units, take at most `budget` once they are quoted. */
static size_t fitting(const uint8_t *bytes, size_t size, size_t unit, size_t budget)
{
    size_t count = 0;

    for (size_t wire = 0; count < size; count++) {
        wire += bytes[count] == ILCD_INTRODUCER ? 2 : 1;
        if (wire > budget)
            break;
    }
    return count - count % unit;
}

dispwire_status dw_ilcd_text(dispwire_display *display, int x, int y, const uint8_t *text,
                             size_t length, dw_pixel pixel)
{
    ilcd_job job = ilcd_begin(display);

    if (dw_is_mono(display)) {
        dw_ilcd_use_color(&job, ILCD_INK, pixel);
    } else {
        dw_ilcd_set_mode(&job, ILCD_INVERSE, false);
        dw_ilcd_set_mode(&job, ILCD_FOREGROUND, pixel);
    }
    dw_ilcd_set_mode(&job, ILCD_FONT, display->font);
    dw_ilcd_set_mode(&job, ILCD_TRANSPARENT, true);
    dw_ilcd_set_mode(&job, ILCD_BOLD, false);
    dw_ilcd_set_mode(&job, ILCD_UNDERLINE, false);
    dw_ilcd_set_mode(&job, ILCD_WRAP, 0);
    dw_ilcd_set_mode(&job, ILCD_ALIGNMENT, 0);
    dw_ilcd_move(&job, x, y);
    lose_cursor(&job);
    for (size_t done = 0; done < length;) {
        dw_values piece = {.data = text + done};

        piece.size = fitting(piece.data, length - done, 1, ILCD_PACED_RUN_BYTES);
        dw_ilcd_put_values(&job, ILCD_WRITE_TEXT, &piece);
        done += piece.size;
    }
    return dw_ilcd_finish(&job);
}

/* A byte is eight rows of a column, the top one in bit 0. */
static uint8_t page_byte(const dw_surface *source, int x, int top, int bottom)
{
    unsigned byte = 0;

    for (int y = top; y < dw_min(top + 8, bottom); y++)
        byte |= (unsigned)dw_surface_get(source, x, y) << (y - top);
    return (uint8_t)byte;
}

/* Sends as much of a row or page of `rect`, from x on, as one command takes. Returns its columns.
 */
static int put_run(ilcd_job *job, dw_rect rect, int x, int y, const dw_surface *source)
{
    bool mono = dw_is_mono(job->display);
    size_t unit = mono ? 1 : 2;
    size_t budget = dw_link_window(job->display->link) ? ILCD_PACED_RUN_BYTES : ILCD_MAX_RUN_BYTES;
    int columns = dw_min(dw_right(rect) - x, (int)(budget / unit));
    uint8_t bytes[ILCD_MAX_RUN_BYTES];
    dw_values run = {.data = bytes};

    for (int i = 0; i < columns; i++, run.size += unit) {
        if (mono)
            bytes[run.size] = page_byte(source, x + i, y, dw_bottom(rect));
        else
            dw_put_be16(bytes + run.size, dw_surface_get(source, x + i, y));
    }
    run.size = fitting(bytes, run.size, unit, budget);
    columns = (int)(run.size / unit);

    dw_ilcd_move(job, x, y);
    job->pen->x = x + columns;
    if (job->pen->x == job->display->info.width)
        lose_cursor(job);
    if (run.size == 1)
        dw_ilcd_put(job, ILCD_WRITE_BYTE, bytes[0], 0);
    else
        dw_ilcd_put_values(job, mono ? ILCD_WRITE_BYTES : ILCD_WRITE_SCAN_LINE, &run);
    return columns;
}

dispwire_status dw_ilcd_block(dispwire_display *display, dw_rect rect, const dw_surface *source)
{
    ilcd_job job = ilcd_begin(display);

    dw_ilcd_set_mode(&job, ILCD_INVERSE, false);
    for (int y = rect.y; y < dw_bottom(rect); y += dw_is_mono(display) ? ILCD_PAGE_ROWS : 1)
        for (int x = rect.x; x < dw_right(rect) && job.status == DISPWIRE_OK;)
            x += put_run(&job, rect, x, y, source);
    return dw_ilcd_finish(&job);
}
