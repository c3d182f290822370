/* HID reports: their shape, read from a report descriptor, and a byte stream carried in them. */
#ifndef DW_TRANSPORT_USB_REPORT_H
#define DW_TRANSPORT_USB_REPORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    DW_REPORT_MIN_BYTES = 2, /* a length and one byte */
    DW_REPORT_MAX_BYTES = 1024,
};

typedef enum dw_framing {
    DW_FRAMING_PADDED,
    DW_FRAMING_LENGTH,
} dw_framing;

typedef struct dw_report {
    uint8_t id;  /* 0 if reports are not numbered */
    size_t size; /* on the wire, so with the id */
} dw_report;

/* Finds the first report each way. False if either is missing, or of a size outside the limits. */
bool dw_report_parse(const uint8_t *descriptor, size_t size, dw_report *input, dw_report *output);

/* Fills the whole of `wire` with as many of the bytes as fit, and returns how many those are. */
size_t dw_report_pack(dw_report report, dw_framing framing, const uint8_t *bytes, size_t size,
                      uint8_t *wire);
/*
 * Finds the stream's bytes in what was received: none in a report with another id. Padding cannot
 * be told from data here, and is among them. False if the length byte exceeds the report.
 */
bool dw_report_unpack(dw_report report, dw_framing framing, const uint8_t *wire, size_t size,
                      const uint8_t **bytes, size_t *count);

#endif
