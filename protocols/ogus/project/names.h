/* The names that a project gives to pages and variables. */
#ifndef DW_OGUS_PROJECT_NAMES_H
#define DW_OGUS_PROJECT_NAMES_H

#include "ogus/project/node.h"

enum {
    MAX_NAME_BYTES = 64
};

/* Each maps a name in capitals to its number. Null is an empty one. */
typedef struct project_names {
    json_t *pages, *variables;
} project_names;

bool dw_ogus_is_identifier(const char *name);
dispwire_status dw_ogus_define(json_t *table, const node *place, const char *name, int64_t value);
/* A number, a name, or a name plus a number. `what` is for messages. */
dispwire_status dw_ogus_resolve(const json_t *table, const char *what, const node *place,
                                int64_t max, int64_t *value);
void dw_ogus_print_header(FILE *to, const project_names *names, const char *prefix);

#endif
