#include "ogus/project/encode.h"
#include "base/text.h"
#include "gfx/surface.h"

#include <string.h>

#define COLORS                                                                                     \
    "black=0 white=0xFFFF red=0xF800 green=0x0400 blue=0x001F yellow=0xFFE0 cyan=0x07FF "          \
    "magenta=0xF81F gray=0x8410"

enum {
    MAX_LIST_BYTES = 400,
    PAGE_BYTES = 2,
};

dispwire_status dw_ogus_encode_color(const node *color, int64_t *rgb565)
{
    const char *text = json_string_value(color->json);
    char digits[sizeof "0xRRGGBB"];
    dw_choice choice;

    if (text && dw_choice_by_name(COLORS, text, &choice)) {
        *rgb565 = choice.value;
        return DISPWIRE_OK;
    }
    if (text && text[0] == '#' && strlen(text) == strlen("#RRGGBB")) {
        (void)snprintf(digits, sizeof digits, "0x%.6s", text + 1);
        if (dw_parse_integer(digits, rgb565)) {
            *rgb565 = dw_to_rgb565((dispwire_color)*rgb565);
            return DISPWIRE_OK;
        }
    }
    if (dw_node_is_integer(color, rgb565) && *rgb565 >= 0 && *rgb565 <= UINT16_MAX)
        return DISPWIRE_OK;
    return dw_node_fail(color, "expected \"#RRGGBB\", a name such as \"red\", or an RGB565 number");
}

static dispwire_status read_number(const record_field *field, const node *given,
                                   const project_names *names, int64_t *value)
{
    int64_t max = dw_ogus_field_max(field);
    const char *word = json_string_value(given->json);
    char list[MAX_LIST_BYTES];
    dw_choice choice;

    if (json_is_boolean(given->json))
        word = json_is_true(given->json) ? "true" : "false";
    if (word && field->choices && dw_choice_by_name(field->choices, word, &choice)) {
        *value = choice.value;
        return DISPWIRE_OK;
    }
    switch (field->kind) {
    case FIELD_COLOR:
        return dw_ogus_encode_color(given, value);
    case FIELD_ADDRESS:
        return dw_ogus_resolve(names->variables, "variable", given, max, value);
    case FIELD_PAGE:
        return dw_ogus_resolve(names->pages, "page", given, max, value);
    case FIELD_CHOICE:
        if (dw_node_is_integer(given, value))
            break;
        dw_choice_list(field->choices, list, sizeof list);
        return dw_node_fail(given, "expected one of %s", list);
    default:
        break;
    }
    return dw_node_integer(given, field->kind == FIELD_SIGNED ? -(max + 1) / 2 : 0, max, value);
}

static dispwire_status put_coordinates(const record_field *field, const node *list, uint8_t *bytes)
{
    size_t count = field->size / 2;
    int64_t value;

    if (json_array_size(list->json) != count)
        return dw_node_fail(list, "expected %s",
                            field->kind == FIELD_POINT ? "[x, y]" : "[left, top, right, bottom]");
    for (size_t i = 0; i < count; i++) {
        node item = dw_node_at(list, i);

        DW_TRY(dw_node_integer(&item, 0, UINT16_MAX, &value));
        dw_put_be16(bytes + 2 * i, (unsigned)value);
    }
    return DISPWIRE_OK;
}

static dispwire_status put_field(const record_field *field, const node *given,
                                 const project_names *names, uint8_t *record)
{
    uint8_t *bytes = record + field->at;
    int64_t value = field->fallback;
    size_t length;

    if (!given->json && field->required)
        return dw_node_fail(given->parent, "'%s' is missing", field->name);
    if (!given->json && field->kind >= FIELD_POINT)
        return DISPWIRE_OK;
    switch (field->kind) {
    case FIELD_POINT:
    case FIELD_AREA:
        return put_coordinates(field, given, bytes);
    case FIELD_TEXT:
        DW_TRY(dw_node_latin1(given, bytes, field->size, &length));
        if (length < field->size)
            bytes[length] = 0;
        return DISPWIRE_OK;
    case FIELD_COUNTED_TEXT:
        DW_TRY(dw_node_latin1(given, bytes + 1, field->size - 1U, &length));
        bytes[0] = (uint8_t)length;
        return DISPWIRE_OK;
    default:
        if (given->json)
            DW_TRY(read_number(field, given, names, &value));
        dw_ogus_field_set(field, record, (uint32_t)value);
        return DISPWIRE_OK;
    }
}

/* They go in before the fields, so that they can never undo an edit. */
static dispwire_status put_reserved(const node *object, uint8_t *record, size_t size)
{
    node reserved = dw_node_get(object, "reserved");
    const char *key;
    json_t *value;
    int64_t at;
    size_t count;

    DW_TRY(dw_node_object(&reserved, NULL));
    json_object_foreach(reserved.json, key, value)
    {
        node run = {value, &reserved, key, 0, object->error};

        if (!dw_parse_integer(key, &at) || at < 0 || at >= (int64_t)size)
            return dw_node_fail(&run, "the key must be an offset below %zu", size);
        DW_TRY(dw_node_bytes(&run, record + at, size - (size_t)at, &count));
    }
    return DISPWIRE_OK;
}

static void add_word(char list[MAX_LIST_BYTES], const char *word)
{
    size_t used = strlen(list);

    (void)snprintf(list + used, MAX_LIST_BYTES - used, "%s%s", used && *word ? " " : "", word);
}

static dispwire_status put_raw(const record_family *family, const node *object, uint8_t *record,
                               size_t *size)
{
    node bytes = dw_node_get(object, "bytes");

    memset(record, 0, MAX_RECORD_BYTES);
    if (family == &dw_ogus_display)
        return dw_node_bytes(&bytes, record, DISPLAY_BYTES, size);
    DW_TRY(dw_node_bytes(&bytes, record + PAGE_BYTES, MAX_RECORD_BYTES - PAGE_BYTES, size));
    *size += PAGE_BYTES;
    if (*size % TOUCH_BLOCK_BYTES != 0)
        return dw_node_fail(&bytes, "expected the 14, 30, 46 or 62 bytes after the page number");
    return DISPWIRE_OK;
}

static dispwire_status find_type(const record_family *family, const node *object,
                                 const record_type **type)
{
    node given = dw_node_get(object, "type");
    const char *name = json_is_string(given.json) ? json_string_value(given.json) : "";
    char known[MAX_LIST_BYTES] = "";

    for (*type = family->types; (*type)->name; ++*type) {
        if (dw_same_word((*type)->name, name))
            return DISPWIRE_OK;
        add_word(known, (*type)->name);
    }
    if (dw_same_word(name, "raw"))
        return DISPWIRE_OK;
    return dw_node_fail(&given, "'%.40s' is none of: %s raw", name, known);
}

dispwire_status dw_ogus_encode(const record_family *family, const node *object, const char *own_key,
                               const project_names *names, uint8_t *record, size_t *size)
{
    char keys[MAX_LIST_BYTES] = "type";
    const record_type *type;
    const record_field *field;

    DW_TRY(dw_node_object(object, NULL));
    DW_TRY(find_type(family, object, &type));
    add_word(keys, own_key);
    for (size_t i = 0; type->name && (field = dw_ogus_field(type, i)); i++)
        add_word(keys, field->name);
    add_word(keys, type->name ? "reserved" : "bytes");
    DW_TRY(dw_node_object(object, keys));
    if (!type->name)
        return put_raw(family, object, record, size);

    *size = type->size;
    dw_ogus_blank_record(family, type, record);
    DW_TRY(put_reserved(object, record, *size));
    for (size_t i = 0; (field = dw_ogus_field(type, i)); i++) {
        node given = dw_node_get(object, field->name);

        DW_TRY(put_field(field, &given, names, record));
    }
    return DISPWIRE_OK;
}
