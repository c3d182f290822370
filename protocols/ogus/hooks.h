/* What commands need beyond their fields: checks across them, waiting, and care for the canvas. */
#ifndef DW_OGUS_HOOKS_H
#define DW_OGUS_HOOKS_H

#include "command/command.h"

void dw_ogus_expect(const void *settings, const dw_command *command, const dw_values *args,
                    dw_expect *expect);

/* Refuses a range that does not lie below `end`. `call` is for the message. */
dispwire_status dw_ogus_check_range(dispwire_display *display, const char *call, int64_t address,
                                    uint64_t count, int32_t end);
/* The points must go round the channels evenly. Says how many of them one frame takes. */
dispwire_status dw_ogus_check_curves(dispwire_display *display, unsigned channels, size_t count,
                                     size_t *frame_words);

/* The rows' `run` functions. */
typedef dispwire_status ogus_run(dispwire_display *display, const dw_command *command,
                                 const dw_values *args, dw_values *reply);

ogus_run dw_ogus_write_registers, dw_ogus_read_registers;
ogus_run dw_ogus_write_variables, dw_ogus_read_variables;
ogus_run dw_ogus_write_curves, dw_ogus_set_clock, dw_ogus_copy;

#endif
