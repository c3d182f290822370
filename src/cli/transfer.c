#include "transfer.h"
#include "arguments.h"
#include "wait.h"
#include "words.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum {
    BAR_CELLS = 20,
    REDRAW_US = 100000,
    US_A_SECOND = 1000000,
};

typedef struct progress_bar {
    bool wanted;
    uint64_t drawn_us;
    /* The pace counts from the first step, which may come after a long wait. */
    size_t first_done, last_done;
    uint64_t first_us, last_us;
} progress_bar;

static cli_result parse_staging(const char *range, dispwire_transfer *transfer)
{
    const char *dash = strchr(range, '-');
    char first[32];
    int last;

    if (transfer->memory != DISPWIRE_MEMORY_DATABASE)
        return cli_fail(CLI_MISUSED, "--staging goes with --database");
    snprintf(first, sizeof first, "%.*s", (int)strcspn(range, "-"), range);
    if (!dash || !words_parse_number(first, 0, UINT16_MAX, &transfer->staging_address) ||
        !words_parse_number(dash + 1, transfer->staging_address, UINT16_MAX, &last))
        return cli_fail(CLI_MISUSED, "--staging '%s': expected two addresses, as in 0x3000-0x3FFF",
                        range);
    transfer->staging_words = last - transfer->staging_address + 1;
    return CLI_OK;
}

cli_result cli_parse_transfer(const cli_context *cli, dispwire_transfer *transfer)
{
    const char *kind = cli->operands[0];
    const char *staging = cli_value(cli, "--staging");
    int slot;

    *transfer = (dispwire_transfer){.size = sizeof *transfer, .kind = DISPWIRE_TRANSFER_DATA};
    if (strcasecmp(kind, "bitmap") == 0)
        transfer->kind = DISPWIRE_TRANSFER_BITMAP;
    else if (strcasecmp(kind, "font") == 0)
        transfer->kind = DISPWIRE_TRANSFER_FONT;
    else if (strcasecmp(kind, "data") != 0)
        return cli_fail(CLI_MISUSED, "unknown kind '%s': expected bitmap, font or data", kind);
    if (!words_parse_number(cli->operands[1], 0, INT32_MAX, &slot))
        return cli_fail(CLI_MISUSED, "SLOT '%s': expected a number from 0, such as 2 or 0x1000",
                        cli->operands[1]);
    transfer->slot = slot;
    if (cli_value(cli, "--database"))
        transfer->memory = DISPWIRE_MEMORY_DATABASE;
    return staging ? parse_staging(staging, transfer) : CLI_OK;
}

static void draw(progress_bar *bar, size_t done, size_t total)
{
    static const char cells[BAR_CELLS + 1] = "####################";
    char left[32] = "--:--";
    char line[128];

    if (done == total || done > bar->first_done) {
        double pace = done == total ? 0
                                    : (double)(bar->last_us - bar->first_us) /
                                          (double)(done - bar->first_done);
        unsigned long seconds = (unsigned long)(pace * (double)(total - done) / US_A_SECOND + 0.5);

        snprintf(left, sizeof left, "%lu:%02lu", seconds / 60, seconds % 60);
    }

    snprintf(line, sizeof line, "[%-*.*s] %3d%%  %zu of %zu bytes  %s left", BAR_CELLS,
             (int)((uint64_t)done * BAR_CELLS / total), cells, (int)((uint64_t)done * 100 / total),
             done, total, left);
    cli_set_status(line);
}

static bool on_progress(void *context, size_t done, size_t total)
{
    progress_bar *bar = context;
    uint64_t now_us = cli_now_us();

    if (done > bar->last_done) {
        if (bar->first_done == 0) {
            bar->first_done = done;
            bar->first_us = now_us;
        }
        bar->last_done = done;
        bar->last_us = now_us;
    }
    if (bar->wanted && (done == total || now_us - bar->drawn_us >= REDRAW_US)) {
        draw(bar, done, total);
        bar->drawn_us = now_us;
    }
    return cli_stop_requested();
}

cli_result cli_run_transfer(const cli_context *cli, dispwire_transfer transfer, void *buffer)
{
    progress_bar bar = {.wanted = isatty(STDERR_FILENO) && !cli_value(cli, "--trace")};

    CLI_TRY(cli_catch_signals());
    transfer.progress = on_progress;
    transfer.context = &bar;

    dispwire_status status =
        buffer ? dispwire_download(cli->lcd, &transfer, buffer, transfer.data_size)
               : dispwire_upload(cli->lcd, &transfer);

    cli_keep_status();
    return cli_check(cli, status);
}
