/* --help, from the tables of commands and options. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli.h"

#include <stdio.h>

void cli_print_help(FILE *to, const cli_command *const *commands);
void cli_print_command_help(FILE *to, const cli_command *command);

#endif
