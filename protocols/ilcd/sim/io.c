/* Outputs, inputs and serial ports. The host is on serial port 0. */
#include "ilcd/sim/controller.h"

enum {
    HIGHEST_MODE = 2, /* blinking for an LED, PWM for a relay */
    HIGHEST_HERTZ = 1000000,
    FULL_DUTY = 10000,
    COUNTER_HERTZ = 18000000,
    DIVIDED_BAUD = 1125000,
};

static outcome set_led(controller *lcd, const uint8_t *args)
{
    if (args[0] > (lcd->generation == GEN1 ? 5 : 15))
        return BAD_LED;
    if (args[1] > HIGHEST_MODE)
        return BAD_LED_MODE;

    int bit = 1 << args[0];

    lcd->regs[LEDS] = (lcd->regs[LEDS] & ~bit) | (args[1] ? bit : 0);
    lcd->regs[LEDS_BLINKING] =
        (lcd->regs[LEDS_BLINKING] & ~bit) | (args[1] == HIGHEST_MODE ? bit : 0);
    return DONE;
}

static outcome set_leds(controller *lcd, const uint8_t *args)
{
    bool narrow = lcd->generation == GEN1;

    if (narrow && (args[0] | args[1]) > 0x3F)
        return BAD_LED;
    lcd->regs[LEDS] = narrow ? args[0] : dw_get_be16(args);
    lcd->regs[LEDS_BLINKING] = lcd->regs[LEDS] & (narrow ? args[1] : dw_get_be16(args + 2));
    return DONE;
}

static outcome set_relay(controller *lcd, const uint8_t *args)
{
    if (args[0] > 1)
        return BAD_RELAY;
    if (args[1] > HIGHEST_MODE)
        return BAD_RELAY_MODE;
    if (lcd->order->code[1] == 'R') {
        lcd->relays[args[0]] = (relay){.mode = args[1]};
        return DONE;
    }
    lcd->relays[args[0]] =
        (relay){!args[1], args[1], now(lcd) + (uint64_t)dw_get_be16(args + 2) * TICK_US};
    if (args[0] == 0 && args[1] != 0 && dw_get_be16(args + 2) > 0)
        lcd->regs[BEEPS]++;
    return DONE;
}

static outcome set_duty(controller *lcd, reg which, int duty)
{
    if (duty < 1 || duty >= FULL_DUTY)
        return BAD_DUTY;
    lcd->regs[which] = duty;
    return DONE;
}

static outcome set_pwm0(controller *lcd, const uint8_t *args)
{
    if (lcd->generation == GEN1) {
        if (args[3] <= args[2])
            return BAD_DUTY;
        if (args[4] > 1)
            return BAD_BOOLEAN;
        lcd->regs[PWM0_HZ] = COUNTER_HERTZ / (dw_get_be16(args) + 1) / args[3];
        lcd->regs[PWM0_DUTY] = FULL_DUTY * (args[4] ? args[2] : args[3] - args[2]) / args[3];
        return DONE;
    }
    if (dw_get_be32(args) < 1 || dw_get_be32(args) > HIGHEST_HERTZ)
        return BAD_FREQUENCY;
    lcd->regs[PWM0_HZ] = (int)dw_get_be32(args);
    return set_duty(lcd, PWM0_DUTY, dw_get_be16(args + 4));
}

static outcome set_pwm1(controller *lcd, const uint8_t *args)
{
    if (lcd->generation != GEN1)
        return set_duty(lcd, PWM1_DUTY, dw_get_be16(args));
    lcd->regs[PWM1_DUTY] = args[0] * FULL_DUTY / 256;
    return DONE;
}

/* The channel, which a code cannot hold when it is 0, says how many bytes follow. */
static outcome choose_pwm(controller *lcd, const uint8_t *args)
{
    static const order forms[2][2] = {
        {{"IP", GEN1, 5, NO_TAIL, set_pwm0, 0}, {"IP", GEN1, 1, NO_TAIL, set_pwm1, 0}},
        {{"IP", GEN2 | GEN3, 6, NO_TAIL, set_pwm0, 0},
         {"IP", GEN2 | GEN3, 2, NO_TAIL, set_pwm1, 0}}};

    if (args[0] > 1)
        return BAD_VALUE;
    lcd->order = &forms[lcd->generation != GEN1][args[0]];
    lcd->input_size = 0;
    return UNFINISHED;
}

/* A UART bears 3 % of error, so a rate that close to a standard one counts as it. */
static outcome set_divisor(controller *lcd, const uint8_t *args)
{
    int baud = DIVIDED_BAUD / (0x10000 - dw_get_be16(args));

    lcd->regs[BAUD] = baud;
    for (int base = 150; base <= 38400; base *= 2)
        for (int rate = base; rate <= 3 * base; rate += 2 * base)
            if (baud * 100 >= rate * 97 && baud * 100 <= rate * 103)
                lcd->regs[BAUD] = rate;
    return DONE;
}

static outcome set_baud(controller *lcd, const uint8_t *args)
{
    uint32_t baud = dw_get_be32(args + 1);

    if (args[0] > 2)
        return BAD_PORT;
    if (baud == 0 || baud > INT32_MAX)
        return BAD_BAUD;
    lcd->regs[args[0] == 2 ? OTHER_BAUD : BAUD] = (int)baud;
    return DONE;
}

static outcome get_input(controller *lcd, const uint8_t *args)
{
    static const uint8_t no_keys[16];
    bool narrow = lcd->generation == GEN1;

    switch (lcd->order->variant) {
    case 'K':
        return dw_ilcd_sim_answer(lcd, lcd->regs[KEYBOARD_ON] ? lcd->world.keys : no_keys,
                                  narrow ? 4 : 16);
    case 'C':
        return dw_ilcd_sim_answer_number(lcd, 1, 1);
    case 'I':
        return dw_ilcd_sim_answer_number(lcd, (uint32_t)lcd->world.inputs, narrow ? 1 : 2);
    default:
        if (args[0] >= DW_COUNT(lcd->world.analog))
            return BAD_CHANNEL;
        return dw_ilcd_sim_answer_number(lcd, (uint32_t)lcd->world.analog[args[0]], 2);
    }
}

const order dw_ilcd_sim_io[] = {
    {"ILS", ANY_GEN, 2, NO_TAIL, set_led, 0},
    {"ILs", GEN1, 2, NO_TAIL, set_leds, 0},
    {"ILs", GEN2 | GEN3, 4, NO_TAIL, set_leds, 0},
    {"ILF", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_set_period, LED_BLINK},
    {"IR", ANY_GEN, 2, NO_TAIL, set_relay, 0},
    {"Ir", ANY_GEN, 4, NO_TAIL, set_relay, 0},
    {"IKE", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, KEYBOARD_ON},
    {"IKR", ANY_GEN, 1, NO_TAIL, dw_ilcd_sim_switch, KEY_REPORTS_ON},
    {"IK?", ANY_GEN, 0, NO_TAIL, get_input, 'K'},
    {"IB", GEN1, 2, NO_TAIL, set_divisor, 0},
    {"IB", GEN2 | GEN3, 5, NO_TAIL, set_baud, 0},
    {"I?C", GEN2 | GEN3, 0, NO_TAIL, get_input, 'C'},
    {"I?I", ANY_GEN, 0, NO_TAIL, get_input, 'I'},
    {"I?A", ANY_GEN, 1, NO_TAIL, get_input, 'A'},
    {"IP", ANY_GEN, 1, NO_TAIL, choose_pwm, 0},
    {0},
};
