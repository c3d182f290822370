#include "ogus/record.h"

#include "ogus/commands.h"
#include "ogus/hooks.h"
#include <dispwire/ogus.h>
#include <stdlib.h>

enum {
    /* Above this, the high byte of an x means "skip" or "end". */
    LAST_COORDINATE = (OGUS_SKIP_PACKET << 8) - 1,
};

ogus_record dw_ogus_record_begin(dispwire_display *display, const char *call, int64_t address,
                                 uint64_t capacity)
{
    ogus_record record = {display, call, ogus_enter(display), (int)address, NULL, 0};

    if (record.status == DISPWIRE_OK)
        record.status = dw_ogus_check_range(display, call, address, capacity, OGUS_WRITABLE_END);
    if (record.status != DISPWIRE_OK)
        return record;
    record.words = calloc((size_t)capacity, sizeof(*record.words));
    if (!record.words)
        record.status = dw_out_of_memory(&display->error);
    return record;
}

int dw_ogus_record_check(ogus_record *record, const char *name, int64_t value, int min, int max)
{
    if (value >= min && value <= max)
        return (int)value;
    if (record->status == DISPWIRE_OK)
        record->status = dw_fail(&record->display->error, DISPWIRE_ERROR_ARGUMENT,
                                 "%s: %s is %lld; expected %d to %d", record->call, name,
                                 (long long)value, min, max);
    return min;
}

void dw_ogus_record_put(ogus_record *record, unsigned word)
{
    if (record->status == DISPWIRE_OK)
        record->words[record->count++] = (uint16_t)word;
}

void dw_ogus_record_number(ogus_record *record, const char *name, int64_t value, int min, int max)
{
    dw_ogus_record_put(record, (unsigned)dw_ogus_record_check(record, name, value, min, max));
}

void dw_ogus_record_color(ogus_record *record, dispwire_color color)
{
    dw_ogus_record_put(record, dw_to_rgb565(color));
}

void dw_ogus_record_point(ogus_record *record, int64_t x, int64_t y)
{
    dw_ogus_record_number(record, "x", x, 0, LAST_COORDINATE);
    dw_ogus_record_number(record, "y", y, 0, LAST_COORDINATE);
}

void dw_ogus_record_cell(ogus_record *record, int width, int height)
{
    width = dw_ogus_record_check(record, "width", width, 1, UINT8_MAX);
    height = dw_ogus_record_check(record, "height", height, 2, UINT8_MAX - 1);
    if (height % 2 && record->status == DISPWIRE_OK)
        record->status = dw_fail(&record->display->error, DISPWIRE_ERROR_ARGUMENT,
                                 "%s: height is %d; a font's must be even", record->call, height);
    dw_ogus_record_put(record, (unsigned)(width << 8 | height));
}

dispwire_status dw_ogus_record_send(ogus_record *record)
{
    if (record->status == DISPWIRE_OK)
        record->status = dispwire_ogus_write_variables(record->display, record->address,
                                                       record->words, record->count);
    free(record->words);
    return record->status;
}
