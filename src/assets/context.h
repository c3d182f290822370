/* The context behind every call of libdispwire-assets. */
#ifndef DW_ASSETS_CONTEXT_H
#define DW_ASSETS_CONTEXT_H

#include "base/error.h"
#include <dispwire/assets.h>

struct dispwire_assets {
    dw_error error;
};

/* Opens a public call: checks the context, and that the caller's pointers were all `given`. */
static inline dispwire_status dw_assets_enter(dispwire_assets *assets, bool given)
{
    if (!assets)
        return DISPWIRE_ERROR_NO_MEMORY;
    if (!given)
        return dw_fail(&assets->error, DISPWIRE_ERROR_ARGUMENT, "an argument is null");
    return DISPWIRE_OK;
}

#endif
