#include "base/util.h"
#include "ilcd/commands.h"

enum {
    FIRST_CODE = 1001 /* lower ones concern an SD card, which no command here uses */
};

/* The manual numbers 1025 to 1027 wrongly; their order in its list is what counts. */
static const char *const names[] = {
    [1001 - FIRST_CODE] = "unknown command",
    [1002 - FIRST_CODE] = "x out of range",
    [1003 - FIRST_CODE] = "y out of range",
    [1004 - FIRST_CODE] = "not 0 or 1",
    [1005 - FIRST_CODE] = "value out of range",
    [1006 - FIRST_CODE] = "must not be zero",
    [1007 - FIRST_CODE] = "width out of range",
    [1008 - FIRST_CODE] = "height out of range",
    [1009 - FIRST_CODE] = "no such font",
    [1010 - FIRST_CODE] = "no such text message",
    [1011 - FIRST_CODE] = "no such graphic",
    [1012 - FIRST_CODE] = "wrong type of graphic",
    [1013 - FIRST_CODE] = "no such frame",
    [1014 - FIRST_CODE] = "animation out of range",
    [1015 - FIRST_CODE] = "animation not loaded",
    [1016 - FIRST_CODE] = "bad baud rate",
    [1017 - FIRST_CODE] = "bad port",
    [1018 - FIRST_CODE] = "LED out of range",
    [1019 - FIRST_CODE] = "LED not defined",
    [1020 - FIRST_CODE] = "bad LED mode",
    [1021 - FIRST_CODE] = "ADC channel out of range",
    [1022 - FIRST_CODE] = "ADC channel not enabled",
    [1023 - FIRST_CODE] = "frequency out of range",
    [1024 - FIRST_CODE] = "duty cycle out of range",
    [1025 - FIRST_CODE] = "relay out of range",
    [1026 - FIRST_CODE] = "bad relay mode",
    [1027 - FIRST_CODE] = "cannot read the clock",
    [1028 - FIRST_CODE] = "cannot set the clock",
    [1029 - FIRST_CODE] = "bad hour",
    [1030 - FIRST_CODE] = "bad minute",
    [1031 - FIRST_CODE] = "bad second",
    [1032 - FIRST_CODE] = "bad month",
    [1033 - FIRST_CODE] = "bad day",
    [1034 - FIRST_CODE] = "bad weekday",
    [1035 - FIRST_CODE] = "touch field out of range",
    [1036 - FIRST_CODE] = "touch screen not calibrated",
    [1037 - FIRST_CODE] = "touch field not active",
    [1038 - FIRST_CODE] = "no free touch field",
    [1039 - FIRST_CODE] = "touch field has no text",
    [1040 - FIRST_CODE] = "screen slot out of range",
    [1041 - FIRST_CODE] = "screen slot empty",
    [1042 - FIRST_CODE] = "cursor slot out of range",
    [1043 - FIRST_CODE] = "cursor slot empty",
    [1044 - FIRST_CODE] = "macros nested too deeply",
    [1045 - FIRST_CODE] = "no such macro",
    [1046 - FIRST_CODE] = "no such flash sector",
    [1047 - FIRST_CODE] = "flash block out of range",
    [1048 - FIRST_CODE] = "bad flash address",
    [1049 - FIRST_CODE] = "cannot erase the EEPROM",
    [1050 - FIRST_CODE] = "EEPROM address out of range",
};

const char *dw_ilcd_error_name(int code)
{
    if (code < FIRST_CODE || code >= FIRST_CODE + (int)DW_COUNT(names))
        return NULL;
    return names[code - FIRST_CODE];
}
