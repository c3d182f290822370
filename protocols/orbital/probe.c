#include "base/util.h"
#include "inspect/prober.h"
#include <string.h>

enum {
    INTRODUCER = 0xFE,
    READ_MODULE_TYPE = 0x37,
};

static size_t query(const dw_guess *guess, uint8_t wire[DW_LONGEST_QUERY_BYTES])
{
    (void)guess;
    wire[0] = INTRODUCER;
    wire[1] = READ_MODULE_TYPE;
    return 2;
}

/* The answer is one bare byte, so anything beside it marks it as noise. */
static bool answers(dw_guess *guess, const uint8_t *bytes, size_t size, bool alone)
{
    static const char *const models[][2] = {{"\x13\x15", "glc24064"}, {"\x10\x22\x24", "glc12232"}};

    for (size_t i = 0; i < DW_COUNT(models) && alone && size == 1; i++) {
        if (memchr(models[i][0], bytes[0], strlen(models[i][0]))) {
            guess->model = models[i][1];
            return true;
        }
    }
    return false;
}

const dw_prober dw_orbital_prober = {
    .name = "orbital",
    .rank = DW_PROBE_UNFRAMED,
    .bauds = (const uint32_t[]){19200, 115200, 57600, 9600, 76800, 0},
    .introducer = INTRODUCER,
    .query = query,
    .answers = answers,
};
