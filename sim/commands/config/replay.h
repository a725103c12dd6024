/* replay.h: --config, which adds the options in a run.ini to those of the command line. */
#pragma once
#include "entries.h"

/* What the replay's own run.ini keeps of the file. */
struct replay {
    struct pool pool;
    struct entries entries; /* With their paths as the file has them. */
    const char *started_in; /* A real folder, or NULL if the file has no relative path. */
};

/* `options` is the parsed command line, and `groups` is what its command takes. After a failure it
 * still has all that could be read, so that the run's earlier verdict can be found. Its strings
 * last until replay_close(). */
bool replay_open(struct pnl_options *options, uint64_t groups, struct pnl_error *error);
void replay_close(void);

/* That of this process. It is zero without --config. */
const struct replay *replay_current(void);
