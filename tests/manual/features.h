/* What a panel makes of each row in docs/families.md, as its decoded wire shows. */
#ifndef TESTS_MANUAL_FEATURES_H
#define TESTS_MANUAL_FEATURES_H

#include <stddef.h>

/* A row's first cell; null past the last. */
const char *feature_label(size_t index);
/* "native", "composed" or "no". `options` is empty, or starts with a comma. */
const char *feature_verdict(size_t index, const char *spec, const char *options);

#endif
