/* For an adapter on two wires, which hears what it sends. Needs no operating system. */
#ifndef DW_TRANSPORT_ECHO_H
#define DW_TRANSPORT_ECHO_H

#include "base/error.h"
#include <dispwire/transport.h>

/*
 * Puts a filter in front of `transport` that takes the echo out of what is read, and owns the
 * transport from then on. An echo that differs, or is `patience_us` late, is one protocol error.
 */
dispwire_status dw_echo_filter(dispwire_transport *transport, uint32_t patience_us,
                               dw_error *error);

#endif
