#include "input.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "io/inputs.h"
#include "io/platform.h"
#include "io/process.h"

enum {
    READ_SIZE = 1 << 18,
    BUFFER = LONGEST_DUMP_LINE + 2 * READ_SIZE,
    MOST_KEPT = 20 << 20,
    KEPT_ROOM = 48 << 20
};

static const char *name_of(const struct input *input)
{
    return strcmp(input->path, "-") == 0 ? "standard input" : input->path;
}

/* An FST starts with a header block of 329 bytes, or with a wrapper around a gzip stream. */
static bool is_fst(int descriptor)
{
    uint8_t start[19];
    return pread(descriptor, start, sizeof start, 0) == sizeof start &&
           (memcmp(start, "\0\0\0\0\0\0\0\x01\x49", 9) == 0 ||
            (start[0] == 0xfe && start[17] == 0x1f && start[18] == 0x8b));
}

/* Returns the end of a pipe that gives the VCD, or -1. */
static int start_converter(struct input *input, struct pnl_error *error)
{
    int ends[2];
    posix_spawn_file_actions_t actions;
    char *path = must_format("%s", strcmp(input->path, "-") == 0 ? "/dev/stdin" : input->path);
    char *argv[] = {"fst2vcd", "-f", path, NULL};
    int failure = platform_pipe(ends) ? 0 : errno;
    if (!failure) {
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
        failure = posix_spawnp(&input->converter, argv[0], &actions, NULL, argv, environ);
        posix_spawn_file_actions_destroy(&actions);
        close(ends[1]);
        if (failure)
            close(ends[0]);
    }
    free(path);
    if (!failure)
        return ends[0];
    input->converter = 0;
    pnl_error_set(error,
                  "%s is an FST, and fst2vcd cannot be started (%s); 'sudo apt-get install "
                  "gtkwave' installs it",
                  name_of(input), strerror(failure));
    return -1;
}

static bool starts_like_zip(gzFile file)
{
    char start[4];
    const int count = gzread(file, start, sizeof start);
    for (int i = count; i > 0; i--)
        gzungetc((unsigned char)start[i - 1], file);
    return count == sizeof start && memcmp(start, "PK\3\4", sizeof start) == 0;
}

/* A ZIP is read from its end, so one that comes through a pipe or gzip goes to a temporary file. */
static int spool(struct input *input, struct pnl_error *error)
{
    FILE *copy = tmpfile();
    uint64_t total = 0;
    bool ok = copy;
    for (int count; ok && total <= LARGEST_ARCHIVE &&
                    (count = gzread(input->file, input->buffer, READ_SIZE)) > 0;
         total += (uint64_t)count)
        ok = fwrite(input->buffer, (size_t)count, 1, copy) == 1;
    const int descriptor =
        ok && total <= LARGEST_ARCHIVE && fflush(copy) == 0 ? dup(fileno(copy)) : -1;
    if (descriptor < 0)
        pnl_error_set(error, "cannot keep a copy of the ZIP in %s: %s", name_of(input),
                      total > LARGEST_ARCHIVE ? "it is past the limit of 2 GiB" : strerror(errno));
    if (copy)
        fclose(copy);
    return descriptor;
}

static bool open_archive(struct input *input, int descriptor, struct pnl_error *error)
{
    descriptor = input->seekable && gzdirect(input->file) ? dup(descriptor) : spool(input, error);
    input->archive = descriptor < 0 ? NULL : archive_open(descriptor, name_of(input), error);
    input->member = input->archive ? archive_main_member(input->archive, error) : NULL;
    input->seekable = true;
    input->size = 0;
    return input->member && archive_select(input->archive, input->member, error);
}

static bool open_source(struct input *input, struct pnl_error *error)
{
    const bool is_stdin = strcmp(input->path, "-") == 0;
    int descriptor = is_stdin ? dup(STDIN_FILENO) : open(input->path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (descriptor < 0 || fstat(descriptor, &status) != 0)
        return PNL_FAIL(error, "cannot read %s: %s", name_of(input), strerror(errno));
    inputs_note(descriptor, input->path);
    input->seekable = !is_stdin && S_ISREG(status.st_mode);
    input->size = input->seekable ? (uint64_t)status.st_size : 0;
    if (is_fst(descriptor)) {
        close(descriptor);
        input->size = 0;
        descriptor = start_converter(input, error);
    }
    input->file = descriptor < 0 ? NULL : gzdopen(descriptor, "rb");
    if (!input->file)
        return false;
    gzbuffer(input->file, READ_SIZE / 4);
    return !starts_like_zip(input->file) || open_archive(input, descriptor, error);
}

static void close_source(struct input *input)
{
    if (input->file)
        gzclose(input->file);
    if (input->converter) {
        kill(input->converter, SIGTERM);
        waitpid(input->converter, NULL, 0);
    }
    input->file = NULL;
    input->converter = 0;
}

static void start_over(struct input *input)
{
    input->at = input->end = input->buffer;
    input->filled = input->lines_before = input->offset = input->kept_at = 0;
    input->cut = input->ended = false;
    encoding_free(&input->encoding);
}

bool input_open(struct input *input, const char *path, struct pnl_error *error)
{
    *input = (struct input){.path = path, .buffer = must_allocate(BUFFER + 32, 1)};
    start_over(input);
    pnl_error_set(error, "out of memory");
    if (!open_source(input, error))
        return false;
    input->keeping = !input->seekable;
    return true;
}

void input_close(struct input *input)
{
    close_source(input);
    archive_close(input->archive);
    encoding_free(&input->encoding);
    free(input->buffer);
    free(input->kept);
}

bool input_can_look_further(const struct input *input)
{
    return input->seekable || input->kept_at < MOST_KEPT;
}

bool input_rewind(struct input *input, struct pnl_error *error)
{
    start_over(input);
    if (!input->seekable)
        return true;
    if (input->archive)
        return archive_select(input->archive, input->member, error);
    close_source(input);
    return open_source(input, error);
}

static bool end_source(struct input *input, struct pnl_error *error)
{
    int code = Z_OK, status = 0;
    const char *reason = gzerror(input->file, &code);
    input->ended = true;
    input->cut |= code == Z_BUF_ERROR;
    if (code != Z_OK && code != Z_BUF_ERROR)
        return process_may_continue(error) &&
               PNL_FAIL(error, "cannot read %s: %s", name_of(input),
                        code == Z_ERRNO        ? strerror(errno)
                        : strstr(reason, ": ") ? strstr(reason, ": ") + 2
                                               : reason);
    if (input->converter && waitpid(input->converter, &status, 0) > 0)
        input->converter = 0;
    return !status ||
           PNL_FAIL(error, "fst2vcd cannot read %s; an FST that was not closed is unusable",
                    name_of(input));
}

static bool read_bytes(struct input *input, char *into, size_t *size, struct pnl_error *error)
{
    if (input->archive) {
        *size = READ_SIZE;
        const bool ok = archive_read(input->archive, into, size, error);
        input->ended = !*size;
        return ok;
    }
    if (input->kept_at < input->kept_size) {
        *size = input->kept_size - input->kept_at < READ_SIZE ? input->kept_size - input->kept_at
                                                              : READ_SIZE;
        memcpy(into, input->kept + input->kept_at, *size);
        input->kept_at += *size;
        return true;
    }
    const int count = gzread(input->file, into, READ_SIZE);
    *size = count > 0 ? (size_t)count : 0;
    if (input->keeping && *size) {
        if (input->kept_size + *size > KEPT_ROOM)
            return PNL_FAIL(
                error, "the definitions in %s are past the limit of 48 MiB for a pipe; give a file",
                name_of(input));
        input->kept = input->kept ? input->kept : must_allocate(KEPT_ROOM, 1);
        memcpy(input->kept + input->kept_size, into, *size);
        input->kept_at = input->kept_size += *size;
    }
    return count > 0 || end_source(input, error);
}

static uint64_t count_lines(const struct input *input, const char *to)
{
    const char *from = input->buffer, line_end = input->ends_in_cr ? '\r' : '\n';
    uint64_t count = 0;
    /* Short runs with a one-byte sum vectorize well. */
    for (; to - from >= 224; from += 224) {
        uint8_t sum = 0;
        for (int i = 0; i < 224; i++)
            sum = (uint8_t)(sum + (from[i] == line_end));
        count += sum;
    }
    for (; from < to; from++)
        count += *from == line_end;
    return count;
}

static const char *last_of(char c, const char *bytes, size_t size)
{
    while (size && bytes[size - 1] != c)
        size--;
    return size ? bytes + size - 1 : NULL;
}

bool input_next(struct input *input, struct pnl_error *error)
{
    char *buffer = input->buffer;
    input->lines_before += count_lines(input, input->end);
    input->filled -= (size_t)(input->end - buffer);
    memmove(buffer, input->end, input->filled);
    input->at = input->end = buffer;
    while (!input->ended) {
        size_t size = 0;
        char *fresh = buffer + input->filled;
        if (input->filled > LONGEST_DUMP_LINE)
            return input_fail(
                input, buffer, error,
                "the line is past the limit of 1 MiB; this is no VCD, CSV or vector stream");
        if (!process_may_continue(error) || !read_bytes(input, fresh, &size, error))
            return false;
        input->offset += size;
        size = encoding_convert(&input->encoding, fresh, size);
        input->filled += size;
        const char *last = last_of('\n', fresh, size);
        input->ends_in_cr = !last && (input->ends_in_cr || !input->lines_before);
        last = last ? last : last_of('\r', fresh, size);
        if (last) {
            input->end = last + 1;
            progress_show("reading", input->size ? (uint64_t)gzoffset(input->file) : input->offset,
                          input->size);
            return true;
        }
    }
    for (size_t i = 0; i < input->filled; i++)
        input->cut |= buffer[i] != ' ' && buffer[i] != '\t' && buffer[i] != '\x1a';
    return true;
}

bool input_take_last_line(struct input *input)
{
    int code = Z_OK;
    gzerror(input->file, &code);
    if (!input->cut || code != Z_OK || input->at != input->buffer || input->end != input->buffer)
        return false;
    input->buffer[input->filled++] = '\n';
    input->end = input->buffer + input->filled;
    input->cut = false;
    return true;
}

bool input_fail(const struct input *input, const char *at, struct pnl_error *error,
                const char *format, ...)
{
    char reason[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    return PNL_FAIL(error, "%s:%llu: %s", name_of(input),
                    (unsigned long long)(input->lines_before + count_lines(input, at) + 1), reason);
}

bool input_line(struct input *input, struct line *line, struct pnl_error *error)
{
    *line = (struct line){0};
    if (input->at == input->end && !input_next(input, error))
        return false;
    const bool lacks_end = input->at == input->end && input_take_last_line(input);
    if (input->at < input->end)
        input->at = line_take(line, input->at, input->end);
    line->lacks_end = lacks_end;
    return true;
}

const char *line_take(struct line *line, const char *at, const char *chunk_end)
{
    *line = (struct line){.at = at};
    while (*at != '\n' && *at != '\r')
        at++;
    line->end = at;
    return at + 1 + (at + 1 < chunk_end && at[0] == '\r' && at[1] == '\n');
}
