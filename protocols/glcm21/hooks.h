/* What rows of the table do beyond a plain exchange. */
#ifndef DW_GLCM21_HOOKS_H
#define DW_GLCM21_HOOKS_H

#include "core/driver.h"

typedef dispwire_status dw_glcm21_run(dispwire_display *display, const dw_command *command,
                                      const dw_values *args, dw_values *reply);

dw_glcm21_run dw_glcm21_run_reset, dw_glcm21_run_configuration, dw_glcm21_run_beep;
dw_glcm21_run dw_glcm21_run_pixel, dw_glcm21_run_line, dw_glcm21_run_rectangle;
dw_glcm21_run dw_glcm21_run_bitmap, dw_glcm21_run_touch_config, dw_glcm21_run_calibration;
/* For rows that begin with a class and an id. */
dw_glcm21_run dw_glcm21_run_object, dw_glcm21_run_object_touch, dw_glcm21_run_object_text;
dw_glcm21_run dw_glcm21_run_chart;

/* Goes to another id and rate. */
dispwire_status dw_glcm21_move_host(dispwire_display *display, uint8_t id, uint32_t baud);
/* The panel has started afresh, and the host is at its id and rate. */
void dw_glcm21_note_restart(dispwire_display *display);

#endif
