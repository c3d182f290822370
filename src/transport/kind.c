#include "transport/kind.h"

dispwire_status dw_transport_create(dw_spec *spec, dispwire_transport *transport)
{
    (void)transport;
    return dw_fail(spec->error, DISPWIRE_ERROR_UNSUPPORTED,
                   "this build has no transport that reaches %s", spec->target);
}
