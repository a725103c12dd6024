/* design_guesses.h: what was worked out about a design's files, top and simulator. */
#pragma once
#include "session.h"

/* Adds those to the report, once the design is built. */
void design_guesses_add(struct session *session);
