#include "ogus/project/names.h"
#include "base/text.h"

#include <string.h>

#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_"

static void capitalize(const char *name, size_t length, char key[MAX_NAME_BYTES + 1])
{
    for (size_t i = 0; i < length; i++)
        key[i] = (char)(name[i] >= 'a' && name[i] <= 'z' ? name[i] - 'a' + 'A' : name[i]);
    key[length] = '\0';
}

bool dw_ogus_is_identifier(const char *name)
{
    size_t length = strspn(name, LETTERS "0123456789");

    return strspn(name, LETTERS) > 0 && !name[length] && length <= MAX_NAME_BYTES;
}

dispwire_status dw_ogus_define(json_t *table, const node *place, const char *name, int64_t value)
{
    char key[MAX_NAME_BYTES + 1];

    if (!dw_ogus_is_identifier(name) || dw_same_word(name, "none"))
        return dw_node_fail(place,
                            "a name has up to %d letters, digits and _, starts with no digit, "
                            "and is not 'none'",
                            MAX_NAME_BYTES);
    capitalize(name, strlen(name), key);
    if (json_object_get(table, key))
        return dw_node_fail(place, "the name '%s' is taken", name);
    if (json_object_set_new(table, key, json_integer(value)) != 0)
        return dw_out_of_memory(place->error);
    return DISPWIRE_OK;
}

dispwire_status dw_ogus_resolve(const json_t *table, const char *what, const node *place,
                                int64_t max, int64_t *value)
{
    const char *text = json_string_value(place->json);
    char key[MAX_NAME_BYTES + 1] = "";
    int64_t offset = 0;

    if (!text || dw_node_is_integer(place, value))
        return dw_node_integer(place, 0, max, value);
    size_t length = strcspn(text, "+");
    if (length <= MAX_NAME_BYTES)
        capitalize(text, length, key);
    const json_t *found = json_object_get(table, key);
    if (!found || (text[length] && !dw_parse_integer(text + length, &offset)))
        return dw_node_fail(place, "no %s is named '%.80s'", what, text);
    *value = json_integer_value(found);
    if (offset > max - *value)
        return dw_node_fail(place, "'%.80s' is past 0x%llX", text, (unsigned long long)max);
    *value += offset;
    return DISPWIRE_OK;
}

void dw_ogus_print_header(FILE *to, const project_names *names, const char *prefix)
{
    const char *name;
    json_t *value;

    fprintf(to, "/* Written by `dispwire ogus build`. Edit project.json, not this file. */\n");
    fprintf(to, "#ifndef %sOGUS_NAMES_H\n#define %sOGUS_NAMES_H\n\n", prefix, prefix);
    json_object_foreach(names->pages, name, value)
    {
        fprintf(to, "#define %sPAGE_%s %d\n", prefix, name, (int)json_integer_value(value));
    }
    fputs(json_object_size(names->pages) ? "\n" : "", to);
    json_object_foreach(names->variables, name, value)
    {
        fprintf(to, "#define %sVAR_%s 0x%04X\n", prefix, name, (unsigned)json_integer_value(value));
    }
    fputs(json_object_size(names->variables) ? "\n#endif\n" : "#endif\n", to);
}
