/* ahead.h: runs a dump's reader on a thread of its own, some way ahead of the follower, who gets
 * the same steps in the same stretches. */
#pragma once
#include "dump.h"

struct ahead;

/* Until it is stopped, the dump's `input` and `state` are the thread's. The watches of `changes`
 * may then only be dropped. NULL if there is no thread to be had. */
struct ahead *ahead_start(struct dump *dump, const struct changes *changes);

/* As dump_read(). Stop it after a failure or the last stretch. */
bool ahead_read(struct ahead *ahead, struct changes *changes, bool *more, struct pnl_error *error);

/* Takes NULL too. What was read ahead is lost. */
void ahead_stop(struct ahead *ahead);
