#include "arguments.h"
#include "commands.h"
#include "json.h"
#include "panel.h"

#include <inttypes.h>
#include <stdio.h>

static void print_capabilities(const dispwire_info *info, const char *quote)
{
    const char *separator = "";

    for (uint32_t flag = 1; flag != 0; flag <<= 1) {
        if (info->capabilities & flag) {
            printf("%s%s%s%s", separator, quote,
                   dispwire_capability_name((dispwire_capability)flag), quote);
            separator = ", ";
        }
    }
}

static void print_json(const cli_context *cli, const dispwire_info *info)
{
    printf("{");
    cli_print_json_member(cli, "family", info->family, ", ");
    cli_print_json_member(cli, "model", info->model, ", ");
    cli_print_json_member(cli, "firmware", info->firmware, ", ");
    cli_print_json_member(cli, "target", info->target, ", ");
    printf("\"baud\": %" PRIu32 ", \"width\": %d, \"height\": %d, \"color\": %s, "
           "\"font_width\": %d, \"font_height\": %d, \"capabilities\": [",
           info->baud, info->width, info->height,
           info->capabilities & DISPWIRE_CAN_COLOR ? "true" : "false", info->font_width,
           info->font_height);
    print_capabilities(info, "\"");
    printf("]}\n");
}

static void print_plain(const dispwire_info *info)
{
    printf("family:       %s\n", info->family);
    printf("model:        %s\n", info->model);
    printf("firmware:     %s\n", *info->firmware ? info->firmware : "not reported");
    printf("target:       %s\n", info->target);
    printf("baud:         %" PRIu32 "\n", info->baud);
    printf("screen:       %dx%d %s\n", info->width, info->height,
           info->capabilities & DISPWIRE_CAN_COLOR ? "colour" : "mono");
    printf("font:         %dx%d\n", info->font_width, info->font_height);
    printf("capabilities: ");
    print_capabilities(info, "");
    printf("\n");
}

static cli_result run(cli_context *cli)
{
    CLI_TRY(cli_open(cli));
    if (cli_value(cli, "--json"))
        print_json(cli, dispwire_get_info(cli->lcd));
    else
        print_plain(dispwire_get_info(cli->lcd));
    return CLI_OK;
}

const cli_command cli_info = {
    .name = "info",
    .usage = "-d SPEC info [--json]",
    .summary = "identify the panel",
    .details = "Prints the panel's model, size and capabilities. Changes nothing on it.\n",
    .examples = "  dispwire -d ilcd:/dev/ttyUSB0 info\n"
                "  dispwire -d ogus:sim,model=agn800480 info --json\n",
    .options = {{"--json", NULL, "print one JSON object", NULL}},
    .has_screen = true,
    .run = run,
};
