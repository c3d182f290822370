/* What upload and download share: their operands and options, the progress bar and Ctrl-C. */
#ifndef CLI_TRANSFER_H
#define CLI_TRANSFER_H

#include "cli.h"
#include <dispwire/upload.h>

/* More than any panel holds. */
#define CLI_MAX_TRANSFER_BYTES (180 << 20)

#define CLI_DATABASE_OPTIONS                                                                       \
    {"--database", NULL, "OGUS: SLOT is a word offset in the flash database", NULL},               \
    {                                                                                              \
        "--staging", "FIRST-LAST", "OGUS: the variables that the database may borrow", NULL        \
    }

/* Fills `transfer` from the first two operands, KIND and SLOT, and from those options. */
cli_result cli_parse_transfer(const cli_context *cli, dispwire_transfer *transfer);
/* Uploads on cli->lcd, or with a `buffer` downloads. */
cli_result cli_run_transfer(const cli_context *cli, dispwire_transfer transfer, void *buffer);

#endif
