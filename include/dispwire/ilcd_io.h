/**
 * @file
 * iLCD: macros, touch fields, inputs and outputs, the clock, EEPROM and power.
 *
 * What ilcd.h says of units, ownership, blocking and errors holds here.
 */
#ifndef DISPWIRE_ILCD_IO_H
#define DISPWIRE_ILCD_IO_H

#include <dispwire/types.h>
#include <time.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What an output does. */
typedef enum dispwire_ilcd_output {
    DISPWIRE_ILCD_OUTPUT_OFF,   /**< Inactive. */
    DISPWIRE_ILCD_OUTPUT_ON,    /**< Active. */
    DISPWIRE_ILCD_OUTPUT_BLINK, /**< Blinking. */
} dispwire_ilcd_output;

/** What a relay output does. */
typedef enum dispwire_ilcd_relay {
    DISPWIRE_ILCD_RELAY_OFF, /**< Open. */
    DISPWIRE_ILCD_RELAY_ON,  /**< Closed. */
    DISPWIRE_ILCD_RELAY_PWM, /**< Follows its wave; on DPC10xx, from hardware 3.0. */
} dispwire_ilcd_relay;

/** One of the panel's ports. */
typedef enum dispwire_ilcd_port {
    DISPWIRE_ILCD_PORT_CURRENT, /**< Whichever is in use. */
    DISPWIRE_ILCD_PORT_SERIAL0, /**< Also behind a USB bridge. */
    DISPWIRE_ILCD_PORT_SERIAL1, /**< Also RS-422 and RS-485. */
    DISPWIRE_ILCD_PORT_USB,     /**< USB HID. */
    DISPWIRE_ILCD_PORT_I2C,     /**< I2C. */
    DISPWIRE_ILCD_PORT_SPI,     /**< SPI. */
} dispwire_ilcd_port;

/** Bits of the power state. */
typedef enum dispwire_ilcd_power {
    DISPWIRE_ILCD_POWER_KEY_DOWN = 0x01,      /**< The power key is held. */
    DISPWIRE_ILCD_POWER_SHUTTING_DOWN = 0x80, /**< Smart power has begun a shutdown. */
} dispwire_ilcd_power;

/** What a finger did. */
typedef enum dispwire_ilcd_action {
    DISPWIRE_ILCD_ACTION_NONE = 0,      /**< Nothing yet. */
    DISPWIRE_ILCD_ACTION_PRESS = 75,    /**< It came down. */
    DISPWIRE_ILCD_ACTION_MOVE = 77,     /**< It moved. */
    DISPWIRE_ILCD_ACTION_RELEASE = 107, /**< It left. */
} dispwire_ilcd_action;

/** What last happened in a touch field. */
typedef struct dispwire_ilcd_touch {
    size_t size;                 /**< sizeof(dispwire_ilcd_touch), set by the caller. */
    dispwire_ilcd_action action; /**< What happened. */
    int field;                   /**< 0 to 63. */
    int x;                       /**< From the field's corner; may be negative. */
    int y;                       /**< From the field's corner; may be negative. */
} dispwire_ilcd_touch;

/** @name Macros
 * @{ */

/**
 * Runs a macro from flash, and waits up to 10 s for its end. One that goes on, or that a key stops,
 * is DISPWIRE_ERROR_TIMEOUT; the next command ends it.
 */
DISPWIRE_API dispwire_status dispwire_ilcd_execute_macro(dispwire_display *display, int index);

/** As dispwire_ilcd_execute_macro(), without a place on the macro stack. */
DISPWIRE_API dispwire_status dispwire_ilcd_jump_to_macro(dispwire_display *display, int index);

/** Pauses a macro. From the host it has no effect. */
DISPWIRE_API dispwire_status dispwire_ilcd_delay_macro(dispwire_display *display, int duration_ms);

/** Sets a macro's time for each byte. From the host it has no effect. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_macro_speed(dispwire_display *display,
                                                           int duration_ms);

/** Lets a touch interrupt a macro. From the host it has no effect. */
DISPWIRE_API dispwire_status dispwire_ilcd_allow_touch_macros(dispwire_display *display);

/** Sets how long commands wait for a macro before they end it: up to 5000 ms, in steps of 100. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_macro_timer(dispwire_display *display,
                                                           int duration_ms);

/** @}
 * @name Touch
 * @{ */

/** Asks the user to press two corners, and returns at once. dispwire_ilcd_reset_all() cancels. */
DISPWIRE_API dispwire_status dispwire_ilcd_calibrate_touch(dispwire_display *display);

/** As dispwire_ilcd_calibrate_touch(), with DISPWIRE_ILCD_NOTICE_CALIBRATED at the end. */
DISPWIRE_API dispwire_status dispwire_ilcd_calibrate_touch_and_report(dispwire_display *display);

/** Marks each touch with a cross, until dispwire_ilcd_reset_all(). */
DISPWIRE_API dispwire_status dispwire_ilcd_verify_calibration(dispwire_display *display);

/** Sets the width of the touch fields that are defined from now on. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_field_width(dispwire_display *display, int width);

/** Sets the height of the touch fields that are defined from now on. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_field_height(dispwire_display *display, int height);

/** Sets what a press runs in the fields that are defined from now on; -1 for nothing. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_field_make_macro(dispwire_display *display,
                                                                int index);

/** Sets what a release runs in the fields that are defined from now on; -1 for nothing. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_field_break_macro(dispwire_display *display,
                                                                 int index);

/** Sets the stored text of the fields that are defined from now on; -1 for none. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_field_message(dispwire_display *display, int index);

/**
 * Makes field 0 to 63, or with -1 the first free one, at the cursor. It is reported as a key event,
 * unless @p key is 0.
 */
DISPWIRE_API dispwire_status dispwire_ilcd_define_field(dispwire_display *display, int field,
                                                        int key);

/** Removes a field, or with -1 all but the one that touch events need. */
DISPWIRE_API dispwire_status dispwire_ilcd_remove_field(dispwire_display *display, int field);

/** Sets whether any touch field reacts. Touch events need this on. */
DISPWIRE_API dispwire_status dispwire_ilcd_enable_fields(dispwire_display *display, bool on);

/** Chooses the field that -1 stands for when a field's macro is run or its text drawn. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_current_field(dispwire_display *display, int field);

/** Runs a field's make macro, as dispwire_ilcd_execute_macro() does. */
DISPWIRE_API dispwire_status dispwire_ilcd_execute_make_macro(dispwire_display *display, int field);

/** Runs a field's break macro. */
DISPWIRE_API dispwire_status dispwire_ilcd_execute_break_macro(dispwire_display *display,
                                                               int field);

/** Writes a field's text, or else its key, at the cursor. */
DISPWIRE_API dispwire_status dispwire_ilcd_draw_field_text(dispwire_display *display, int field);

/** Sets whether presses and releases carry a position. Not on DPC10xx. */
DISPWIRE_API dispwire_status dispwire_ilcd_report_coordinates(dispwire_display *display, bool on);

/** Sets whether movements are reported. Not on DPC10xx. */
DISPWIRE_API dispwire_status dispwire_ilcd_report_movements(dispwire_display *display, bool on);

/** What last happened in any field, even one with no key. Not on DPC10xx. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_last_touch(dispwire_display *display,
                                                          dispwire_ilcd_touch *touch);

/** @}
 * @name Inputs and outputs
 * @{ */

/** Sets output 0 to 15; on DPC10xx, 0 to 5. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_output(dispwire_display *display, int output,
                                                      dispwire_ilcd_output mode);

/** Sets all outputs, a bit each. One blinks if it is in both sets. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_outputs(dispwire_display *display, unsigned on,
                                                       unsigned blinking);

/** Sets how long a blinking output is on, and how long off: 10 to 2550 ms. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_output_blink(dispwire_display *display,
                                                            int duration_ms);

/** Sets relay output 0 or 1. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_relay(dispwire_display *display, int relay,
                                                     dispwire_ilcd_relay mode);

/** Sets a relay output for up to 655350 ms. */
DISPWIRE_API dispwire_status dispwire_ilcd_pulse_relay(dispwire_display *display, int relay,
                                                       dispwire_ilcd_relay mode, int duration_ms);

/** Sets whether the keyboard is scanned. */
DISPWIRE_API dispwire_status dispwire_ilcd_enable_keyboard(dispwire_display *display, bool on);

/** Sets whether keys are reported. */
DISPWIRE_API dispwire_status dispwire_ilcd_report_keys(dispwire_display *display, bool on);

/**
 * The keys that are down: a byte a column, a bit a row. Past 16 columns, or 4 on DPC10xx, all is 0.
 */
DISPWIRE_API dispwire_status dispwire_ilcd_get_keyboard_state(dispwire_display *display,
                                                              uint8_t *columns, size_t size);

/**
 * Changes a serial port's speed until the next reboot, and the host's too if it is the port in use.
 * A DPC10xx takes only the current port and the standard rates from 150 to 115200. That the ACK
 * comes at the old speed is unconfirmed; either works.
 */
DISPWIRE_API dispwire_status dispwire_ilcd_set_baud(dispwire_display *display,
                                                    dispwire_ilcd_port port, int baud);

/** The port in use. A USB bridge counts as serial port 0. Not on DPC10xx. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_port(dispwire_display *display,
                                                    dispwire_ilcd_port *port);

/** The digital inputs, a bit each: 16, or 4 on DPC10xx. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_inputs(dispwire_display *display, unsigned *inputs);

/** Reads analog input 0 to 3: up to 1023, or on DPC10xx 255. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_analog_input(dispwire_display *display, int channel,
                                                            int *value);

/** Sets date and time, in the years 2000 to 2099. The weekday is `tm_wday`. Not on DPC10xx. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_clock(dispwire_display *display,
                                                     const struct tm *time);

/** Reads date and time; `tm_yday` is 0 and `tm_isdst` -1. Not on DPC10xx. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_clock(dispwire_display *display, struct tm *time);

/**
 * Sets the wave of relay output 0: 1 Hz to 1 MHz, on for @p duty ten-thousandths, 1 to 9999. A
 * DPC10xx gets the nearest that its divider can make, from 2 Hz.
 */
DISPWIRE_API dispwire_status dispwire_ilcd_set_pwm0(dispwire_display *display, int32_t frequency_hz,
                                                    int duty);

/**
 * Sets the wave of relay output 0 in the controller's own registers, with @p pulse_width below
 * @p period. DPC10xx only.
 */
DISPWIRE_API dispwire_status dispwire_ilcd_set_pwm0_divider(dispwire_display *display,
                                                            int prescaler, int pulse_width,
                                                            int period, bool inverted);

/** Sets the wave of relay output 1, on for @p duty ten-thousandths, 1 to 9999. */
DISPWIRE_API dispwire_status dispwire_ilcd_set_pwm1(dispwire_display *display, int duty);

/** @}
 * @name EEPROM
 * @{ */

/** Reads the EEPROM's size in bytes. Not on DPC10xx, which has 512. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_eeprom_size(dispwire_display *display, int *size);

/** Sets every byte of the EEPROM to 0xFF, but for the start-up settings. Takes up to 2 s. */
DISPWIRE_API dispwire_status dispwire_ilcd_erase_eeprom(dispwire_display *display);

/** Reads from the EEPROM's 512 (DPC10xx), 240 (DPC20xx) or 496 (DPC3020) bytes. */
DISPWIRE_API dispwire_status dispwire_ilcd_read_eeprom(dispwire_display *display, int address,
                                                       uint8_t *bytes, size_t size);

/**
 * Writes to the EEPROM; a byte may take 2 s. Addresses 0 to 3 are the start-up contrast, intensity,
 * backlight mode and (DPC3020) gamma.
 */
DISPWIRE_API dispwire_status dispwire_ilcd_write_eeprom(dispwire_display *display, int address,
                                                        const uint8_t *bytes, size_t size);

/** @}
 * @name Power and watchdog
 * @{ */

/**
 * Has the panel reset the PC unless it is triggered this often, up to 655350 ms; 0 turns it off.
 */
DISPWIRE_API dispwire_status dispwire_ilcd_set_watchdog(dispwire_display *display, int duration_ms);

/** Starts the watchdog's interval again. */
DISPWIRE_API dispwire_status dispwire_ilcd_trigger_watchdog(dispwire_display *display);

/** Presses the PC's power switch briefly. */
DISPWIRE_API dispwire_status dispwire_ilcd_shut_down(dispwire_display *display);

/** Holds the PC's power switch down. */
DISPWIRE_API dispwire_status dispwire_ilcd_shut_down_hard(dispwire_display *display);

/** Lets go of the PC's power switch, and ends a shutdown that the power key began. */
DISPWIRE_API dispwire_status dispwire_ilcd_cancel_shutdown(dispwire_display *display);

/** Reads a set of dispwire_ilcd_power bits. */
DISPWIRE_API dispwire_status dispwire_ilcd_get_power_state(dispwire_display *display,
                                                           unsigned *state);

/** Pulses the PC's reset line, and turns the watchdog off. */
DISPWIRE_API dispwire_status dispwire_ilcd_reset_motherboard(dispwire_display *display);

/**
 * Sets whether the power key only tells the host, which must then shut down or cancel within 5 s.
 */
DISPWIRE_API dispwire_status dispwire_ilcd_set_smart_power(dispwire_display *display, bool on);

/** Sets whether the power key gives DISPWIRE_ILCD_NOTICE_POWER_KEY. */
DISPWIRE_API dispwire_status dispwire_ilcd_report_power_key(dispwire_display *display, bool on);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
