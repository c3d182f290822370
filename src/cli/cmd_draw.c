#include "arguments.h"
#include "commands.h"
#include "panel.h"
#include "script.h"
#include "wait.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define INPUT_NAME "<stdin>"
#define INPUT_CAPACITY (DISPWIRE_ASSETS_MAX_TEXT_BYTES + 1)

enum {
    /* A pipe that ends this soon after its first byte is checked whole, like a file. */
    GRACE_MS = 200
};

typedef struct input {
    char *bytes;
    size_t size;
    bool ended;
} input;

/* Checks all of the text before it draws any, or even opens the panel. */
static cli_result draw(cli_context *cli, script source, dispwire_dither dither)
{
    CLI_TRY(script_run(&source));
    CLI_TRY(cli_open(cli));
    CLI_TRY(cli_check(cli, dispwire_set_dither(cli->lcd, dither)));
    source.lcd = cli->lcd;
    CLI_TRY(script_run(&source));
    return cli_check(cli, dispwire_flush(cli->lcd));
}

/* Waits for input, and takes what follows within `grace_ms`; if that is negative, all of it. */
static cli_result gather(input *from, int grace_ms)
{
    cli_wait(STDIN_FILENO, -1, -1);
    uint64_t start_us = cli_now_us();
    int left_ms = grace_ms;

    while (!from->ended && from->size < INPUT_CAPACITY && cli_wait(STDIN_FILENO, -1, left_ms)) {
        ssize_t count = read(STDIN_FILENO, from->bytes + from->size, INPUT_CAPACITY - from->size);
        if (count < 0 && errno != EINTR && errno != EAGAIN)
            return cli_fail(CLI_FAILED, "cannot read standard input: %s", strerror(errno));
        from->ended = count == 0;
        from->size += count > 0 ? (size_t)count : 0;
        uint64_t spent_ms = (cli_now_us() - start_us) / 1000;
        if (grace_ms >= 0)
            left_ms = spent_ms < (uint64_t)grace_ms ? grace_ms - (int)spent_ms : 0;
    }
    return CLI_OK;
}

/* How much can be drawn now. UTF-16, which has zeros, cannot be cut at a byte, so it waits. */
static size_t ready_bytes(const input *from)
{
    size_t size = from->size - (from->size == INPUT_CAPACITY);

    if (memchr(from->bytes, 0, size))
        size = 0;
    while (size > 0 && from->bytes[size - 1] != '\n')
        size--;
    /* A full buffer without a line goes to the decoder, which refuses it. */
    return from->ended || (size == 0 && from->size == INPUT_CAPACITY) ? from->size : size;
}

static cli_result draw_as_it_comes(cli_context *cli, input *from, script_fonts *fonts,
                                   dispwire_dither dither)
{
    struct stat about;
    bool is_file = fstat(STDIN_FILENO, &about) == 0 && S_ISREG(about.st_mode);
    bool is_typed = isatty(STDIN_FILENO);
    cli_result worst = CLI_OK;
    int line = 1;

    if (is_typed)
        CLI_TRY(cli_open(cli));
    while (!from->ended) {
        char *text;

        CLI_TRY(gather(from, is_file ? -1 : cli->lcd ? 0 : GRACE_MS));
        size_t size = is_file ? from->size : ready_bytes(from);
        if (size == 0 && !from->ended)
            continue;
        CLI_TRY(cli_check_assets(
            cli, dispwire_assets_decode_text(cli->assets, INPUT_NAME, from->bytes, size, &text)));
        cli_result result =
            draw(cli, (script){INPUT_NAME, text, line, cli->assets, fonts, NULL}, dither);
        for (const char *at = text; *at; at++)
            line += *at == '\n';
        dispwire_assets_free_data(text);
        /* Someone who is typing gets another try. */
        if (result != CLI_OK && !is_typed)
            return result;
        worst = result > worst ? result : worst;
        from->size -= size;
        memmove(from->bytes, from->bytes + size, from->size);
    }
    return worst;
}

static cli_result draw_operand(cli_context *cli, script_fonts *fonts)
{
    const char *path = cli->operands[0];
    dispwire_dither dither;
    cli_result result;

    CLI_TRY(cli_dither_value(cli, &dither));
    if (strcmp(path, "-") == 0) {
        input from = {.bytes = malloc(INPUT_CAPACITY)};

        result = from.bytes ? draw_as_it_comes(cli, &from, fonts, dither)
                            : cli_fail(CLI_FAILED, "out of memory");
        free(from.bytes);
    } else {
        char *text;

        CLI_TRY(cli_check_assets(cli, dispwire_assets_read_text(cli->assets, path, &text)));
        result = draw(cli, (script){path, text, 1, cli->assets, fonts, NULL}, dither);
        dispwire_assets_free_data(text);
    }
    return result;
}

static cli_result run(cli_context *cli)
{
    script_fonts fonts = {0};
    cli_result result = draw_operand(cli, &fonts);

    dispwire_font_free(fonts.checked);
    dispwire_font_free(fonts.drawn);
    return result;
}

const cli_command cli_draw = {
    .name = "draw",
    .usage = "-d SPEC draw [--dither METHOD] FILE|-",
    .summary = "run a drawing script",
    .details = "Runs a script, a command a line. A file is checked before anything is sent;\n"
               "a pipe or a terminal is drawn as its lines come. '#' starts a comment.\n"
               "\n"
               "  clear [COLOR]          color COLOR          COLOR is a name, #RRGGBB or R G B\n"
               "  pixel X Y              line X Y X2 Y2\n"
               "  rect X Y W H           fill X Y W H\n"
               "  circle X Y RADIUS      disc X Y RADIUS\n"
               "  text X Y \"TEXT\"        font NUMBER | FILE [SIZE] | default | builtin [SCALE]\n"
               "  image X Y FILE [W H] [on COLOR]\n"
               "  stored X Y ID | X Y BANK INDEX\n"
               "  contrast PERCENT       backlight on | off | PERCENT\n"
               "  beep MS                sleep MS             flush\n",
    .examples = "  echo 'text 8 8 \"Hello, panel\"' | dispwire -d ilcd:/dev/ttyUSB0 draw -\n"
                "  dispwire -d segcx:sim --png preview.png draw screen.txt\n",
    .options = {CLI_DITHER_OPTION},
    .min_operands = 1,
    .max_operands = 1,
    .has_screen = true,
    .run = run,
};
