#include "segcx/hooks.h"

#include "segcx/driver.h"
#include <string.h>

enum {
    FIRST_LARGE_LIST = 2,
    LARGE_SLOTS = 24,
    SCREENS_LIST = 5,
    QVGA_WIDTH = 320,
    QVGA_SCREENS = 16,
    WQVGA_SCREENS = 8,
};

/* The value of a field that only numbers precede; 0 if the row has none of that name. */
static int number(const dw_command *command, const dw_values *args, const char *name)
{
    for (size_t i = 0; command->args[i].kind != DW_FIELD_END; i++) {
        if (strcmp(command->args[i].name, name) == 0)
            return (int)args->number[i];
    }
    return 0;
}

static dispwire_status refuse(dispwire_display *display, const dw_command *command,
                              const char *reason)
{
    return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "%s: %s", command->name, reason);
}

dispwire_status dw_segcx_run_corners(dispwire_display *display, const dw_command *command,
                                     const dw_values *args, dw_values *reply)
{
    DW_TRY(dw_check_arguments(display, command, args));
    int span = dw_min(number(command, args, "x2") - number(command, args, "x1"),
                      number(command, args, "y2") - number(command, args, "y1"));

    if (span < 0)
        return refuse(display, command, "the rectangle is empty, or its corners are out of order");
    if (2 * number(command, args, "radius") > span)
        return refuse(display, command, "the radius must be less than half of either side");
    return dw_exchange(display, command, args, reply);
}

static bool is_on_screen(const dispwire_display *display, dw_rect rect)
{
    return dw_rect_equals(rect, dw_rect_intersect(dw_whole_screen(display), rect));
}

dispwire_status dw_segcx_run_circle(dispwire_display *display, const dw_command *command,
                                    const dw_values *args, dw_values *reply)
{
    DW_TRY(dw_check_arguments(display, command, args));
    int radius = number(command, args, "radius");

    if (!is_on_screen(display, (dw_rect){number(command, args, "x") - radius,
                                         number(command, args, "y") - radius, 2 * radius + 1,
                                         2 * radius + 1}))
        return refuse(display, command, "the circle reaches off the screen");
    return dw_exchange(display, command, args, reply);
}

static dw_rect area_of(const dw_command *command, const dw_values *args)
{
    return (dw_rect){number(command, args, "x"), number(command, args, "y"),
                     number(command, args, "width"), number(command, args, "height")};
}

dispwire_status dw_segcx_run_area(dispwire_display *display, const dw_command *command,
                                  const dw_values *args, dw_values *reply)
{
    DW_TRY(dw_check_arguments(display, command, args));
    dw_rect area = area_of(command, args);

    if (area.width * area.height > SEGCX_COPY_PIXELS)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: %dx%d is more than the %d pixels that the panel's buffer holds",
                       command->name, area.width, area.height, SEGCX_COPY_PIXELS);
    if (!is_on_screen(display, area))
        return refuse(display, command, "the area reaches off the screen");
    return dw_exchange(display, command, args, reply);
}

dispwire_status dw_segcx_run_block(dispwire_display *display, const dw_command *command,
                                   const dw_values *args, dw_values *reply)
{
    DW_TRY(dw_check_arguments(display, command, args));
    dw_rect area = area_of(command, args);

    if (number(command, args, "block") * SEGCX_BLOCK_BYTES >= 2 * area.width * area.height)
        return refuse(display, command, "the block is past the bitmap's end");
    return dw_exchange(display, command, args, reply);
}

dispwire_status dw_segcx_run_bitmap(dispwire_display *display, const dw_command *command,
                                    const dw_values *args, dw_values *reply)
{
    DW_TRY(dw_check_arguments(display, command, args));
    int list = number(command, args, "list");
    int screens = display->info.width == QVGA_WIDTH ? QVGA_SCREENS : WQVGA_SCREENS;
    int slots = list == SCREENS_LIST ? screens : LARGE_SLOTS;

    if (list >= FIRST_LARGE_LIST && number(command, args, "bitmap") >= slots)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: list %d has only bitmaps 0 to %d", command->name, list, slots - 1);
    return dw_exchange(display, command, args, reply);
}

dispwire_status dw_segcx_run_array(dispwire_display *display, const dw_command *command,
                                   const dw_values *args, dw_values *reply)
{
    DW_TRY(dw_check_arguments(display, command, args));
    size_t count = (size_t)number(command, args, "count");

    if (args->size != 2 * count && args->size != 4 * count)
        return refuse(display, command, "each point takes 2 bytes on a YT chart, or 4 on XY");
    return dw_exchange(display, command, args, reply);
}

/* A program that has chosen no font expects the first, and not the one that marks a restart. */
static dispwire_status put_spare_font_away(dispwire_display *display)
{
    segcx_restart_mark *mark = &((segcx_state *)display->state)->mark;

    if (!mark->is_set || mark->is_programs)
        return DISPWIRE_OK;
    mark->is_set = false;
    return dw_exchange(display, &dw_segcx_commands[SEGCX_SET_FONT], DW_ARGS(0), NULL);
}

/* A new line is CR LF, and fonts have no other control character. */
dispwire_status dw_segcx_run_text(dispwire_display *display, const dw_command *command,
                                  const dw_values *args, dw_values *reply)
{
    uint8_t plain[SEGCX_LONGEST_TEXT];
    uint8_t lines[2 * sizeof plain];
    dw_values converted = *args;

    DW_TRY(dw_check_arguments(display, command, args));
    DW_TRY(put_spare_font_away(display));
    if (args->text) {
        size_t length = dw_text_encode(args->text, DW_LATIN1, true, plain, sizeof plain);

        converted.text = NULL;
        converted.data = lines;
        converted.size = 0;
        for (size_t i = 0; i < length; i++) {
            if (plain[i] == '\r' && i + 1 < length && plain[i + 1] == '\n')
                continue;
            if (plain[i] == '\n')
                lines[converted.size++] = '\r';
            lines[converted.size++] = plain[i] >= ' ' || plain[i] == '\n' ? plain[i] : '?';
        }
    }
    return dw_exchange(display, command, &converted, reply);
}

dispwire_status dw_segcx_run_backlight(dispwire_display *display, const dw_command *command,
                                       const dw_values *args, dw_values *reply)
{
    segcx_state *state = display->state;

    DW_TRY(dw_exchange(display, command, args, reply));
    state->backlight_off = !args->number[0];
    return DISPWIRE_OK;
}

dispwire_status dw_segcx_run_font(dispwire_display *display, const dw_command *command,
                                  const dw_values *args, dw_values *reply)
{
    segcx_state *state = display->state;

    state->mark.is_set = false;
    DW_TRY(dw_exchange(display, command, args, reply));
    state->mark.is_programs = true;
    state->mark.programs_font = (int)args->number[0];
    return DISPWIRE_OK;
}

dispwire_status dw_segcx_run_power(dispwire_display *display, const dw_command *command,
                                   const dw_values *args, dw_values *reply)
{
    segcx_state *state = display->state;

    DW_TRY(dw_exchange(display, command, args, reply));
    state->lcd_off = command == &dw_segcx_commands[SEGCX_TURN_LCD_OFF];
    return DISPWIRE_OK;
}

dispwire_status dw_segcx_run_load(dispwire_display *display, const dw_command *command,
                                  const dw_values *args, dw_values *reply)
{
    segcx_state *state = display->state;

    /* Set first: if the outcome is unknown, the next poll finds out. */
    state->has_screen = true;
    return dw_exchange(display, command, args, reply);
}
