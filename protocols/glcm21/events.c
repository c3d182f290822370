/* Touch, which is polled. */
#include "glcm21/driver.h"
#include <dispwire/glcm21.h>

dispwire_status dw_glcm21_listen(dispwire_display *display, dw_task *task, bool again)
{
    const dw_glcm21_settings *panel = display->state;

    (void)again;
    return dw_task_ask(display, task, GLCM21_CONFIGURE_TOUCH, DW_ARGS(panel->touch_config), NULL);
}

static void post_touch(dispwire_display *display, const dw_values *touch)
{
    const dw_glcm21_settings *panel = display->state;
    int64_t status = touch->number[4];

    if ((status & DISPWIRE_GLCM21_TOUCH_STATUS_SCREEN) &&
        !(status & DISPWIRE_GLCM21_TOUCH_STATUS_CALIBRATING) &&
        (panel->touch_config & DISPWIRE_GLCM21_TOUCH_OPTION_CALIBRATED))
        dw_post_touch(display, true, (int)touch->number[0], (int)touch->number[1]);
    else
        dw_post_release(display);
}

dispwire_status dw_glcm21_poll(dispwire_display *display, dw_task *task)
{
    dw_values touch;

    DW_TRY(dw_task_ask(display, task, GLCM21_GET_TOUCH_DATA, NULL, &touch));
    post_touch(display, &touch);
    return DISPWIRE_OK;
}

void dw_glcm21_event(dispwire_display *display, const dw_scan *scan)
{
    const dw_field *fields = dw_glcm21_commands[GLCM21_GET_TOUCH_DATA].reply;
    dw_values touch;

    /* Until the panel is identified, there is no screen to place a touch on. */
    if (display->info.width && dw_fields_decode(fields, scan->data, scan->size, &touch))
        post_touch(display, &touch);
}
