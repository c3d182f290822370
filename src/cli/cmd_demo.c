#include "commands.h"
#include "demo_scene.h"
#include "panel.h"

static cli_result run(cli_context *cli)
{
    CLI_TRY(cli_open(cli));
    CLI_TRY(cli_check(cli, demo_scene(cli->lcd)));
    return cli_check(cli, dispwire_flush(cli->lcd));
}

const cli_command cli_demo = {
    .name = "demo",
    .usage = "-d SPEC demo",
    .summary = "draw a sample screen",
    .details = "Draws a sample screen, laid out for the panel's size and colours.\n",
    .examples = "  dispwire -d ilcd:sim --png demo.png demo\n"
                "  dispwire -d glcm21:/dev/ttyS1,id=17 demo\n",
    .has_screen = true,
    .run = run,
};
