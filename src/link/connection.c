/* A link's life, and its hold on the line. */
#include "link/private.h"

#include <stdlib.h>

dw_link *dw_link_new(dw_error *error, dispwire_stats *stats)
{
    dw_link *link = calloc(1, sizeof *link);
    dw_line *line = calloc(1, sizeof *line);

    if (!link || !line) {
        free(link);
        free(line);
        return NULL;
    }
    link->error = error;
    link->stats = stats;
    link->line = line;
    link->neighbor = line->speaker = link;
    link->alarm_us = link->rx.latency_us = DW_NEVER;
    return link;
}

void dw_link_free(dw_link *link)
{
    if (!link)
        return;

    dw_line *line = link->line;
    dw_link *before = link;

    while (before->neighbor != link)
        before = before->neighbor;
    before->neighbor = link->neighbor;
    if (before == link) {
        if (line->transport.close)
            line->transport.close(line->transport.context);
        free(line);
    } else if (line->speaker == link) {
        if (!dw_link_is_settled(link))
            dw_line_upset(before);
        line->speaker = before;
    }
    free(link);
}

void dw_link_share(dw_link *link, dw_link *other)
{
    free(link->line);
    link->line = other->line;
    link->neighbor = other->neighbor;
    other->neighbor = link;
    link->config.baud = other->config.baud;
}

dispwire_status dw_link_connect(dw_link *link)
{
    dw_line *line = link->line;
    const dispwire_transport *transport = &line->transport;

    if (transport->open && (!line->open || link->neighbor == link))
        DW_TRY(dw_line_check(link, transport->open(transport->context, link->config.baud)));
    line->open = link->connected = true;
    dw_transmit_reset(link);
    link->failure = DISPWIRE_OK;
    link->tx.wire_free_us = 0;
    link->rx.input_size = 0;
    link->rx.latency_us = DW_NEVER;
    return DISPWIRE_OK;
}

void dw_link_disconnect(dw_link *link)
{
    link->connected = false;
}

dispwire_status dw_link_set_baud(dw_link *link, uint32_t baud)
{
    const dispwire_transport *transport = &link->line->transport;

    if (!transport->set_baud)
        return dw_fail(link->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "the speed of %s cannot be changed from here", link->config.target);
    if (link->neighbor != link && baud != link->config.baud)
        return dw_fail(link->error, DISPWIRE_ERROR_UNSUPPORTED,
                       "the speed of a shared line cannot change; close the other handles");
    DW_TRY(dw_line_check(link, transport->set_baud(transport->context, baud)));
    link->config.baud = baud;
    link->rx.latency_us = DW_NEVER;
    return DISPWIRE_OK;
}

dispwire_status dw_link_set_address(dw_link *link, unsigned address)
{
    const dispwire_transport *transport = &link->line->transport;

    if (!transport->set_address)
        return DISPWIRE_OK; /* the address does not matter on this line */
    return dw_line_check(link, transport->set_address(transport->context, address));
}
