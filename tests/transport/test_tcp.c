/* The TCP transport, to a server on the loopback address that the test holds. */
#include "support/rig.h"
#include "transport/kind.h"
#include "waiting.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    PATIENCE_US = 10000000
};

typedef struct server {
    int listener;
    struct sockaddr_in address;
    dispwire_transport line;
} server;

static void create(server *self, const char *host, const char *options)
{
    char text[96];
    dw_error error;
    dw_spec spec;

    if (self->line.close)
        self->line.close(self->line.context);
    snprintf(text, sizeof text, "segcx:tcp:%s:%d%s", host, ntohs(self->address.sin_port), options);
    assert_int_equal(dw_spec_parse(&spec, text, &error), DISPWIRE_OK);
    assert_int_equal(dw_transport_create(&spec, &self->line), DISPWIRE_OK);
    assert_int_equal(dw_spec_finish(&spec), DISPWIRE_OK);
}

static int set_up(void **state)
{
    server *self = malloc(sizeof *self);
    socklen_t size = sizeof self->address;

    *self = (server){.listener = socket(AF_INET, SOCK_STREAM, 0),
                     .address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}}};
    *state = self;
    assert_int_equal(bind(self->listener, (struct sockaddr *)&self->address, size), 0);
    assert_int_equal(getsockname(self->listener, (struct sockaddr *)&self->address, &size), 0);
    create(self, "127.0.0.1", "");
    return 0;
}

static int tear_down(void **state)
{
    server *self = *state;

    self->line.close(self->line.context);
    close(self->listener);
    free(self);
    return 0;
}

static dispwire_status open_line(const server *self)
{
    return self->line.open(self->line.context, 9600);
}

static const char *message(const server *self)
{
    return self->line.error_message(self->line.context);
}

/* Returns the far end. */
static int connect_line(const server *self)
{
    assert_int_equal(listen(self->listener, 1), 0);
    assert_int_equal(open_line(self), DISPWIRE_OK);
    return accept(self->listener, NULL, NULL);
}

static void assert_carries_bytes(const dispwire_transport *line, int far)
{
    uint8_t byte = 0xFF; /* which Telnet would double */
    size_t count;

    assert_int_equal(line->write(line->context, &byte, 1, PATIENCE_US, &count), DISPWIRE_OK);
    assert_int_equal(read(far, &byte, 1), 1);
    assert_int_equal(byte, 0xFF);
    assert_int_equal(write(far, "\x06", 1), 1);
    assert_int_equal(line->read(line->context, &byte, 1, PATIENCE_US, &count), DISPWIRE_OK);
    assert_int_equal(byte, 0x06);
}

static int option_of(int fd, int level, int name)
{
    int value = 0;
    socklen_t size = sizeof value;

    assert_int_equal(getsockopt(fd, level, name, &value, &size), 0);
    return value;
}

static void a_connection_sends_at_once_and_is_kept_alive(void **state)
{
    server *self = *state;

    create(self, "[127.0.0.1]", ""); /* the form of an IPv6 address */
    int far = connect_line(self);
    int fd = self->line.descriptor(self->line.context);

    assert_carries_bytes(&self->line, far);
    assert_true(option_of(fd, IPPROTO_TCP, TCP_NODELAY));
    assert_true(option_of(fd, SOL_SOCKET, SO_KEEPALIVE));
    assert_true(fcntl(fd, F_GETFD) & FD_CLOEXEC);
    close(far);
}

static void a_closed_connection_is_a_disconnection_until_opened_again(void **state)
{
    server *self = *state;
    const dispwire_transport *line = &self->line;
    uint8_t byte;
    size_t count;

    close(connect_line(self));
    assert_int_equal(line->read(line->context, &byte, 1, PATIENCE_US, &count),
                     DISPWIRE_ERROR_DISCONNECTED);
    assert_contains(message(self), "busy with another client");
    assert_int_equal(line->descriptor(line->context), -1);

    int far = connect_line(self);

    assert_carries_bytes(line, far);
    close(far);
}

/* The signal would end this program. */
static void writing_to_a_closed_connection_raises_no_sigpipe(void **state)
{
    server *self = *state;
    const dispwire_transport *line = &self->line;
    dispwire_status status;
    size_t count;

    close(connect_line(self));
    do
        status = line->write(line->context, (const uint8_t *)"x", 1, PATIENCE_US, &count);
    while (status == DISPWIRE_OK);
    assert_int_equal(status, DISPWIRE_ERROR_DISCONNECTED);
    assert_contains(message(self), "closed the connection");
}

static void a_refused_connection_names_the_target(void **state)
{
    assert_int_equal(open_line(*state), DISPWIRE_ERROR_DISCONNECTED);
    assert_contains(message(*state), "tcp:127.0.0.1:");
    assert_contains(message(*state), "refused");
}

/* Linux ignores callers while a listener's queue is full. Returns the caller that fills it. */
static int fill_queue(const server *self)
{
    int caller = socket(AF_INET, SOCK_STREAM, 0);

    assert_int_equal(listen(self->listener, 0), 0);
    assert_int_equal(connect(caller, (const struct sockaddr *)&self->address, sizeof self->address),
                     0);
    return caller;
}

static void connecting_to_a_silent_server_ends(void **state)
{
    server *self = *state;
    int caller = fill_queue(self);

    create(self, "127.0.0.1", ",connect_timeout=50");
    assert_int_equal(open_line(self), DISPWIRE_ERROR_TIMEOUT);
    assert_contains(message(self), "50 ms");
    close(caller);
}

static void opening_again_neither_waits_nor_looks_up_and_completes_later(void **state)
{
    server *self = *state;
    const dispwire_transport *line = &self->line;
    uint8_t byte = 0;
    size_t count;

    create(self, "localhost", ",connect_timeout=60000");
    close(connect_line(self));

    int caller = fill_queue(self);

    forbid_waiting(true);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(open_line(self), DISPWIRE_OK);
        assert_int_equal(line->write(line->context, &byte, 1, 0, &count), DISPWIRE_OK);
        assert_int_equal(count, 0);
        assert_int_equal(line->read(line->context, &byte, 1, 0, &count), DISPWIRE_OK);
        assert_int_equal(count, 0);
    }
    forbid_waiting(false);
    close(accept(self->listener, NULL, NULL));
    close(caller);

    int far = accept(self->listener, NULL, NULL);

    assert_carries_bytes(line, far);
    close(far);
}

/* The status with which a new connection fails, when nothing may wait for it. */
static dispwire_status fail_to_reconnect(const server *self)
{
    const dispwire_transport *line = &self->line;
    dispwire_status status;
    size_t count = 0;

    forbid_waiting(true);
    for (status = open_line(self); status == DISPWIRE_OK && count == 0;)
        status = line->write(line->context, (const uint8_t *)"x", 1, 0, &count);
    forbid_waiting(false);
    return status;
}

static void a_reconnection_that_is_ignored_or_refused_is_a_disconnection(void **state)
{
    server *self = *state;

    create(self, "127.0.0.1", ",connect_timeout=50");
    close(connect_line(self));

    int caller = fill_queue(self);

    assert_int_equal(fail_to_reconnect(self), DISPWIRE_ERROR_DISCONNECTED);
    assert_contains(message(self), "50 ms");
    close(caller);
    assert_int_equal(shutdown(self->listener, SHUT_RDWR), 0);
    assert_int_equal(fail_to_reconnect(self), DISPWIRE_ERROR_DISCONNECTED);
    assert_contains(message(self), "refused");
    assert_int_equal(self->line.descriptor(self->line.context), -1);
}

static void a_wrong_target_shows_the_form(void **state)
{
    static const char *const specs[] = {
        "segcx:tcp:",
        "segcx:tcp:127.0.0.1",
        "segcx:tcp:127.0.0.1:",
        "segcx:tcp:127.0.0.1:0",
        "segcx:tcp:127.0.0.1:65536",
        "segcx:tcp:127.0.0.1:1:2",
        "segcx:tcp:[127.0.0.1:1",
        "segcx:tcp:[127.0.0.1]1",
        "segcx:tcp:[]:1",
    };

    (void)state;
    for (size_t i = 0; i < sizeof specs / sizeof specs[0]; i++) {
        dw_error error;
        dw_spec spec;
        dispwire_transport line;

        assert_int_equal(dw_spec_parse(&spec, specs[i], &error), DISPWIRE_OK);
        assert_int_equal(dw_transport_create(&spec, &line), DISPWIRE_ERROR_ARGUMENT);
        assert_contains(error.message, "tcp:HOST:PORT");
    }
}

#define ON_SERVER(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_SERVER(a_connection_sends_at_once_and_is_kept_alive),
        ON_SERVER(a_closed_connection_is_a_disconnection_until_opened_again),
        ON_SERVER(writing_to_a_closed_connection_raises_no_sigpipe),
        ON_SERVER(a_refused_connection_names_the_target),
        ON_SERVER(connecting_to_a_silent_server_ends),
        ON_SERVER(opening_again_neither_waits_nor_looks_up_and_completes_later),
        ON_SERVER(a_reconnection_that_is_ignored_or_refused_is_a_disconnection),
        cmocka_unit_test(a_wrong_target_shows_the_form),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
