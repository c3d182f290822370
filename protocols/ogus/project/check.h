/* Finds what would go wrong on the panel. */
#ifndef DW_OGUS_PROJECT_CHECK_H
#define DW_OGUS_PROJECT_CHECK_H

#include "ogus/project/survey.h"

/* Reports through the survey, once it has seen every file. Fails only if memory runs out. */
dispwire_status dw_ogus_check(survey *card);

#endif
