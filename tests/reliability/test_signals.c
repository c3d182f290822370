/* A panel in another process, on a pseudo-terminal, while signals interrupt every wait. */
#include "reliability/bench.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    SIGNAL_INTERVAL_US = 500,
    ANSWER_DELAY_US = 2 * SIGNAL_INTERVAL_US,
};

static volatile sig_atomic_t signalled;

static void on_signal(int number)
{
    (void)number;
    signalled = 1;
}

static void send_signals(long interval_us)
{
    const struct itimerval timer = {{0, interval_us}, {0, interval_us}};

    assert_int_equal(sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_signal}, NULL), 0);
    assert_int_equal(setitimer(ITIMER_REAL, &timer, NULL), 0);
}

/* Until the host hangs up. True if the picture came, and nothing wrong did. */
static bool serve(bench *self, int far)
{
    const dispwire_transport *line = self->line;
    uint8_t bytes[1024];
    ssize_t count;
    size_t size;

    while ((count = read(far, bytes, sizeof bytes)) > 0) {
        line->write(line->context, bytes, (size_t)count, 0, &size);
        dispwire_sim_advance(self->sim, 1);
        usleep(ANSWER_DELAY_US);
        line->read(line->context, bytes, sizeof bytes, 0, &size);
        if (write(far, bytes, size) != (ssize_t)size)
            return false;
    }
    return bench_is_shown(self->sim) && dispwire_sim_get_report(self->sim)->violations == 0;
}

static void signals_do_no_harm(bench *self)
{
    const char *name = self->panel->name;
    int family_length = (int)strcspn(name, ",");
    int far = posix_openpt(O_RDWR | O_NOCTTY);
    dispwire_status status;
    char spec[128];
    int near, ending;
    pid_t child;

    assert_true(far >= 0 && grantpt(far) == 0 && unlockpt(far) == 0);
    (void)snprintf(spec, sizeof spec, "%.*s:%s%s,timeout=10000", family_length, name, ptsname(far),
                   name + family_length);
    near = open(ptsname(far), O_RDWR | O_NOCTTY); /* or the far end would see a hang-up at once */
    bench_power(self, ",timing=off");
    child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        close(near);
        _exit(!serve(self, far));
    }
    close(far);

    signalled = 0;
    send_signals(SIGNAL_INTERVAL_US);
    status = dispwire_open(spec, &self->lcd);
    if (status == DISPWIRE_OK)
        status = bench_show(self);
    send_signals(0);
    close(near);
    if (status == DISPWIRE_ERROR_UNSUPPORTED) /* a build without serial ports */
        skip();
    assert_ok(self->lcd, status);
    assert_true(signalled);
    assert_int_equal(dispwire_get_stats(self->lcd)->timeouts, 0);
    dispwire_close(self->lcd);
    self->lcd = NULL;
    assert_int_equal(waitpid(child, &ending, 0), child);
    assert_int_equal(ending, 0);
}

int main(void)
{
    return bench_run((const bench_case[]){ON_ALL(signals_do_no_harm), {0}});
}
