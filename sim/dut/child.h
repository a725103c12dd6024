/* child.h: runs another program, with no shell between. */
#pragma once
#include "base/error.h"

/* Waits for `argv` and gives its status as waitpid() does. With a `folder` it runs there, and both
 * its outputs go to the file `log` in it. An interrupt is passed on, and is a failure. */
bool child_run(const char *const *argv, const char *folder, const char *log, int *status,
               struct pnl_error *error);
