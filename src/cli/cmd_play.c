#include "commands.h"
#include "frame_stream.h"
#include "panel.h"
#include "picture_fit.h"
#include "player.h"
#include "wait.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define DEFAULT_FPS 30.0
#define MIN_FPS 0.001
#define MAX_FPS 10000.0

typedef struct playback {
    const cli_context *cli;
    picture_fit how;
    uint64_t period_us; /* 0 submits each frame as it comes */
    uint64_t due_us;    /* of the next frame, on the panel's clock */
    player play;
    bool has_bad_input;
} playback;

static bool is_stream(const cli_context *cli)
{
    for (int i = 0; i < cli->operand_count; i++)
        if (strcmp(cli->operands[i], "-") == 0)
            return true;
    return false;
}

static cli_result read_period(const cli_context *cli, uint64_t *period_us)
{
    const char *value = cli_value(cli, "--fps");
    double fps = DEFAULT_FPS;
    char *end;

    if (value) {
        fps = strtod(value, &end);
        if (*end || !(fps >= MIN_FPS && fps <= MAX_FPS))
            return cli_fail(CLI_MISUSED, "--fps '%s': expected a number from %g to %g", value,
                            MIN_FPS, MAX_FPS);
    }
    *period_us = value || !is_stream(cli) ? (uint64_t)(1e6 / fps) : 0;
    return CLI_OK;
}

/* Submits `image` when it is due, and frees it. */
static cli_result submit(playback *back, dispwire_image *image)
{
    const cli_context *cli = back->cli;
    cli_result result = cli_fit_picture(cli, &back->how, &image);
    uint64_t now_us = cli_panel_now_us(cli);

    /* After a pause in the input, the frames go on at their pace and do not hurry to catch up. */
    if (back->due_us == 0 || now_us > back->due_us + back->period_us)
        back->due_us = now_us;
    if (result == CLI_OK)
        result = player_wait_until(&back->play, back->due_us);
    if (result == CLI_OK)
        result = cli_check(cli, dispwire_submit(cli->lcd, image));
    back->due_us += back->period_us;
    dispwire_assets_free_data(image);
    return result;
}

/* Notes that a failure is the input's, and so that the panel can still be settled. */
static cli_result check_input(playback *back, cli_result result)
{
    back->has_bad_input = result != CLI_OK;
    return result;
}

static cli_result play_files(playback *back)
{
    const cli_context *cli = back->cli;

    for (int i = 0; i < cli->operand_count && !cli_stop_requested(); i++) {
        dispwire_image *image;
        dispwire_status status =
            dispwire_assets_read_image(cli->assets, cli->operands[i], back->how.background, &image);

        CLI_TRY(check_input(back, cli_check_assets(cli, status)));
        CLI_TRY(submit(back, image));
    }
    return CLI_OK;
}

static cli_result read_more(frame_stream *stream, bool *ended)
{
    uint8_t *room;
    size_t room_size;

    CLI_TRY(frame_stream_get_room(stream, &room, &room_size));
    ssize_t count = read(STDIN_FILENO, room, room_size);

    if (count < 0 && errno != EINTR && errno != EAGAIN)
        return cli_fail(CLI_FAILED, "cannot read standard input: %s", strerror(errno));
    stream->size += count > 0 ? (size_t)count : 0;
    *ended = count == 0;
    return CLI_OK;
}

static cli_result play_stream(playback *back, frame_stream *stream)
{
    bool ended = false;

    while (!cli_stop_requested()) {
        dispwire_image *image;

        CLI_TRY(check_input(back, frame_stream_take(stream, back->cli->assets, ended, &image)));
        if (image) {
            CLI_TRY(submit(back, image));
        } else if (ended) {
            return stream->frames > 0
                       ? CLI_OK
                       : cli_fail(CLI_FAILED, "standard input is empty: it has no frame");
        } else {
            CLI_TRY(player_wait_for_input(&back->play, STDIN_FILENO));
            if (!cli_stop_requested())
                CLI_TRY(check_input(back, read_more(stream, &ended)));
        }
    }
    return CLI_OK;
}

static cli_result play_standard_input(playback *back)
{
    const dispwire_info *info = dispwire_get_info(back->cli->lcd);
    frame_stream stream = {0};

    if (!cli_value(back->cli, "--fit"))
        stream = (frame_stream){.width = info->width, .height = info->height};
    cli_result result = play_stream(back, &stream);

    frame_stream_free(&stream);
    return result;
}

static cli_result run(cli_context *cli)
{
    playback back = {.cli = cli};

    CLI_TRY(cli_read_fit(cli, &back.how));
    CLI_TRY(read_period(cli, &back.period_us));
    if (!is_stream(cli))
        CLI_TRY(cli_check_pictures(cli, 0));
    else if (cli->operand_count > 1)
        return cli_fail(CLI_MISUSED, "give either files or '-'; usage: dispwire %s",
                        cli->command->usage);
    CLI_TRY(cli_open(cli));
    CLI_TRY(cli_check(cli, dispwire_set_dither(cli->lcd, back.how.dither)));
    if (!cli_simulator(cli))
        cli_limit_stopping(1); /* closing waits for a panel that has just gone silent */
    CLI_TRY(cli_catch_signals());
    back.play = player_start(cli);
    cli_result result = is_stream(cli) ? play_standard_input(&back) : play_files(&back);

    if (result == CLI_OK || back.has_bad_input) {
        cli_result settled = player_settle(&back.play);
        result = result == CLI_OK ? settled : result;
    }
    player_stop(&back.play);
    return result;
}

const cli_command cli_play = {
    .name = "play",
    .usage = "-d SPEC play [--fps N] [OPTION...] IMAGE...|-",
    .summary = "play frames live, skipping those that the line has no time for",
    .details = "Plays picture files as a live program would: the panel skips to the newest frame,\n"
               "and ends on the last. Touches and other events are printed as they come.\n"
               "'-' reads binary PPM, PGM or PBM frames from standard input, one after another.\n"
               "Those must have the panel's size, unless --fit is given.\n",
    .examples = "  dispwire -d ilcd:/dev/ttyUSB0 play --fps 30 frames/*.png\n"
                "  ffmpeg -re -i clip.mp4 -s 320x240 -f image2pipe -c:v ppm - |\n"
                "      dispwire -d ilcd:/dev/ttyUSB0,reconnect=on play -\n",
    .options = {{"--fps", "N", "frames a second; by default 30, or for '-' as they come", NULL},
                CLI_FIT_OPTIONS,
                {"--json", NULL, "print each event as a JSON object", NULL}},
    .min_operands = 1,
    .max_operands = INT_MAX,
    .has_screen = true,
    .run = run,
};
