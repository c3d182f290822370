/* JSON on standard output. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include "cli.h"

/* Prints "name": "value", and then `after`. */
void cli_print_json_member(const cli_context *cli, const char *name, const char *value,
                           const char *after);

#endif
