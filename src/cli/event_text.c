#include "event_text.h"

#include <stdio.h>

static void print_number(bool json, const char *name, long value)
{
    printf(json ? ", \"%s\": %ld" : " %s=%ld", name, value);
}

cli_result cli_print_event(const dispwire_event *event, bool json)
{
    dispwire_event_type type = event->type;
    bool has_code = type == DISPWIRE_EVENT_KEY || type == DISPWIRE_EVENT_CONTROL ||
                    type == DISPWIRE_EVENT_NOTICE;

    printf(json ? "{\"type\": \"%s\"" : "%s", dispwire_event_name(type));
    if (type == DISPWIRE_EVENT_PRESS || type == DISPWIRE_EVENT_MOVE ||
        type == DISPWIRE_EVENT_RELEASE) {
        print_number(json, "x", event->x);
        print_number(json, "y", event->y);
    }
    if (has_code)
        print_number(json, "code", event->code);
    if (has_code || type == DISPWIRE_EVENT_LOST)
        print_number(json, "value", event->value);
    if (event->data_size > 0) {
        fputs(json ? ", \"data\": \"" : " data=", stdout);
        for (size_t i = 0; i < event->data_size; i++)
            printf("%02X", event->data[i]);
        fputs(json ? "\"" : "", stdout);
    }
    puts(json ? "}" : "");
    return cli_flush_output();
}
