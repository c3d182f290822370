/* What the parts of the GLC-M21 driver share. */
#ifndef DW_GLCM21_DRIVER_H
#define DW_GLCM21_DRIVER_H

#include "core/driver.h"
#include "glcm21/codec.h"
#include "glcm21/commands.h"

enum {
    GLCM21_DEFAULT_FONT = 1,
    GLCM21_DEFAULT_CELL = 8, /* its width and height */
};

extern const dw_family dw_glcm21_family;
extern const dw_painter dw_glcm21_painter;

/* Asks for the module's info, only to hear that the panel answers. */
dispwire_status dw_glcm21_ask_info(dispwire_display *display, dw_task *task);

dispwire_status dw_glcm21_listen(dispwire_display *display, dw_task *task, bool again);
dispwire_status dw_glcm21_poll(dispwire_display *display, dw_task *task);
void dw_glcm21_event(dispwire_display *display, const dw_scan *scan);

#endif
