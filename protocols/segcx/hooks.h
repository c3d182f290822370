/* The rows' `run` functions: checks across fields, and values whose form on the wire differs. */
#ifndef DW_SEGCX_HOOKS_H
#define DW_SEGCX_HOOKS_H

#include "command/command.h"

typedef dispwire_status segcx_hook(dispwire_display *display, const dw_command *command,
                                   const dw_values *args, dw_values *reply);

segcx_hook dw_segcx_run_area;
segcx_hook dw_segcx_run_array;
segcx_hook dw_segcx_run_backlight;
segcx_hook dw_segcx_run_bitmap;
segcx_hook dw_segcx_run_block;
segcx_hook dw_segcx_run_circle;
segcx_hook dw_segcx_run_corners;
segcx_hook dw_segcx_run_font;
segcx_hook dw_segcx_run_get_property;
segcx_hook dw_segcx_run_load;
segcx_hook dw_segcx_run_power;
segcx_hook dw_segcx_run_set_property;
segcx_hook dw_segcx_run_set_text;
segcx_hook dw_segcx_run_set_time;
segcx_hook dw_segcx_run_text;

/* These undo a rule in a command's arguments, so that a trace reads as the call was made. */
void dw_segcx_unpack_time(uint8_t args[7]);
void dw_segcx_unpack_property(uint8_t args[8]);

#endif
