#include "arguments.h"
#include "commands.h"

#include <dispwire/ogus_project.h>

#include <stdio.h>

#define SLOTS_OPTION                                                                               \
    {                                                                                              \
        "--slots", "N", "display records a page, 64 or 128, if CONFIG.txt does not say", NULL      \
    }

#define FOLDER_OPTION                                                                              \
    {                                                                                              \
        "--folder", "NAME", "OD_GUI (the default), NP_GUI or DWIN_SET", NULL                       \
    }
#define MODEL_NAMES "agn320240, agn480272 or agn800480"

static void say(void *context, dispwire_ogus_severity severity, const char *message)
{
    (void)context;
    cli_say("%s%s", severity == DISPWIRE_OGUS_SEVERITY_NOTE ? "" : "warning: ", message);
}

static void print(void *context, dispwire_ogus_severity severity, const char *message)
{
    *(int *)context += severity == DISPWIRE_OGUS_SEVERITY_WARNING;
    printf("%s: %s\n", severity == DISPWIRE_OGUS_SEVERITY_ERROR ? "error" : "warning", message);
}

static dispwire_ogus_project_options writing_options(const cli_context *cli)
{
    return (dispwire_ogus_project_options){
        .size = sizeof(dispwire_ogus_project_options),
        .report = say,
        .force = cli_value(cli, "--force") != NULL,
        .folder = cli_value(cli, "--folder"),
        .header = cli_value(cli, "--header"),
        .prefix = cli_value(cli, "--prefix"),
    };
}

static cli_result write_canvas(cli_context *cli, dispwire_image **pictures)
{
    dispwire_ogus_project_options options = writing_options(cli);
    dispwire_ogus_canvas project = {.size = sizeof project,
                                    .model = cli_value(cli, "--model"),
                                    .pictures = (const dispwire_image *const *)pictures,
                                    .picture_count = (size_t)cli->operand_count - 1};
    int baud = 0;

    if (!project.model)
        return cli_fail(CLI_MISUSED, "--model is missing; expected " MODEL_NAMES);
    CLI_TRY(cli_number_value(cli, "--baud", 1, &baud));
    project.baud = (uint32_t)baud;
    for (int i = 1; i < cli->operand_count; i++)
        CLI_TRY(
            cli_check_assets(cli, dispwire_assets_read_image(cli->assets, cli->operands[i],
                                                             DISPWIRE_WHITE, &pictures[i - 1])));
    CLI_TRY(cli_check_assets(
        cli, dispwire_ogus_write_canvas_with(cli->assets, &project, cli->operands[0], &options)));
    cli_say("put that folder at the top of an SD card, and start the panel with it");
    if (baud)
        cli_say("then add baud=%d to the connection string", baud);
    if (project.picture_count)
        cli_say("keep a copy of the folder, and add card=FOLDER to the connection string");
    return CLI_OK;
}

static cli_result canvas(cli_context *cli)
{
    dispwire_image *pictures[DISPWIRE_OGUS_MAX_PICTURES] = {NULL};
    cli_result result = write_canvas(cli, pictures);

    for (int i = 0; i < DISPWIRE_OGUS_MAX_PICTURES; i++)
        dispwire_assets_free_data(pictures[i]);
    return result;
}

static cli_result dump(cli_context *cli)
{
    dispwire_ogus_project_options options = writing_options(cli);

    CLI_TRY(cli_number_value(cli, "--slots", 1, &options.slots));
    return cli_check_assets(
        cli, dispwire_ogus_dump_project(cli->assets, cli->operands[0], cli->operands[1], &options));
}

static cli_result build(cli_context *cli)
{
    dispwire_ogus_project_options options = writing_options(cli);

    return cli_check_assets(cli, dispwire_ogus_build_project(cli->assets, cli->operands[0],
                                                             cli->operands[1], &options));
}

static cli_result check(cli_context *cli)
{
    int warnings = 0;
    dispwire_ogus_project_options options = {
        .size = sizeof options, .report = print, .context = &warnings};

    CLI_TRY(cli_number_value(cli, "--slots", 1, &options.slots));
    dispwire_status status = dispwire_ogus_check_project(cli->assets, cli->operands[0], &options);
    CLI_TRY(cli_flush_output());
    if (status == DISPWIRE_OK)
        cli_say("%s passes, with %d warning%s", cli->operands[0], warnings,
                warnings == 1 ? "" : "s");
    return cli_check_assets(cli, status);
}

static cli_result records(cli_context *cli)
{
    char *text;

    CLI_TRY(cli_check_assets(cli, dispwire_ogus_describe_records(cli->assets, &text)));
    fputs(text, stdout);
    dispwire_assets_free_data(text);
    return CLI_OK;
}

const cli_command cli_ogus_canvas = {
    .name = "ogus canvas",
    .usage = "ogus canvas --model MODEL [--baud N] [--folder NAME] [--force] CARD [PICTURE...]",
    .summary = "write the SD card project that lets an OGUS panel be drawn on",
    .details = "Writes CARD/OD_GUI. An OGUS panel shows only what its project describes, so load\n"
               "this one from an SD card, once, before drawing. It replaces the panel's own.\n"
               "Each PICTURE, of the screen's size, goes on the card. With card=CARD in the\n"
               "connection string, frames are cut from these where they match.\n",
    .examples = "  dispwire ogus canvas --model agn480272 /media/card\n"
                "  dispwire ogus canvas --model agn480272 --baud 921600 card home.png menu.png\n",
    .options = {{"--model", "MODEL", MODEL_NAMES, NULL},
                {"--baud", "N", "the panel's speed, up to 921600; the default is 115200", NULL},
                FOLDER_OPTION,
                {"--force", NULL, "move an existing folder aside, to OD_GUI.old1", NULL}},
    .min_operands = 1,
    .max_operands = 1 + DISPWIRE_OGUS_MAX_PICTURES,
    .run = canvas,
};

const cli_command cli_ogus_dump = {
    .name = "ogus dump",
    .usage = "ogus dump [--slots N] [--force] CARD PROJECT",
    .summary = "turn an OGUS card into project.json and PNG files",
    .details = "CARD holds OD_GUI, NP_GUI or DWIN_SET, or the files themselves. PROJECT is a new\n"
               "or empty folder. What is not understood is kept, so a build gives it back.\n",
    .examples = "  dispwire ogus dump /media/card panel\n",
    .options = {SLOTS_OPTION,
                {"--force", NULL, "move an existing PROJECT aside, to PROJECT.old1", NULL}},
    .min_operands = 2,
    .max_operands = 2,
    .run = dump,
};

const cli_command cli_ogus_build = {
    .name = "ogus build",
    .usage = "ogus build [--header FILE] [--prefix TEXT] [--folder NAME] [--force] PROJECT CARD",
    .summary = "turn project.json and its pictures into an OGUS card",
    .details = "Writes CARD/OD_GUI, whole or not at all. docs/ogus-projects.md has the format.\n",
    .examples = "  dispwire ogus build panel /media/card\n"
                "  dispwire ogus build --force --header panel.h panel card\n",
    .options = {{"--header", "FILE", "write a C header of page and variable names", NULL},
                {"--prefix", "TEXT", "put this before each name in the header", NULL},
                FOLDER_OPTION,
                {"--force", NULL, "move an existing folder aside, and replace the header", NULL}},
    .min_operands = 2,
    .max_operands = 2,
    .run = build,
};

const cli_command cli_ogus_check = {
    .name = "ogus check",
    .usage = "ogus check [--slots N] DIR",
    .summary = "find the mistakes in an OGUS card or project",
    .details = "Lists overlapping variables, reserved addresses, files that overrun the next\n"
               "slot, and missing pages, icons and fonts. Exits with 1 if any is an error.\n",
    .examples = "  dispwire ogus check panel\n",
    .options = {SLOTS_OPTION},
    .min_operands = 1,
    .max_operands = 1,
    .run = check,
};

const cli_command cli_ogus_records = {
    .name = "ogus records",
    .usage = "ogus records",
    .summary = "list the records of project.json with their fields",
    .details = "A field in ** must be given. A default other than zero follows =.\n",
    .examples = "  dispwire ogus records | grep -e All -e slider\n",
    .run = records,
};
