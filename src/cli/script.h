/* The language of `dispwire draw`. */
#ifndef CLI_SCRIPT_H
#define CLI_SCRIPT_H

#include "cli.h"

#include <dispwire/font.h>

/* The font file of the last `font` line, or null. It outlives a run, as a pipe comes in parts. */
typedef struct script_fonts {
    dispwire_font *checked, *drawn;
} script_fonts;

typedef struct script {
    const char *name; /* for messages; files are looked for beside it */
    const char *text;
    int first_line;
    dispwire_assets *assets;
    script_fonts *fonts;
    dispwire_display *lcd; /* null to check the script without drawing */
} script;

/* Stops at the first failure, and prints it with its line. Does not flush at the end. */
cli_result script_run(const script *source);

#endif
