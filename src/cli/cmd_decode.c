#include "arguments.h"
#include "capture.h"
#include "commands.h"

#include <dispwire/command.h>
#include <stdio.h>
#include <strings.h>

enum {
    SAMPLE_BYTES = 16384 /* enough to tell who is speaking */
};

static void print_bytes(const dispwire_frame *frame, const char *gap)
{
    for (size_t i = 0; i < frame->size; i++)
        printf("%s%02X", i ? gap : "", frame->bytes[i]);
}

static void print_json(const dispwire_frame *frame)
{
    printf("{\"from\": \"%s\", \"kind\": \"%s\", \"name\": \"%s\", \"text\": \"",
           frame->direction == DISPWIRE_SENT ? "host" : "panel",
           dispwire_frame_kind_name(frame->kind), frame->name);
    for (const char *at = frame->text; *at; at++)
        printf("%s%c", *at == '"' || *at == '\\' ? "\\" : "", *at);
    printf("\", \"bytes\": \"");
    print_bytes(frame, "");
    printf("\"}\n");
}

static void print_frame(void *context, const dispwire_frame *frame)
{
    const cli_context *cli = context;
    bool is_command = frame->kind == DISPWIRE_FRAME_COMMAND;
    bool has_fields =
        is_command || frame->kind == DISPWIRE_FRAME_REPLY || frame->kind == DISPWIRE_FRAME_EVENT;
    bool says_nothing = !*frame->name && !*frame->text;

    if (cli_value(cli, "--json")) {
        print_json(frame);
        return;
    }
    putchar(frame->direction == DISPWIRE_SENT ? '>' : '<');
    if (!is_command || !*frame->name)
        printf(" %s", is_command ? "unknown command" : dispwire_frame_kind_name(frame->kind));
    if (*frame->name)
        printf(" %s", frame->name);
    if (*frame->text)
        printf("%s %s", has_fields ? "" : ":", frame->text);
    if (says_nothing || frame->kind == DISPWIRE_FRAME_DAMAGE || cli_value(cli, "--bytes")) {
        printf("  [");
        print_bytes(frame, " ");
        putchar(']');
    }
    putchar('\n');
}

/* Anything can pass for a reply on a family without framing, so what has no name counts less. */
static void score_frame(void *context, const dispwire_frame *frame)
{
    bool named = *frame->name || frame->kind == DISPWIRE_FRAME_EVENT;

    if (frame->kind != DISPWIRE_FRAME_NOISE && frame->kind != DISPWIRE_FRAME_DAMAGE)
        *(size_t *)context += frame->size * (named ? 2 : 1);
}

/* `from` holds for a capture that has no directions of its own. */
static cli_result decode(const char *spec, const capture *wire, dispwire_direction from,
                         dispwire_frame_fn callback, void *context)
{
    dispwire_decoder *decoder;
    dispwire_status status = dispwire_decoder_new(spec, callback, context, &decoder);

    if (status != DISPWIRE_OK)
        cli_say("%s", dispwire_decoder_error_message(decoder));
    for (size_t i = 0; i < wire->size && status == DISPWIRE_OK; i++)
        status = dispwire_decoder_feed(
            decoder, wire->directions ? (dispwire_direction)wire->directions[i] : from,
            wire->bytes + i, 1);
    if (status == DISPWIRE_OK)
        status = dispwire_decoder_flush(decoder);
    dispwire_decoder_free(decoder);
    return cli_result_of(status);
}

static cli_result guess_sender(const char *spec, capture sample, dispwire_direction *from)
{
    size_t as_host = 0;
    size_t as_panel = 0;

    sample.size = sample.size < SAMPLE_BYTES ? sample.size : SAMPLE_BYTES;
    CLI_TRY(decode(spec, &sample, DISPWIRE_SENT, score_frame, &as_host));
    CLI_TRY(decode(spec, &sample, DISPWIRE_RECEIVED, score_frame, &as_panel));
    *from = as_panel > as_host ? DISPWIRE_RECEIVED : DISPWIRE_SENT;
    cli_say("%s: taken to be from the %s; --from says otherwise", sample.name,
            *from == DISPWIRE_SENT ? "host" : "panel");
    return CLI_OK;
}

static cli_result run(cli_context *cli)
{
    const char *spec = cli->operands[0];
    const char *sender = cli_value(cli, "--from");
    dispwire_direction from = DISPWIRE_SENT;
    capture wire = {0};
    cli_result result;

    if (sender && strcasecmp(sender, "panel") == 0)
        from = DISPWIRE_RECEIVED;
    else if (sender && strcasecmp(sender, "host") != 0)
        return cli_fail(CLI_MISUSED, "--from '%s': expected host or panel", sender);
    /* Nothing is decoded yet: a wrong family is named before a pipe is waited for. */
    CLI_TRY(decode(spec, &wire, from, print_frame, cli));
    result = capture_read(cli, cli->operands[1], sender != NULL, &wire);
    if (result == CLI_OK && !wire.size)
        cli_say("%s: there are no bytes to decode", wire.name);
    else if (result == CLI_OK && !wire.directions && !sender)
        result = guess_sender(spec, wire, &from);
    if (result == CLI_OK)
        result = decode(spec, &wire, from, print_frame, cli);
    capture_free(&wire);
    return result;
}

const cli_command cli_decode = {
    .name = "decode",
    .usage = "decode [OPTION...] FAMILY[,option=value...] FILE|-",
    .summary = "name the commands and replies in a trace",
    .details = "Prints a line for each command, reply and event, and marks noise and damage.\n"
               "FILE is what --trace wrote, or one side's bytes, raw or in hexadecimal, of up to\n"
               "16 MiB. Give the options that the host had, such as id or crc.\n",
    .examples = "  dispwire -d ilcd:sim --trace demo 2>&1 | dispwire decode ilcd -\n"
                "  dispwire decode ogus,crc=on --from panel capture.bin\n"
                "  echo 'FE 58 48 69' | dispwire decode orbital -\n",
    .options = {{"--from", "SENDER", "host or panel, if FILE does not say; by default, a guess",
                 NULL},
                {"--bytes", NULL, "show the bytes of every frame", NULL},
                {"--json", NULL, "print a JSON object a frame", NULL}},
    .min_operands = 2,
    .max_operands = 2,
    .run = run,
};
