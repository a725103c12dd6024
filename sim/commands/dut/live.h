/* live.h: shows a run in a window, with its rate and its verdict so far, and passes keys to inputs.
 */
#pragma once
#include "session.h"

/* NULL on failure, as where there is no SDL2 or no display. */
struct live *live_open(struct session *session, struct pnl_error *error);
void live_close(struct live *live);

/* Takes --key, once the script is written. */
bool live_bind_keys(struct live *live, struct pnl_error *error);

/* Call it often. It returns at once where nothing is due. */
void live_attend(struct live *live);
bool live_is_closed(const struct live *live);
