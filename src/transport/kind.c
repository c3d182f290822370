#include "transport/kind.h"

#include "transport/config.h"
#include "transport/serial.h"
#include <string.h>

#if DISPWIRE_WITH_SERIAL
#define SERIAL_CREATE dw_serial_create
#else
#define SERIAL_CREATE NULL
#endif

typedef struct transport_kind {
    const char *prefix; /* how its targets begin */
    const char *option; /* in CMake */
    /* Null if the build leaves it out. */
    dispwire_status (*create)(dw_spec *spec, dispwire_transport *transport);
} transport_kind;

/* The first match wins. A port can have any name, so the last row matches every target. */
static const transport_kind kinds[] = {
    {"", "DISPWIRE_WITH_SERIAL", SERIAL_CREATE},
};

dispwire_status dw_transport_create(dw_spec *spec, dispwire_transport *transport)
{
    const transport_kind *kind = kinds;

    while (strncmp(spec->target, kind->prefix, strlen(kind->prefix)) != 0)
        kind++;
    if (!kind->create)
        return dw_fail(spec->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "this build has no transport that reaches %s; build with %s=ON",
                       spec->target, kind->option);
    return kind->create(spec, transport);
}
