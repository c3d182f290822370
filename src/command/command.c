#include "command/command.h"

#include <string.h>

static const dw_field NO_FIELDS[] = {{0}};

static const dw_field *first(const dw_field *fields)
{
    return fields ? fields : NO_FIELDS;
}

static int32_t upper_limit(const dw_field *field, const dw_limits *limits)
{
    switch (field->max) {
    case DW_WIDTH:
        return limits->width;
    case DW_HEIGHT:
        return limits->height;
    case DW_LAST_COLUMN:
        return limits->width - 1;
    case DW_LAST_ROW:
        return limits->height - 1;
    default:
        return field->max;
    }
}

static dispwire_status check(const dw_command *command, const dw_field *field, int64_t value,
                             const dw_limits *limits, dw_error *error)
{
    long long max = upper_limit(field, limits);
    dw_choice choice;
    char list[256];

    if (field->choices) {
        if (dw_choice_by_value(field->choices, value, &choice))
            return DISPWIRE_OK;
        dw_choice_list(field->choices, list, sizeof list);
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "%s: %s is %lld; expected one of %s",
                       command->name, field->name, (long long)value, list);
    }
    if (value >= field->min && value <= max)
        return DISPWIRE_OK;
    return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                   field->kind == DW_FIELD_ADDRESS ? "%s: %s is %#llx; expected %#llx to %#llx"
                   : dw_field_is_variable(field)
                       ? "%s: %s has a length of %lld; expected %lld to %lld"
                       : "%s: %s is %lld; expected %lld to %lld",
                   command->name, field->name, (long long)value, (long long)field->min, max);
}

static void put_number(uint8_t *bytes, size_t size, int64_t value)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)((uint64_t)value >> 8 * (size - 1 - i));
}

static void put_bcd(uint8_t *bytes, size_t size, int64_t value)
{
    for (; size > 0; value /= 100)
        bytes[--size] = (uint8_t)(value / 10 % 10 * 16 + value % 10);
}

static int64_t get_number(const dw_field *field, const uint8_t *bytes)
{
    int64_t value = field->min < 0 && bytes[0] & 0x80 ? -1 : 0;

    for (size_t i = 0; i < field->bytes; i++)
        value = field->kind == DW_FIELD_BCD ? value * 100 + bytes[i] / 16 * 10 + bytes[i] % 16
                                            : value * 256 + bytes[i];
    return value;
}

static size_t fixed_size(const dw_field *fields)
{
    size_t size = 0;

    for (const dw_field *field = first(fields); field->kind != DW_FIELD_END; field++)
        size += field->bytes;
    return size;
}

dispwire_status dw_command_encode(const dw_command *command, const dw_values *args,
                                  const dw_limits *limits, uint8_t body[DW_MAX_BODY_BYTES],
                                  size_t *size, dw_error *error)
{
    static const dw_values none;
    const int64_t *number = (args = args ? args : &none)->number;
    size_t length =
        args->text ? dw_text_encode(args->text, limits->charset, false, NULL, 0) : args->size;
    size_t room = DW_MAX_BODY_BYTES - command->code_size - fixed_size(command->args);
    uint8_t *next = body + command->code_size;

    memcpy(body, command->code, command->code_size);
    for (const dw_field *field = first(command->args); field->kind != DW_FIELD_END; field++) {
        if (dw_field_is_number(field)) {
            DW_TRY(check(command, field, *number, limits, error));
            (field->kind == DW_FIELD_BCD ? put_bcd : put_number)(next, field->bytes, *number++);
        } else if (field->kind == DW_FIELD_CONSTANT) {
            memset(next, field->min, field->bytes);
        } else if (field->kind == DW_FIELD_LENGTH) {
            if (length % (size_t)field->min)
                return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                               "%s: the data must be a multiple of %d bytes", command->name,
                               (int)field->min);
            put_number(next, field->bytes, (int64_t)(length / (size_t)field->min));
        } else {
            DW_TRY(check(command, field, (int64_t)length, limits, error));
            if (length > room || (length && !args->text && !args->data))
                return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "%s: %s is %s", command->name,
                               field->name, length > room ? "too long" : "null");
            if (args->text)
                dw_text_encode(args->text, limits->charset, field->kind == DW_FIELD_RAW_TEXT, next,
                               length);
            else if (length)
                memcpy(next, args->data, length);
            next += length;
        }
        next += field->bytes;
    }
    *size = (size_t)(next - body);
    return DISPWIRE_OK;
}

bool dw_fields_decode(const dw_field *fields, const uint8_t *bytes, size_t size, dw_values *values)
{
    dw_expect bounds = dw_fields_size(fields);
    int64_t *number = values->number;

    *values = (dw_values){0};
    if (size < bounds.min_size || size > bounds.max_size)
        return false;
    for (const dw_field *field = first(fields); field->kind != DW_FIELD_END; field++) {
        if (dw_field_is_number(field)) {
            *number++ = get_number(field, bytes);
        } else if (dw_field_is_variable(field)) {
            values->data = bytes;
            values->size = size - fixed_size(fields);
            bytes += values->size;
        }
        bytes += field->bytes;
    }
    return true;
}

dw_expect dw_fields_size(const dw_field *fields)
{
    dw_expect bounds = {0};

    for (const dw_field *field = first(fields); field->kind != DW_FIELD_END; field++) {
        int32_t most = field->max < 0 ? DW_MAX_BODY_BYTES : field->max;

        bounds.min_size += dw_field_is_variable(field) ? field->min : field->bytes;
        bounds.max_size += dw_field_is_variable(field) ? most : field->bytes;
    }
    return bounds;
}
