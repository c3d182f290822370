/* A recording of the wire: a trace, bare hexadecimal or raw bytes, told apart by content. */
#ifndef CLI_CAPTURE_H
#define CLI_CAPTURE_H

#include "cli.h"

typedef struct capture {
    const char *name;
    uint8_t *bytes;
    uint8_t *directions; /* a dispwire_direction a byte; null unless it is a trace */
    size_t size;
} capture;

/*
 * Reads a whole file, or standard input for "-". Text that is neither a trace nor hexadecimal is
 * refused, unless `may_be_text`. The caller frees the capture, after a failure too.
 */
cli_result capture_read(const cli_context *cli, const char *path, bool may_be_text, capture *into);
void capture_free(capture *self);

#endif
