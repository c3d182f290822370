/* The built-in transports, as the file that opens a display sees them. */
#ifndef DW_TRANSPORT_KIND_H
#define DW_TRANSPORT_KIND_H

#include "base/spec.h"
#include <dispwire/transport.h>

/*
 * Picks the transport for spec->target, reads its options and fills `transport`. Touches no device:
 * that is left to transport->open, which is called once every option has been checked.
 */
dispwire_status dw_transport_create(dw_spec *spec, dispwire_transport *transport);

#endif
