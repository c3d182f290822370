#include "arguments.h"
#include "commands.h"

#if CLI_WITH_SIM

#include "panel.h"
#include "sim_console.h"
#include "sim_device.h"
#include "sim_window.h"
#include "terminal.h"
#include "wait.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>

enum {
    CHUNK_BYTES = 4096,
    TITLE_BYTES = 256,
    PANELS_OWN_BAUD = 0,
    /* Neither a client's arrival nor a return to the foreground can be waited for. */
    CLIENT_CHECK_MS = 10,
    FOREGROUND_CHECK_MS = 250,
    /* A pause this long ends a reply; it is also how often a full device is tried again. */
    REPLY_GAP_MS = 2,
    /* Bounds on finishing, against a client that goes on writing and a panel that never rests. */
    FINISH_MAX_BYTES = 256 * 1024,
    FINISH_MAX_US = 60 * 1000 * 1000,
    FINISH_STEP_US = 1000,
};

/* Joins the pseudo-terminal, or a device, to the host's end of the simulated line. */
typedef struct bridge {
    dispwire_sim *sim;
    const dispwire_transport *line;
    const char *link;
    terminal port;     /* closed while the adapter is unplugged */
    sim_device device; /* takes the place of `port` if it has a path */
    bool trace;
    uint8_t pending[CHUNK_BYTES]; /* read from the client, and not yet on the line */
    size_t pending_size;
} bridge;

static size_t pass_input(bridge *joint)
{
    uint8_t *end = joint->pending + joint->pending_size;
    size_t room = sizeof joint->pending - joint->pending_size;
    size_t count = joint->device.path ? sim_device_read(&joint->device, end, room)
                                      : terminal_read(&joint->port, end, room);
    size_t taken = 0;

    if (joint->trace)
        cli_trace(NULL, DISPWIRE_SENT, end, count);
    joint->pending_size += count;
    if (joint->pending_size > 0 &&
        joint->line->write(joint->line->context, joint->pending, joint->pending_size, 0, &taken) !=
            DISPWIRE_OK)
        taken = joint->pending_size; /* the line is cut */
    joint->pending_size -= taken;
    memmove(joint->pending, joint->pending + taken, joint->pending_size);
    return taken;
}

static int next_activity_ms(const bridge *joint)
{
    int64_t activity_us = dispwire_sim_get_next_activity(joint->sim);

    if (activity_us < 0)
        return -1;
    return activity_us < INT32_MAX ? (int)(activity_us / 1000) + 1 : INT32_MAX / 1000;
}

static void pass_output(bridge *joint)
{
    uint8_t bytes[CHUNK_BYTES];
    size_t count;

    while (joint->line->read(joint->line->context, bytes, sizeof bytes, 0, &count) == DISPWIRE_OK &&
           count > 0) {
        if (joint->trace)
            cli_trace(NULL, DISPWIRE_RECEIVED, bytes, count);
        if (joint->device.path)
            sim_device_queue(&joint->device, bytes, count);
        else
            terminal_write(&joint->port, bytes, count);
    }

    int pause_ms = next_activity_ms(joint);
    sim_device_send(&joint->device, pause_ms < 0 || pause_ms > REPLY_GAP_MS);
}

/* The port goes and comes with the simulated adapter, as a real one's device does. */
static cli_result follow_adapter(bridge *joint)
{
    const dispwire_transport *line = joint->line;
    size_t none;

    if (joint->device.path) { /* which is not ours to take away, so it only falls silent */
        if (line->write(line->context, joint->pending, 0, 0, &none) != DISPWIRE_OK)
            (void)line->open(line->context, PANELS_OWN_BAUD);
        return CLI_OK;
    }
    if (joint->port.master < 0)
        return line->open(line->context, PANELS_OWN_BAUD) == DISPWIRE_OK
                   ? terminal_open(&joint->port, joint->link)
                   : CLI_OK;
    if (line->write(line->context, joint->pending, 0, 0, &none) != DISPWIRE_OK) {
        terminal_close(&joint->port);
        joint->pending_size = 0;
    }
    return CLI_OK;
}

static uint64_t virtual_us(const bridge *joint)
{
    return joint->line->now(joint->line->context);
}

static void advance_to(const bridge *joint, uint64_t target_us)
{
    do {
        uint64_t now_us = virtual_us(joint);
        uint64_t behind_us = target_us > now_us ? target_us - now_us : 0;

        joint->line->sleep(joint->line->context,
                           behind_us < UINT32_MAX ? (uint32_t)behind_us : UINT32_MAX);
    } while (virtual_us(joint) < target_us);
}

/* What to wait on for the client's bytes, or -1. */
static int input_descriptor(const bridge *joint)
{
    if (joint->pending_size > 0)
        return -1;
    if (joint->device.path)
        return joint->device.fd;
    return joint->port.has_client ? joint->port.master : -1;
}

static cli_result serve(bridge *joint, sim_console *console, sim_window *window)
{
    uint64_t epoch_us = cli_now_us() - virtual_us(joint);
    bool has_command = false;

    while (!cli_stop_requested()) {
        advance_to(joint, cli_now_us() - epoch_us);
        bool flowing = pass_input(joint) > 0;
        advance_to(joint, cli_now_us() - epoch_us);
        if (has_command)
            sim_console_serve(console);
        pass_output(joint);
        CLI_TRY(follow_adapter(joint));
        if (!sim_window_serve(window))
            break;

        int commands = sim_console_descriptor(console);
        int input = input_descriptor(joint);
        int timeout_ms =
            flowing ? 0 : cli_sooner(next_activity_ms(joint), sim_window_timeout_ms(window));
        if (joint->device.queued > 0)
            timeout_ms = cli_sooner(timeout_ms, REPLY_GAP_MS);
        if (input < 0)
            timeout_ms = cli_sooner(timeout_ms, CLIENT_CHECK_MS);
        if (commands < 0 && !console->ended)
            timeout_ms = cli_sooner(timeout_ms, FOREGROUND_CHECK_MS);
        has_command = cli_wait(commands, input, timeout_ms);
    }
    return CLI_OK;
}

/* Plays out what the client has already sent, on the virtual clock alone. */
static void finish(bridge *joint)
{
    uint64_t end_us = virtual_us(joint) + FINISH_MAX_US;

    for (size_t passed = 0; passed < FINISH_MAX_BYTES && virtual_us(joint) < end_us;) {
        size_t taken = pass_input(joint);

        if (taken == 0 && joint->pending_size == 0 && next_activity_ms(joint) < 0)
            break;
        passed += taken;
        advance_to(joint, virtual_us(joint) + FINISH_STEP_US);
        joint->port.has_client = false; /* an answer would draw more commands */
        pass_output(joint);
    }
}

static cli_result simulate(const cli_context *cli, dispwire_sim *sim, const char *link)
{
    bridge joint = {.sim = sim,
                    .line = dispwire_sim_get_transport(sim),
                    .link = link,
                    .port = {.master = -1},
                    .device = {.fd = -1},
                    .trace = cli_value(cli, "--trace")};
    sim_console console = {.sim = sim, .assets = cli->assets};
    char title[TITLE_BYTES];
    sim_window *window = NULL;

    CLI_TRY(cli_check_writable(cli_value(cli, "--png")));
    CLI_TRY(cli_catch_signals());
    /* The panel outlives whoever gives it commands or reads the answers. */
    signal(SIGTTIN, SIG_IGN);
    signal(SIGPIPE, SIG_IGN);
    snprintf(title, sizeof title, "dispwire sim %s", cli->operands[0]);
    cli_result result = cli_value(cli, "--window") ? sim_window_open(sim, title, &window) : CLI_OK;
    if (result == CLI_OK)
        result = link ? terminal_open(&joint.port, link) : sim_device_open(&joint.device, cli);
    if (result == CLI_OK) {
        cli_say("simulating %s on %s; Ctrl-C ends it", cli->operands[0],
                link ? link : joint.device.path);
        cli_print_notes(sim);
        result = serve(&joint, &console, window);
        finish(&joint);
        cli_result reported = cli_report_simulator(cli, sim);
        result = result == CLI_OK ? reported : result;
    }
    terminal_close(&joint.port);
    sim_device_close(&joint.device);
    sim_window_close(window);
    return result;
}

static cli_result run(cli_context *cli)
{
    const char *link = cli_value(cli, "--link");
    dispwire_sim *sim;

    if (!link && !cli_value(cli, "--serve"))
        return cli_fail(CLI_MISUSED, "--link is missing; usage: dispwire %s", cli->command->usage);
    if (link && (cli_value(cli, "--serve") || cli_value(cli, "--framing") ||
                 cli_value(cli, "--report-size")))
        return cli_fail(CLI_MISUSED, "--serve, --framing and --report-size do not go with --link");
    dispwire_status status = dispwire_sim_new(cli->operands[0], &sim);
    cli_result result = status == DISPWIRE_OK ? simulate(cli, sim, link)
                                              : cli_fail(cli_result_of(status), "%s",
                                                         dispwire_sim_error_message(sim));
    dispwire_sim_free(sim);
    return result;
}

#else

static cli_result run(cli_context *cli)
{
    (void)cli;
    return cli_fail(CLI_FAILED, "this build has no simulators; build with DISPWIRE_WITH_SIM");
}

#endif

const cli_command cli_sim = {
    .name = "sim",
    .usage = "sim FAMILY[,option=value...] --link PATH|--serve DEVICE [--png FILE] [--window]",
    .summary = "simulate a panel on a pseudo-terminal or a device",
    .details = "Simulates a panel that any program can open as the serial port PATH, until SIGINT\n"
               "or SIGTERM. It keeps to real time, unless it has the option timing=off.\n"
               "Each line of standard input is answered with 'ok', 'ok VALUE' or 'error: ...':\n"
               "\n"
               "  press X Y         move X Y            release X Y      key CODE down|up\n"
               "  save FILE         get NAME [INDEX]    get violations   reboot\n"
               "  bitmap ID FILE    set NAME [INDEX] VALUE\n"
               "  disconnect MS     faults [NAME=VALUE,...]\n"
               "\n"
               "In the window, the left button is the finger, and 0-9 and A-Z are keys 0 to 35.\n",
    .examples = "  dispwire sim ilcd --link /tmp/lcd --window --png screen.png\n"
                "  dispwire -d ilcd:/tmp/lcd demo        (in another terminal)\n"
                "  dispwire sim segcx,model=wqvga,timing=off --link /tmp/lcd\n",
    .options = {{"--link", "PATH", "where to make the symbolic link to the port", NULL},
                {"--serve", "DEVICE", "be the panel on an existing device instead", NULL},
                {"--framing", "KIND", "that device carries HID reports: padded or length", NULL},
                {"--report-size", "BYTES", "the size of those reports; by default 64", NULL},
                {"--window", NULL, "show the screen live; closing it ends the run", NULL}},
    .min_operands = 1,
    .max_operands = 1,
    .has_screen = true,
    .run = run,
};
