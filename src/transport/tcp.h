/* A raw TCP connection to a serial device server: tcp:HOST:PORT. */
#ifndef DW_TRANSPORT_TCP_H
#define DW_TRANSPORT_TCP_H

#include "base/spec.h"
#include <dispwire/transport.h>

#define DW_TCP_PREFIX "tcp:"

/* As dw_transport_create(). */
dispwire_status dw_tcp_create(dw_spec *spec, dispwire_transport *transport);

#endif
