/* Typed calls: macros, touch fields, inputs and outputs, the clock, EEPROM and power. */
#include "base/sized.h"
#include "ilcd/calls.h"

#include "ilcd/hooks.h"
#include <string.h>

dispwire_status dispwire_ilcd_execute_macro(dispwire_display *display, int index)
{
    return dw_ilcd_do(display, ILCD_EXECUTE_MACRO, DW_ARGS(index));
}

dispwire_status dispwire_ilcd_jump_to_macro(dispwire_display *display, int index)
{
    return dw_ilcd_do(display, ILCD_JUMP_TO_MACRO, DW_ARGS(index));
}

dispwire_status dispwire_ilcd_delay_macro(dispwire_display *display, int duration_ms)
{
    return dw_ilcd_set_duration(display, ILCD_DELAY_MACRO, duration_ms);
}

dispwire_status dispwire_ilcd_set_macro_speed(dispwire_display *display, int duration_ms)
{
    return dw_ilcd_set_duration(display, ILCD_SET_MACRO_SPEED, duration_ms);
}

dispwire_status dispwire_ilcd_allow_touch_macros(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_ALLOW_TOUCH_MACROS, NULL);
}

dispwire_status dispwire_ilcd_calibrate_touch(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_CALIBRATE_TOUCH, NULL);
}

dispwire_status dispwire_ilcd_calibrate_touch_and_report(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_CALIBRATE_TOUCH_AND_REPORT, NULL);
}

dispwire_status dispwire_ilcd_verify_calibration(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_VERIFY_CALIBRATION, NULL);
}

dispwire_status dispwire_ilcd_set_field_width(dispwire_display *display, int width)
{
    return dw_ilcd_do(display, ILCD_SET_FIELD_WIDTH, DW_ARGS(width));
}

dispwire_status dispwire_ilcd_set_field_height(dispwire_display *display, int height)
{
    return dw_ilcd_do(display, ILCD_SET_FIELD_HEIGHT, DW_ARGS(height));
}

dispwire_status dispwire_ilcd_set_field_make_macro(dispwire_display *display, int index)
{
    return dw_ilcd_do(display, ILCD_SET_FIELD_MAKE_MACRO, DW_ARGS(index));
}

dispwire_status dispwire_ilcd_set_field_break_macro(dispwire_display *display, int index)
{
    return dw_ilcd_do(display, ILCD_SET_FIELD_BREAK_MACRO, DW_ARGS(index));
}

dispwire_status dispwire_ilcd_set_field_message(dispwire_display *display, int index)
{
    return dw_ilcd_do(display, ILCD_SET_FIELD_MESSAGE, DW_ARGS(index));
}

dispwire_status dispwire_ilcd_define_field(dispwire_display *display, int field, int key)
{
    return dw_ilcd_do(display, ILCD_DEFINE_FIELD, DW_ARGS(field, key));
}

dispwire_status dispwire_ilcd_remove_field(dispwire_display *display, int field)
{
    return dw_ilcd_do(display, ILCD_REMOVE_FIELD, DW_ARGS(field));
}

dispwire_status dispwire_ilcd_enable_fields(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_ENABLE_FIELDS, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_set_current_field(dispwire_display *display, int field)
{
    return dw_ilcd_do(display, ILCD_SET_CURRENT_FIELD, DW_ARGS(field));
}

dispwire_status dispwire_ilcd_execute_make_macro(dispwire_display *display, int field)
{
    return dw_ilcd_do(display, ILCD_EXECUTE_MAKE_MACRO, DW_ARGS(field));
}

dispwire_status dispwire_ilcd_execute_break_macro(dispwire_display *display, int field)
{
    return dw_ilcd_do(display, ILCD_EXECUTE_BREAK_MACRO, DW_ARGS(field));
}

dispwire_status dispwire_ilcd_draw_field_text(dispwire_display *display, int field)
{
    return dw_ilcd_do(display, ILCD_DRAW_FIELD_TEXT, DW_ARGS(field));
}

dispwire_status dispwire_ilcd_report_coordinates(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_REPORT_COORDINATES, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_report_movements(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_REPORT_MOVEMENTS, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_set_output(dispwire_display *display, int output,
                                         dispwire_ilcd_output mode)
{
    return dw_ilcd_do(display, ILCD_SET_LED, DW_ARGS(output, mode));
}

dispwire_status dispwire_ilcd_set_outputs(dispwire_display *display, unsigned on, unsigned blinking)
{
    return dw_ilcd_do(display, ILCD_SET_LEDS, DW_ARGS(on, blinking));
}

dispwire_status dispwire_ilcd_set_output_blink(dispwire_display *display, int duration_ms)
{
    return dw_ilcd_set_duration(display, ILCD_SET_LED_BLINK, duration_ms);
}

dispwire_status dispwire_ilcd_set_relay(dispwire_display *display, int relay,
                                        dispwire_ilcd_relay mode)
{
    return dw_ilcd_do(display, ILCD_SET_RELAY, DW_ARGS(relay, mode));
}

dispwire_status dispwire_ilcd_enable_keyboard(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_ENABLE_KEYBOARD, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_report_keys(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_REPORT_KEYS, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_get_analog_input(dispwire_display *display, int channel, int *value)
{
    return dw_ilcd_get(display, ILCD_GET_ADC, channel, value);
}

dispwire_status dispwire_ilcd_get_eeprom_size(dispwire_display *display, int *size)
{
    return dw_ilcd_get(display, ILCD_GET_EEPROM_SIZE, 0, size);
}

dispwire_status dispwire_ilcd_erase_eeprom(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_ERASE_EEPROM, NULL);
}

dispwire_status dispwire_ilcd_set_watchdog(dispwire_display *display, int duration_ms)
{
    return dw_ilcd_set_duration(display, ILCD_SET_WATCHDOG, duration_ms);
}

dispwire_status dispwire_ilcd_trigger_watchdog(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_TRIGGER_WATCHDOG, NULL);
}

dispwire_status dispwire_ilcd_shut_down(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_SHUT_DOWN, NULL);
}

dispwire_status dispwire_ilcd_shut_down_hard(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_SHUT_DOWN_HARD, NULL);
}

dispwire_status dispwire_ilcd_cancel_shutdown(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_CANCEL_SHUTDOWN, NULL);
}

dispwire_status dispwire_ilcd_reset_motherboard(dispwire_display *display)
{
    return dw_ilcd_do(display, ILCD_RESET_MOTHERBOARD, NULL);
}

dispwire_status dispwire_ilcd_set_smart_power(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_SET_SMART_POWER, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_report_power_key(dispwire_display *display, bool on)
{
    return dw_ilcd_do(display, ILCD_REPORT_POWER_KEY, DW_ARGS(on));
}

dispwire_status dispwire_ilcd_set_macro_timer(dispwire_display *display, int duration_ms)
{
    DW_TRY(dw_ilcd_check(display, ILCD_SET_MACRO_TIMER, "duration_ms", duration_ms, 0, 5000));
    return dw_ilcd_do(display, ILCD_SET_MACRO_TIMER, DW_ARGS((duration_ms + 99) / 100));
}

dispwire_status dispwire_ilcd_get_last_touch(dispwire_display *display, dispwire_ilcd_touch *touch)
{
    dw_values reply;

    DW_TRY(dw_ilcd_need(display, ILCD_GET_LAST_TOUCH, touch));
    DW_TRY(dw_ilcd_check(display, ILCD_GET_LAST_TOUCH, "size", (int64_t)touch->size,
                         DW_FIRST_SIZE(touch), UINT16_MAX));
    DW_TRY(dw_ilcd_call(display, ILCD_GET_LAST_TOUCH, NULL, &reply));

    dispwire_ilcd_touch result = {.action = (dispwire_ilcd_action)reply.number[0],
                                  .field = (int)reply.number[1],
                                  .x = (int)reply.number[2],
                                  .y = (int)reply.number[3]};

    dw_sized_write(touch, &result);
    return DISPWIRE_OK;
}

dispwire_status dispwire_ilcd_pulse_relay(dispwire_display *display, int relay,
                                          dispwire_ilcd_relay mode, int duration_ms)
{
    DW_TRY(dw_ilcd_check(display, ILCD_RELAY_ONE_SHOT, "duration_ms", duration_ms, 0,
                         UINT16_MAX * ILCD_TICK_MS));
    return dw_ilcd_do(display, ILCD_RELAY_ONE_SHOT,
                      DW_ARGS(relay, mode, (duration_ms + ILCD_TICK_MS - 1) / ILCD_TICK_MS));
}

dispwire_status dispwire_ilcd_get_keyboard_state(dispwire_display *display, uint8_t *columns,
                                                 size_t size)
{
    dw_values reply;

    DW_TRY(dw_ilcd_query(display, ILCD_GET_KEYBOARD_STATE, columns, &reply));
    memset(columns, 0, size);
    memcpy(columns, reply.data, size < reply.size ? size : reply.size);
    return DISPWIRE_OK;
}

dispwire_status dispwire_ilcd_set_baud(dispwire_display *display, dispwire_ilcd_port port, int baud)
{
    const char *divisors = dw_ilcd_commands[ILCD_SET_BAUD_RATE].args->choices;
    dw_choice divisor = {.value = -1};
    int64_t rate;

    DW_TRY(dw_enter_family(display, &dw_ilcd_family));
    if (display->model_bit != ILCD_DPC10XX)
        return dw_ilcd_do(display, ILCD_SET_BAUD_RATE, DW_ARGS(port, baud));
    DW_TRY(dw_ilcd_check(display, ILCD_SET_BAUD_RATE, "port", port, 0, 0));
    while (dw_choice_next(&divisors, &divisor))
        if (dw_parse_integer(divisor.name, &rate) && rate == baud)
            return dw_ilcd_do(display, ILCD_SET_BAUD_RATE, DW_ARGS(divisor.value));
    return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                   "set_baud_rate: baud is %d; expected a standard rate from 150 to 115200", baud);
}

dispwire_status dispwire_ilcd_get_port(dispwire_display *display, dispwire_ilcd_port *port)
{
    dw_values reply;

    DW_TRY(dw_ilcd_query(display, ILCD_GET_PORT, port, &reply));
    *port = reply.number[0] ? (dispwire_ilcd_port)reply.number[0] : DISPWIRE_ILCD_PORT_SERIAL0;
    return DISPWIRE_OK;
}

static dispwire_status get_bits(dispwire_display *display, ilcd_row row, unsigned *bits)
{
    dw_values reply;

    DW_TRY(dw_ilcd_query(display, row, bits, &reply));
    *bits = (unsigned)reply.number[0];
    return DISPWIRE_OK;
}

dispwire_status dispwire_ilcd_get_inputs(dispwire_display *display, unsigned *inputs)
{
    return get_bits(display, ILCD_GET_INPUTS, inputs);
}

dispwire_status dispwire_ilcd_get_power_state(dispwire_display *display, unsigned *state)
{
    return get_bits(display, ILCD_GET_POWER_STATE, state);
}

dispwire_status dispwire_ilcd_set_clock(dispwire_display *display, const struct tm *time)
{
    DW_TRY(dw_ilcd_need(display, ILCD_SET_TIME, time));
    DW_TRY(dw_ilcd_check(display, ILCD_SET_DATE, "the year", time->tm_year + 1900LL, 2000, 2099));

    dw_values date = {
        .number = {time->tm_year - 100, time->tm_mon + 1LL, time->tm_mday, time->tm_wday}};

    /* The time goes first, so that the old one cannot carry the new date past midnight. */
    DW_TRY(dw_ilcd_check_date(display, &date));
    DW_TRY(dw_ilcd_do(display, ILCD_SET_TIME, DW_ARGS(time->tm_hour, time->tm_min, time->tm_sec)));
    return dw_ilcd_do(display, ILCD_SET_DATE, &date);
}

dispwire_status dispwire_ilcd_get_clock(dispwire_display *display, struct tm *time)
{
    dw_values date, day;

    DW_TRY(dw_ilcd_query(display, ILCD_GET_DATE, time, &date));
    DW_TRY(dw_ilcd_call(display, ILCD_GET_TIME, NULL, &day));
    /* Midnight may have come between the two questions. */
    if (day.number[0] == 0)
        DW_TRY(dw_ilcd_call(display, ILCD_GET_DATE, NULL, &date));
    *time = (struct tm){.tm_year = (int)date.number[0] + 100,
                        .tm_mon = (int)date.number[1] - 1,
                        .tm_mday = (int)date.number[2],
                        .tm_wday = (int)date.number[3],
                        .tm_hour = (int)day.number[0],
                        .tm_min = (int)day.number[1],
                        .tm_sec = (int)day.number[2],
                        .tm_isdst = -1};
    return DISPWIRE_OK;
}

dispwire_status dispwire_ilcd_set_pwm0_divider(dispwire_display *display, int prescaler,
                                               int pulse_width, int period, bool inverted)
{
    DW_TRY(dw_enter_family(display, &dw_ilcd_family));
    if (display->model_bit != ILCD_DPC10XX)
        return dw_fail(&display->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "the %s has no PWM divider; give it a frequency", display->info.model);
    return dw_ilcd_do(display, ILCD_SET_PWM0, DW_ARGS(prescaler, pulse_width, period, inverted));
}

dispwire_status dispwire_ilcd_set_pwm0(dispwire_display *display, int32_t frequency_hz, int duty)
{
    enum {
        COUNTER_HZ = 18000000,
        HIGHEST_HZ = 1000000
    };

    DW_TRY(dw_ilcd_check(display, ILCD_SET_PWM0, "duty", duty, 1, ILCD_FULL_DUTY - 1));
    if (display->model_bit != ILCD_DPC10XX)
        return dw_ilcd_do(display, ILCD_SET_PWM0, DW_ARGS(frequency_hz, duty));
    DW_TRY(dw_ilcd_check(display, ILCD_SET_PWM0, "frequency_hz", frequency_hz, 2, HIGHEST_HZ));

    int32_t counts = COUNTER_HZ / frequency_hz;
    int32_t divider = (counts + UINT8_MAX - 1) / UINT8_MAX;
    int period = (counts + divider / 2) / divider;

    /* Inverted, as at power-up, since the board's transistor inverts it again. */
    return dispwire_ilcd_set_pwm0_divider(display, divider - 1, period * duty / ILCD_FULL_DUTY,
                                          period, true);
}

dispwire_status dispwire_ilcd_set_pwm1(dispwire_display *display, int duty)
{
    DW_TRY(dw_ilcd_check(display, ILCD_SET_PWM1, "duty", duty, 1, ILCD_FULL_DUTY - 1));
    return dw_ilcd_do(
        display, ILCD_SET_PWM1,
        DW_ARGS(display->model_bit == ILCD_DPC10XX ? duty * 256 / ILCD_FULL_DUTY : duty));
}

dispwire_status dispwire_ilcd_read_eeprom(dispwire_display *display, int address, uint8_t *bytes,
                                          size_t size)
{
    int byte;

    DW_TRY(dw_ilcd_need(display, ILCD_READ_EEPROM, bytes));
    DW_TRY(dw_ilcd_check_eeprom(display, address, size));
    for (size_t i = 0; i < size; i++) {
        DW_TRY(dw_ilcd_get(display, ILCD_READ_EEPROM, address + (int)i, &byte));
        bytes[i] = (uint8_t)byte;
    }
    return DISPWIRE_OK;
}

dispwire_status dispwire_ilcd_write_eeprom(dispwire_display *display, int address,
                                           const uint8_t *bytes, size_t size)
{
    DW_TRY(dw_ilcd_need(display, ILCD_WRITE_EEPROM, bytes));
    DW_TRY(dw_ilcd_check_eeprom(display, address, size));
    for (size_t i = 0; i < size; i++)
        DW_TRY(dw_ilcd_do(display, ILCD_WRITE_EEPROM, DW_ARGS(address + (int)i, bytes[i])));
    return DISPWIRE_OK;
}
