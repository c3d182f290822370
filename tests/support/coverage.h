/* Which rows of a command table a test program has had accepted by a simulator. */
#ifndef TESTS_SUPPORT_COVERAGE_H
#define TESTS_SUPPORT_COVERAGE_H

#include "handle/family.h"
#include "support/rig.h"

/*
 * From now on each command on this rig's wire is decoded, and tallied for the whole program unless
 * the simulator refuses it. Nothing counts from a rig whose simulator records a violation.
 */
void rig_cover(rig *self);
/* Fails, and names them, if any rows have not been tallied. Rigs that are still open count too. */
void assert_every_row_covered(const dw_family *family);
/* How often a row has been tallied. */
int times_covered(const dw_family *family, size_t row);

#endif
