/* What people type and save: connection strings, draw scripts, calls by name and traces. */
#include "fuzz/fuzz.h"

#include "cli/capture.h"
#include "cli/script.h"
#include "inspect/format.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MOST_WORDS = 40,
    MOST_CALLS = 32,
    ROWS_A_SEED = 12,
    TRACE_SEEDS = 33,
    TURN_MARK = 0xFD, /* in a capture that has no directions, the other side speaks from here */
};

/* Keeps any path in the text within the working directory. */
static char *confine(char *text)
{
    for (char *at = text; *at; at++)
        if (*at == '/' || (at[0] == '.' && at[1] == '.'))
            *at = '_';
    return text;
}

static dispwire_display *open_panel(const char *panel, const dispwire_open_options *options)
{
    dispwire_display *lcd;
    dw_error spec;

    dw_error_set(&spec, "%s,timing=off", panel);
    FUZZ_CHECK(dispwire_open_with(spec.message, options, &lcd) == DISPWIRE_OK);
    return lcd;
}

static void ignore_frame(void *context, const dispwire_frame *frame)
{
    (void)context;
    (void)frame;
}

/* No device is ever opened: any target but "sim" only names the line to a simulator. */
void fuzz_connection(const char *family, fuzz_input input)
{
    char *text = confine(fuzz_string(input));
    dispwire_open_options options = {.size = sizeof options};
    dispwire_display *lcd;
    dispwire_decoder *decoder;
    dispwire_sim *sim;
    dw_error error;
    dw_spec spec;

    (void)family;
    if (dispwire_decoder_new(text, ignore_frame, NULL, &decoder) != DISPWIRE_OK)
        FUZZ_CHECK(*dispwire_decoder_error_message(decoder));
    dispwire_decoder_free(decoder);
    if (dispwire_sim_new(text, &sim) != DISPWIRE_OK)
        FUZZ_CHECK(*dispwire_sim_error_message(sim));
    dispwire_sim_free(sim);

    FUZZ_CHECK(dispwire_sim_new("glcm21,timing=off", &sim) == DISPWIRE_OK);
    if (dw_spec_parse(&spec, text, &error) != DISPWIRE_OK || strcmp(spec.target, "sim") != 0)
        options.transport = dispwire_sim_get_transport(sim);
    if (dispwire_open_with(text, &options, &lcd) == DISPWIRE_OK)
        FUZZ_CHECK(dispwire_get_info(lcd)->width > 0 && dispwire_get_info(lcd)->height > 0);
    else
        FUZZ_CHECK(*dispwire_error_message(lcd));
    dispwire_close(lcd);
    dispwire_sim_free(sim);
    free(text);
}

bool fuzz_seed_connection(const char *family, size_t index, fuzz_seed *seed)
{
    static const fuzz_input samples[] = {
        FUZZ_LITERAL("glcm21:line,baud=19200,timeout=10,retries=1,reconnect=on"),
        FUZZ_LITERAL("GLCM21:sim,id=0x11,objects=sample,forms=padded,latency=1,timing=off"),
        FUZZ_LITERAL("segcx:sim,id=7,model=wqvga,picturebox=1,margin=8,sample=on"),
        FUZZ_LITERAL("ogus:sim,crc=on,header=a55a,window=64,max_read=9,flash=b,pictures=3"),
        FUZZ_LITERAL("segcx:sim,damage=50,seed=3,direction=both,delay=9,boot=100,reconnect=on"),
        FUZZ_LITERAL("ogus,model=agn480272,canvas=off,project=card"),
        FUZZ_LITERAL("ilcd:sim,model=dpc20xx,size=240x64,beeper=buzzer,keys=off,flow=rtscts"),
        FUZZ_LITERAL("ilcd:sim,terminal=on,announce=off,screen_memory=off,baud=9600"),
        FUZZ_LITERAL("orbital:sim,direct_write=later,font_width=6,font_height=8,type=16,version=3"),
    };

    (void)family;
    return FUZZ_SEED_FROM(samples, index, seed);
}

static void check_decoded(const char *text)
{
    for (const char *at = text; *at;) {
        const char *start = at;
        uint32_t character = dw_utf8_next(&at);

        FUZZ_CHECK(character != '\r' && (character < 0x80 || at - start > 1));
    }
}

static bool sleeps(const char *text)
{
    while (*text && strncasecmp(text, "sleep", strlen("sleep")) != 0)
        text++;
    return *text;
}

void fuzz_script(const char *family, fuzz_input input)
{
    script_fonts fonts = {0};
    script source = {"script", .first_line = 1, .assets = dispwire_assets_new(), .fonts = &fonts};
    fuzz_input choice = {&(uint8_t){(uint8_t)input.size}, 1};
    char *text;

    if (dispwire_assets_decode_text(source.assets, "script", input.bytes, input.size, &text) ==
        DISPWIRE_OK) {
        check_decoded(text);
        source.text = confine(text);
        /* Weeks of a panel's timers are slow even on the virtual clock. */
        if (script_run(&source) == CLI_OK && !sleeps(text)) {
            source.lcd = open_panel(fuzz_pick_panel(&choice, family), NULL);
            (void)script_run(&source);
            dispwire_close(source.lcd);
        }
    }
    dispwire_font_free(fonts.checked);
    dispwire_font_free(fonts.drawn);
    dispwire_assets_free_data(text);
    dispwire_assets_free(source.assets);
}

bool fuzz_seed_script(const char *family, size_t index, fuzz_seed *seed)
{
    static const fuzz_input samples[] = {
        FUZZ_LITERAL("clear #fa0\ncolor 1 2 3\npixel 1 -2\nline -2147483648 0 2147483647 9\n"),
        FUZZ_LITERAL("color red # why\r\nrect 1 2 30 0x10\r\nfill -9 4 2147483647 6\r\n"),
        FUZZ_LITERAL("circle 30 30 2147483647\ndisc 2147483647 8 2147483640\ndisc 9 9 5\n"),
        FUZZ_LITERAL("\xEF\xBB\xBF"
                     "font builtin 2\ntext -1 2 \"a\\\"\\n\xC3\xA9\"\nfont default\ntext 3 4 b\n"),
        FUZZ_LITERAL("font 1\nstored 1 2 3 4\nbacklight 50\ncontrast 9\nbeep 10\nflush\n"),
        FUZZ_LITERAL("sleep 5\nimage 0 0 'a b.png' 8 8 on #102030\n"),
        FUZZ_LITERAL("font 6x13.bdf 13\n# \x81\\ \xF0\x9F\x98\x80\x1A"),
        FUZZ_LITERAL("\xFF\xFE#\0\x3D\xD8\x00\xDE\r\0\n\0"),
        FUZZ_LITERAL("\0\0\xFE\xFF\0\0\0#\0\x01\xF6\0"),
        FUZZ_LITERAL("\0f\0l\0u\0s\0h\0\n"),
    };

    (void)family;
    return FUZZ_SEED_FROM(samples, index, seed);
}

/* What the catalog refuses, the handle refuses too, and sends nothing. */
static void call_line(dispwire_display *lcd, dispwire_catalog *catalog, char *line)
{
    const char *words[MOST_WORDS] = {""};
    char reply[DISPWIRE_REPLY_CAPACITY];
    const dispwire_command *command;
    size_t count = 0;
    char *rest;

    for (char *word = strtok_r(line, " ", &rest); word && count < MOST_WORDS;
         word = strtok_r(NULL, " ", &rest))
        words[count++] = word;
    count -= count > 0;
    uint64_t sent = dispwire_get_stats(lcd)->bytes_sent;
    dispwire_status status =
        dispwire_call(lcd, words[0], words + 1, count, DISPWIRE_NOTATION_JSON, reply, sizeof reply);

    if (dispwire_catalog_check(catalog, words[0], words + 1, count, &command) != DISPWIRE_OK)
        FUZZ_CHECK(status != DISPWIRE_OK && dispwire_get_stats(lcd)->bytes_sent == sent);
    if (status == DISPWIRE_OK)
        FUZZ_CHECK(reply[0] == '{' && reply[strlen(reply) - 1] == '}');
    else
        FUZZ_CHECK(*dispwire_error_message(lcd));
}

/* A byte that chooses the panel, and then a call a line. */
void fuzz_call(const char *family, fuzz_input input)
{
    const char *panel = fuzz_pick_panel(&input, family);
    dispwire_display *lcd = open_panel(panel, NULL);
    char *text = fuzz_string(input);
    dispwire_catalog *catalog;
    int calls = 0;
    char *rest;

    FUZZ_CHECK(dispwire_catalog_new(panel, &catalog) == DISPWIRE_OK);
    for (char *line = strtok_r(text, "\n", &rest); line && calls++ < MOST_CALLS;
         line = strtok_r(NULL, "\n", &rest))
        call_line(lcd, catalog, line);
    dispwire_catalog_free(catalog);
    dispwire_close(lcd);
    free(text);
}

/* Together they hold every row of every table. */
bool fuzz_seed_call(const char *family, size_t index, fuzz_seed *seed)
{
    fuzz_input noise = {seed->bytes + FUZZ_MAX_BYTES / 2, FUZZ_MAX_BYTES / 2};
    dw_writer out = dw_writer_on((char *)seed->bytes + 1, FUZZ_MAX_BYTES / 2 - 1);
    const dw_family *table = NULL;
    size_t row = index * ROWS_A_SEED;

    (void)family;
    for (size_t i = 0; !table && dispwire_family_name(i); i++) {
        dispwire_display *lcd = fuzz_configure(dispwire_family_name(i));
        size_t rows = lcd->family->command_count;

        if (row < rows)
            table = lcd->family;
        else
            row -= (rows + ROWS_A_SEED - 1) / ROWS_A_SEED * ROWS_A_SEED;
        dispwire_close(lcd);
    }
    if (!table)
        return false;
    seed->bytes[0] = 0;
    while (strncmp(fuzz_pick_panel(&(fuzz_input){seed->bytes, 1}, NULL), table->name,
                   strlen(table->name)) != 0)
        seed->bytes[0]++;
    for (size_t end = row + ROWS_A_SEED; row < end && row < table->command_count; row++) {
        fuzz_command command;

        fuzz_fill_command(&noise, table, row, &command);
        if (command.values.text)
            command.values = (dw_values){.data = (const uint8_t *)"Hi", .size = 2};
        dw_write(&out, "%s ", table->commands[row].name);
        dw_write_values(&out, table->commands[row].args, &command.values, table->charset,
                        DISPWIRE_NOTATION_PLAIN);
        dw_write(&out, "\n");
    }
    seed->size = 1 + strlen(out.text);
    return true;
}

typedef struct digest {
    uint32_t frames;
    uint32_t bytes[2]; /* of each direction */
} digest;

static void mix(uint32_t *hash, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        *hash = *hash * 31 + ((const uint8_t *)bytes)[i] + 1;
}

static void digest_frame(void *context, const dispwire_frame *frame)
{
    digest *seen = context;
    char facts[64];
    int length = snprintf(facts, sizeof facts, "%d %d %d %zu", frame->kind, frame->direction,
                          frame->command, frame->size);

    FUZZ_CHECK(frame->size > 0);
    mix(&seen->frames, facts, (size_t)length);
    mix(&seen->frames, frame->text, strlen(frame->text));
    mix(&seen->bytes[frame->direction], frame->bytes, frame->size);
}

/* Feeds at most `step` bytes at a time. Every byte must come back in exactly one frame. */
static uint32_t decode(const char *panel, const capture *wire, size_t step)
{
    dispwire_direction from = DISPWIRE_SENT;
    dispwire_decoder *decoder;
    digest seen = {0};
    digest fed = {0};

    FUZZ_CHECK(dispwire_decoder_new(panel, digest_frame, &seen, &decoder) == DISPWIRE_OK);
    for (size_t at = 0, size = 1; at < wire->size; at += size, size = 1) {
        if (wire->directions) {
            from = (dispwire_direction)wire->directions[at];
        } else if (wire->bytes[at] == TURN_MARK) {
            from = from == DISPWIRE_SENT ? DISPWIRE_RECEIVED : DISPWIRE_SENT;
            continue;
        }
        while (size < step && at + size < wire->size &&
               (wire->directions ? wire->directions[at + size] == from
                                 : wire->bytes[at + size] != TURN_MARK))
            size++;
        FUZZ_CHECK(dispwire_decoder_feed(decoder, from, wire->bytes + at, size) == DISPWIRE_OK);
        mix(&fed.bytes[from], wire->bytes + at, size);
    }
    FUZZ_CHECK(dispwire_decoder_flush(decoder) == DISPWIRE_OK);
    FUZZ_CHECK(memcmp(seen.bytes, fed.bytes, sizeof fed.bytes) == 0);
    dispwire_decoder_free(decoder);
    return seen.frames;
}

/* A byte that chooses the panel, and then the file. */
void fuzz_trace(const char *family, fuzz_input input)
{
    const char *panel = fuzz_pick_panel(&input, family);
    const cli_context cli = {.assets = dispwire_assets_new()};
    capture wire;

    fuzz_write_file("trace", input.bytes, input.size);
    if (capture_read(&cli, "trace", true, &wire) == CLI_OK) {
        FUZZ_CHECK(wire.size <= input.size);
        FUZZ_CHECK(decode(panel, &wire, 1) == decode(panel, &wire, SIZE_MAX));
    }
    capture_free(&wire);
    dispwire_assets_free(cli.assets);
}

typedef struct recorder {
    fuzz_seed *seed;
    bool as_text;
    dispwire_direction turn;
} recorder;

static void record(void *context, dispwire_direction direction, const uint8_t *bytes, size_t size)
{
    recorder *self = context;
    char word[sizeof " 00"];

    if (self->seed->size + 3 * size > FUZZ_MAX_BYTES / 4)
        return;
    if (self->as_text) {
        fuzz_append(self->seed, direction == DISPWIRE_SENT ? "\n>" : "\n<", 2);
        for (size_t i = 0; i < size; i++)
            fuzz_append(self->seed, word, (size_t)snprintf(word, sizeof word, " %02X", bytes[i]));
        return;
    }
    fuzz_append(self->seed, &(uint8_t){TURN_MARK}, direction != self->turn);
    fuzz_append(self->seed, bytes, size);
    self->turn = direction;
}

bool fuzz_seed_trace(const char *family, size_t index, fuzz_seed *seed)
{
    fuzz_input noise = {seed->bytes + FUZZ_MAX_BYTES / 2, FUZZ_MAX_BYTES / 2};
    recorder tape = {seed, index % 3 == 0, DISPWIRE_SENT};
    const dispwire_open_options options = {sizeof options, .trace = record, .trace_context = &tape};

    if (index >= TRACE_SEEDS)
        return false;
    fuzz_append(seed, &(uint8_t){(uint8_t)(index / 3)}, 1);
    dispwire_display *lcd =
        open_panel(fuzz_pick_panel(&(fuzz_input){seed->bytes, 1}, family), &options);

    for (int i = 0; i < ROWS_A_SEED; i++)
        (void)fuzz_call_row(&noise, lcd);
    dispwire_close(lcd);
    return true;
}
