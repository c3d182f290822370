#include "ogus/project/print.h"

#include <stdbool.h>
#include <stdlib.h>

enum {
    INDENT = 2
};

static bool lists_objects(const json_t *value)
{
    return json_is_object(json_array_get(value, 0));
}

static bool needs_lines(json_t *value, int depth)
{
    bool needed = lists_objects(value) || (depth <= 1 && json_object_size(value) > 1) ||
                  (depth <= 1 && json_array_size(value) > 1);

    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at))
        needed = needed || lists_objects(json_object_iter_value(at));
    return needed;
}

static bool print(FILE *to, json_t *value, int depth)
{
    bool object = json_is_object(value);
    size_t count = object ? json_object_size(value) : json_array_size(value);
    void *at = json_object_iter(value);
    bool good = true;

    if (!needs_lines(value, depth))
        return json_dumpf(value, to, JSON_ENCODE_ANY) == 0;
    fputc(object ? '{' : '[', to);
    for (size_t i = 0; good && i < count; i++, at = json_object_iter_next(value, at)) {
        fprintf(to, "%s\n%*s", i ? "," : "", INDENT * (depth + 1), "");
        if (object)
            fprintf(to, "\"%s\": ", json_object_iter_key(at));
        good = print(to, object ? json_object_iter_value(at) : json_array_get(value, i), depth + 1);
    }
    fprintf(to, "\n%*s%c", INDENT * depth, "", object ? '}' : ']');
    return good;
}

char *dw_ogus_print_json(json_t *value, size_t *size)
{
    char *text = NULL;
    FILE *to = open_memstream(&text, size);

    if (!to)
        return NULL;
    bool good = print(to, value, 0) && fputc('\n', to) != EOF && !ferror(to);
    if (fclose(to) == 0 && good)
        return text;
    free(text);
    return NULL;
}
