#include "process.h"

#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static atomic_int caught;

static void note_signal(int number)
{
    caught = number;
}

void process_catch_signals(void)
{
    /* Without SA_RESTART, so that a read from a silent pipe ends too. */
    const struct sigaction action = {.sa_handler = note_signal};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGPIPE, &action, NULL);
    if (signal(SIGHUP, SIG_IGN) != SIG_IGN) /* Respect nohup. */
        sigaction(SIGHUP, &action, NULL);
    signal(SIGXFSZ, SIG_IGN);
}

int process_interrupt(void)
{
    return caught;
}

bool process_may_continue(struct pnl_error *error)
{
    return !caught || PNL_FAIL(error, "interrupted");
}

static void *or_exit(void *memory)
{
    if (!memory) {
        fputs("panelsim: out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

void *must_allocate(size_t count, size_t size)
{
    return or_exit(calloc(count ? count : 1, size));
}

void *must_resize(void *memory, size_t count, size_t size)
{
    return or_exit(count > SIZE_MAX / size ? NULL : realloc(memory, (count ? count : 1) * size));
}

void *must_grow(void *items, size_t count, size_t size)
{
    return count & (count - 1) ? items : must_resize(items, 2 * count, size);
}

char *must_vformat(const char *format, va_list arguments)
{
    char *text = NULL;
    return or_exit(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

char *must_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = must_vformat(format, arguments);
    va_end(arguments);
    return text;
}

FILE *must_open_text(char **text, size_t *size)
{
    return or_exit(open_memstream(text, size));
}

int64_t wall_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static int64_t next_show_ms;
static bool showing;

void progress_show(const char *what, uint64_t done, uint64_t total)
{
    const int64_t now_ms = wall_ms();
    if (!next_show_ms)
        next_show_ms = isatty(STDERR_FILENO) ? now_ms + 500 : INT64_MAX;
    if (now_ms < next_show_ms)
        return;
    next_show_ms = now_ms + 200;
    showing = true;
    if (total)
        fprintf(stderr, "\r%s: %3.0f %%", what, 100.0 * (double)done / (double)total);
    else
        fprintf(stderr, "\r%s: %.0f MB", what, (double)done / 1e6);
}

void progress_clear(void)
{
    if (showing)
        fprintf(stderr, "\r%40s\r", "");
    showing = false;
}
