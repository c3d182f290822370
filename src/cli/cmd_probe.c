#include "arguments.h"
#include "commands.h"
#include "panel.h"
#include "wait.h"

#include <dispwire/probe.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

typedef struct progress_line {
    bool warned, wanted;
    int width; /* of what is on the line */
} progress_line;

static bool on_guess(void *context, const char *guess, size_t done, size_t total)
{
    progress_line *line = context;
    char text[128];

    if (!line->warned)
        cli_say("warning: while probing, stray characters may appear on the panel's screen");
    line->warned = true;
    if (line->wanted) {
        int width = snprintf(text, sizeof text, "Trying %zu of %zu: %s", done + 1, total, guess);

        fprintf(stderr, "\r%-*s", line->width, text);
        fflush(stderr);
        line->width = width;
    }
    return cli_stop_requested();
}

/* Elsewhere a port comes behind its family, so it is natural to write that here too. */
static cli_result check_port(const char *port)
{
    for (size_t i = 0; dispwire_family_name(i); i++) {
        const char *family = dispwire_family_name(i);
        size_t length = strlen(family);

        if (strncasecmp(port, family, length) == 0 && port[length] == ':')
            return cli_fail(CLI_MISUSED, "probe takes the port alone; try '%s,family=%s'",
                            port + length + 1, family);
    }
    return CLI_OK;
}

static cli_result run(cli_context *cli)
{
    bool tracing = cli_value(cli, "--trace") != NULL;
    progress_line line = {.wanted = isatty(STDERR_FILENO) && !tracing};
    const dispwire_probe_options options = {.size = sizeof options,
                                            .trace = tracing ? cli_trace : NULL,
                                            .progress = on_guess,
                                            .context = &line};
    char text[DISPWIRE_PROBE_CAPACITY];

    CLI_TRY(check_port(cli->operands[0]));
    CLI_TRY(cli_catch_signals());

    dispwire_status status = dispwire_probe(cli->operands[0], &options, text, sizeof text);

    if (line.width > 0) {
        fprintf(stderr, "\r%*s\r", line.width, "");
        fflush(stderr);
    }
    if (status != DISPWIRE_OK)
        return cli_fail(cli_result_of(status), "%s", text);
    puts(text);
    return CLI_OK;
}

const cli_command cli_probe = {
    .name = "probe",
    .usage = "probe PORT[,option=value...]",
    .summary = "find out which panel is on a serial port",
    .details = "Asks for each family at each of its speeds, factory settings first, and prints\n"
               "the connection string. It sends only identifying queries, but stray characters\n"
               "may appear on a screen. If nothing answers, it gives up after some 15 seconds.\n"
               "\n"
               "  family=NAME     ask for this family only\n"
               "  baud=N          at this speed only, which may be an unusual one\n"
               "  id=N, id=N-M    a Haidar id, or a range of them, in place of 16\n"
               "  header=HEX      an OGUS header in place of 5aa5 and a55a\n"
               "  crc=on|off      this OGUS setting only\n"
               "  timeout=MS      how long to wait for each answer, in place of 100\n",
    .examples = "  dispwire probe /dev/ttyUSB0\n"
                "  dispwire probe /dev/ttyS1,family=glcm21,id=1-32\n"
                "  export DISPWIRE_DEVICE=$(dispwire probe /dev/ttyUSB0)\n",
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
