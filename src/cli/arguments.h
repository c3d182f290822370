/* The command line. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli.h"

extern const cli_option cli_global_options[CLI_MAX_OPTIONS];

/* `commands` ends with null. The operands are gathered at the start of `argv`. */
cli_result cli_parse_arguments(cli_context *cli, const cli_command *const *commands, int argc,
                               char **argv);

/* An option's value, by its long name: null if it is absent, and empty for a switch. */
const char *cli_value(const cli_context *cli, const char *name);
/* Leaves `number` alone if the option is absent. */
cli_result cli_number_value(const cli_context *cli, const char *name, int min, int *number);

#define CLI_SIZE_OPTION                                                                            \
    {                                                                                              \
        "--size", "PIXELS", "of an outline font's em square; 16 by default", NULL                  \
    }
#define CLI_DITHER_OPTION                                                                          \
    {                                                                                              \
        "--dither", "METHOD", "on a mono panel: diffusion (the default), ordered or threshold",    \
            NULL                                                                                   \
    }
cli_result cli_dither_value(const cli_context *cli, dispwire_dither *dither);

#endif
