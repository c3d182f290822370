/* An I2C bus through Linux's i2c-dev: /dev/i2c-N, or i2c:PATH for a bus by any other name. */
#ifndef DW_TRANSPORT_I2C_H
#define DW_TRANSPORT_I2C_H

#include "base/spec.h"
#include <dispwire/transport.h>

#define DW_I2C_PREFIX "i2c:"

/* As dw_transport_create(). */
dispwire_status dw_i2c_create(dw_spec *spec, dispwire_transport *transport);

#endif
