/* survey.h: what the finder saw, for a run that shows no frame. */
#pragma once
#include "finder.h"
#include "pinmap/pin_map.h"

/* Lists the signals that change. */
void survey_signals(struct survey *survey, const struct scan *scan);

/* Adds what came of one finder. `lacking` says what it did not find, if it found nothing. */
void survey_add_reading(struct survey *survey, const char *link, const struct finder *finder,
                        enum search_result state, bool chosen, const char *lacking);
