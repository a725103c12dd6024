#include "child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "design/paths/paths.h"
#include "support/platform.h"
#include "support/process.h"

enum { LONGEST_LOG = 1 << 20, KILL_WAIT_MS = 1000 };

const char *child_find(struct pool *pool, const char *program)
{
    for (const char *at = getenv("PATH"); at && *at; at += *at == ':') {
        const int length = (int)strcspn(at, ":");
        const char *path = pool_format(pool, "%.*s/%s", length, at, program);
        if (length && path_is_file(path) && access(path, X_OK) == 0)
            return path;
        at += length;
    }
    return NULL;
}

static void exec_child(const char *const *argv, const char *folder, const int fds[WIRE_FDS])
{
    int moved[WIRE_FDS];
    setpgid(0, 0);
    platform_die_with_parent();
    for (int n = 0; n < WIRE_FDS; n++)
        moved[n] = fcntl(fds[n] < 0 ? open("/dev/null", O_RDWR | O_CLOEXEC) : fds[n],
                         F_DUPFD_CLOEXEC, WIRE_FDS);
    for (int n = 0; n < WIRE_FDS; n++)
        dup2(moved[n], n);
    if (chdir(folder) == 0)
        execvp(argv[0], (char *const *)argv);
    perror(argv[0]);
    _exit(127);
}

pid_t child_start(const char *const *argv, const char *folder, const int fds[WIRE_FDS],
                  struct pnl_error *error)
{
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0)
        exec_child(argv, folder, fds);
    if (child < 0)
        pnl_error_set(error, "cannot start %s: %s", argv[0], strerror(errno));
    else
        setpgid(child, child);
    return child;
}

static int wait_for(pid_t child)
{
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        ;
    return status;
}

int child_kill(pid_t child)
{
    kill(-child, SIGKILL);
    return wait_for(child);
}

static void copy_until_end(int from, FILE *to)
{
    char chunk[4096];
    struct pollfd ready = {from, POLLIN, 0};
    for (ssize_t size = 1; size > 0 && !process_interrupt();)
        if (poll(&ready, 1, 200) > 0 && (size = read(from, chunk, sizeof chunk)) > 0 &&
            ftell(to) < LONGEST_LOG)
            fwrite(chunk, 1, (size_t)size, to);
}

bool child_run(struct pool *pool, const char *const *argv, const char *folder, const char *output,
               bool *succeeded, const char **log, struct pnl_error *error)
{
    int ends[2];
    if (!platform_pipe(ends))
        return PNL_FAIL(error, "cannot start %s: %s", argv[0], strerror(errno));
    const int file = output ? open(output, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600) : -1;
    const int fds[WIRE_FDS] = {-1, output ? file : ends[1], ends[1], -1, -1, -1};
    const pid_t child = child_start(argv, folder, fds, error);
    char *text = NULL;
    size_t size = 0;
    FILE *printed = must_open_text(&text, &size);
    close(ends[1]);
    if (file >= 0)
        close(file);
    copy_until_end(ends[0], printed);
    const int status = child < 0 ? -1 : process_interrupt() ? child_kill(child) : wait_for(child);
    /* The child's own children can write files until they exit, so wait for them to close the
     * pipe. */
    for (char rest[4096]; process_interrupt() &&
                          poll(&(struct pollfd){ends[0], POLLIN, 0}, 1, KILL_WAIT_MS) > 0 &&
                          read(ends[0], rest, sizeof rest) > 0;)
        ;
    close(ends[0]);
    fclose(printed);
    *log = pool_keep(pool, text);
    *succeeded = status == 0;
    return child > 0 && process_may_continue(error);
}
