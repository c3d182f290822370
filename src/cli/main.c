#include "arguments.h"
#include "commands.h"
#include "help.h"
#include "panel.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

static const cli_command *const commands[] = {
    &cli_list,      &cli_probe,      &cli_info,       &cli_demo,         &cli_draw,
    &cli_show,      &cli_play,       &cli_events,     &cli_upload,       &cli_download,
    &cli_call,      &cli_decode,     &cli_font,       &cli_sim,          &cli_ogus_canvas,
    &cli_ogus_dump, &cli_ogus_build, &cli_ogus_check, &cli_ogus_records, NULL,
};

/* Otherwise a port could become standard output, and the panel would be sent our messages. */
static void fill_closed_standard_streams(void)
{
    int descriptor;

    do
        descriptor = open("/dev/null", O_RDWR);
    while (descriptor >= 0 && descriptor <= STDERR_FILENO);
    if (descriptor >= 0)
        close(descriptor);
}

static cli_result run(cli_context *cli, int argc, char **argv)
{
    CLI_TRY(cli_parse_arguments(cli, commands, argc, argv));
    if (cli_value(cli, "--version")) {
        printf("dispwire %s\n", dispwire_version());
    } else if (cli_value(cli, "--help") && cli->command) {
        cli_print_command_help(stdout, cli->command);
    } else if (cli_value(cli, "--help")) {
        cli_print_help(stdout, commands);
    } else if (!cli->command) {
        cli_print_help(stderr, commands);
        return CLI_MISUSED;
    } else {
        CLI_TRY(cli_close(cli, cli->command->run(cli)));
    }
    return cli_flush_output();
}

int main(int argc, char **argv)
{
    cli_context cli = {.assets = dispwire_assets_new()};

    fill_closed_standard_streams();
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ); /* a trace would cost a system call a byte */
    cli_result result = run(&cli, argc, argv);
    dispwire_assets_free(cli.assets);
    return (int)result;
}
