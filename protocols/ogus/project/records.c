#include "ogus/project/records.h"
#include "base/text.h"

#include <string.h>

enum {
    QUIET_FUNCTION = 0xFD,
    UPLOADING_FUNCTION = 0xFE,
    COPY_CODE = 0x08,
    COPY_HOLD_AT = 0x18,
};

const record_field *dw_ogus_field(const record_type *type, size_t index)
{
    size_t shared = 0;

    while (type->head[shared].name)
        shared++;
    const record_field *field = index < shared ? &type->head[index] : &type->fields[index - shared];
    return field->name ? field : NULL;
}

const record_field *dw_ogus_field_named(const record_type *type, const char *name)
{
    const record_field *field;

    for (size_t i = 0; (field = dw_ogus_field(type, i)) && strcmp(field->name, name) != 0;)
        i++;
    return field;
}

static unsigned lowest_bit(const record_field *field)
{
    return field->mask & (0U - field->mask);
}

uint32_t dw_ogus_field_max(const record_field *field)
{
    return field->mask ? field->mask / lowest_bit(field) : UINT32_MAX >> (32 - 8 * field->size);
}

uint32_t dw_ogus_field_get(const record_field *field, const uint8_t *record)
{
    uint32_t value = 0;

    for (int i = 0; i < field->size; i++)
        value = value << 8 | record[field->at + i];
    return field->mask ? (value & field->mask) / lowest_bit(field) : value;
}

void dw_ogus_field_set(const record_field *field, uint8_t *record, uint32_t value)
{
    if (field->mask)
        value = (record[field->at] & ~(unsigned)field->mask) | value * lowest_bit(field);
    for (int i = field->size - 1; i >= 0; i--, value >>= 8)
        record[field->at + i] = (uint8_t)value;
}

static bool has_function(const uint8_t *record)
{
    return record[TOUCH_CODE_AT] == QUIET_FUNCTION || record[TOUCH_CODE_AT] == UPLOADING_FUNCTION;
}

const record_type *dw_ogus_identify(const record_family *family, const uint8_t *record, size_t size)
{
    int code = record[1];

    if (family == &dw_ogus_touch)
        code = has_function(record) ? record[TOUCH_CODE_AT + 1] : -1;
    else if (record[0] != DISPLAY_MARK)
        return NULL;
    for (const record_type *type = family->types; type->name; type++) {
        if (type->code == code && type->size == size &&
            (!type->mode_at || record[type->mode_at] == type->mode))
            return type;
    }
    return NULL;
}

void dw_ogus_blank_record(const record_family *family, const record_type *type, uint8_t *record)
{
    memset(record, 0, MAX_RECORD_BYTES);
    if (family == &dw_ogus_display) {
        record[0] = DISPLAY_MARK;
        record[1] = (uint8_t)type->code;
        dw_put_be16(record + DISPLAY_WORDS_AT, type->words);
    } else if (type->code >= 0) {
        record[TOUCH_CODE_AT + 1] = (uint8_t)type->code;
        for (int at = TOUCH_BLOCK_BYTES; at < type->size; at += TOUCH_BLOCK_BYTES)
            record[at] = TOUCH_CONTINUES;
        if (type->code == COPY_CODE)
            record[COPY_HOLD_AT] = TOUCH_CONTINUES;
    }
    if (type->mode_at)
        record[type->mode_at] = type->mode;
}

size_t dw_ogus_touch_size(const uint8_t *bytes, size_t size)
{
    size_t length = TOUCH_BLOCK_BYTES;

    if (size < length || dw_get_be16(bytes) == TOUCH_END)
        return 0;
    while (has_function(bytes) && length < MAX_RECORD_BYTES && length < size &&
           bytes[length] == TOUCH_CONTINUES)
        length += TOUCH_BLOCK_BYTES;
    return length <= size ? length : 0;
}

static void print_field(FILE *to, const record_field *field)
{
    static const char *const kinds[] = {
        [FIELD_NUMBER] = "number", [FIELD_SIGNED] = "signed",     [FIELD_HEX] = "number",
        [FIELD_COLOR] = "colour",  [FIELD_ADDRESS] = "address",   [FIELD_PAGE] = "page",
        [FIELD_ICON] = "icon",     [FIELD_LIBRARY] = "library",   [FIELD_FONT] = "font",
        [FIELD_POINT] = "point",   [FIELD_AREA] = "area",         [FIELD_TEXT] = "text",
        [FIELD_CHOICE] = "choice", [FIELD_COUNTED_TEXT] = "text",
    };
    dw_choice choice = {.value = -1};
    const char *choices = field->choices;

    fprintf(to, field->required ? "**%s** (" : "%s (", field->name);
    if (field->kind != FIELD_CHOICE)
        fputs(kinds[field->kind], to);
    for (int i = 0; field->kind == FIELD_CHOICE && dw_choice_next(&choices, &choice); i++)
        fprintf(to, "%s%s", i ? " " : "", choice.name);
    if (field->choices && dw_choice_by_value(field->choices, field->fallback, &choice))
        fprintf(to, " = %s", choice.name);
    else if (field->fallback)
        fprintf(to, " = %u", (unsigned)field->fallback);
    fputc(')', to);
}

static void print_fields(FILE *to, const record_field *fields, const char *end)
{
    for (const record_field *field = fields; field->name; field++) {
        print_field(to, field);
        fputs(field[1].name ? ", " : "", to);
    }
    fputs(end, to);
}

/* A head that several types in a row share gets a row of its own. */
static void print_family(FILE *to, const record_family *family)
{
    const record_field *shared = NULL;

    fprintf(to, "| `%s` type | What it is | Fields |\n| --- | --- | --- |\n", family->name);
    for (const record_type *type = family->types; type->name; type++) {
        if (type->head != shared && type->head == type[1].head) {
            shared = type->head;
            fputs("| All below | | ", to);
            print_fields(to, shared, " |\n");
        }
        fprintf(to, "| `%s` | %s | ", type->name, type->summary);
        if (type->head != shared)
            print_fields(to, type->head, ", ");
        print_fields(to, type->fields, " |\n");
    }
}

void dw_ogus_print_records(FILE *to)
{
    print_family(to, &dw_ogus_touch);
    fputc('\n', to);
    print_family(to, &dw_ogus_display);
}
