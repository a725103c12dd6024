/* child.h: other programs, started with no shell between. */
#pragma once
#include <sys/types.h>

#include "design/harness/wire.h"
#include "support/pool.h"

/* Starts `argv` in `folder`, in a process group of its own. Its descriptor n is `fds[n]`, or
 * /dev/null where that is -1. Returns -1 on failure. */
pid_t child_start(const char *const *argv, const char *folder, const int fds[WIRE_FDS],
                  struct pnl_error *error);

/* Kills it and all that it has started, and gives its status as waitpid() does. */
int child_kill(pid_t child);

/* Runs `argv` to its end, and gives what it printed. With `output`, its standard output goes to
 * that file instead. Fails where it cannot start, and after an interrupt. */
bool child_run(struct pool *pool, const char *const *argv, const char *folder, const char *output,
               bool *succeeded, const char **log, struct pnl_error *error);

/* Where a program is on the PATH, or NULL. */
const char *child_find(struct pool *pool, const char *program);

/* Milliseconds of real time, from any start. */
int64_t wall_ms(void);
