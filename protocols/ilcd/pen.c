#include "ilcd/pen.h"

static const ilcd_row mode_rows[ILCD_MODE_COUNT] = {
    [ILCD_BACKGROUND] = ILCD_SET_BACKGROUND_COLOR, [ILCD_FOREGROUND] = ILCD_SET_FOREGROUND_COLOR,
    [ILCD_BORDER] = ILCD_SET_BORDER_COLOR,         [ILCD_INVERSE] = ILCD_SET_INVERSE,
    [ILCD_LINE_STYLE] = ILCD_SET_LINE_STYLE,       [ILCD_FONT] = ILCD_SET_FONT,
    [ILCD_TRANSPARENT] = ILCD_SET_TRANSPARENT,     [ILCD_BOLD] = ILCD_SET_BOLD,
    [ILCD_UNDERLINE] = ILCD_SET_UNDERLINE,         [ILCD_WRAP] = ILCD_SET_WRAP_MODE,
    [ILCD_ALIGNMENT] = ILCD_SET_TEXT_ALIGNMENT,
};

void dw_ilcd_forget_pen(ilcd_pen *pen, bool mono)
{
    pen->x = pen->y = ILCD_UNKNOWN;
    for (int mode = 0; mode < ILCD_MODE_COUNT; mode++)
        pen->modes[mode] = ILCD_UNKNOWN;
    if (mono) {
        pen->modes[ILCD_BACKGROUND] = 0;
        pen->modes[ILCD_FOREGROUND] = 1;
    }
}

void dw_ilcd_put_values(ilcd_job *job, ilcd_row row, const dw_values *args)
{
    const dw_command *command = &dw_ilcd_commands[row];

    if (job->dry) {
        job->bytes += 1 + command->code_size + (args ? args->size : 0);
        for (const dw_field *field = command->args; field && field->kind != DW_FIELD_END; field++)
            job->bytes += field->bytes;
    } else if (job->status == DISPWIRE_OK) {
        job->status = dw_send(job->display, row, args);
    }
}

void dw_ilcd_put(ilcd_job *job, ilcd_row row, int first, int second)
{
    dw_ilcd_put_values(job, row, DW_ARGS(first, second));
}

dispwire_status dw_ilcd_finish(ilcd_job *job)
{
    if (job->status != DISPWIRE_OK)
        dw_ilcd_forget_pen(job->pen, dw_is_mono(job->display));
    return job->status;
}

void dw_ilcd_set_mode(ilcd_job *job, ilcd_mode mode, int value)
{
    if (job->pen->modes[mode] == value)
        return;
    job->pen->modes[mode] = value;
    if (mode <= ILCD_BORDER)
        value = (int)dw_from_rgb565((dw_pixel)value);
    dw_ilcd_put(job, mode_rows[mode], value, 0);
}

/* Swapping the two colours takes 4 bytes and setting one takes 7. */
void dw_ilcd_use_color(ilcd_job *job, ilcd_role role, dw_pixel pixel)
{
    const int *modes = job->pen->modes;
    int color = modes[ILCD_INVERSE] == 1 ? !role : (int)role;

    if (modes[color] != pixel && modes[!color] == pixel)
        color = !color;
    dw_ilcd_set_mode(job, ILCD_INVERSE, color != (int)role);
    dw_ilcd_set_mode(job, (ilcd_mode)color, pixel);
}

void dw_ilcd_move(ilcd_job *job, int x, int y)
{
    bool in_column = job->pen->x == x;
    bool in_row = job->pen->y == y;
    bool starts_page = dw_is_mono(job->display) && y % 8 == 0 && y + 8 <= job->display->info.height;

    if (in_column && in_row)
        return;
    job->pen->x = x;
    job->pen->y = y;
    if (in_row)
        dw_ilcd_put(job, ILCD_SET_COLUMN, x, 0);
    else if (!in_column)
        dw_ilcd_put(job, ILCD_SET_CURSOR, x, y);
    else if (starts_page)
        dw_ilcd_put(job, ILCD_SET_PAGE, y / 8, 0);
    else
        dw_ilcd_put(job, ILCD_SET_ROW, y, 0);
}
