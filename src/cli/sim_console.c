#include "sim_console.h"

#if CLI_WITH_SIM

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void check(const sim_console *console, words *line, dispwire_status status)
{
    if (status != DISPWIRE_OK)
        words_complain(line, "%s", dispwire_sim_error_message(console->sim));
}

/* Each command either complains, or does its work and may print a value after the "ok". */
typedef struct answer {
    bool has_value;
    int64_t value;
} answer;

static answer touch(const sim_console *console, words *line, bool down)
{
    int x = words_number(line, "X", INT_MIN, INT_MAX);
    int y = words_number(line, "Y", INT_MIN, INT_MAX);

    if (words_finish(line))
        check(console, line, dispwire_sim_touch(console->sim, 0, down, x, y));
    return (answer){0};
}

static answer press(const sim_console *console, words *line)
{
    return touch(console, line, true);
}

static answer release(const sim_console *console, words *line)
{
    return touch(console, line, false);
}

static answer key(const sim_console *console, words *line)
{
    static const char *const directions[] = {"up", "down"};
    int code = words_number(line, "CODE", 0, INT_MAX);
    bool down = WORDS_ROW(line, "direction", directions) == 1;

    if (words_finish(line))
        check(console, line, dispwire_sim_key(console->sim, 0, down, code));
    return (answer){0};
}

static answer reboot(const sim_console *console, words *line)
{
    if (words_finish(line))
        dispwire_sim_reboot(console->sim);
    return (answer){0};
}

static answer faults(const sim_console *console, words *line)
{
    const char *list = words_left(line) ? words_text(line, "FAULTS") : "";

    if (words_finish(line))
        check(console, line, dispwire_sim_set_faults(console->sim, list));
    return (answer){0};
}

static answer disconnect(const sim_console *console, words *line)
{
    int duration_ms = words_number(line, "MS", 0, INT_MAX);

    if (words_finish(line))
        dispwire_sim_disconnect(console->sim, duration_ms);
    return (answer){0};
}

static answer save(const sim_console *console, words *line)
{
    const char *path = words_text(line, "FILE");

    if (words_finish(line) &&
        dispwire_assets_write_png(console->assets, path, dispwire_sim_get_screen(console->sim)) !=
            DISPWIRE_OK)
        words_complain(line, "%s", dispwire_assets_error_message(console->assets));
    return (answer){0};
}

static answer get(const sim_console *console, words *line)
{
    answer state = {.has_value = true};

    if (words_accept(line, "violations")) {
        state.value = (int64_t)dispwire_sim_get_report(console->sim)->violations;
        return state;
    }
    const char *name = words_text(line, "NAME");
    int index = words_left(line) ? words_number(line, "INDEX", 0, INT_MAX) : 0;
    if (words_finish(line))
        check(console, line, dispwire_sim_get_state(console->sim, name, index, &state.value));
    return state;
}

static answer set(const sim_console *console, words *line)
{
    const char *name = words_text(line, "NAME");
    int value = words_number(line, "VALUE", INT_MIN, INT_MAX);
    int index = 0;

    if (words_left(line)) {
        index = value;
        value = words_number(line, "VALUE", INT_MIN, INT_MAX);
    }
    if (index < 0)
        words_complain(line, "INDEX %d is negative", index);
    if (words_finish(line))
        check(console, line, dispwire_sim_set_state(console->sim, name, index, value));
    return (answer){0};
}

static answer bitmap(const sim_console *console, words *line)
{
    int id = words_number(line, "ID", 0, UINT16_MAX);
    const char *path = words_text(line, "FILE");
    dispwire_image *image;

    if (!words_finish(line))
        return (answer){0};
    if (dispwire_assets_read_image(console->assets, path, DISPWIRE_WHITE, &image) == DISPWIRE_OK) {
        dispwire_sim_item item = {
            .size = sizeof item, .kind = DISPWIRE_SIM_ITEM_BITMAP, .id = id, .image = image};

        check(console, line, dispwire_sim_add_item(console->sim, &item));
    } else {
        words_complain(line, "%s", dispwire_assets_error_message(console->assets));
    }
    dispwire_assets_free_data(image);
    return (answer){0};
}

static void execute(sim_console *console)
{
    static const struct {
        const char *name;
        answer (*run)(const sim_console *console, words *line);
    } commands[] = {
        {"press", press},
        {"move", press},
        {"release", release},
        {"key", key},
        {"reboot", reboot},
        {"save", save},
        {"get", get},
        {"set", set},
        {"bitmap", bitmap},
        {"faults", faults},
        {"disconnect", disconnect},
    };
    answer reply = {0};
    words line;

    words_start(&line, console->line, console->length);
    console->length = 0;
    int row = words_left(&line) ? WORDS_ROW(&line, "command", commands) : -1;
    if (row >= 0)
        reply = commands[row].run(console, &line);
    dispwire_sim_advance(console->sim, 0); /* the next command finds this one's input delivered */
    if (!words_finish(&line))
        printf("error: %s\n", line.complaint);
    else if (reply.has_value)
        printf("ok %" PRId64 "\n", reply.value);
    else
        printf("ok\n");
    fflush(stdout);
}

static bool in_background(void)
{
    pid_t foreground = tcgetpgrp(STDIN_FILENO);

    return foreground > 0 && foreground != getpgrp();
}

int sim_console_descriptor(const sim_console *console)
{
    return console->ended || in_background() ? -1 : STDIN_FILENO;
}

void sim_console_serve(sim_console *console)
{
    char bytes[256];
    ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);

    for (ssize_t i = 0; i < count; i++) {
        if (bytes[i] == '\n')
            execute(console);
        else if (console->length < sizeof console->line)
            console->line[console->length++] = bytes[i];
    }
    console->ended =
        count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN && !in_background());
    if (console->ended && console->length > 0)
        execute(console);
}

#endif
