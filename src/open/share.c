#include "open/share.h"

#include <string.h>

static dispwire_status check_id(dispwire_display *display, const dw_link *first)
{
    int id = display->family->bus_id(display);
    const dw_link *link = first;

    do {
        const dispwire_display *other = dw_link_owner(link);

        if (other->opened && other->family->bus_id(other) == id)
            return dw_fail(&display->error, DISPWIRE_ERROR_BUSY,
                           "panel %d on %s has a handle already; give this one another id=", id,
                           other->info.target);
    } while ((link = dw_link_neighbor(link)) != first);
    return DISPWIRE_OK;
}

dispwire_status dw_share_line(dispwire_display *display, dispwire_display *other, dw_spec *spec)
{
    uint32_t baud = dw_link_baud(other->link);
    dw_error *error = &display->error;

    if (!display->family->bus_id)
        return dw_fail(error, DISPWIRE_ERROR_UNSUPPORTED,
                       "%s panels have no id, so each needs a line of its own",
                       display->family->name);
    if (display->family != other->family || strcmp(spec->target, other->info.target) != 0 ||
        (dw_spec_text(spec, "baud", NULL) && dw_link_baud(display->link) != baud))
        return dw_fail(error, DISPWIRE_ERROR_ARGUMENT,
                       "a shared line has one family, target and speed; expected %s:%s,baud=%lu",
                       other->info.family, other->info.target, (unsigned long)baud);
    DW_TRY(check_id(display, other->link));
    dw_link_share(display->link, other->link);
    return DISPWIRE_OK;
}
