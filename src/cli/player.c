#include "player.h"
#include "arguments.h"
#include "event_text.h"
#include "panel.h"
#include "wait.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    /* The longest wait, so that the status line and the patience below stay up to date. */
    SLICE_MS = 50,
    STATUS_INTERVAL_US = 100000,
    /* How long a panel may be away. A restart takes a few seconds, and replugging takes a person.
     */
    PATIENCE_S = 10,
    RECONNECT_PATIENCE_S = 30,
    BRIEF_ABSENCE_US = 2000000, /* as a bad line often causes, and worth no warning */
    MAX_REFUSALS = 5,           /* each within PATIENCE_S of the last */
    /* For the last frame, which the library would try for ever. Noise takes under 20 bytes a pixel.
     */
    MAX_FAULTS = 2000,
    MAX_BYTES_A_PIXEL = 100,
    US_A_SECOND = 1000000,
};

player player_start(const cli_context *cli)
{
    const char *png = cli_value(cli, "--png");

    return (player){.cli = cli,
                    .prints_events = !png || strcmp(png, "-") != 0,
                    .shows_status = isatty(STDERR_FILENO) && !cli_value(cli, "--trace")};
}

static void draw_status(player *play)
{
    const dispwire_stats *stats = dispwire_get_stats(play->cli->lcd);
    char line[128];

    if (!play->shows_status)
        return;
    snprintf(line, sizeof line, "%" PRIu64 " shown, %" PRIu64 " skipped, lag %.2f s%s",
             stats->frames_shown, stats->frames_skipped, (double)stats->frame_lag_us / US_A_SECOND,
             play->is_away ? ", waiting for the panel" : "");
    cli_set_status(line);
    play->status_drawn_us = cli_now_us();
}

/* The next step reports any failure of the line. */
static cli_result print_events(player *play)
{
    const dispwire_event *event;

    while (dispwire_next_event(play->cli->lcd, 0, &event) == DISPWIRE_OK) {
        if (event->type == DISPWIRE_EVENT_LOST && event->value == 0) {
            if (!play->warned_of_loss)
                cli_say("warning: faults on the line may cost events");
            play->warned_of_loss = true;
        } else if (play->prints_events) {
            cli_set_status("");
            CLI_TRY(cli_print_event(event, cli_value(play->cli, "--json")));
        }
    }
    return CLI_OK;
}

/* Without reconnect=on an unplugged device stays away, and the library will not wait for it. */
static bool is_gone_for_good(const cli_context *cli)
{
    uint64_t start_us = cli_panel_now_us(cli);

    return dispwire_sleep(cli->lcd, 1) == DISPWIRE_ERROR_DISCONNECTED &&
           cli_panel_now_us(cli) - start_us < 1000;
}

static cli_result bear_absence(player *play)
{
    dispwire_display *lcd = play->cli->lcd;
    bool reconnects = dispwire_get_info(lcd)->reconnect;
    int patience_s = reconnects ? RECONNECT_PATIENCE_S : PATIENCE_S;
    uint64_t now_us = cli_panel_now_us(play->cli);

    if (!reconnects && dispwire_get_descriptor(lcd) < 0 && is_gone_for_good(play->cli))
        return cli_fail(CLI_FAILED, "%s", dispwire_error_message(lcd));
    if (!play->is_away) {
        play->is_away = true;
        play->warned_of_absence = false;
        play->away_since_us = now_us;
    }
    if (!play->warned_of_absence && now_us - play->away_since_us >= BRIEF_ABSENCE_US) {
        cli_say("warning: %s; waiting for the panel", dispwire_error_message(lcd));
        play->warned_of_absence = true;
    }
    if (play->warned_of_absence && reconnects && !play->is_finishing)
        play->away_since_us = now_us;
    if (now_us - play->away_since_us >= (uint64_t)patience_s * US_A_SECOND)
        return cli_fail(CLI_FAILED, "gave up after %d s: %s", patience_s,
                        dispwire_error_message(lcd));
    return CLI_OK;
}

/* A damaged command is refused too, and the library sends the frame again. */
static bool bears_refusal(player *play)
{
    uint64_t now_us = cli_panel_now_us(play->cli);

    if (now_us - play->refused_us > (uint64_t)PATIENCE_S * US_A_SECOND)
        play->refusals = 0;
    play->refused_us = now_us;
    return ++play->refusals < MAX_REFUSALS;
}

static cli_result step(player *play)
{
    dispwire_display *lcd = play->cli->lcd;

    CLI_TRY(print_events(play));
    dispwire_status status = dispwire_step(lcd);

    if (status == DISPWIRE_ERROR_DISCONNECTED) {
        CLI_TRY(bear_absence(play));
    } else {
        play->is_away = false;
        if (status != DISPWIRE_ERROR_REFUSED || !bears_refusal(play))
            CLI_TRY(cli_check(play->cli, status));
    }
    if (dispwire_get_stats(lcd)->frames_reduced > 0 && !play->warned_of_reduction) {
        cli_say("warning: some frames are too detailed for the panel's memory, so it shows the "
                "nearest pictures that fit");
        play->warned_of_reduction = true;
    }
    if (cli_now_us() - play->status_drawn_us >= STATUS_INTERVAL_US)
        draw_status(play);
    return CLI_OK;
}

/* Waits at most `limit_ms` for the next step to be due. True if `input`, or -1, can be read. */
static bool wait_for_step(const player *play, int input, int limit_ms)
{
    dispwire_display *lcd = play->cli->lcd;

    if (!cli_simulator(play->cli))
        return cli_wait(input, dispwire_get_descriptor(lcd),
                        cli_sooner(limit_ms, dispwire_get_poll_timeout(lcd)));

    uint64_t start_us = cli_now_us();
    bool is_readable = input >= 0 && cli_wait(input, -1, limit_ms);

    if (input >= 0)
        limit_ms = (int)((cli_now_us() - start_us) / 1000);
    (void)dispwire_sleep(lcd, limit_ms); /* the next step reports any failure */
    return is_readable;
}

cli_result player_wait_until(player *play, uint64_t due_us)
{
    for (;;) {
        CLI_TRY(step(play));
        uint64_t now_us = cli_panel_now_us(play->cli);

        if (now_us >= due_us || cli_stop_requested())
            return CLI_OK;
        uint64_t left_ms = (due_us - now_us + 999) / 1000;

        wait_for_step(play, -1, left_ms < SLICE_MS ? (int)left_ms : SLICE_MS);
    }
}

cli_result player_wait_for_input(player *play, int descriptor)
{
    do
        CLI_TRY(step(play));
    while (!cli_stop_requested() && !wait_for_step(play, descriptor, SLICE_MS));
    return CLI_OK;
}

static bool is_refreshed(const cli_context *cli)
{
    static const char name[] = ",refresh=";
    const char *spec;
    const char *option = cli_device(cli, &spec) == CLI_OK ? strstr(spec, name) : NULL;

    return option && strtod(option + strlen(name), NULL) > 0;
}

static uint64_t count_faults(const dispwire_stats *stats)
{
    return stats->timeouts + stats->bad_frames + stats->reconnects;
}

static bool is_hopeless(const dispwire_display *lcd, const dispwire_stats *before)
{
    const dispwire_stats *now = dispwire_get_stats(lcd);
    const dispwire_info *info = dispwire_get_info(lcd);

    return count_faults(now) - count_faults(before) >= MAX_FAULTS ||
           now->bytes_sent - before->bytes_sent >=
               (uint64_t)(info->width * info->height) * MAX_BYTES_A_PIXEL;
}

cli_result player_settle(player *play)
{
    dispwire_stats before = *dispwire_get_stats(play->cli->lcd);

    /* The next refresh would come after the end. */
    if (is_refreshed(play->cli))
        (void)dispwire_invalidate(play->cli->lcd);
    play->is_finishing = true;
    for (;;) {
        CLI_TRY(step(play));
        if (dispwire_is_settled(play->cli->lcd) || cli_stop_requested())
            return print_events(play);
        if (is_hopeless(play->cli->lcd, &before))
            return cli_fail(CLI_FAILED, "gave up on the last frame, which faults keep undoing: "
                                        "check the line and the panel's power");
        wait_for_step(play, -1, SLICE_MS);
    }
}

void player_stop(player *play)
{
    draw_status(play);
    cli_keep_status();
    (void)dispwire_suspend(play->cli->lcd);
}
