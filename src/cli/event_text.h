/* An event as a line of standard output. */
#ifndef CLI_EVENT_TEXT_H
#define CLI_EVENT_TEXT_H

#include "cli.h"

/* Prints the members that its type has, and flushes. */
cli_result cli_print_event(const dispwire_event *event, bool json);

#endif
