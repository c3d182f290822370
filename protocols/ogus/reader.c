/* Reading traces. */
#include "inspect/reader.h"

#include "ogus/driver.h"

static void describe(void *settings, const dw_scan *event, dw_error *words)
{
    (void)settings;
    if (ogus_is_verdict(event)) {
        dw_error_set(words, "crc_ok command=0x%02X", event->data[0]);
        return;
    }
    dw_error_set(words, "control address=0x%04X words=", dw_get_be16(event->data));
    for (size_t at = 3; at + 1 < event->size; at += 2)
        dw_error_append(words, at > 3 ? ",0x%04X" : "0x%04X", dw_get_be16(&event->data[at]));
}

const dw_reader dw_ogus_reader = {
    .family = &dw_ogus_family, .unwrap = dw_ogus_unwrap, .describe = describe};
