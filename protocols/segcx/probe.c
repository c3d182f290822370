#include "base/util.h"
#include "inspect/prober.h"

enum {
    ACK = 0x06,
    GET_PRODUCT_NUMBER = 0x01,
    PRODUCT_BYTES = 15,
    SUM_AT = 2 + PRODUCT_BYTES,
    QUERY_BYTES = 5,
    /* The longest frame, and the two that a panel out of step makes of the queries themselves. */
    RUN_OUT_BYTES = 1056 + 261 + 278,
};

static size_t query(const dw_guess *guess, uint8_t wire[DW_LONGEST_QUERY_BYTES])
{
    wire[0] = guess->id;
    dw_put_be16(wire + 1, 1);
    wire[3] = GET_PRODUCT_NUMBER;
    wire[4] = dw_sum8(wire, 4);
    return QUERY_BYTES;
}

static bool answers(dw_guess *guess, const uint8_t *bytes, size_t size, bool alone)
{
    (void)guess;
    (void)alone;
    return size > SUM_AT && bytes[0] == ACK && bytes[1] == PRODUCT_BYTES &&
           bytes[SUM_AT] == dw_sum8(bytes, SUM_AT);
}

const dw_prober dw_segcx_prober = {
    .name = "segcx",
    .rank = DW_PROBE_FRAMED,
    .bauds = (const uint32_t[]){115200, 57600, 38400, 19200, 0},
    .factory_id = 16,
    .lowest_id = 1,
    .highest_id = 254,
    .run_out = RUN_OUT_BYTES / QUERY_BYTES + 1,
    .query = query,
    .answers = answers,
};
