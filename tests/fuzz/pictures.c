/* BMP and PNM. PNG and JPEG are other people's parsers. */
#include "fuzz/fuzz.h"

#include <dispwire/assets.h>
#include <stdlib.h>

enum {
    FILE_HEADER_BYTES = 14,
    CORE_HEADER_BYTES = 12,
    PALETTE_BYTES = 64,
    SIDE = 4,
    PIXEL_BYTES = 4 * SIDE * SIDE,
};

void fuzz_picture(const char *family, fuzz_input input)
{
    dispwire_assets *assets = dispwire_assets_new();
    dispwire_image *image = NULL;

    (void)family;
    if (input.size == 0 || input.bytes[0] < 0x80) {
        dispwire_status status = dispwire_assets_decode_image(assets, "picture", input.bytes,
                                                              input.size, DISPWIRE_WHITE, &image);

        FUZZ_CHECK((status == DISPWIRE_OK) == (image != NULL));
        FUZZ_CHECK(image || *dispwire_assets_error_message(assets));
    }
    if (image) {
        FUZZ_CHECK(image->width > 0 && image->width <= DISPWIRE_IMAGE_MAX_SIDE);
        FUZZ_CHECK(image->height > 0 && image->height <= DISPWIRE_IMAGE_MAX_SIDE);
    }
    dispwire_assets_free_data(image);
    dispwire_assets_free(assets);
}

static void put_le(uint8_t *bytes, int size, uint32_t value)
{
    for (int i = 0; i < size; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

typedef struct bmp_form {
    uint32_t header_bytes, bits, compression;
} bmp_form;

/* The palette and plain pixels are the seed's noise. */
static void seed_bmp(const bmp_form *form, fuzz_seed *seed)
{
    static const uint32_t masks[] = {0xF00, 0xF0, 0xF, 0xF000};
    static const uint8_t runs[] = {2, 1, 0, 0, 0, 3, 1, 2, 3, 0, 0, 0, 0, 2, 1, 1, 1, 5, 0, 1};
    uint8_t *header = seed->bytes + FILE_HEADER_BYTES;
    bool is_core = form->header_bytes == CORE_HEADER_BYTES;
    int side_bytes = is_core ? 2 : 4;

    fuzz_append(seed, "BM", 2);
    while (seed->size < FILE_HEADER_BYTES + form->header_bytes)
        fuzz_append(seed, "", 1);
    seed->size += PALETTE_BYTES;
    put_le(seed->bytes + 10, 4, (uint32_t)seed->size);
    put_le(header, 4, form->header_bytes);
    put_le(header + 4, side_bytes, SIDE);
    put_le(header + 4 + side_bytes, side_bytes, SIDE);
    put_le(header + 4 + 2 * side_bytes, 4, form->bits << 16 | 1);
    if (!is_core) {
        put_le(header + 16, 4, form->compression);
        put_le(header + 32, 4, form->bits == 8 ? PALETTE_BYTES / 4 : 0);
    }
    for (size_t i = 0; i < DW_COUNT(masks) && form->compression == 3; i++)
        put_le(header + 40 + 4 * i, 4, masks[i]);
    if (form->compression == 1 || form->compression == 2)
        fuzz_append(seed, runs, sizeof runs);
    else
        seed->size += PIXEL_BYTES;
}

bool fuzz_seed_picture(const char *family, size_t index, fuzz_seed *seed)
{
    static const bmp_form forms[] = {{12, 1, 0},  {40, 1, 0},  {40, 4, 0},  {40, 8, 0},
                                     {40, 8, 1},  {40, 4, 2},  {40, 16, 0}, {40, 16, 3},
                                     {40, 24, 0}, {40, 32, 0}, {124, 32, 3}};
    static const fuzz_input samples[] = {
        FUZZ_LITERAL("P1\n# a comment\n2 2\n01 1 0\n"),
        FUZZ_LITERAL("P2 2 1 65535 0 40000\n"),
        FUZZ_LITERAL("P3 1 1 7\r\n1 2 3"),
        FUZZ_LITERAL("P4 9 2\nabcd"),
        FUZZ_LITERAL("P5 2 1 65535\nabcd"),
        FUZZ_LITERAL("P6 1 2 255\nabcdef"),
        FUZZ_LITERAL(
            "P7\nWIDTH 1\nHEIGHT 1\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\nabcd"),
    };

    (void)family;
    if (index >= DW_COUNT(forms))
        return FUZZ_SEED_FROM(samples, index - DW_COUNT(forms), seed);
    seed_bmp(&forms[index], seed);
    return true;
}
