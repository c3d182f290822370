/* The language of `dispwire draw`. */
#ifndef CLI_SCRIPT_H
#define CLI_SCRIPT_H

#include "cli.h"

typedef struct script {
    const char *name; /* for messages; pictures are looked for beside it */
    const char *text;
    int first_line;
    dispwire_assets *assets;
    dispwire_display *lcd; /* null to check the script without drawing */
} script;

/* Stops at the first failure, and prints it with its line. Does not flush at the end. */
cli_result script_run(const script *source);

#endif
