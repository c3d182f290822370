#include "inspect/parse.h"

#include "base/util.h"
#include "inspect/format.h"
#include <stdio.h>
#include <string.h>

enum {
    MOST_FIELDS = DW_MAX_NUMBERS + 1,
    NAME_BYTES = 64,
    MOST_SLIPS = 3,
    SHORTEST_PART = 3,
};

typedef struct parser {
    const dw_command *command;
    const dw_field *fields[MOST_FIELDS];
    int64_t *numbers[MOST_FIELDS];
    bool given[MOST_FIELDS];
    size_t count;
    dw_invocation *call;
    dw_error *error;
} parser;

/* The fewest letters to add, drop or change. */
static int distance(const char *typed, const char *name)
{
    int row[NAME_BYTES];
    int length = (int)strlen(typed);

    for (int i = 0; i < NAME_BYTES; i++)
        row[i] = i;
    for (; *name; name++) {
        int diagonal = row[0]++;

        for (int i = 1; i <= length; i++) {
            int changed = diagonal + (typed[i - 1] != *name);

            diagonal = row[i];
            row[i] = dw_min(changed, dw_min(row[i], row[i - 1]) + 1);
        }
    }
    return row[length];
}

static const char *nearest_name(const dw_family *family, const char *name)
{
    char typed[NAME_BYTES] = "";
    const char *nearest = NULL;
    int least = NAME_BYTES;

    for (size_t i = 0; name[i] && i + 1 < sizeof typed; i++)
        typed[i] = (char)dw_fold(name[i]);
    for (size_t row = 0; row < family->command_count; row++) {
        const char *known = family->commands[row].name;
        int slips = distance(typed, known);
        bool is_part = strlen(typed) >= SHORTEST_PART && strstr(known, typed);

        if (slips < least && (is_part || slips <= dw_min(MOST_SLIPS, (int)strlen(typed) / 2))) {
            least = slips;
            nearest = known;
        }
    }
    return nearest;
}

static dispwire_status reject(const parser *self, const dw_field *field, const char *word)
{
    char range[sizeof self->error->message];
    dw_writer out = dw_writer_on(range, sizeof range);

    dw_write_range(&out, field);
    dw_error_set(self->error, "%s: %s is ", self->command->name, field->name);
    dw_error_append(self->error, word ? "\"%.40s\"" : "%s", word ? word : "missing");
    dw_error_append(self->error, "; expected %s%s", range,
                    field->kind == DW_FIELD_BYTES   ? " in hexadecimal, as in 01FF"
                    : field->kind == DW_FIELD_WORDS ? ", each -32768 to 65535"
                                                    : "");
    return DISPWIRE_ERROR_ARGUMENT;
}

static bool add_bytes(dw_invocation *call, const char *hex)
{
    call->values.data = call->data;
    while (*(hex += strspn(hex, " ,:"))) {
        char pair[sizeof "0xFF"];
        int64_t byte;

        if (hex[0] == '0' && dw_fold(hex[1]) == 'x')
            hex += 2;
        (void)snprintf(pair, sizeof pair, "0x%.2s", hex);
        if (strlen(pair) + 1 < sizeof pair || !dw_parse_integer(pair, &byte) ||
            call->values.size == sizeof call->data)
            return false;
        call->data[call->values.size++] = (uint8_t)byte;
        hex += 2;
    }
    return true;
}

static bool add_words(dw_invocation *call, const char *list)
{
    call->values.data = call->data;
    for (size_t length; *(list += strspn(list, " ,")); list += length) {
        char number[NAME_BYTES];
        int64_t word;

        length = strcspn(list, " ,");
        (void)snprintf(number, sizeof number, "%.*s", (int)length, list);
        if (length >= sizeof number || !dw_parse_integer(number, &word) || word < INT16_MIN ||
            word > UINT16_MAX || call->values.size + 2 > sizeof call->data)
            return false;
        dw_put_be16(&call->data[call->values.size], (unsigned)word);
        call->values.size += 2;
    }
    return true;
}

static bool is_list(const dw_field *field)
{
    return field->kind == DW_FIELD_BYTES || field->kind == DW_FIELD_WORDS;
}

static bool read_number(const dw_field *field, const char *word, int64_t *value)
{
    dw_choice choice;

    if (field->choices && dw_choice_by_name(field->choices, word, &choice)) {
        *value = choice.value;
        return true;
    }
    if (!dw_parse_integer(word, value))
        return false;
    /* Where the names are numbers, such as baud rates, a wrong one must not pass for a code. */
    if (field->choices)
        return (field->choices[0] < '0' || field->choices[0] > '9') &&
               dw_choice_by_value(field->choices, *value, &choice);
    return dw_field_allows(field, *value);
}

static dispwire_status assign(parser *self, size_t index, const char *word)
{
    const dw_field *field = self->fields[index];
    bool good = true;

    self->given[index] = true;
    if (dw_field_is_number(field))
        good = read_number(field, word, self->numbers[index]);
    else if (field->kind == DW_FIELD_BYTES)
        good = add_bytes(self->call, word);
    else if (field->kind == DW_FIELD_WORDS)
        good = add_words(self->call, word);
    else
        self->call->values.text = word;
    return good ? DISPWIRE_OK : reject(self, field, word);
}

static dispwire_status take_word(parser *self, const char *word)
{
    size_t name_length = strcspn(word, "=");
    char name[NAME_BYTES] = "";

    if (word[name_length] && name_length < sizeof name)
        memcpy(name, word, name_length);
    for (size_t i = 0; i < self->count; i++)
        if (!self->given[i] && dw_same_word(self->fields[i]->name, name))
            return assign(self, i, word + name_length + 1);
    for (size_t i = 0; i < self->count; i++)
        if (!self->given[i] || (i + 1 == self->count && is_list(self->fields[i])))
            return assign(self, i, word);
    dw_error_set(self->error, "%s: \"%.40s\" is one argument too many; expected%s",
                 self->command->name, word, self->count ? "" : " none");
    for (size_t i = 0; i < self->count; i++)
        dw_error_append(self->error, " %s", self->fields[i]->name);
    return DISPWIRE_ERROR_ARGUMENT;
}

static dispwire_status parse_words(const dw_command *command, const char *const *words,
                                   size_t count, dw_invocation *call, dw_error *error)
{
    parser self = {.command = command, .call = call, .error = error};
    int64_t *number = call->values.number;

    call->values = (dw_values){0};
    for (const dw_field *field = dw_valued_field(command->args); field;
         field = dw_valued_field(field + 1)) {
        self.numbers[self.count] = number;
        self.fields[self.count++] = field;
        number += dw_field_is_number(field);
    }
    for (size_t i = 0; i < count; i++) {
        if (!words || !words[i])
            return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "%s: an argument is null",
                           command->name);
        DW_TRY(take_word(&self, words[i]));
    }
    for (size_t i = 0; i < self.count; i++)
        if (!self.given[i] && (dw_field_is_number(self.fields[i]) || self.fields[i]->min > 0))
            return reject(&self, self.fields[i], NULL);
    return DISPWIRE_OK;
}

dispwire_status dw_parse_invocation(const dw_family *family, unsigned models, const char *name,
                                    const char *const *words, size_t count, dw_invocation *call,
                                    dw_error *error)
{
    dispwire_status status = DISPWIRE_OK;
    const char *nearest;

    if (!name)
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT, "the command's name is null");
    for (size_t row = 0; row < family->command_count; row++) {
        const dw_command *command = &family->commands[row];

        if (!dw_same_word(command->name, name))
            continue;
        if (!command->models || command->models & models) {
            call->row = row;
            status = parse_words(command, words, count, call, error);
            if (status == DISPWIRE_OK)
                return status;
        } else if (status == DISPWIRE_OK) {
            status = dw_fail(error, DISPWIRE_ERROR_UNSUPPORTED, "this model has no command %s",
                             command->name);
        }
    }
    DW_TRY(status);
    dw_error_set(error, "%s has no command \"%.64s\"", family->name, name);
    nearest = nearest_name(family, name);
    if (nearest)
        dw_error_append(error, "; did you mean %s?", nearest);
    return DISPWIRE_ERROR_ARGUMENT;
}
