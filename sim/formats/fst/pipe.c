/* pipe.c: runs vcd_to_fst() on a named pipe. */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "from_vcd.h"
#include "support/platform.h"
#include "support/process.h"

struct fst_pipe {
    FILE *fst;
    int vcd;
    int held_end; /* A write end. It prevents EOF before the simulator opens the pipe. */
    char *name;
    pthread_t thread;
    bool ok;
    struct pnl_error error;
};

static void *convert(void *context)
{
    struct fst_pipe *pipe = context;
    pipe->ok = vcd_to_fst(pipe->vcd, pipe->fst, pipe->name, &pipe->error);
    return NULL;
}

static void release(struct fst_pipe *pipe)
{
    if (pipe->vcd >= 0)
        close(pipe->vcd);
    free(pipe->name);
    free(pipe);
}

struct fst_pipe *fst_pipe_start(const char *path, FILE *fst, const char *name,
                                struct pnl_error *error)
{
    enum { PIPE_BYTES = 1 << 20 };
    struct fst_pipe *pipe = must_allocate(1, sizeof *pipe);
    *pipe = (struct fst_pipe){.fst = fst, .name = must_format("%s", name)};
    pipe->held_end = mkfifo(path, 0600) == 0 ? open(path, O_RDWR | O_CLOEXEC) : -1;
    pipe->vcd = pipe->held_end >= 0 ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    const int failure = pipe->vcd >= 0 ? pthread_create(&pipe->thread, NULL, convert, pipe) : errno;
    if (pipe->vcd >= 0 && !failure) {
        platform_widen_pipe(pipe->held_end, PIPE_BYTES);
        return pipe;
    }
    pnl_error_set(error, "cannot make the pipe %s: %s", path, strerror(failure));
    if (pipe->held_end >= 0)
        close(pipe->held_end);
    release(pipe);
    return NULL;
}

bool fst_pipe_finish(struct fst_pipe *pipe, struct pnl_error *error)
{
    if (!pipe)
        return true;
    close(pipe->held_end);
    pthread_join(pipe->thread, NULL);
    const bool ok = pipe->ok || PNL_FAIL(error, "%s", pipe->error.message);
    release(pipe);
    return ok;
}
