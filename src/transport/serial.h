/* Serial ports and pseudo-terminals. */
#ifndef DW_TRANSPORT_SERIAL_H
#define DW_TRANSPORT_SERIAL_H

#include "base/spec.h"
#include <dispwire/transport.h>

/* As dw_transport_create(). */
dispwire_status dw_serial_create(dw_spec *spec, dispwire_transport *transport);

#endif
