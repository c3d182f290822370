#include "panel.h"
#include "arguments.h"
#include "wait.h"

#include <errno.h>
#include <inttypes.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void cli_trace(void *context, dispwire_direction direction, const uint8_t *bytes, size_t size)
{
    (void)context;
    if (size == 0)
        return;
    fputc(direction == DISPWIRE_SENT ? '>' : '<', stderr);
    for (size_t i = 0; i < size; i++)
        fprintf(stderr, " %02X", bytes[i]);
    fputc('\n', stderr);
}

cli_result cli_check_writable(const char *path)
{
    char copy[CLI_MAX_PATH_BYTES];

    if (!path || access(path, W_OK) == 0)
        return CLI_OK;
    snprintf(copy, sizeof copy, "%s", path);
    if (errno != ENOENT || access(dirname(copy), W_OK) != 0)
        return cli_fail(CLI_FAILED, "cannot write %s: %s", path, strerror(errno));
    return CLI_OK;
}

#if CLI_WITH_SIM

dispwire_sim *cli_simulator(const cli_context *cli)
{
    return dispwire_get_sim(cli->lcd);
}

uint64_t cli_panel_now_us(const cli_context *cli)
{
    dispwire_sim *sim = cli_simulator(cli);

    return sim ? dispwire_sim_get_report(sim)->now_us : cli_now_us();
}

void cli_print_notes(const dispwire_sim *sim)
{
    for (size_t i = 0; dispwire_sim_get_note(sim, i); i++)
        cli_say("warning: %s", dispwire_sim_get_note(sim, i));
}

cli_result cli_report_simulator(const cli_context *cli, dispwire_sim *sim)
{
    const dispwire_sim_report *report = dispwire_sim_get_report(sim);
    const char *path = cli_value(cli, "--png");

    if (report->violations > 0)
        cli_say("violation 1 of %" PRIu64 ": %s", report->violations, report->first_violation);
    if (report->violations > 1)
        cli_say("violation %" PRIu64 " of %" PRIu64 ": %s", report->violations, report->violations,
                report->last_violation);
    if (!path)
        return CLI_OK;
    if (strcmp(path, "-") == 0)
        path = "/dev/stdout";
    return cli_check_assets(
        cli, dispwire_assets_write_png(cli->assets, path, dispwire_sim_get_screen(sim)));
}

#else

dispwire_sim *cli_simulator(const cli_context *cli)
{
    (void)cli;
    return NULL;
}

uint64_t cli_panel_now_us(const cli_context *cli)
{
    (void)cli;
    return cli_now_us();
}

#endif

static cli_result open_and_check(cli_context *cli, const char *spec)
{
    dispwire_open_options options = {.size = sizeof options,
                                     .trace = cli_value(cli, "--trace") ? cli_trace : NULL};

    CLI_TRY(cli_check(cli, dispwire_open_with(spec, &options, &cli->lcd)));
#if CLI_WITH_SIM
    cli_print_notes(cli_simulator(cli));
#endif
    if (cli_value(cli, "--png") && !cli_simulator(cli))
        return cli_fail(CLI_MISUSED,
                        "--png saves a simulated screen: use -d %s:sim, or give it to "
                        "'dispwire sim'",
                        dispwire_get_info(cli->lcd)->family);
    return cli_check_writable(cli_value(cli, "--png"));
}

cli_result cli_device(const cli_context *cli, const char **spec)
{
    *spec = cli_value(cli, "--device");
    if (!*spec)
        *spec = getenv("DISPWIRE_DEVICE");
    if (!*spec || !**spec)
        return cli_fail(CLI_MISUSED,
                        "no display is named: give -d FAMILY:TARGET, or set DISPWIRE_DEVICE");
    return CLI_OK;
}

static void print_stats(const dispwire_stats *stats)
{
    char frames[256] = "";

    if (stats->frames_submitted > 0)
        snprintf(frames, sizeof frames,
                 " frames_submitted=%" PRIu64 " frames_shown=%" PRIu64 " frames_skipped=%" PRIu64
                 " frames_reduced=%" PRIu64,
                 stats->frames_submitted, stats->frames_shown, stats->frames_skipped,
                 stats->frames_reduced);
    cli_say("bytes_sent=%" PRIu64 " bytes_received=%" PRIu64 " commands=%" PRIu64
            " retries=%" PRIu64 " timeouts=%" PRIu64 " bad_frames=%" PRIu64 " lost_events=%" PRIu64
            " reconnects=%" PRIu64 "%s",
            stats->bytes_sent, stats->bytes_received, stats->commands, stats->retries,
            stats->timeouts, stats->bad_frames, stats->lost_events, stats->reconnects, frames);
}

static void close_display(cli_context *cli)
{
    if (cli->lcd && cli_value(cli, "--stats"))
        print_stats(dispwire_get_stats(cli->lcd));
    dispwire_close(cli->lcd);
    cli->lcd = NULL;
}

cli_result cli_open(cli_context *cli)
{
    const char *spec;

    if (cli->lcd)
        return CLI_OK;
    CLI_TRY(cli_device(cli, &spec));
    cli_result result = open_and_check(cli, spec);
    if (result != CLI_OK)
        close_display(cli);
    return result;
}

cli_result cli_close(cli_context *cli, cli_result result)
{
#if CLI_WITH_SIM
    /* After a failure too: the screen shows how far the command came. */
    if (cli_simulator(cli)) {
        cli_result reported = cli_report_simulator(cli, cli_simulator(cli));
        result = result == CLI_OK ? reported : result;
    }
#endif
    close_display(cli);
    return result;
}
