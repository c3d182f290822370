/* A value of project.json that knows its place, for messages. */
#ifndef DW_OGUS_PROJECT_NODE_H
#define DW_OGUS_PROJECT_NODE_H

#include "assets/file.h"
#include <jansson.h>

typedef struct node {
    json_t *json; /* null if it is left out */
    const struct node *parent;
    const char *key; /* null in a list; the file's name at the root */
    size_t index;
    dw_error *error;
} node;

/* Takes any encoding, and comments. The caller releases root->json. */
dispwire_status dw_node_parse(const dw_file *file, node *root, dw_error *error);

/* Keys match in any letter case. The result points to its parent. */
node dw_node_get(const node *object, const char *key);
node dw_node_at(const node *list, size_t index);

void dw_node_blame(const node *place, const char *format, ...) DW_PRINTF(2);
#define dw_node_fail(place, ...) (dw_node_blame((place), __VA_ARGS__), DISPWIRE_ERROR_FORMAT)

/* These two pass what is left out. `keys` has spaces between; null allows any. */
dispwire_status dw_node_object(const node *object, const char *keys);
dispwire_status dw_node_list(const node *list);

/* A JSON integer, or a string with a decimal or hexadecimal one. */
bool dw_node_is_integer(const node *number, int64_t *value);
dispwire_status dw_node_integer(const node *number, int64_t min, int64_t max, int64_t *value);
dispwire_status dw_node_string(const node *string, const char **text);
/* A string of hexadecimal pairs. */
dispwire_status dw_node_bytes(const node *hex, uint8_t *bytes, size_t capacity, size_t *size);
/* A string as a byte a character. */
dispwire_status dw_node_latin1(const node *string, uint8_t *bytes, size_t capacity, size_t *size);

#endif
