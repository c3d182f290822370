#include "assets/context.h"

#include <stdlib.h>

dispwire_assets *dispwire_assets_new(void)
{
    return calloc(1, sizeof(dispwire_assets));
}

void dispwire_assets_free(dispwire_assets *assets)
{
    free(assets);
}

const char *dispwire_assets_error_message(const dispwire_assets *assets)
{
    return assets ? assets->error.message : "out of memory";
}

void dispwire_assets_free_data(void *data)
{
    free(data);
}
