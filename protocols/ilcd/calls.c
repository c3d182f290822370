#include "ilcd/calls.h"

dispwire_status dw_ilcd_call(dispwire_display *display, ilcd_row row, const dw_values *args,
                             dw_values *reply)
{
    return dw_call(display, &dw_ilcd_family, row, args, reply);
}

dispwire_status dw_ilcd_need(dispwire_display *display, ilcd_row row, const void *pointer)
{
    DW_TRY(dw_enter_family(display, &dw_ilcd_family));
    if (!pointer)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "%s: a pointer is null",
                       dw_ilcd_commands[row].name);
    return DISPWIRE_OK;
}

dispwire_status dw_ilcd_check(dispwire_display *display, ilcd_row row, const char *name,
                              int64_t value, int min, int max)
{
    DW_TRY(dw_enter_family(display, &dw_ilcd_family));
    if (value < min || value > max)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "%s: %s is %lld; expected %d to %d", dw_ilcd_commands[row].name, name,
                       (long long)value, min, max);
    return DISPWIRE_OK;
}

dispwire_status dw_ilcd_check_run(dispwire_display *display, ilcd_row row, const void *run,
                                  size_t count)
{
    DW_TRY(dw_ilcd_need(display, row, run));
    return dw_ilcd_check(display, row, "the length", (int64_t)count, 1, display->info.width);
}

dispwire_status dw_ilcd_do(dispwire_display *display, ilcd_row row, const dw_values *args)
{
    return dw_ilcd_call(display, row, args, NULL);
}

dispwire_status dw_ilcd_set_duration(dispwire_display *display, ilcd_row row, int duration_ms)
{
    const dw_field *ticks = dw_ilcd_commands[row].args;

    DW_TRY(dw_ilcd_check(display, row, "duration_ms", duration_ms, ticks->min * ILCD_TICK_MS,
                         ticks->max * ILCD_TICK_MS));
    return dw_ilcd_do(display, row, DW_ARGS((duration_ms + ILCD_TICK_MS - 1) / ILCD_TICK_MS));
}

dispwire_status dw_ilcd_write_run(dispwire_display *display, ilcd_row row, const uint8_t *bytes,
                                  size_t size)
{
    DW_TRY(dw_ilcd_check_run(display, row, bytes, size));
    for (size_t done = 0; done < size; done += ILCD_PIECE_BYTES) {
        dw_values piece = {.data = bytes + done,
                           .size = (size_t)dw_min((int)(size - done), ILCD_PIECE_BYTES)};

        DW_TRY(dw_ilcd_call(display, row, &piece, NULL));
    }
    return DISPWIRE_OK;
}

dispwire_status dw_ilcd_query(dispwire_display *display, ilcd_row row, const void *output,
                              dw_values *reply)
{
    DW_TRY(dw_ilcd_need(display, row, output));
    return dw_ilcd_call(display, row, NULL, reply);
}

dispwire_status dw_ilcd_get(dispwire_display *display, ilcd_row row, int argument, int *value)
{
    int unused;

    return dw_ilcd_get_pair(display, row, DW_ARGS(argument), value, &unused);
}

dispwire_status dw_ilcd_get_pair(dispwire_display *display, ilcd_row row, const dw_values *args,
                                 int *first, int *second)
{
    dw_values reply;

    DW_TRY(dw_ilcd_need(display, row, first));
    DW_TRY(dw_ilcd_need(display, row, second));
    DW_TRY(dw_ilcd_call(display, row, args, &reply));
    *first = (int)reply.number[0];
    *second = (int)reply.number[1];
    return DISPWIRE_OK;
}

dispwire_status dw_ilcd_get_text(dispwire_display *display, ilcd_row row, char *text,
                                 size_t capacity)
{
    dw_values reply;

    DW_TRY(dw_ilcd_check(display, row, "capacity", capacity > 0, 1, INT32_MAX));
    DW_TRY(dw_ilcd_query(display, row, text, &reply));
    dw_text_printable(reply.data, reply.size, text, capacity);
    return DISPWIRE_OK;
}
