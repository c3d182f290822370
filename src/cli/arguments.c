#include "arguments.h"
#include "words.h"

#include <limits.h>
#include <string.h>
#include <strings.h>

const cli_option cli_global_options[CLI_MAX_OPTIONS] = {
    {"--device", "SPEC", "the display; by default, that in DISPWIRE_DEVICE", "-d"},
    {"--trace", NULL, "log the wire on standard error: > sent, < received", NULL},
    {"--stats", NULL, "print the line's counters on standard error at the end", NULL},
    {"--png", "FILE", "save a simulated screen at the end", NULL},
    {"--help", NULL, "print help, on the command if there is one", "-h"},
    {"--version", NULL, "print the version", NULL},
};

static bool spells(const char *name, const char *word, size_t length)
{
    return name && strlen(name) == length && strncmp(name, word, length) == 0;
}

static int find_option(const cli_option *options, const char *word, size_t length)
{
    for (int i = 0; i < CLI_MAX_OPTIONS; i++)
        if (spells(options[i].name, word, length) || spells(options[i].alias, word, length))
            return i;
    return -1;
}

/* Takes the option at `*at`, and moves on to its value if that is a word of its own. */
static cli_result take_option(cli_context *cli, char ***at)
{
    const char *word = **at;
    bool is_long = word[1] == '-';
    size_t length = is_long ? strcspn(word, "=") : 2;
    const char *joined = word[length] ? word + length + is_long : NULL;
    const cli_option *options = cli_global_options;
    const char **values = cli->global_values;

    if (cli->command && find_option(options, word, length) < 0) {
        options = cli->command->options;
        values = cli->values;
    }
    int index = find_option(options, word, length);
    if (index < 0 && cli->command)
        return cli_fail(CLI_MISUSED, "unknown option '%s'; try 'dispwire %s --help'", word,
                        cli->command->name);
    if (index < 0)
        return cli_fail(CLI_MISUSED, "unknown option '%s' (a command's own options go after it)",
                        word);
    const cli_option *option = &options[index];
    if (!option->value) {
        values[index] = "";
        return joined ? cli_fail(CLI_MISUSED, "'%s': %s takes no value", word, option->name)
                      : CLI_OK;
    }
    values[index] = joined ? joined : *++*at;
    if (!values[index] || !*values[index] || (!joined && strncmp(values[index], "--", 2) == 0))
        return cli_fail(CLI_MISUSED, "%.*s needs a value: %s", (int)length, word, option->value);
    return CLI_OK;
}

/* Sets the command once the operands so far spell its name. */
static cli_result find_command(cli_context *cli, const cli_command *const *commands)
{
    const char *first = cli->operands[0];
    const char *second = cli->operand_count > 1 ? cli->operands[1] : NULL;

    for (; *commands; commands++) {
        const char *name = (*commands)->name;
        size_t length = strcspn(name, " ");

        if (!spells(first, name, length))
            continue;
        if (name[length] && !second)
            return CLI_OK;
        if (!name[length] || strcmp(name + length + 1, second) == 0) {
            cli->command = *commands;
            cli->operand_count = 0;
            return CLI_OK;
        }
    }
    return cli_fail(CLI_MISUSED, "unknown command '%s%s%s'; try 'dispwire --help'", first,
                    second ? " " : "", second ? second : "");
}

static cli_result check_operands(const cli_context *cli)
{
    const cli_command *command = cli->command;

    if (!command && cli->operand_count > 0)
        return cli_fail(CLI_MISUSED, "'%s' is half a command; try 'dispwire --help'",
                        cli->operands[0]);
    if (command && cli->operand_count < command->min_operands)
        return cli_fail(CLI_MISUSED, "an argument is missing; usage: dispwire %s", command->usage);
    if (command && cli->operand_count > command->max_operands)
        return cli_fail(CLI_MISUSED, "unexpected argument '%s'; usage: dispwire %s",
                        cli->operands[command->max_operands], command->usage);
    if (command && !command->has_screen && cli_value(cli, "--png"))
        return cli_fail(
            CLI_MISUSED,
            "--png saves a simulated screen, and '%s' has none; try 'dispwire %s --help'",
            command->name, command->name);
    return CLI_OK;
}

cli_result cli_parse_arguments(cli_context *cli, const cli_command *const *commands, int argc,
                               char **argv)
{
    static char help_option[] = "--help";
    bool options_ended = false;

    cli->operands = argv;
    for (char **at = argv + 1; at < argv + argc; at++) {
        if (!cli->command && strcmp(*at, "help") == 0)
            *at = help_option;
        char *word = *at;
        /* A dash alone is standard input, and one before a digit is a sign. */
        bool is_option = word[0] == '-' && word[1] && (word[1] < '0' || word[1] > '9');

        if (options_ended || !is_option) {
            cli->operands[cli->operand_count++] = word;
            if (!cli->command)
                CLI_TRY(find_command(cli, commands));
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else {
            CLI_TRY(take_option(cli, &at));
        }
    }
    return cli_value(cli, "--help") || cli_value(cli, "--version") ? CLI_OK : check_operands(cli);
}

const char *cli_value(const cli_context *cli, const char *name)
{
    int index = find_option(cli_global_options, name, strlen(name));

    if (index >= 0)
        return cli->global_values[index];
    index = cli->command ? find_option(cli->command->options, name, strlen(name)) : -1;
    return index >= 0 ? cli->values[index] : NULL;
}

cli_result cli_number_value(const cli_context *cli, const char *name, int min, int *number)
{
    const char *value = cli_value(cli, name);

    if (value && !words_parse_number(value, min, INT_MAX, number))
        return cli_fail(CLI_MISUSED, "%s '%s': expected a whole number from %d to %d", name, value,
                        min, INT_MAX);
    return CLI_OK;
}

cli_result cli_dither_value(const cli_context *cli, dispwire_dither *dither)
{
    const char *value = cli_value(cli, "--dither");

    if (!value || strcasecmp(value, "diffusion") == 0)
        *dither = DISPWIRE_DITHER_DIFFUSION;
    else if (strcasecmp(value, "ordered") == 0)
        *dither = DISPWIRE_DITHER_ORDERED;
    else if (strcasecmp(value, "threshold") == 0)
        *dither = DISPWIRE_DITHER_THRESHOLD;
    else
        return cli_fail(CLI_MISUSED, "--dither '%s': expected diffusion, ordered or threshold",
                        value);
    return CLI_OK;
}
