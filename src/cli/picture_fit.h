/* What show and play share: the options that make a picture into a frame for the panel. */
#ifndef CLI_PICTURE_FIT_H
#define CLI_PICTURE_FIT_H

#include "arguments.h"

#define CLI_FIT_OPTIONS                                                                            \
    {"--fit", "HOW", "shrink (the default), contain, cover, stretch or none", NULL},               \
        {"--background", "COLOR", "for margins and transparency; white by default", NULL},         \
        CLI_DITHER_OPTION

typedef struct picture_fit {
    dispwire_dither dither;
    dispwire_fit fit;
    dispwire_color background;
} picture_fit;

cli_result cli_read_fit(const cli_context *cli, picture_fit *how);
/* Fails if an operand from `first` on is no picture. */
cli_result cli_check_pictures(const cli_context *cli, int first);
/* Replaces `image`, which came from cli->assets, by one in the size of cli->lcd; or by null. */
cli_result cli_fit_picture(const cli_context *cli, const picture_fit *how, dispwire_image **image);

#endif
