/* JSON with a record a line, which reads and merges better than Jansson's number a line. */
#ifndef DW_OGUS_PROJECT_PRINT_H
#define DW_OGUS_PROJECT_PRINT_H

#include <jansson.h>

/* Keys must need no escapes. Null if memory ran out; the caller frees the text. */
char *dw_ogus_print_json(json_t *value, size_t *size);

#endif
