#include "wait.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static volatile sig_atomic_t stop_requested;
static volatile sig_atomic_t stop_limit_s;
/* A flag alone would miss a signal that comes just before poll(). */
static int wake_pipe[2] = {-1, -1};

static void on_signal(int number)
{
    int saved = errno;

    (void)number;
    if (!stop_requested) {
        stop_requested = 1;
        alarm((unsigned)stop_limit_s);
        ssize_t written = write(wake_pipe[1], "", 1);
        (void)written;
    }
    errno = saved;
}

cli_result cli_catch_signals(void)
{
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    struct sigaction hangup;

    if (pipe(wake_pipe) != 0)
        return cli_fail(CLI_FAILED, "cannot make a pipe: %s", strerror(errno));
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) /* nohup */
        sigaction(SIGHUP, &action, NULL);
    return CLI_OK;
}

static void on_alarm(int number)
{
    (void)number;
    _exit(CLI_OK);
}

void cli_limit_stopping(int seconds)
{
    signal(SIGALRM, on_alarm);
    stop_limit_s = seconds;
}

bool cli_stop_requested(void)
{
    return stop_requested;
}

uint64_t cli_now_us(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
}

bool cli_wait(int first, int second, int timeout_ms)
{
    struct pollfd watched[] = {{first, POLLIN, 0}, {second, POLLIN, 0}, {wake_pipe[0], POLLIN, 0}};

    return poll(watched, CLI_COUNT(watched), timeout_ms) > 0 && watched[0].revents != 0;
}

int cli_sooner(int a_ms, int b_ms)
{
    return a_ms < 0 || (b_ms >= 0 && b_ms < a_ms) ? b_ms : a_ms;
}
