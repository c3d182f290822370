/* What outlasts a loss of power: the EEPROM and the clock. */
#include "ilcd/sim/controller.h"

#include <string.h>

enum {
    FORMAT_US = 1500000,
    WRITE_US = 5000,
    DAY_SECONDS = 86400,
    CENTURY_DAYS = 36525,
};

static int eeprom_size(const controller *lcd)
{
    return lcd->generation == GEN1 ? 512 : lcd->generation == GEN2 ? 240 : 496;
}

void dw_ilcd_sim_format_eeprom(controller *lcd)
{
    static const uint8_t settings[] = {128, 15, 1, 128};

    memset(lcd->world.eeprom, 0xFF, sizeof(lcd->world.eeprom));
    memcpy(lcd->world.eeprom, settings, lcd->generation == GEN3 ? 4 : 3);
}

static outcome program(controller *lcd, uint32_t duration_us)
{
    dw_sim_go_deaf(lcd->sim, duration_us, true);
    dw_sim_work(lcd->sim, duration_us);
    return DONE;
}

static outcome use_eeprom(controller *lcd, const uint8_t *args)
{
    char verb = lcd->order->code[1];

    if (verb == '?')
        return dw_ilcd_sim_answer_number(lcd, (uint32_t)eeprom_size(lcd), 2);
    if (verb == 'E') {
        dw_sim_count_write(lcd->sim);
        dw_ilcd_sim_format_eeprom(lcd);
        return program(lcd, FORMAT_US);
    }
    if (dw_get_be16(args) >= eeprom_size(lcd))
        return BAD_ADDRESS;
    if (verb == 'R')
        return dw_ilcd_sim_answer(lcd, &lcd->world.eeprom[dw_get_be16(args)], 1);
    dw_sim_count_write(lcd->sim);
    lcd->world.eeprom[dw_get_be16(args)] = args[2];
    return program(lcd, WRITE_US);
}

static int64_t seconds(const controller *lcd)
{
    return lcd->world.clock_offset + (int64_t)(now(lcd) / 1000000);
}

/* Months count from January 2000. */
static int days_in(int month)
{
    if (month % 12 == 1)
        return month / 12 % 4 ? 28 : 29;
    return 31 - month % 12 % 7 % 2;
}

static outcome set_time(controller *lcd, const uint8_t *args)
{
    if (args[0] > 23)
        return BAD_HOUR;
    if (args[1] > 59 || args[2] > 59)
        return args[1] > 59 ? BAD_MINUTE : BAD_SECOND;
    dw_sim_count_write(lcd->sim);
    lcd->world.clock_offset += args[0] * 3600 + args[1] * 60 + args[2] - seconds(lcd) % DAY_SECONDS;
    return DONE;
}

static outcome set_date(controller *lcd, const uint8_t *args)
{
    int day = args[2] - 1;

    if (args[0] > 99)
        return BAD_VALUE;
    if (args[1] < 1 || args[1] > 12)
        return BAD_MONTH;
    if (args[2] < 1 || args[2] > 31)
        return BAD_DAY;
    if (args[3] > 6)
        return BAD_WEEKDAY;
    for (int month = 0; month < args[0] * 12 + args[1] - 1; month++)
        day += days_in(month);
    dw_sim_count_write(lcd->sim);
    lcd->world.clock_offset += (day - seconds(lcd) / DAY_SECONDS) * DAY_SECONDS;
    lcd->world.weekday_offset = args[3] + 7 - day % 7;
    return DONE;
}

static outcome get_time(controller *lcd, const uint8_t *args)
{
    uint32_t time = (uint32_t)(seconds(lcd) % DAY_SECONDS);

    (void)args;
    return dw_ilcd_sim_answer_number(lcd, time / 3600 << 16 | time / 60 % 60 << 8 | time % 60, 3);
}

static outcome get_date(controller *lcd, const uint8_t *args)
{
    int days = (int)(seconds(lcd) / DAY_SECONDS);
    int day = days % CENTURY_DAYS;
    int month = 0;

    (void)args;
    while (day >= days_in(month))
        day -= days_in(month++);
    return dw_ilcd_sim_answer_number(lcd,
                                     (uint32_t)(month / 12 << 24 | (month % 12 + 1) << 16 |
                                                (day + 1) << 8 |
                                                (days + lcd->world.weekday_offset) % 7),
                                     4);
}

const order dw_ilcd_sim_storage[] = {
    {"E?", GEN2 | GEN3, 0, NO_TAIL, use_eeprom, 0},
    {"EE=", ANY_GEN, 0, NO_TAIL, use_eeprom, 0},
    {"ER", ANY_GEN, 2, NO_TAIL, use_eeprom, 0},
    {"EW", ANY_GEN, 3, NO_TAIL, use_eeprom, 0},
    {"IT", GEN2 | GEN3, 3, NO_TAIL, set_time, 0},
    {"ID", GEN2 | GEN3, 4, NO_TAIL, set_date, 0},
    {"I?T", GEN2 | GEN3, 0, NO_TAIL, get_time, 0},
    {"I?D", GEN2 | GEN3, 0, NO_TAIL, get_date, 0},
    {0},
};
