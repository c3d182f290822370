#include "arguments.h"
#include "commands.h"
#include "event_text.h"
#include "panel.h"
#include "wait.h"

#include <inttypes.h>

enum {
    /* With no descriptor to wait on, this is how long a signal can go unnoticed. */
    SLICE_MS = 50
};

/* Waits in real time, and returns how long dispwire_next_event() is then to wait. */
static int wait_for_panel(const cli_context *cli, int left_ms)
{
    int descriptor = dispwire_get_descriptor(cli->lcd);
    int slice_ms = cli_sooner(left_ms, SLICE_MS);

    if (descriptor >= 0) {
        cli_wait(descriptor, -1, cli_sooner(left_ms, dispwire_get_poll_timeout(cli->lcd)));
        return 0;
    }
    /* A simulator's wait is virtual, and would return at once. */
    if (cli_simulator(cli))
        cli_wait(-1, -1, slice_ms);
    return slice_ms;
}

/* With reconnect=on a panel that is away is waited for. `away` is whether that has been said. */
static cli_result check_panel(const cli_context *cli, dispwire_status status, bool *away)
{
    bool was_away = *away;

    *away = status == DISPWIRE_ERROR_DISCONNECTED && dispwire_get_info(cli->lcd)->reconnect;
    if (*away && !was_away)
        cli_say("warning: %s; waiting for the panel", dispwire_error_message(cli->lcd));
    return *away || status == DISPWIRE_ERROR_TIMEOUT ? CLI_OK : cli_check(cli, status);
}

static void warn_if_nothing_can_come(const cli_context *cli)
{
    const uint32_t inputs = DISPWIRE_CAN_TOUCH | DISPWIRE_CAN_KEYS | DISPWIRE_CAN_CONTROLS;
    const dispwire_info *info = dispwire_get_info(cli->lcd);

    if (!(info->capabilities & inputs))
        cli_say("warning: the %s has no touch screen or keys", info->model);
    else if (cli_simulator(cli))
        cli_say("warning: nothing can touch this simulator; run 'dispwire sim %s --link PATH "
                "--window', and open that",
                info->family);
}

static cli_result run(cli_context *cli)
{
    int count = -1;
    int timeout_ms = -1;
    int64_t seen = 0;
    int wait_ms = 0;
    bool away = false;

    CLI_TRY(cli_number_value(cli, "--count", 1, &count));
    CLI_TRY(cli_number_value(cli, "--timeout", 0, &timeout_ms));
    CLI_TRY(cli_catch_signals());
    CLI_TRY(cli_open(cli));
    warn_if_nothing_can_come(cli);
    uint64_t end_us = cli_now_us() + (uint64_t)timeout_ms * 1000;

    while (seen != count && !cli_stop_requested()) {
        const dispwire_event *event;
        dispwire_status status = dispwire_next_event(cli->lcd, wait_ms, &event);

        CLI_TRY(check_panel(cli, status, &away));
        wait_ms = 0;
        if (event && event->type == DISPWIRE_EVENT_LOST && event->value == 0) {
            cli_say("warning: a fault on the line may have cost events");
        } else if (event) {
            CLI_TRY(cli_print_event(event, cli_value(cli, "--json")));
            seen++;
            continue;
        }
        uint64_t now_us = cli_now_us();
        if (timeout_ms >= 0 && now_us >= end_us)
            return count < 0 ? CLI_OK
                             : cli_fail(CLI_FAILED, "timeout: %" PRId64 " of %d events in %d ms",
                                        seen, count, timeout_ms);
        wait_ms = wait_for_panel(cli, timeout_ms < 0 ? -1 : (int)((end_us - now_us + 999) / 1000));
    }
    return CLI_OK;
}

const cli_command cli_events = {
    .name = "events",
    .usage = "-d SPEC events [--count N] [--timeout MS] [--json]",
    .summary = "print touches, keys and other events",
    .details = "Prints each event on a line as it comes, until Ctrl-C, the count or the timeout.\n"
               "A timeout is a failure only if it leaves the count short.\n",
    .examples = "  dispwire -d ogus:/dev/ttyUSB0 events --json\n"
                "  dispwire -d ilcd:/dev/ttyUSB0 events --count 1 --timeout 5000\n",
    .options = {{"--count", "N", "stop after this many events", NULL},
                {"--timeout", "MS", "stop after this long in all", NULL},
                {"--json", NULL, "print a JSON object a line", NULL}},
    .has_screen = true,
    .run = run,
};
