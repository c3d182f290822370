/* The 24-bit BMP files that an OGUS panel reads from its card. */
#ifndef DW_BASE_BMP_H
#define DW_BASE_BMP_H

#include <stddef.h>
#include <stdint.h>

enum {
    DW_BMP_INFO_AT = 14,
    DW_BMP_INFO_BYTES = 40,
    DW_BMP_PIXELS_AT = DW_BMP_INFO_AT + DW_BMP_INFO_BYTES,
};

static inline size_t dw_bmp_stride(int width)
{
    return ((size_t)width * 3 + 3) / 4 * 4;
}

static inline size_t dw_bmp_size(int width, int height)
{
    return DW_BMP_PIXELS_AT + dw_bmp_stride(width) * (size_t)height;
}

static inline void dw_bmp_put32(uint8_t *bytes, size_t value)
{
    for (int i = 0; i < 4; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

/* Writes the headers over zeros. Rows then go from the bottom up, as blue, green, red. */
static inline void dw_bmp_start(uint8_t *bytes, int width, int height)
{
    uint8_t *info = bytes + DW_BMP_INFO_AT;

    bytes[0] = 'B';
    bytes[1] = 'M';
    dw_bmp_put32(bytes + 2, dw_bmp_size(width, height));
    dw_bmp_put32(bytes + 10, DW_BMP_PIXELS_AT);
    dw_bmp_put32(info, DW_BMP_INFO_BYTES);
    dw_bmp_put32(info + 4, (size_t)width);
    dw_bmp_put32(info + 8, (size_t)height);
    info[12] = 1;  /* planes */
    info[14] = 24; /* bits a pixel */
    dw_bmp_put32(info + 20, dw_bmp_size(width, height) - DW_BMP_PIXELS_AT);
}

#endif
