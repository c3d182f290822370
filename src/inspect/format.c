#include "inspect/format.h"

#include "base/util.h"
#include <stdarg.h>
#include <stdio.h>

dw_writer dw_writer_on(char *text, size_t capacity)
{
    if (capacity)
        text[0] = '\0';
    return (dw_writer){text, capacity, 0};
}

void dw_write(dw_writer *out, const char *format, ...)
{
    size_t room = out->length < out->capacity ? out->capacity - out->length : 0;
    va_list args;
    int length;

    va_start(args, format);
    length = vsnprintf(room ? out->text + out->length : NULL, room, format, args);
    va_end(args);
    if (length > 0)
        out->length += (size_t)length;
}

void dw_write_hex(dw_writer *out, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        dw_write(out, "%02X", bytes[i]);
}

const dw_field *dw_valued_field(const dw_field *field)
{
    for (; field && field->kind != DW_FIELD_END; field++)
        if (dw_field_is_number(field) || dw_field_is_variable(field))
            return field;
    return NULL;
}

bool dw_field_allows(const dw_field *field, int64_t value)
{
    dw_choice choice;

    if (field->choices)
        return dw_choice_by_value(field->choices, value, &choice);
    return value >= field->min && value <= (field->max <= DW_LAST_ROW ? UINT16_MAX : field->max);
}

static void write_number(dw_writer *out, const dw_field *field, int64_t value)
{
    if (field->kind == DW_FIELD_ADDRESS && value >= 0)
        dw_write(out, "0x%0*llX", 2 * field->bytes, (unsigned long long)value);
    else
        dw_write(out, "%lld", (long long)value);
}

void dw_write_range(dw_writer *out, const dw_field *field)
{
    static const char *const limits[] = {"width", "height", "width-1", "height-1"};
    const char *rest = field->choices;
    dw_choice choice = {.value = -1};

    if (rest) {
        for (const char *bar = ""; dw_choice_next(&rest, &choice); bar = "|")
            dw_write(out, "%s%s", bar, choice.name);
        return;
    }
    if (field->kind == DW_FIELD_WORDS) {
        dw_write(out, "%d..%d words", (int)field->min / 2, (int)field->max / 2);
        return;
    }
    if (field->min != field->max) {
        write_number(out, field, field->min);
        dw_write(out, "..");
    }
    if (field->max <= DW_LAST_ROW)
        dw_write(out, "%s", limits[field->max - DW_WIDTH]);
    else
        write_number(out, field, field->max);
    if (dw_field_is_variable(field))
        dw_write(out, field->kind == DW_FIELD_BYTES ? " bytes" : " characters");
}

static void write_words(dw_writer *out, const dw_values *values, bool json)
{
    dw_write(out, "%s", json ? "[" : "");
    for (size_t at = 0; at + 1 < values->size; at += 2)
        dw_write(out, json ? "%s%u" : "%s0x%04X",
                 at == 0 ? ""
                 : json  ? ", "
                         : ",",
                 (unsigned)dw_get_be16(&values->data[at]));
    dw_write(out, "%s", json ? "]" : "");
}

static void write_text(dw_writer *out, const dw_values *values, dw_charset charset, bool json)
{
    dw_write(out, "\"");
    for (size_t i = 0; i < values->size; i++) {
        unsigned byte = values->data[i];

        if (byte >= ' ' && byte <= '~')
            dw_write(out, byte == '"' || byte == '\\' ? "\\%c" : "%c", (int)byte);
        else if (charset == DW_LATIN1 && byte >= 0xA0)
            dw_write(out, "%c%c", (int)(0xC0 | byte >> 6), (int)(0x80 | (byte & 0x3F)));
        else
            dw_write(out, json ? "\\u%04X" : "\\x%02X", byte);
    }
    dw_write(out, "\"");
}

void dw_write_values(dw_writer *out, const dw_field *fields, const dw_values *values,
                     dw_charset charset, dispwire_notation notation)
{
    bool json = notation == DISPWIRE_NOTATION_JSON;
    const char *quote = json ? "\"" : "";
    const char *gap = "";
    const int64_t *number = values->number;
    dw_choice choice;

    dw_write(out, "%s", json ? "{" : "");
    for (const dw_field *field = dw_valued_field(fields); field;
         field = dw_valued_field(field + 1)) {
        dw_write(out, json ? "%s\"%s\": " : "%s%s=", gap, field->name);
        gap = json ? ", " : " ";
        if (field->kind == DW_FIELD_BYTES) {
            dw_write(out, "%s", quote);
            dw_write_hex(out, values->data, values->size);
            dw_write(out, "%s", quote);
        } else if (field->kind == DW_FIELD_WORDS) {
            write_words(out, values, json);
        } else if (dw_field_is_variable(field)) {
            write_text(out, values, charset, json);
        } else if (field->choices && dw_choice_by_value(field->choices, *number, &choice)) {
            dw_write(out, "%s%s%s", quote, choice.name, quote);
        } else if (json) {
            dw_write(out, "%lld", (long long)*number);
        } else {
            write_number(out, field, *number);
        }
        number += dw_field_is_number(field);
    }
    dw_write(out, "%s", json ? "}" : "");
}
