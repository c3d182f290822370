#include "conformance/far_end.h"

#include <png.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MOST_ARGUMENTS = 16
};

typedef struct process {
    pid_t id;
    FILE *commands, *answers;
    char folder[64], link[96], picture[96];
} process;

/* Sends one line, and returns the number in its answer. */
__attribute__((format(printf, 2, 3))) static int64_t command(station *self, const char *format, ...)
{
    process *far = self->panel;
    char answer[256] = "";
    va_list arguments;

    va_start(arguments, format);
    (void)vfprintf(far->commands, format, arguments);
    va_end(arguments);
    (void)fputc('\n', far->commands);
    (void)fflush(far->commands);
    if (!fgets(answer, sizeof answer, far->answers) || strncmp(answer, "ok", 2) != 0)
        fail_msg("the simulator answered: %s", answer);
    return strtoll(answer + 2, NULL, 10);
}

void far_end_spec(const station *self, const char *options, char *spec, size_t capacity)
{
    const wiring *wires = self->backend->context;

    /* A loaded machine can hold either process up for longer than any panel would take. */
    (void)snprintf(spec, capacity, "%s:%s%s,timeout=10000%s", self->model->family,
                   wires->target ? wires->target : ((process *)self->panel)->link,
                   self->model->options, options);
}

static void connect(station *self)
{
    dispwire_status status;
    char spec[256];

    far_end_spec(self, "", spec, sizeof spec);
    dispwire_close(self->lcd);
    status = dispwire_open(spec, &self->lcd);
    assert_ok(self->lcd, status);
}

static void become_simulator(const wiring *wires, process *far, char *spec)
{
    char *arguments[MOST_ARGUMENTS] = {"dispwire", "sim", spec, "--link", far->link};

    for (size_t i = 0; wires->target && wires->serving[i] && 4 + i < MOST_ARGUMENTS; i++)
        arguments[3 + i] = wires->serving[i];
    if (wires->prepare)
        wires->prepare();
    /* Looking for leaks doubles the cost of a case, and the suite in one process does it. */
    setenv("LSAN_OPTIONS", "detect_leaks=0", 0);
    execv(wires->tool, arguments);
    _exit(EXIT_FAILURE);
}

static void spawn(const wiring *wires, process *far, char *spec)
{
    int input[2] = {-1, -1};
    int output[2] = {-1, -1};

    assert_true(pipe(input) == 0 && pipe(output) == 0);
    far->id = fork();
    if (far->id == 0) {
        dup2(input[0], STDIN_FILENO);
        dup2(output[1], STDOUT_FILENO);
        become_simulator(wires, far, spec);
    }
    close(input[0]);
    close(output[1]);
    far->commands = fdopen(input[1], "w");
    far->answers = fdopen(output[0], "r");
    assert_true(far->id > 0 && far->commands && far->answers);
}

static void open_panel(station *self)
{
    process *far = self->panel = calloc(1, sizeof *far);
    char spec[128];

    if (!far)
        abort();
    (void)snprintf(far->folder, sizeof far->folder, "/tmp/dispwire-XXXXXX");
    assert_non_null(mkdtemp(far->folder));
    (void)snprintf(far->link, sizeof far->link, "%s/port", far->folder);
    (void)snprintf(far->picture, sizeof far->picture, "%s/screen.png", far->folder);
    (void)snprintf(spec, sizeof spec, "%s%s%s,timing=off", self->model->family,
                   self->model->options, self->model->sim_options);
    spawn(self->backend->context, far, spec);
    (void)command(self, "get violations"); /* it answers once the link is there */
    connect(self);
}

static void close_panel(station *self)
{
    process *far = self->panel;
    int status = 0;

    dispwire_close(self->lcd);
    if (far->id > 0) {
        kill(far->id, SIGTERM);
        waitpid(far->id, &status, 0);
        (void)fclose(far->commands);
        (void)fclose(far->answers);
    }
    (void)remove(far->picture);
    (void)remove(far->folder);
    free(far);
    assert_int_equal(status, 0);
}

static void read_screen(station *self)
{
    const char *path = ((process *)self->panel)->picture;
    png_image image = {.version = PNG_IMAGE_VERSION};
    const uint8_t *bytes = (const uint8_t *)self->screen;

    (void)command(self, "save %s", path);
    assert_true(png_image_begin_read_from_file(&image, path));
    assert_int_equal(image.width, self->width);
    assert_int_equal(image.height, self->height);
    image.format = PNG_FORMAT_RGBA;
    assert_true(png_image_finish_read(&image, NULL, self->screen, 0, NULL));
    for (dispwire_color *pixel = self->screen, *end = pixel + (size_t)image.width * image.height;
         pixel < end; pixel++, bytes += 4)
        *pixel = DISPWIRE_RGB(bytes[0], bytes[1], bytes[2]);
}

static void touch(station *self, dispwire_event_type type, int x, int y)
{
    (void)command(self, "%s %d %d", dispwire_event_name(type), x, y);
}

static void key(station *self, bool down, int code)
{
    (void)command(self, "key %d %s", code, down ? "down" : "up");
}

static int64_t get(station *self, const char *name)
{
    return command(self, "get %s", name);
}

void far_end_reboot(station *self)
{
    (void)command(self, "reboot");
}

backend far_end_backend(const char *name, const wiring *wires)
{
    return (backend){.name = name,
                     .open = open_panel,
                     .reopen = connect,
                     .close = close_panel,
                     .look = read_screen,
                     .touch = touch,
                     .key = key,
                     .get = get,
                     .context = wires};
}
