/* The arithmetic that touch controls and display variables share. */
#ifndef DW_OGUS_SIM_VALUES_H
#define DW_OGUS_SIM_VALUES_H

#include "base/util.h"
#include <stdbool.h>

/* A record's VType: the word, its high byte, its low byte, or from 0x10 one bit. */
static inline unsigned agn_part_mask(int part)
{
    if (part >> 4 == 1)
        return 1U << (part & 0x0F);
    return part == 1 ? 0xFF00 : part == 2 ? 0x00FF : 0xFFFF;
}

static inline uint16_t agn_get_part(uint16_t word, int part)
{
    unsigned mask = agn_part_mask(part);

    return (uint16_t)((word & mask) / (mask & (0 - mask)));
}

typedef struct agn_range {
    int low, high;
} agn_range;

/* Limits are signed, unless they are in order only without a sign. */
static inline agn_range agn_read_range(uint16_t low, uint16_t high)
{
    if ((int16_t)low > (int16_t)high)
        return (agn_range){low, high};
    return (agn_range){(int16_t)low, (int16_t)high};
}

static inline int agn_in_terms_of(agn_range range, uint16_t word)
{
    return range.high > INT16_MAX ? word : (int16_t)word;
}

/* Maps one span onto another, either of which may run backwards, and stops at their ends. */
static inline int agn_scale(int value, int from, int to, int first, int last)
{
    int64_t within = dw_clamp(value, dw_min(from, to), dw_max(from, to));

    return from == to ? first : first + (int)((within - from) * (last - first) / (to - from));
}

#endif
