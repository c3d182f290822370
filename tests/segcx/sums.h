#ifndef TESTS_SEGCX_SUMS_H
#define TESTS_SEGCX_SUMS_H

#include "support/rig.h"

/*
 * Hex as the manual writes it: each CS becomes the sum of the bytes since the last one. The result
 * lasts for the next 63 calls.
 */
const char *summed(const char *hex);

#endif
