#include "ogus/project/decode.h"
#include "base/text.h"
#include "gfx/surface.h"
#include "ogus/project/encode.h"

#include <stdlib.h>
#include <string.h>

json_t *dw_ogus_decode_color(uint16_t rgb565)
{
    return json_sprintf("#%06X", (unsigned)dw_from_rgb565(rgb565) & 0xFFFFFFU);
}

json_t *dw_ogus_decode_bytes(const uint8_t *bytes, size_t size)
{
    char *text = malloc(3 * size + 1);

    if (!text)
        return NULL;
    for (size_t i = 0; i < size; i++)
        (void)snprintf(text + 3 * i, 4, "%02X ", bytes[i]);
    json_t *hex = json_stringn(text, size ? 3 * size - 1 : 0);
    free(text);
    return hex;
}

/* What is not plain text is left to the reserved bytes. */
static json_t *decode_text(const record_field *field, const uint8_t *bytes)
{
    bool counted = field->kind == FIELD_COUNTED_TEXT;
    size_t length = strnlen((const char *)bytes + counted, field->size - (size_t)counted);
    char text[2 * MAX_RECORD_BYTES];
    size_t used = 0;

    if (counted)
        length = *bytes <= length ? *bytes : 0;
    for (size_t i = 0; i < length; i++) {
        uint8_t character = bytes[counted + i];

        if (character >= 0x80)
            text[used++] = (char)(0xC0 | character >> 6);
        text[used++] = (char)(character >= 0x80 ? character & 0xBF : character);
    }
    return length ? json_stringn(text, used) : json_null();
}

static json_t *decode_coordinates(const record_field *field, const uint8_t *bytes)
{
    if (!field->required && memcmp(bytes, (const uint8_t[8]){0}, field->size) == 0)
        return json_null();
    if (field->kind == FIELD_POINT)
        return json_pack("[ii]", dw_get_be16(bytes), dw_get_be16(bytes + 2));
    return json_pack("[iiii]", dw_get_be16(bytes), dw_get_be16(bytes + 2), dw_get_be16(bytes + 4),
                     dw_get_be16(bytes + 6));
}

/* JSON's null stands for the default. */
static json_t *decode_field(const record_field *field, const uint8_t *record)
{
    dw_choice choice;

    if (field->kind == FIELD_POINT || field->kind == FIELD_AREA)
        return decode_coordinates(field, record + field->at);
    if (field->kind == FIELD_TEXT || field->kind == FIELD_COUNTED_TEXT)
        return decode_text(field, record + field->at);
    int64_t value = dw_ogus_field_get(field, record);
    int64_t max = dw_ogus_field_max(field);
    if (!field->required && value == field->fallback)
        return json_null();
    if (field->choices && dw_choice_by_value(field->choices, value, &choice)) {
        bool yes = strcmp(choice.name, "true") == 0;

        return yes || strcmp(choice.name, "false") == 0 ? json_boolean(yes)
                                                        : json_string(choice.name);
    }
    if (field->kind == FIELD_COLOR)
        return dw_ogus_decode_color((uint16_t)value);
    if (field->kind == FIELD_ADDRESS || field->kind == FIELD_HEX)
        return json_sprintf("0x%04X", (unsigned)value);
    return json_integer(field->kind == FIELD_SIGNED && value > max / 2 ? value - max - 1 : value);
}

/* Encodes the object again, and adds whatever differs. */
static bool add_reserved(const record_family *family, json_t *object, const uint8_t *record,
                         size_t size)
{
    dw_error ignored;
    node root = {.json = object, .key = "", .error = &ignored};
    uint8_t again[MAX_RECORD_BYTES];
    json_t *reserved = json_object();
    char key[sizeof "0x00"];
    bool good = reserved && dw_ogus_encode(family, &root, "", &(project_names){0}, again,
                                           &(size_t){0}) == DISPWIRE_OK;

    for (size_t at = family == &dw_ogus_touch ? 2 : 0; good && at < size; at++) {
        size_t start = at;

        while (at < size && again[at] != record[at])
            at++;
        if (at == start)
            continue;
        (void)snprintf(key, sizeof key, "0x%02X", (uint8_t)start);
        good =
            !json_object_set_new(reserved, key, dw_ogus_decode_bytes(record + start, at - start));
    }
    if (good && json_object_size(reserved))
        good = !json_object_set(object, "reserved", reserved);
    json_decref(reserved);
    return good;
}

json_t *dw_ogus_decode(const record_family *family, const uint8_t *record, size_t size)
{
    const record_type *type = dw_ogus_identify(family, record, size);
    size_t page_bytes = family == &dw_ogus_touch ? 2 : 0;
    const record_field *field;

    if (!type)
        return json_pack("{ssso}", "type", "raw", "bytes",
                         dw_ogus_decode_bytes(record + page_bytes, size - page_bytes));
    json_t *object = json_pack("{ss}", "type", type->name);
    bool good = object != NULL;
    for (size_t i = 0; good && (field = dw_ogus_field(type, i)); i++) {
        json_t *value = decode_field(field, record);

        good = json_is_null(value) || !json_object_set_new(object, field->name, value);
    }
    if (good && add_reserved(family, object, record, size))
        return object;
    json_decref(object);
    return NULL;
}
