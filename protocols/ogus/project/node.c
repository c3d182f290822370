#include "ogus/project/node.h"
#include "assets/context.h"
#include "base/text.h"
#include <dispwire/ogus_project.h>

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define REPLACEMENT "\xEF\xBF\xBD"

enum {
    /* An object takes Jansson about as much memory as this many numbers. */
    OBJECT_COST = 4,
};

/* Returns the closing quote, or the end. */
static char *pass_string(char *at)
{
    for (at++; *at && *at != '"' && *at != '\n'; at++) {
        /* The second byte of a GBK character can look like a backslash. */
        if (strncmp(at, REPLACEMENT "\\", sizeof REPLACEMENT) == 0)
            at[sizeof REPLACEMENT - 1] = '?';
        else if (*at == '\\' && at[1])
            at++;
    }
    return at;
}

/* Blanks comments, so that lines and columns stay. Returns the cost of what is left. */
static size_t strip_comments(char *at)
{
    size_t cost = 0;

    while (*at) {
        if (at[0] == '/' && (at[1] == '/' || at[1] == '*')) {
            const char *end = at[1] == '/' ? at + strcspn(at, "\n") : strstr(at + 2, "*/");
            if (!end)
                break;
            for (end += at[1] == '*' ? 2 : 0; at < end; at++)
                *at = *at == '\n' ? '\n' : ' ';
            continue;
        }
        if (*at == '"')
            at = pass_string(at);
        cost += *at == '{' ? OBJECT_COST : *at == '[' || *at == ',';
        at += *at != '\0';
    }
    return cost;
}

static dispwire_status parse_text(char *text, node *root)
{
    json_error_t problem;

    if (strip_comments(text) > DISPWIRE_OGUS_PROJECT_MAX_VALUES)
        return dw_node_fail(root, "more than the limit of %d values",
                            DISPWIRE_OGUS_PROJECT_MAX_VALUES);
    root->json = json_loads(text, JSON_REJECT_DUPLICATES, &problem);
    if (!root->json)
        return dw_node_fail(root, "line %d, column %d: %s", problem.line, problem.column,
                            problem.text);
    return DISPWIRE_OK;
}

dispwire_status dw_node_parse(const dw_file *file, node *root, dw_error *error)
{
    dispwire_assets decoder = {0};
    char *text;
    dispwire_status status =
        dispwire_assets_decode_text(&decoder, file->name, file->bytes, file->size, &text);

    *root = (node){.key = file->name, .error = error};
    if (status == DISPWIRE_OK)
        status = parse_text(text, root);
    else
        *error = decoder.error;
    free(text);
    return status;
}

node dw_node_get(const node *object, const char *key)
{
    node child = {json_object_get(object->json, key), object, key, 0, object->error};

    for (void *at = json_object_iter(object->json); at && !child.json;
         at = json_object_iter_next(object->json, at)) {
        if (dw_same_word(json_object_iter_key(at), key))
            child.json = json_object_iter_value(at);
    }
    return child;
}

node dw_node_at(const node *list, size_t index)
{
    return (node){json_array_get(list->json, index), list, NULL, index, list->error};
}

static void write_place(const node *place, dw_error *to)
{
    if (!place->parent) {
        dw_error_set(to, "%s", place->key);
        return;
    }
    write_place(place->parent, to);
    if (place->key)
        dw_error_append(to, "%s%.64s", place->parent->parent ? "." : ": ", place->key);
    else
        dw_error_append(to, "[%zu]", place->index);
}

void dw_node_blame(const node *place, const char *format, ...)
{
    dw_error reason;
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(reason.message, sizeof reason.message, format, arguments);
    va_end(arguments);
    write_place(place, place->error);
    dw_error_append(place->error, ": %s", reason.message);
}

dispwire_status dw_node_object(const node *object, const char *keys)
{
    const char *key;
    json_t *value;
    dw_choice choice;
    uint64_t seen = 0;

    if (object->json && !json_is_object(object->json))
        return dw_node_fail(object, "expected an object, in { }");
    if (!keys)
        return DISPWIRE_OK;
    json_object_foreach(object->json, key, value)
    {
        if (dw_same_word(key, "comment"))
            continue;
        if (!dw_choice_by_name(keys, key, &choice))
            return dw_node_fail(object, "unknown key '%.64s'; the keys are: %s", key, keys);
        if (seen >> choice.value & 1)
            return dw_node_fail(object, "'%s' is given twice", choice.name);
        seen |= (uint64_t)1 << choice.value;
    }
    return DISPWIRE_OK;
}

dispwire_status dw_node_list(const node *list)
{
    if (list->json && !json_is_array(list->json))
        return dw_node_fail(list, "expected a list, in [ ]");
    return DISPWIRE_OK;
}

bool dw_node_is_integer(const node *number, int64_t *value)
{
    *value = json_integer_value(number->json);
    return json_is_integer(number->json) ||
           (json_is_string(number->json) &&
            dw_parse_integer(json_string_value(number->json), value));
}

dispwire_status dw_node_integer(const node *number, int64_t min, int64_t max, int64_t *value)
{
    if (!dw_node_is_integer(number, value) || *value < min || *value > max)
        return dw_node_fail(number, "%sexpected a whole number from %lld to %lld",
                            number->json ? "" : "missing; ", (long long)min, (long long)max);
    return DISPWIRE_OK;
}

dispwire_status dw_node_string(const node *string, const char **text)
{
    *text = json_string_value(string->json);
    if (!*text)
        return dw_node_fail(string, "%sexpected text, in quotes", string->json ? "" : "missing; ");
    return DISPWIRE_OK;
}

dispwire_status dw_node_bytes(const node *hex, uint8_t *bytes, size_t capacity, size_t *size)
{
    const char *at;

    DW_TRY(dw_node_string(hex, &at));
    for (*size = 0; *(at += strspn(at, " ")); at += 2) {
        if (!isxdigit((unsigned char)at[0]) || !isxdigit((unsigned char)at[1]))
            return dw_node_fail(hex, "expected hexadecimal bytes, such as \"5A 00\"");
        if (*size == capacity)
            return dw_node_fail(hex, "there is room for only %zu bytes", capacity);
        bytes[(*size)++] = (uint8_t)strtoul((char[]){at[0], at[1], '\0'}, NULL, 16);
    }
    return DISPWIRE_OK;
}

dispwire_status dw_node_latin1(const node *string, uint8_t *bytes, size_t capacity, size_t *size)
{
    const char *at;

    DW_TRY(dw_node_string(string, &at));
    for (*size = 0; *at;) {
        uint32_t character = dw_utf8_next(&at);

        if (character == DW_REPLACEMENT_CHARACTER)
            return dw_node_fail(string, "the text is not UTF-8; save the file as UTF-8");
        if (character > UINT8_MAX)
            return dw_node_fail(string, "U+%04X is not in Latin-1", (unsigned)character);
        if (*size == capacity)
            return dw_node_fail(string, "there is room for only %zu characters", capacity);
        bytes[(*size)++] = (uint8_t)character;
    }
    return DISPWIRE_OK;
}
