#include "base/util.h"
#include "inspect/prober.h"
#include <string.h>

enum {
    INTRODUCER = 0xAA,
    PREFIX_BYTES = 4,
};

static size_t query(const dw_guess *guess, uint8_t wire[DW_LONGEST_QUERY_BYTES])
{
    static const uint8_t get_controller_name[] = {INTRODUCER, '?', 'C'};

    (void)guess;
    memcpy(wire, get_controller_name, sizeof get_controller_name);
    return sizeof get_controller_name;
}

static bool answers(dw_guess *guess, const uint8_t *bytes, size_t size, bool alone)
{
    static const char *const models[][2] = {
        {"DPC1", "dpc10xx"}, {"DPC2", "dpc20xx"}, {"DPC3", "dpc3020"}};

    (void)alone;
    for (size_t i = 0; i < DW_COUNT(models) && size >= PREFIX_BYTES; i++) {
        if (memcmp(bytes, models[i][0], PREFIX_BYTES) == 0) {
            guess->model = models[i][1];
            return true;
        }
    }
    return false;
}

const dw_prober dw_ilcd_prober = {
    .name = "ilcd",
    .rank = DW_PROBE_INTRODUCED,
    .bauds = (const uint32_t[]){115200, 57600, 38400, 19200, 9600, 230400, 460800, 28800, 14400,
                                7200, 4800, 2400, 1200, 0},
    .introducer = INTRODUCER,
    .query = query,
    .answers = answers,
};
