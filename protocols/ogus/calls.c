/* Typed calls for the registers. */
#include "base/sized.h"
#include "ogus/commands.h"
#include "ogus/driver.h"
#include "ogus/hooks.h"
#include <dispwire/ogus.h>
#include <string.h>

enum {
    TIMERS = 4,
    TICK_MS = 4,
    FIRST_YEAR = 100, /* 2000, as struct tm counts */
    CLEAR_CHANNEL_0 = 0x56,
    SAVE_CONFIG = 0x5A,
    TRY_CONFIG = 0xA5,
};

static dispwire_status check_registers(dispwire_display *display, const char *call, int address,
                                       const void *data, size_t size)
{
    DW_TRY(size ? ogus_enter_with(display, data, "data") : ogus_enter(display));
    return dw_ogus_check_range(display, call, address, size, OGUS_REGISTERS_END);
}

dispwire_status dispwire_ogus_write_registers(dispwire_display *display, int address,
                                              const uint8_t *bytes, size_t size)
{
    DW_TRY(check_registers(display, "write_registers", address, bytes, size));
    for (int done = 0; done < (int)size; done += OGUS_MAX_REGISTER_BYTES) {
        dw_values args = {.number = {address + done},
                          .data = bytes + done,
                          .size = (size_t)dw_min((int)size - done, OGUS_MAX_REGISTER_BYTES)};

        DW_TRY(ogus_call(display, OGUS_WRITE_REGISTERS, &args, NULL));
    }
    return DISPWIRE_OK;
}

dispwire_status dispwire_ogus_read_registers(dispwire_display *display, int address, uint8_t *bytes,
                                             size_t size)
{
    DW_TRY(check_registers(display, "read_registers", address, bytes, size));
    for (int done = 0; done < (int)size; done += OGUS_MAX_REGISTER_BYTES) {
        int part = dw_min((int)size - done, OGUS_MAX_REGISTER_BYTES);
        dw_values reply;

        DW_TRY(ogus_call(display, OGUS_READ_REGISTERS, DW_ARGS(address + done, part), &reply));
        memcpy(bytes + done, reply.data, (size_t)part);
    }
    return DISPWIRE_OK;
}

static dispwire_status ask(dispwire_display *display, ogus_row row, const void *result,
                           dw_values *reply)
{
    DW_TRY(ogus_enter_with(display, result, "the place for the result"));
    return ogus_call(display, row, NULL, reply);
}

static dispwire_status get_number(dispwire_display *display, ogus_row row, int *value)
{
    dw_values reply;

    DW_TRY(ask(display, row, value, &reply));
    *value = (int)reply.number[0];
    return DISPWIRE_OK;
}

dispwire_status dispwire_ogus_get_firmware_version(dispwire_display *display, int *version)
{
    return get_number(display, OGUS_GET_VERSION, version);
}

dispwire_status dispwire_ogus_set_brightness(dispwire_display *display, int level)
{
    return ogus_call(display, OGUS_SET_BRIGHTNESS, DW_ARGS(level), NULL);
}

dispwire_status dispwire_ogus_get_brightness(dispwire_display *display, int *level)
{
    return get_number(display, OGUS_GET_BRIGHTNESS, level);
}

dispwire_status dispwire_ogus_get_actual_brightness(dispwire_display *display, int *level)
{
    return get_number(display, OGUS_GET_ACTUAL_BRIGHTNESS, level);
}

dispwire_status dispwire_ogus_set_page(dispwire_display *display, int page)
{
    return ogus_call(display, OGUS_SET_PAGE, DW_ARGS(page), NULL);
}

dispwire_status dispwire_ogus_get_page(dispwire_display *display, int *page)
{
    return get_number(display, OGUS_GET_PAGE, page);
}

dispwire_status dispwire_ogus_get_touch(dispwire_display *display, dispwire_ogus_touch *touch)
{
    dw_values reply;

    DW_TRY(ogus_enter_with(display, touch, "touch"));
    if (!dw_sized_ok(touch))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "touch's size member is unset");
    DW_TRY(ogus_call(display, OGUS_GET_TOUCH, NULL, &reply));

    int64_t status = reply.number[OGUS_TOUCH_STATUS];
    dispwire_ogus_touch result = {
        .enabled = reply.number[OGUS_TOUCH_ENABLED] != 0,
        .updated = reply.number[OGUS_TOUCH_FLAG] == OGUS_KEY,
        .state = status > DISPWIRE_OGUS_FINGER_HELD ? DISPWIRE_OGUS_FINGER_NONE
                                                    : (dispwire_ogus_finger)status,
        .x = (int)reply.number[OGUS_TOUCH_X],
        .y = (int)reply.number[OGUS_TOUCH_Y],
    };

    dw_sized_write(touch, &result);
    return DISPWIRE_OK;
}

dispwire_status dispwire_ogus_clear_touch(dispwire_display *display)
{
    return ogus_call(display, OGUS_CLEAR_TOUCH, NULL, NULL);
}

dispwire_status dispwire_ogus_enable_touch(dispwire_display *display, bool on)
{
    return ogus_call(display, OGUS_SET_TOUCH_ENABLED, DW_ARGS(on), NULL);
}

dispwire_status dispwire_ogus_calibrate_touch(dispwire_display *display)
{
    return ogus_call(display, OGUS_CALIBRATE_TOUCH, NULL, NULL);
}

dispwire_status dispwire_ogus_get_run_time(dispwire_display *display, int64_t *run_time_ms)
{
    dw_values reply;

    DW_TRY(ask(display, OGUS_GET_RUN_TIME, run_time_ms, &reply));
    *run_time_ms = 1000 * ogus_seconds(reply.number);
    return DISPWIRE_OK;
}

static dispwire_status check_index(dispwire_display *display, const char *name, int index,
                                   int count)
{
    DW_TRY(ogus_enter(display));
    if (index < 0 || index >= count)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "%s is %d; expected 0 to %d", name,
                       index, count - 1);
    return DISPWIRE_OK;
}

dispwire_status dispwire_ogus_get_config(dispwire_display *display, int index, int *value)
{
    dw_values reply;

    DW_TRY(check_index(display, "get_config: index", index, OGUS_CONFIG_REGISTERS));
    DW_TRY(ask(display, OGUS_GET_CONFIG, value, &reply));
    *value = reply.data[index];
    return DISPWIRE_OK;
}

dispwire_status dispwire_ogus_apply_config(dispwire_display *display, bool save)
{
    return ogus_call(display, OGUS_APPLY_CONFIG, DW_ARGS(save ? SAVE_CONFIG : TRY_CONFIG), NULL);
}

dispwire_status dispwire_ogus_set_clock(dispwire_display *display, const struct tm *time)
{
    DW_TRY(ogus_enter_with(display, time, "time"));
    if (time->tm_year < FIRST_YEAR || time->tm_year > FIRST_YEAR + 99)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "set_clock: the year is %lld; expected 2000 to 2099",
                       time->tm_year + 1900LL);
    return ogus_call(display, OGUS_SET_CLOCK,
                     DW_ARGS(time->tm_year - FIRST_YEAR, time->tm_mon + 1LL, time->tm_mday,
                             time->tm_hour, time->tm_min, time->tm_sec),
                     NULL);
}

dispwire_status dispwire_ogus_get_clock(dispwire_display *display, struct tm *time)
{
    dw_values reply;
    const int64_t *number = reply.number;

    DW_TRY(ask(display, OGUS_GET_CLOCK, time, &reply));
    *time = (struct tm){
        .tm_year = FIRST_YEAR + (int)number[0],
        .tm_mon = (int)number[1] - 1,
        .tm_mday = (int)number[2],
        .tm_wday = (int)number[3] % 7,
        .tm_hour = (int)number[4],
        .tm_min = (int)number[5],
        .tm_sec = (int)number[6],
        .tm_isdst = -1,
    };
    return DISPWIRE_OK;
}

dispwire_status dispwire_ogus_set_timer(dispwire_display *display, int timer, int duration_ms)
{
    DW_TRY(check_index(display, "set_timer: timer", timer, TIMERS));
    DW_TRY(check_index(display, "set_timer: duration_ms", duration_ms,
                       TICK_MS * (timer == 0 ? UINT16_MAX : UINT8_MAX) + 1));
    return ogus_call(display, OGUS_SET_TIMER0 + (size_t)timer,
                     DW_ARGS((duration_ms + TICK_MS - 1) / TICK_MS), NULL);
}

dispwire_status dispwire_ogus_get_timer(dispwire_display *display, int timer, int *left_ms)
{
    dw_values reply;

    DW_TRY(check_index(display, "get_timer: timer", timer, TIMERS));
    DW_TRY(ask(display, OGUS_GET_TIMERS, left_ms, &reply));
    *left_ms = TICK_MS * (int)reply.number[timer];
    return DISPWIRE_OK;
}

dispwire_status dispwire_ogus_press_key(dispwire_display *display, int code)
{
    return ogus_call(display, OGUS_PRESS_KEY, DW_ARGS(code), NULL);
}

dispwire_status dispwire_ogus_set_volume(dispwire_display *display, int level)
{
    return ogus_call(display, OGUS_SET_VOLUME, DW_ARGS(level), NULL);
}

dispwire_status dispwire_ogus_copy_from_library(dispwire_display *display, int library,
                                                int32_t offset, int address, int count)
{
    return ogus_call(display, OGUS_COPY_FROM_LIBRARY, DW_ARGS(library, offset, address, count),
                     NULL);
}

dispwire_status dispwire_ogus_copy_from_database(dispwire_display *display, int32_t offset,
                                                 int address, int count)
{
    return ogus_call(display, OGUS_COPY_FROM_DATABASE, DW_ARGS(offset, address, count), NULL);
}

dispwire_status dispwire_ogus_copy_to_database(dispwire_display *display, int32_t offset,
                                               int address, int count)
{
    return ogus_call(display, OGUS_COPY_TO_DATABASE, DW_ARGS(offset, address, count), NULL);
}

dispwire_status dispwire_ogus_clear_curve(dispwire_display *display, int channel)
{
    if (channel != DISPWIRE_OGUS_ALL_CURVES)
        DW_TRY(check_index(display, "clear_curve: channel", channel, DISPWIRE_OGUS_CURVES));
    return ogus_call(display, OGUS_CLEAR_CURVE, DW_ARGS(CLEAR_CHANNEL_0 + channel), NULL);
}

dispwire_status dispwire_ogus_reboot(dispwire_display *display)
{
    return ogus_call(display, OGUS_RESET, NULL, NULL);
}
