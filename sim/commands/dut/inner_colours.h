/* inner_colours.h: follows outputs that are named after a connector to the named colour nets inside
 * the design. A run sees only the top's ports, so a trial run dumps every net, and the pin finder
 * reads that dump as it does for `check`. */
#pragma once
#include "top_inputs.h"

/* Whether the names in the sources call for it. The design must then be built for waves. */
bool inner_colours_are_needed(struct session *session);

/* Adds ROLE=NAME to `signals` for each colour, if outputs carry all three. Fails only after an
 * interrupt, or if the design cannot run at all. The trial waits for video until `end_ps`. */
bool inner_colours_follow(const struct top_inputs *inputs, int64_t end_ps,
                          struct pnl_texts *signals, struct pnl_error *error);
