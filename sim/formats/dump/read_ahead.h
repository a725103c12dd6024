/* read_ahead.h: runs a dump's reader on its own thread, ahead of the consumer. The consumer gets
 * the same steps in the same batches as without it. */
#pragma once
#include "dump.h"

struct read_ahead;

/* The thread owns the dump's `input` and `state` until it is stopped. Meanwhile, watches of
 * `changes` may be dropped but not added. NULL if no thread can be started. */
struct read_ahead *read_ahead_start(struct dump *dump, const struct changes *changes);

/* As dump_read(). Stop the thread after a failure or the last batch. */
bool read_ahead_next(struct read_ahead *ahead, struct changes *changes, bool *more,
                     struct pnl_error *error);

/* Takes NULL too. What was read ahead is lost. */
void read_ahead_stop(struct read_ahead *ahead);
