/* What the tests may know of a decoder. */
#ifndef DW_INSPECT_DECODER_H
#define DW_INSPECT_DECODER_H

#include <dispwire/command.h>

/* The unopened display that holds the family's state, and the model if that is known. */
dispwire_display *dw_decoder_display(const dispwire_decoder *decoder);

#endif
