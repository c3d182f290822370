/* Waiting in real time, in a way that a signal can end. */
#ifndef CLI_WAIT_H
#define CLI_WAIT_H

#include "cli.h"

/* From now on SIGINT, SIGTERM and SIGHUP only ask the command to stop. */
cli_result cli_catch_signals(void);
/* If the command has not ended this long after such a signal, the process exits with CLI_OK. */
void cli_limit_stopping(int seconds);
bool cli_stop_requested(void);

uint64_t cli_now_us(void);

/*
 * Waits until a descriptor can be read, the timeout passes or a stop is requested. A negative
 * descriptor or timeout is none. True if the first descriptor can be read.
 */
bool cli_wait(int first, int second, int timeout_ms);
/* The shorter of two such timeouts. */
int cli_sooner(int a_ms, int b_ms);

#endif
