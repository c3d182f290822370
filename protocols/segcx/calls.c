#include "segcx/calls.h"

static bool uses_pixels(size_t row)
{
    return dw_segcx_commands[row].flags & (DW_DRAWS | DW_READS_SCREEN);
}

dispwire_status dw_segcx_call(dispwire_display *display, size_t row, const dw_values *args,
                              dw_values *reply)
{
    DW_TRY(dw_enter_family(display, &dw_segcx_family));
    const segcx_state *state = display->state;

    DW_TRY(dw_segcx_need(display, row, !state->lcd_off || !uses_pixels(row),
                         "the LCD is off; call turn_lcd_on first"));
    return dw_call(display, &dw_segcx_family, row, args, reply);
}

dispwire_status dw_segcx_do(dispwire_display *display, size_t row, const dw_values *args)
{
    return dw_segcx_call(display, row, args, NULL);
}

dispwire_status dw_segcx_do_text(dispwire_display *display, size_t row, const dw_values *args)
{
    DW_TRY(dw_segcx_check_text(display, row, args->text));
    return dw_segcx_do(display, row, args);
}
