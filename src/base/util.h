/* Arithmetic and byte order. */
#ifndef DW_BASE_UTIL_H
#define DW_BASE_UTIL_H

#include <stddef.h>
#include <stdint.h>

#define DW_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define DW_NEVER UINT64_MAX /* as a time */

static inline int dw_min(int a, int b)
{
    return a < b ? a : b;
}

static inline int dw_max(int a, int b)
{
    return a > b ? a : b;
}

/* Of two times, or two places in a stream. */
static inline uint64_t dw_later(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static inline uint64_t dw_earlier(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static inline int dw_clamp(int64_t value, int low, int high)
{
    return value < low ? low : value > high ? high : (int)value;
}

static inline uint16_t dw_get_be16(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

static inline uint32_t dw_get_be32(const uint8_t *bytes)
{
    return (uint32_t)dw_get_be16(bytes) << 16 | dw_get_be16(bytes + 2);
}

static inline uint32_t dw_get_le32(const uint8_t *bytes)
{
    return (uint32_t)bytes[3] << 24 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[1] << 8 | bytes[0];
}

static inline void dw_put_be16(uint8_t *bytes, unsigned value)
{
    bytes[0] = (uint8_t)(value >> 8);
    bytes[1] = (uint8_t)value;
}

static inline uint8_t dw_sum8(const uint8_t *bytes, size_t size)
{
    unsigned sum = 0;

    for (size_t i = 0; i < size; i++)
        sum += bytes[i];
    return (uint8_t)sum;
}

/* 0 to 100 onto 0 to `full`, rounded. */
static inline int dw_scale_percent(int percent, int full)
{
    return (percent * full + 50) / 100;
}

#endif
