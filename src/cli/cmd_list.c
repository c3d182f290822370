#include "arguments.h"
#include "commands.h"
#include "json.h"

#include <dispwire/devices.h>
#include <stdio.h>

typedef struct listing {
    const cli_context *cli;
    size_t count;
} listing;

static void print_json(void *context, const dispwire_device *device)
{
    listing *self = context;

    printf("%s{", self->count++ ? ",\n " : "");
    cli_print_json_member(self->cli, "kind", device->kind, ", ");
    cli_print_json_member(self->cli, "target", device->target, ", ");
    cli_print_json_member(self->cli, "description", device->description, "}");
}

static void print_plain(void *context, const dispwire_device *device)
{
    listing *self = context;

    self->count++;
    printf(*device->description ? "%-7s %-16s " : "%-7s %s", device->kind, device->target);
    /* A device names itself, and must not steer the terminal. */
    for (const char *at = device->description; *at; at++)
        putchar((unsigned char)*at < ' ' ? '?' : *at);
    putchar('\n');
}

static cli_result run(cli_context *cli)
{
    listing found = {cli, 0};
    bool json = cli_value(cli, "--json");

    if (json)
        printf("[");
    dispwire_status status = dispwire_list_devices(json ? print_json : print_plain, &found);
    if (json)
        printf("]\n");
    if (status != DISPWIRE_OK)
        return cli_fail(CLI_FAILED, "the system did not give its whole list of devices");
    if (!json && found.count == 0)
        cli_say("found no serial port, I2C bus or USB HID device");
    return CLI_OK;
}

const cli_command cli_list = {
    .name = "list",
    .usage = "list [--json]",
    .summary = "list the ports and devices that a panel could be on",
    .details = "Prints each serial port, I2C bus and USB HID device with the target to give in a\n"
               "connection string. Opens none of them, so it cannot tell where a panel is.\n",
    .examples = "  dispwire list\n"
                "  dispwire list --json\n",
    .options = {{"--json", NULL, "print one JSON array", NULL}},
    .run = run,
};
