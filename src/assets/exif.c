#include "assets/exif.h"
#include "base/util.h"

#include <string.h>

#define EXIF_SIGNATURE "Exif\0"

enum {
    MARKER = 0xFF,
    APP1 = 0xE1,
    START_OF_SCAN = 0xDA,
    MARKER_BYTES = 2,
    LENGTH_BYTES = 2,
    ENTRY_BYTES = 12,
    TAG_ORIENTATION = 0x0112,
    TYPE_LONG = 4,
};

/* A number of TIFF data, in its byte order; 0 past the end. */
static uint32_t number(const dw_file *tiff, uint64_t at, size_t size)
{
    uint32_t value = 0;

    for (size_t i = 0; i < size && at + size <= tiff->size; i++)
        value = value << 8 | tiff->bytes[at + (tiff->bytes[0] == 'M' ? i : size - 1 - i)];
    return value;
}

/* The first directory is a count, and entries of tag (2 bytes), type (2), count (4) and value. */
static uint32_t orientation_code(const dw_file *tiff)
{
    uint64_t directory = number(tiff, 4, 4);
    uint64_t at = directory + 2;

    for (uint32_t left = number(tiff, directory, 2); left > 0; left--, at += ENTRY_BYTES)
        if (number(tiff, at, 2) == TAG_ORIENTATION)
            return number(tiff, at + 8, number(tiff, at + 2, 2) == TYPE_LONG ? 4 : 2);
    return 0;
}

/* Not jpeg_save_markers(), which would copy every APP1 segment, however many there are. */
static dw_file find_tiff(const dw_file *jpeg)
{
    const size_t preamble = MARKER_BYTES + LENGTH_BYTES + sizeof EXIF_SIGNATURE;

    for (size_t at = MARKER_BYTES; at + preamble <= jpeg->size;) {
        const uint8_t *segment = jpeg->bytes + at;
        size_t size = MARKER_BYTES + dw_get_be16(segment + MARKER_BYTES);

        if (segment[0] != MARKER || segment[1] == MARKER)
            size = 1; /* padding */
        else if (segment[1] == START_OF_SCAN || size > jpeg->size - at)
            break;
        else if (segment[1] == APP1 && size >= preamble &&
                 memcmp(segment + MARKER_BYTES + LENGTH_BYTES, EXIF_SIGNATURE,
                        sizeof EXIF_SIGNATURE) == 0)
            return (dw_file){jpeg->name, segment + preamble, size - preamble};
        at += size;
    }
    return (dw_file){jpeg->name, jpeg->bytes, 0};
}

dw_orientation dw_exif_orientation(const dw_file *jpeg)
{
    static const dw_orientation by_code[] = {
        [2] = {.mirror = true},
        [3] = {.mirror = true, .flip = true},
        [4] = {.flip = true},
        [5] = {.transpose = true},
        [6] = {.transpose = true, .mirror = true},
        [7] = {.transpose = true, .mirror = true, .flip = true},
        [8] = {.transpose = true, .flip = true},
    };
    dw_file tiff = find_tiff(jpeg);
    uint32_t code = orientation_code(&tiff);

    return by_code[code < DW_COUNT(by_code) ? code : 0];
}
