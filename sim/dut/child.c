#include "child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "io/process.h"

bool child_run(const char *const *argv, const char *folder, const char *log, int *status,
               struct pnl_error *error)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    if (folder) {
        posix_spawn_file_actions_addchdir_np(&actions, folder);
        posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log, O_WRONLY | O_CREAT, 0666);
        posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
        /* In a group of its own, so that an interrupt reaches the compilers that it starts. */
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    }
    pid_t child = 0;
    fflush(NULL);
    const int failure =
        posix_spawnp(&child, argv[0], &actions, &attributes, (char *const *)argv, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    if (failure)
        return PNL_FAIL(error, "cannot start %s: %s", argv[0], strerror(failure));
    for (;;) {
        if (process_interrupt())
            kill(folder ? -child : child, SIGTERM);
        if (waitpid(child, status, 0) == child)
            return process_may_continue(error);
        if (errno != EINTR)
            return PNL_FAIL(error, "cannot wait for %s: %s", argv[0], strerror(errno));
    }
}
