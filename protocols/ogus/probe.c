#include "inspect/prober.h"
#include "ogus/codec.h"
#include <string.h>

enum {
    VERSION_REGISTER = 0x00,
    READ_BYTES = 3,
    VERSION_AT = 6,
};

/* The answer is the query with the version behind it. */
static size_t frame(const dw_guess *guess, const uint8_t *version, uint8_t *wire)
{
    const ogus_framing framing = {guess->header, guess->crc};
    const uint8_t body[] = {OGUS_READ_REGISTERS_CODE, VERSION_REGISTER, 1, version ? *version : 0};

    return dw_ogus_codec.wrap(&framing, body, READ_BYTES + (version != NULL), wire);
}

static size_t query(const dw_guess *guess, uint8_t wire[DW_LONGEST_QUERY_BYTES])
{
    return frame(guess, NULL, wire);
}

static bool answers(dw_guess *guess, const uint8_t *bytes, size_t size, bool alone)
{
    uint8_t wanted[DW_LONGEST_QUERY_BYTES + 1];
    size_t wanted_size;

    (void)alone;
    if (size <= VERSION_AT)
        return false;
    wanted_size = frame(guess, bytes + VERSION_AT, wanted);
    return size >= wanted_size && memcmp(bytes, wanted, wanted_size) == 0;
}

const dw_prober dw_ogus_prober = {
    .name = "ogus",
    .rank = DW_PROBE_FRAMED,
    .bauds = (const uint32_t[]){115200, 9600,   19200, 38400, 57600, 230400, 250000,
                                460800, 921600, 28800, 62500, 76800, 125000, 345600,
                                625000, 691200, 4800,  2400,  1200,  0},
    .headers = {OGUS_FACTORY_HEADER, 0xA55A},
    .has_crc = true,
    .query = query,
    .answers = answers,
};
