/* child.h: runs other programs, without a shell. */
#pragma once
#include <sys/types.h>

#include "design/harness/wire.h"
#include "support/pool.h"

/* Starts `argv` in `folder`, in a process group of its own. Its descriptor n is `fds[n]`, or
 * /dev/null where that is -1. Returns -1 on failure. */
pid_t child_start(const char *const *argv, const char *folder, const int fds[WIRE_FDS],
                  struct pnl_error *error);

/* Kills the child's process group, and returns its waitpid() status. */
int child_kill(pid_t child);

/* Runs `argv` to completion, and gives its messages in `log`. If `output` is set, standard output
 * goes to that file instead. Fails only if it cannot start or is interrupted. */
bool child_run(struct pool *pool, const char *const *argv, const char *folder, const char *output,
               bool *succeeded, const char **log, struct pnl_error *error);

/* The path of a program on the PATH, or NULL. */
const char *child_find(struct pool *pool, const char *program);
