/* What a probe's options leave it to try. */
#ifndef DW_INSPECT_SCOPE_H
#define DW_INSPECT_SCOPE_H

#include "base/spec.h"
#include "inspect/prober.h"

enum {
    DW_SCOPE_OPEN = -1, /* no option has settled it */
    DW_SCOPE_MAX_FAMILIES = 16,
};

typedef struct dw_scope {
    const dw_prober *probers[DW_SCOPE_MAX_FAMILIES]; /* in the order of asking */
    size_t count;
    int baud, first_id, last_id, header, crc;
    int timeout_ms;
} dw_scope;

/* A wrong value is left in `spec`, for dw_spec_finish(). */
void dw_scope_read(dw_scope *scope, dw_spec *spec);
/* False for an option that belongs to the port. */
bool dw_scope_owns(const char *option);

/* A family's factory settings, but for what the options state. */
dw_guess dw_scope_first_guess(const dw_scope *scope, const dw_prober *prober);
/* Another family in the scope for which this guess's query would begin a command, or null. */
const dw_prober *dw_scope_endangered(const dw_scope *scope, const dw_guess *guess);

#endif
