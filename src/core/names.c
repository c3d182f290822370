#include "base/util.h"
#include "config.h"
#include <dispwire/dispwire.h>

const char *dispwire_version(void)
{
    return DW_VERSION;
}

const char *dispwire_status_name(dispwire_status status)
{
    static const char *const names[] = {
        "ok",
        "bad argument",
        "unsupported",
        "timeout",
        "refused",
        "protocol error",
        "busy",
        "no permission",
        "disconnected",
        "no space",
        "cancelled",
        "no memory",
        "input or output error",
        "bad file",
    };

    return (size_t)status < DW_COUNT(names) ? names[status] : "unknown";
}

const char *dispwire_event_name(dispwire_event_type type)
{
    static const char *const names[] = {"press", "move",      "release", "key",   "control",
                                        "reset", "reconnect", "lost",    "notice"};

    return (size_t)type < DW_COUNT(names) ? names[type] : "unknown";
}

const char *dispwire_capability_name(dispwire_capability capability)
{
    static const char *const names[] = {
        "draw",     "color",     "draw_stored", "touch",    "touch_position", "keys",
        "controls", "backlight", "brightness",  "contrast", "beep",           "detect_damage"};

    for (size_t bit = 0; bit < DW_COUNT(names); bit++)
        if ((unsigned)capability == 1U << bit)
            return names[bit];
    return NULL;
}
