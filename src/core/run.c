/* Tasks of the session, each run to its end for a call that may block. */
#include "core/driver.h"
#include "core/engine.h"

dispwire_status dw_run(dispwire_display *display, dw_task_fn run)
{
    DW_RETURN_RUN(display, task, run(display, task));
}

dispwire_status dw_drain(dispwire_display *display)
{
    return dw_run(display, dw_task_drain);
}

dispwire_status dw_pause(dispwire_display *display, uint32_t duration_ms)
{
    DW_RETURN_RUN(display, task, dw_task_pause(display, task, duration_ms));
}

dispwire_status dw_write_raw(dispwire_display *display, const uint8_t *bytes, size_t size)
{
    DW_RETURN_RUN(display, task, dw_task_write_raw(display, task, bytes, size));
}

dispwire_status dw_read_raw(dispwire_display *display, uint8_t *bytes, size_t size,
                            uint32_t timeout_ms, size_t *received)
{
    DW_RETURN_RUN(display, task,
                  dw_task_read_raw(display, task, bytes, size, timeout_ms, received));
}

dispwire_status dw_enter(dispwire_display *display)
{
    DW_TRY(dw_check_open(display));
    dw_engine_finish_job(display);
    dw_session_hurry(display);
    if (dw_session_recovery_due_us(display) == DW_NEVER)
        return DISPWIRE_OK;
    return dw_run(display, dw_session_recover);
}

dispwire_status dw_enter_family(dispwire_display *display, const dw_family *family)
{
    DW_TRY(dw_check_open(display));
    if (display->family != family)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "this call is for the %s family, but the handle is %s", family->name,
                       display->family->name);
    return dw_enter(display);
}
