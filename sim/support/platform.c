#include "platform.h"

#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "process.h"

/* Define PANELSIM_POSIX_ONLY to build the portable versions on Linux. */
#if defined(__linux__) && !defined(PANELSIM_POSIX_ONLY)
#define HAS_LINUX_CALLS
#include <sched.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#endif

static const char *program_name;

int platform_core_count(void)
{
#ifdef HAS_LINUX_CALLS
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return CPU_COUNT(&cores);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 1 ? (int)online : 1;
}

void platform_note_program(const char *argv0)
{
    program_name = argv0;
}

/* Searches the PATH as a shell does. */
static char *find_program(const char *name)
{
    if (strchr(name, '/'))
        return realpath(name, NULL);
    char *found = NULL;
    for (const char *at = getenv("PATH"); at && !found; at = *at ? at + 1 : NULL) {
        const int length = (int)strcspn(at, ":");
        char *path = must_format("%.*s%s%s", length, at, length ? "/" : "", name);
        found = access(path, X_OK) == 0 ? realpath(path, NULL) : NULL;
        free(path);
        at += length;
    }
    return found;
}

char *platform_program_folder(void)
{
    char *path = NULL;
#ifdef HAS_LINUX_CALLS
    path = realpath("/proc/self/exe", NULL);
#endif
    if (!path && program_name)
        path = find_program(program_name);
    if (path)
        *strrchr(path, '/') = '\0';
    return path;
}

char *platform_data_folder(void)
{
    char *home = platform_program_folder();
    if (!home)
        return NULL;
    char *built = must_format("%s/data/.", home);
    char *installed = must_format("%s/../share/panelsim", home);
    char *folder = realpath(access(built, F_OK) == 0 ? built : installed, NULL);
    free(installed);
    free(built);
    free(home);
    return folder;
}

char *platform_cache_folder(void)
{
    const char *own = getenv("PANELSIM_CACHE"), *shared = getenv("XDG_CACHE_HOME"),
               *home = getenv("HOME");
    char *folder = own && *own         ? must_format("%s", own)
                   : shared && *shared ? must_format("%s/panelsim", shared)
                   : home && *home     ? must_format("%s/.cache/panelsim", home)
                                       : NULL;
    if (!folder)
        return NULL;
    char *copy = must_format("%s", folder);
    mkdir(dirname(copy), 0700);
    mkdir(folder, 0700);
    free(copy);
    struct stat status;
    if (stat(folder, &status) == 0 && status.st_uid == geteuid() && !(status.st_mode & S_IWOTH))
        return folder;
    free(folder);
    return NULL;
}

bool platform_pipe(int ends[2])
{
#ifdef HAS_LINUX_CALLS
    return pipe2(ends, O_CLOEXEC) == 0;
#else
    return pipe(ends) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
#endif
}

void platform_widen_pipe(int end, int bytes)
{
#ifdef HAS_LINUX_CALLS
    fcntl(end, F_SETPIPE_SZ, bytes);
#else
    (void)end, (void)bytes;
#endif
}

void platform_die_with_parent(void)
{
#ifdef HAS_LINUX_CALLS
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}

int platform_memory_file(void)
{
#ifdef HAS_LINUX_CALLS
    return memfd_create("panelsim", MFD_CLOEXEC);
#else
    FILE *file = tmpfile();
    const int descriptor = file ? fcntl(fileno(file), F_DUPFD_CLOEXEC, 0) : -1;
    if (file)
        fclose(file);
    return descriptor;
#endif
}
