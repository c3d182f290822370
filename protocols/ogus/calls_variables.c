/* Typed calls for words: variables, numbers and curves. */
#include "ogus/commands.h"
#include "ogus/hooks.h"
#include "ogus/memory.h"
#include <dispwire/ogus.h>

enum {
    LONGEST_NUMBER = 4, /* words */
    MAX_DECIMALS = 18,
};

typedef struct number_format {
    int64_t min, max;
    uint8_t words;
    uint8_t shift; /* of a byte within its word */
} number_format;

static const number_format formats[] = {
    [DISPWIRE_OGUS_NUMBER_INT16] = {INT16_MIN, INT16_MAX, 1, 0},
    [DISPWIRE_OGUS_NUMBER_INT32] = {INT32_MIN, INT32_MAX, 2, 0},
    [DISPWIRE_OGUS_NUMBER_HIGH_BYTE] = {0, UINT8_MAX, 1, 8},
    [DISPWIRE_OGUS_NUMBER_LOW_BYTE] = {0, UINT8_MAX, 1, 0},
    [DISPWIRE_OGUS_NUMBER_INT64] = {INT64_MIN, INT64_MAX, 4, 0},
    [DISPWIRE_OGUS_NUMBER_UINT16] = {0, UINT16_MAX, 1, 0},
    [DISPWIRE_OGUS_NUMBER_UINT32] = {0, UINT32_MAX, 2, 0},
};

static dispwire_status enter(dispwire_display *display, const uint16_t *words, size_t count)
{
    return count ? ogus_enter_with(display, words, "the array") : ogus_enter(display);
}

static dispwire_status write_frames(dispwire_display *display, ogus_row row, int64_t first,
                                    const uint16_t *words, size_t count, size_t frame_words)
{
    uint8_t bytes[2 * OGUS_MAX_WRITE_WORDS];

    for (size_t done = 0; done < count; done += frame_words) {
        dw_values args = {.number = {row == OGUS_WRITE_VARIABLES ? first + (int64_t)done : first},
                          .data = bytes};

        for (size_t i = done; i < count && i < done + frame_words; i++, args.size += 2)
            dw_put_be16(&bytes[args.size], words[i]);
        DW_TRY(ogus_call(display, row, &args, NULL));
    }
    return DISPWIRE_OK;
}

dispwire_status dispwire_ogus_write_variables(dispwire_display *display, int address,
                                              const uint16_t *words, size_t count)
{
    DW_TRY(enter(display, words, count));
    DW_TRY(dw_ogus_check_range(display, "write_variables", address, count, OGUS_WRITABLE_END));

    const ogus_state *state = display->state;

    return write_frames(display, OGUS_WRITE_VARIABLES, address, words, count,
                        (size_t)state->write_words);
}

dispwire_status dispwire_ogus_read_variables(dispwire_display *display, int address,
                                             uint16_t *words, size_t count)
{
    DW_TRY(enter(display, words, count));
    DW_TRY(dw_ogus_check_range(display, "read_variables", address, count, OGUS_READABLE_END));
    DW_RETURN_RUN(display, task, dw_ogus_read_words(display, task, address, words, (int)count));
}

dispwire_status dispwire_ogus_write_curves(dispwire_display *display, unsigned channels,
                                           const uint16_t *points, size_t count)
{
    size_t frame_words;

    DW_TRY(enter(display, points, count));
    DW_TRY(dw_ogus_check_curves(display, channels, count, &frame_words));
    return write_frames(display, OGUS_WRITE_CURVES, channels, points, count, frame_words);
}

static dispwire_status find_format(dispwire_display *display, dispwire_ogus_number type,
                                   const number_format **format)
{
    DW_TRY(ogus_enter(display));
    if ((size_t)type >= DW_COUNT(formats))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "the type is %d, which is no dispwire_ogus_number", (int)type);
    *format = &formats[type];
    return DISPWIRE_OK;
}

dispwire_status dispwire_ogus_write_integer(dispwire_display *display, int address,
                                            dispwire_ogus_number type, int64_t value)
{
    const number_format *format;
    uint16_t words[LONGEST_NUMBER] = {0};
    uint64_t bits = (uint64_t)value;

    DW_TRY(find_format(display, type, &format));
    DW_TRY(
        dw_ogus_check_range(display, "write_integer", address, format->words, OGUS_WRITABLE_END));
    if (value < format->min || value > format->max)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "the number to store is %lld, and its type holds %lld to %lld",
                       (long long)value, (long long)format->min, (long long)format->max);
    if (format->max == UINT8_MAX) {
        DW_TRY(dispwire_ogus_read_variables(display, address, words, 1));
        bits = bits << format->shift | (words[0] & 0xFF00U >> format->shift);
    }
    for (int i = format->words - 1; i >= 0; i--, bits >>= 16)
        words[i] = (uint16_t)bits;
    return dispwire_ogus_write_variables(display, address, words, format->words);
}

dispwire_status dispwire_ogus_read_integer(dispwire_display *display, int address,
                                           dispwire_ogus_number type, int64_t *value)
{
    const number_format *format;
    uint16_t words[LONGEST_NUMBER] = {0};

    DW_TRY(ogus_enter_with(display, value, "value"));
    DW_TRY(find_format(display, type, &format));
    DW_TRY(dispwire_ogus_read_variables(display, address, words, format->words));
    *value = format->min < 0 && words[0] > INT16_MAX ? -1 : 0;
    for (int i = 0; i < format->words; i++)
        *value = *value * 0x10000 + words[i];
    if (format->max == UINT8_MAX)
        *value = *value >> format->shift & UINT8_MAX;
    return DISPWIRE_OK;
}

static dispwire_status find_scale(dispwire_display *display, int decimals, double *scale)
{
    DW_TRY(ogus_enter(display));
    if (decimals < 0 || decimals > MAX_DECIMALS)
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT, "decimals is %d; expected 0 to %d",
                       decimals, MAX_DECIMALS);
    for (*scale = 1; decimals > 0; decimals--)
        *scale *= 10;
    return DISPWIRE_OK;
}

dispwire_status dispwire_ogus_write_fixed(dispwire_display *display, int address,
                                          dispwire_ogus_number type, int decimals, double value)
{
    double scale;

    DW_TRY(find_scale(display, decimals, &scale));

    double scaled = value * scale;

    /* Written so that a NaN fails too. */
    if (!(scaled >= (double)INT64_MIN && scaled < -(double)INT64_MIN))
        return dw_fail(&display->error, DISPWIRE_ERROR_ARGUMENT,
                       "write_fixed: the value is not a number, or too large for %d decimals",
                       decimals);

    int64_t whole = (int64_t)scaled;

    return dispwire_ogus_write_integer(display, address, type,
                                       whole + (int)(2 * (scaled - (double)whole)));
}

dispwire_status dispwire_ogus_read_fixed(dispwire_display *display, int address,
                                         dispwire_ogus_number type, int decimals, double *value)
{
    double scale;
    int64_t stored;

    DW_TRY(ogus_enter_with(display, value, "value"));
    DW_TRY(find_scale(display, decimals, &scale));
    DW_TRY(dispwire_ogus_read_integer(display, address, type, &stored));
    *value = (double)stored / scale;
    return DISPWIRE_OK;
}
