/* live.h: shows a run in a window, with its rate and its verdict so far, and passes keys to inputs.
 */
#pragma once
#include "session.h"

/* Returns NULL on failure, for example without SDL2 or a display. */
struct live *live_open(struct session *session, struct pnl_error *error);
void live_close(struct live *live);

/* Applies --key. Call it once the stimulus is complete. */
bool live_bind_keys(struct live *live, struct pnl_error *error);

/* Handles events and redraws. Call it often; it returns at once if nothing is due. */
void live_update(struct live *live);
bool live_is_closed(const struct live *live);
