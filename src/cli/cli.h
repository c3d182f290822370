/* What a subcommand is, and what it is given. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include <dispwire/assets.h>
#include <dispwire/dispwire.h>

#if defined(__GNUC__)
#define CLI_PRINTF(format_at) __attribute__((format(printf, (format_at), (format_at) + 1)))
#else
#define CLI_PRINTF(format_at)
#endif

#define CLI_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* The exit status. Whoever first returns a bad one has printed why. */
typedef enum cli_result {
    CLI_OK = 0,
    CLI_FAILED = 1,
    CLI_MISUSED = 2,
} cli_result;

#define CLI_TRY(call)                                                                              \
    do {                                                                                           \
        cli_result tried_ = (call);                                                                \
        if (tried_ != CLI_OK)                                                                      \
            return tried_;                                                                         \
    } while (0)

enum {
    CLI_MAX_OPTIONS = 8,
    CLI_MAX_PATH_BYTES = 4096,
};

typedef struct cli_option {
    const char *name;  /* with its dashes; null past the last */
    const char *value; /* as the help calls it; null for a switch */
    const char *help;
    const char *alias; /* a short form, or null */
} cli_option;

typedef struct cli_context cli_context;

typedef struct cli_command {
    const char *name; /* one word, or two */
    const char *usage;
    const char *summary;
    const char *details;
    const char *examples;
    cli_option options[CLI_MAX_OPTIONS];
    int min_operands, max_operands;
    bool has_screen; /* which --png can save */
    cli_result (*run)(cli_context *cli);
} cli_command;

struct cli_context {
    const cli_command *command;
    char **operands;
    int operand_count;
    /* In the order of the options' tables: null if absent, and empty for a switch. */
    const char *global_values[CLI_MAX_OPTIONS];
    const char *values[CLI_MAX_OPTIONS];

    dispwire_assets *assets;
    dispwire_display *lcd; /* from cli_open() */
};

/* Prints one line on standard error. */
void cli_say(const char *format, ...) CLI_PRINTF(1);
#define cli_fail(result, ...) (cli_say(__VA_ARGS__), (result))
/* Shows `text` on the terminal's last line, until the next one or a message. "" erases it. */
void cli_set_status(const char *text);
/* Leaves that text where it is, and starts a new line. */
void cli_keep_status(void);

cli_result cli_result_of(dispwire_status status);
/* These print the message of a call on cli->lcd, or on cli->assets, if it failed. */
cli_result cli_check(const cli_context *cli, dispwire_status status);
cli_result cli_check_assets(const cli_context *cli, dispwire_status status);
/* Fails if standard output could not take what was printed. */
cli_result cli_flush_output(void);

#endif
