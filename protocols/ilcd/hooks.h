/* The rows that need more than a plain exchange. */
#ifndef DW_ILCD_HOOKS_H
#define DW_ILCD_HOOKS_H

#include "command/command.h"

typedef dispwire_status ilcd_run(dispwire_display *display, const dw_command *command,
                                 const dw_values *args, dw_values *reply);

ilcd_run dw_ilcd_run_reset, dw_ilcd_run_reboot, dw_ilcd_run_remove_field, dw_ilcd_run_set_baud,
    dw_ilcd_run_set_date, dw_ilcd_run_set_divider, dw_ilcd_run_use_eeprom, dw_ilcd_run_macro,
    dw_ilcd_run_enter_terminal, dw_ilcd_run_write_terminal, dw_ilcd_run_end_terminal;

dispwire_status dw_ilcd_check_date(dispwire_display *display, const dw_values *date);
dispwire_status dw_ilcd_check_eeprom(dispwire_display *display, int64_t address, size_t size);
/* Keeps the frame planner out of a screen memory that the application uses. */
dispwire_status dw_ilcd_run_use_screen(dispwire_display *display, const dw_command *command,
                                       const dw_values *args, dw_values *reply);

#endif
