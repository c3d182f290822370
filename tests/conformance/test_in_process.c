/* The suite on simulators in this process, on the virtual clock. */
#include "conformance/suite.h"

#include <stdio.h>
#include <string.h>

static void connect(station *self)
{
    dispwire_open_options options = {.size = sizeof options,
                                     .transport = dispwire_sim_get_transport(self->panel)};
    dispwire_status status;
    char spec[128];

    (void)snprintf(spec, sizeof spec, "%s:sim%s", self->model->family, self->model->options);
    dispwire_close(self->lcd);
    status = dispwire_open_with(spec, &options, &self->lcd);
    assert_ok(self->lcd, status);
}

static void open_panel(station *self)
{
    char spec[128];

    (void)snprintf(spec, sizeof spec, "%s%s%s", self->model->family, self->model->options,
                   self->model->sim_options);
    self->panel = sim_new(spec);
    connect(self);
}

static void close_panel(station *self)
{
    dispwire_close(self->lcd);
    dispwire_sim_free(self->panel);
}

static void copy_screen(station *self)
{
    const dispwire_image *screen = dispwire_sim_get_screen(self->panel);

    assert_int_equal(screen->width, self->width);
    assert_int_equal(screen->height, self->height);
    memcpy(self->screen, screen->pixels, screen->stride * (size_t)screen->height);
}

static void touch(station *self, dispwire_event_type type, int x, int y)
{
    assert_int_equal(dispwire_sim_touch(self->panel, 0, type != DISPWIRE_EVENT_RELEASE, x, y),
                     DISPWIRE_OK);
}

static void key(station *self, bool down, int code)
{
    assert_int_equal(dispwire_sim_key(self->panel, 0, down, code), DISPWIRE_OK);
}

static int64_t get(station *self, const char *name)
{
    const dispwire_sim_report *report = dispwire_sim_get_report(self->panel);

    if (strcmp(name, "violations") != 0)
        return sim_state(self->panel, name, 0);
    assert_string_equal(report->first_violation, "");
    return (int64_t)report->violations;
}

int main(int argc, char **argv)
{
    const backend side = {.name = "in process",
                          .open = open_panel,
                          .reopen = connect,
                          .close = close_panel,
                          .look = copy_screen,
                          .touch = touch,
                          .key = key,
                          .get = get};

    return run_suite(&side, argc > 1 ? argv[1] : "") != 0;
}
