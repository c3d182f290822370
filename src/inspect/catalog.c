/* A family's table, copied into the public form. */
#include "inspect/format.h"
#include "inspect/parse.h"
#include "open/open.h"
#include <limits.h>
#include <stdlib.h>

struct dispwire_catalog {
    const dw_family *family; /* null if it could not be made */
    dispwire_command *commands;
    dispwire_field *fields;
    char *strings;
    dw_error error;
};

/* Runs twice: without `fields` and `strings.text` it only measures. */
typedef struct builder {
    dispwire_field *fields;
    size_t field_count;
    dw_writer strings;
} builder;

static const char *end_string(dw_writer *strings, size_t start)
{
    strings->length++;
    return strings->text ? strings->text + start : NULL;
}

static dispwire_field_kind kind_of(const dw_field *field)
{
    if (field->kind == DW_FIELD_WORDS)
        return DISPWIRE_FIELD_WORDS;
    if (dw_field_is_variable(field))
        return field->kind == DW_FIELD_BYTES ? DISPWIRE_FIELD_BYTES : DISPWIRE_FIELD_TEXT;
    if (field->choices)
        return DISPWIRE_FIELD_CHOICE;
    return field->kind == DW_FIELD_ADDRESS ? DISPWIRE_FIELD_ADDRESS : DISPWIRE_FIELD_NUMBER;
}

static const dispwire_field *add_fields(builder *self, const dw_field *fields)
{
    const dispwire_field *first = NULL;
    const dispwire_field **link = &first;

    for (const dw_field *field = dw_valued_field(fields); field;
         field = dw_valued_field(field + 1)) {
        size_t start = self->strings.length;
        dispwire_field copy = {.name = field->name,
                               .kind = kind_of(field),
                               .min = field->min,
                               .max = field->max <= DW_LAST_ROW ? -1 : field->max};

        dw_write_range(&self->strings, field);
        copy.range = end_string(&self->strings, start);
        if (self->fields) {
            self->fields[self->field_count] = copy;
            *link = &self->fields[self->field_count];
            link = &self->fields[self->field_count].next;
        }
        self->field_count++;
    }
    return first;
}

static const char *add_models(dw_writer *strings, const char *model_bits, unsigned models)
{
    size_t start = strings->length;
    dw_choice model = {.value = -1};

    while (model_bits && dw_choice_next(&model_bits, &model))
        if (models & (unsigned)model.value)
            dw_write(strings, "%s%s", strings->length > start ? "|" : "", model.name);
    return end_string(strings, start);
}

static void add_commands(builder *self, const dw_family *family, dispwire_command *commands)
{
    for (size_t i = 0; i < family->command_count; i++) {
        const dw_command *row = &family->commands[i];

        commands[i].name = row->name;
        commands[i].arguments = add_fields(self, row->args);
        commands[i].reply = add_fields(self, row->reply);
        commands[i].models = add_models(&self->strings, family->model_bits, row->models);
        commands[i].destructive = row->flags & DW_DESTRUCTIVE;
    }
}

static dispwire_status build(dispwire_catalog *self, const char *text)
{
    const dw_family *family;
    builder sizes = {0};
    dw_spec spec;

    DW_TRY(dw_find_family(text, &self->error, &spec, &family));
    self->commands = calloc(family->command_count + 1, sizeof *self->commands);
    if (!self->commands)
        return dw_out_of_memory(&self->error);
    add_commands(&sizes, family, self->commands);
    self->fields = calloc(sizes.field_count + 1, sizeof *self->fields);
    self->strings = calloc(sizes.strings.length + 1, 1);
    if (!self->fields || !self->strings)
        return dw_out_of_memory(&self->error);
    add_commands(&(builder){self->fields, 0, {self->strings, sizes.strings.length, 0}}, family,
                 self->commands);
    self->family = family;
    return DISPWIRE_OK;
}

dispwire_status dispwire_catalog_new(const char *spec, dispwire_catalog **catalog)
{
    if (!catalog)
        return DISPWIRE_ERROR_ARGUMENT;
    *catalog = calloc(1, sizeof **catalog);
    return *catalog ? build(*catalog, spec) : DISPWIRE_ERROR_NO_MEMORY;
}

void dispwire_catalog_free(dispwire_catalog *catalog)
{
    if (!catalog)
        return;
    free(catalog->commands);
    free(catalog->fields);
    free(catalog->strings);
    free(catalog);
}

const char *dispwire_catalog_error_message(const dispwire_catalog *catalog)
{
    return catalog ? catalog->error.message : "no catalog: out of memory, or never made";
}

const dispwire_command *dispwire_catalog_get(const dispwire_catalog *catalog, size_t index)
{
    if (!catalog || !catalog->family || index >= catalog->family->command_count)
        return NULL;
    return &catalog->commands[index];
}

dispwire_status dispwire_catalog_check(dispwire_catalog *catalog, const char *name,
                                       const char *const *arguments, size_t count,
                                       const dispwire_command **command)
{
    dw_invocation call;

    if (!catalog || !catalog->family)
        return DISPWIRE_ERROR_ARGUMENT;
    if (!command)
        return dw_fail(&catalog->error, DISPWIRE_ERROR_ARGUMENT,
                       "the place for the command is null");
    *command = NULL;
    DW_TRY(dw_parse_invocation(catalog->family, UINT_MAX, name, arguments, count, &call,
                               &catalog->error));
    *command = &catalog->commands[call.row];
    return DISPWIRE_OK;
}
