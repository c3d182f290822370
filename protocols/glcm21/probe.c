#include "base/util.h"
#include "inspect/prober.h"

enum {
    ACK = 0x06,
    GET_MODULE_INFO = 0x02,
    INFO_BYTES = 16,
    SUM_AT = 3 + INFO_BYTES,
    QUERY_BYTES = 4,
    /* The longest frame, and the two that a panel out of step makes of the queries themselves. */
    RUN_OUT_BYTES = 258 + 19 + 22,
};

static size_t query(const dw_guess *guess, uint8_t wire[DW_LONGEST_QUERY_BYTES])
{
    wire[0] = guess->id;
    wire[1] = 1;
    wire[2] = GET_MODULE_INFO;
    wire[3] = dw_sum8(wire, 3);
    return QUERY_BYTES;
}

static bool answers(dw_guess *guess, const uint8_t *bytes, size_t size, bool alone)
{
    (void)alone;
    return size > SUM_AT && bytes[0] == guess->id && bytes[1] == ACK && bytes[2] == INFO_BYTES &&
           bytes[SUM_AT] == dw_sum8(bytes, SUM_AT);
}

/* It comes first, since any stray byte begins a frame that swallows the query. */
const dw_prober dw_glcm21_prober = {
    .name = "glcm21",
    .bauds = (const uint32_t[]){19200, 9600, 38400, 57600, 115200, 0},
    .factory_id = 16,
    .highest_id = 255,
    .run_out = RUN_OUT_BYTES / QUERY_BYTES + 1,
    .query = query,
    .answers = answers,
};
