#include "help.h"
#include "arguments.h"

#include <string.h>

enum {
    LABEL_COLUMNS = 18
};

static void print_options(FILE *to, const cli_option *options)
{
    for (int i = 0; i < CLI_MAX_OPTIONS && options[i].name; i++) {
        const cli_option *option = &options[i];
        char label[64];

        snprintf(label, sizeof label, "%s%s%s %s", option->alias ? option->alias : "",
                 option->alias ? ", " : "", option->name, option->value ? option->value : "");
        fprintf(to, "  %-*s %s\n", LABEL_COLUMNS, label, option->help);
    }
}

void cli_print_help(FILE *to, const cli_command *const *commands)
{
    fputs("Usage: dispwire [-d SPEC] [--trace] [--stats] [--png FILE] COMMAND [ARGUMENT...]\n\n"
          "Draws on a serial smart display and reads its touch screen.\n\nCommands:\n",
          to);
    for (size_t i = 0; commands[i]; i++)
        fprintf(to, "  %-*s %s\n", LABEL_COLUMNS, commands[i]->name, commands[i]->summary);
    fputs("\nOptions, before or after the command:\n", to);
    print_options(to, cli_global_options);
    fputs("\nSPEC is FAMILY:TARGET[,option=value...], where TARGET is a port or 'sim'.\nFamilies:",
          to);
    for (size_t i = 0; dispwire_family_name(i); i++)
        fprintf(to, " %s", dispwire_family_name(i));
    fputs("\n\nExamples:\n", to);
    for (size_t i = 0; commands[i]; i++)
        fprintf(to, "%.*s\n", (int)strcspn(commands[i]->examples, "\n"), commands[i]->examples);
    fputs("\n'dispwire COMMAND --help' tells more. The exit status is 0, 1 for a failure,\n"
          "or 2 for wrong usage.\n",
          to);
}

void cli_print_command_help(FILE *to, const cli_command *command)
{
    fprintf(to, "Usage: dispwire %s\n\n%s\nOptions:\n", command->usage, command->details);
    print_options(to, command->options);
    print_options(to, cli_global_options);
    fprintf(to, "\nExamples:\n%s", command->examples);
}
