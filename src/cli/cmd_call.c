#include "arguments.h"
#include "commands.h"
#include "panel.h"

#include <dispwire/command.h>
#include <limits.h>
#include <stdio.h>

static void print_fields(const char *lead, const dispwire_field *field)
{
    for (; field; field = field->next, lead = "")
        printf("%s %s=<%s>", lead, field->name, field->range);
}

static void print_command(const dispwire_command *command)
{
    printf("%s", command->name);
    print_fields("", command->arguments);
    print_fields(" ->", command->reply);
    if (*command->models)
        printf("  (only %s)", command->models);
    printf("%s\n", command->destructive ? "  (destructive: needs --yes)" : "");
}

static const char *kind_name(dispwire_field_kind kind)
{
    switch (kind) {
    case DISPWIRE_FIELD_NUMBER:
        return "number";
    case DISPWIRE_FIELD_ADDRESS:
        return "address";
    case DISPWIRE_FIELD_CHOICE:
        return "choice";
    case DISPWIRE_FIELD_BYTES:
        return "bytes";
    case DISPWIRE_FIELD_WORDS:
        return "words";
    case DISPWIRE_FIELD_TEXT:
        return "text";
    }
    return "unknown";
}

static void print_json_fields(const char *name, const dispwire_field *field)
{
    printf("\"%s\": [", name);
    for (; field; field = field->next)
        printf("{\"name\": \"%s\", \"kind\": \"%s\", \"range\": \"%s\"}%s", field->name,
               kind_name(field->kind), field->range, field->next ? ", " : "");
    printf("], ");
}

static void print_json_command(const dispwire_command *command)
{
    printf("{\"name\": \"%s\", ", command->name);
    print_json_fields("arguments", command->arguments);
    print_json_fields("reply", command->reply);
    printf("\"models\": \"%s\", \"destructive\": %s}\n", command->models,
           command->destructive ? "true" : "false");
}

static cli_result list(const cli_context *cli, const dispwire_catalog *catalog)
{
    for (size_t i = 0; dispwire_catalog_get(catalog, i); i++)
        (cli_value(cli, "--json") ? print_json_command
                                  : print_command)(dispwire_catalog_get(catalog, i));
    return CLI_OK;
}

static cli_result check_catalog(const dispwire_catalog *catalog, dispwire_status status)
{
    if (status != DISPWIRE_OK)
        cli_say("%s", dispwire_catalog_error_message(catalog));
    return cli_result_of(status);
}

static cli_result call(cli_context *cli, dispwire_catalog *catalog)
{
    const char *const *arguments = (const char *const *)cli->operands + 1;
    size_t count = (size_t)cli->operand_count - 1;
    dispwire_notation notation =
        cli_value(cli, "--json") ? DISPWIRE_NOTATION_JSON : DISPWIRE_NOTATION_PLAIN;
    const dispwire_command *command;
    char reply[DISPWIRE_REPLY_CAPACITY];

    CLI_TRY(check_catalog(
        catalog, dispwire_catalog_check(catalog, cli->operands[0], arguments, count, &command)));
    if (command->destructive && !cli_value(cli, "--yes"))
        return cli_fail(CLI_MISUSED,
                        "%s erases, fixes for good or shuts down something, so nothing was sent; "
                        "add --yes to send it",
                        command->name);
    CLI_TRY(cli_open(cli));
    CLI_TRY(cli_check(cli, dispwire_call(cli->lcd, command->name, arguments, count, notation, reply,
                                         sizeof reply)));
    if (*reply)
        puts(reply);
    return cli_check(cli, dispwire_flush(cli->lcd));
}

static cli_result run(cli_context *cli)
{
    dispwire_catalog *catalog;
    dispwire_status status;
    const char *spec;
    cli_result result;

    CLI_TRY(cli_device(cli, &spec));
    status = dispwire_catalog_new(spec, &catalog);
    result = check_catalog(catalog, status);
    if (result == CLI_OK)
        result = cli->operand_count ? call(cli, catalog) : list(cli, catalog);
    dispwire_catalog_free(catalog);
    return result;
}

const cli_command cli_call = {
    .name = "call",
    .usage = "-d SPEC call [--json] [--yes] [COMMAND [ARGUMENT...]]",
    .summary = "send one of the panel's own commands, or list them",
    .details = "Sends a command and prints its reply. With no command, lists the family's, and\n"
               "opens no device. Arguments go in the listed order, or as name=value: numbers in\n"
               "decimal or after 0x, choices by name, bytes in hexadecimal. Put -- before text\n"
               "that starts with a dash.\n",
    .examples = "  dispwire -d ilcd:sim call get_display_size\n"
                "  dispwire -d segcx call\n"
                "  dispwire -d ogus:/dev/ttyUSB0 call write_variables 0x0010 42\n"
                "  dispwire -d orbital:sim call write_text -- '-- menu --'\n",
    .options = {{"--json", NULL, "print the reply, or each listed command, as a JSON object", NULL},
                {"--yes", NULL, "send a destructive command", NULL}},
    .max_operands = INT_MAX,
    .has_screen = true,
    .run = run,
};
