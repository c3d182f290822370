/* Light and sound. */
#include "core/driver.h"

enum {
    LONGEST_BEEP_MS = 2000
};

static dispwire_status begin(dispwire_display *display, dispwire_capability capability, int value,
                             int min, int max)
{
    const char *name = dispwire_capability_name(capability);

    DW_TRY(dw_check_open(display));
    if (value < min || value > max)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "%s is %d; expected %d to %d",
                       name, value, min, max);
    if (!(display->info.capabilities & (uint32_t)capability))
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "%s is unsupported: the %s has no command for it", name,
                       display->info.model);
    return dw_enter(display);
}

static dispwire_status apply(dispwire_display *display, dw_setting setting, int value)
{
    DW_RETURN_RUN(display, task, display->family->set(display, task, setting, value));
}

static dispwire_status set(dispwire_display *display, dispwire_capability capability,
                           dw_setting setting, int value)
{
    DW_TRY(begin(display, capability, value, 0, 100));
    dw_session_remember(display, setting, value);
    DW_TRY(apply(display, setting, value));
    return dw_drain(display);
}

dispwire_status dispwire_set_backlight(dispwire_display *display, bool on)
{
    return set(display, DISPWIRE_CAN_BACKLIGHT, DW_BACKLIGHT, on);
}

dispwire_status dispwire_set_brightness(dispwire_display *display, int percent)
{
    return set(display, DISPWIRE_CAN_BRIGHTNESS, DW_BRIGHTNESS, percent);
}

dispwire_status dispwire_set_contrast(dispwire_display *display, int percent)
{
    return set(display, DISPWIRE_CAN_CONTRAST, DW_CONTRAST, percent);
}

dispwire_status dispwire_beep(dispwire_display *display, int duration_ms)
{
    DW_TRY(dw_check_open(display));
    if (display->family->beep && !(display->info.capabilities & DISPWIRE_CAN_BEEP))
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "beep is unsupported until the option beeper says what is wired");
    DW_TRY(begin(display, DISPWIRE_CAN_BEEP, duration_ms, 1, LONGEST_BEEP_MS));
    DW_TRY(display->family->beep(display, duration_ms));
    return dw_drain(display);
}
