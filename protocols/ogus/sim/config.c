/* CONFIG.txt. */
#include "ogus/sim/machine.h"

#include "base/decode.h"
#include "base/text.h"
#include <stdlib.h>
#include <string.h>

enum {
    R5_DIVISOR_HIGH = 0x5,
    R9_DIVISOR_LOW = 0x9,
    CUSTOM_BAUD = 0xFE,
    BAUD_CLOCK = 6250000,
};

static const char BLANKS[] = " \t";
static const char HEX_DIGITS[] = "0123456789abcdefABCDEF";

uint32_t dw_agn_baud(const uint8_t *config)
{
    static const uint32_t rates[] = {1200,   2400,   4800,   9600,   19200,  38400,  57600,
                                     115200, 28800,  76800,  62500,  125000, 250000, 230400,
                                     345600, 460800, 625000, 691200, 921600};
    unsigned divisor = config[R5_DIVISOR_HIGH] * 256U + config[R9_DIVISOR_LOW];

    if (config[AGN_R1_BAUD] == CUSTOM_BAUD && divisor > 1)
        return BAUD_CLOCK / divisor;
    return config[AGN_R1_BAUD] < DW_COUNT(rates) ? rates[config[AGN_R1_BAUD]] : 0;
}

/* False if the line names a register but gives it no byte. Any other line is a directive. */
static bool read_line(uint8_t *config, const char *at)
{
    at += strspn(at, BLANKS);
    if (dw_fold(*at++) != 'r' || strspn(at, HEX_DIGITS) != 1)
        return true;

    unsigned long id = strtoul((const char[]){*at++, '\0'}, NULL, 16);

    at += strspn(at, BLANKS);
    if (id >= AGN_CONFIG_COUNT || *at++ != '=')
        return true;
    at += strspn(at, BLANKS);
    if (at[0] == '0' && dw_fold(at[1]) == 'x')
        at += 2;

    size_t digits = strspn(at, HEX_DIGITS);
    int next = dw_fold(at[digits]);

    if (digits < 1 || digits > 2 || (next >= 'a' && next <= 'z'))
        return false;
    config[id] = (uint8_t)strtoul(at, NULL, 16);
    return true;
}

dispwire_status dw_agn_read_config(uint8_t *config, const char *name, agn_bytes file,
                                   dw_error *error)
{
    char *text;
    int number = 1;

    DW_TRY(dw_decode_text(name, file.bytes, file.size, &text, error));

    const char *line = text;

    for (; line && read_line(config, line); number++) {
        line = strchr(line, '\n');
        line = line ? line + 1 : NULL;
    }

    bool sound = !line;

    free(text);
    if (!sound)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                       "%s:%d: expected two hexadecimal digits, as in R1=07", name, number);
    if (dw_agn_baud(config) == 0)
        return dw_fail(error, DISPWIRE_ERROR_FORMAT,
                       "%s: R1=%02X is no baud rate; expected 00 to 12, or FE with R5 and R9", name,
                       config[AGN_R1_BAUD]);
    return DISPWIRE_OK;
}
