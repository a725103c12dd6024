#include "input.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fst_format.h"
#include "support/inputs.h"
#include "support/process.h"

enum {
    READ_SIZE = 1 << 18,
    BUFFER = LONGEST_DUMP_LINE + DECODER_GROWTH * READ_SIZE + 4,
    MARGIN = 128,
    MAX_KEPT = 20 << 20,
    KEPT_ROOM = 48 << 20
};

const char *input_name(const struct input *input)
{
    return strcmp(input->path, "-") == 0 ? "standard input" : input->path;
}

#define LARGEST_FST_COPY (64ULL << 30)

/* Enough to tell a ZIP, an FST, and the wrapper that some FSTs have around a gzip stream. */
enum { WRAPPER_SIZE = 17, START_SIZE = WRAPPER_SIZE + 2 };

/* As gzread(). From 1.3.2, zlib forgets at the next read that the stream had no end. */
static int read_file(struct input *input, void *into, unsigned size)
{
    const int count = gzread(input->file, into, size);
    int code = Z_OK;
    gzerror(input->file, &code);
    input->gzip_is_cut |= code == Z_BUF_ERROR;
    return count;
}

/* What the file does not have is left as it is. */
static void peek(struct input *input, uint8_t start[START_SIZE])
{
    for (int i = read_file(input, start, START_SIZE); i > 0; i--)
        gzungetc(start[i - 1], input->file);
}

static bool fail_to_read(const struct input *input, struct pnl_error *error)
{
    int code = Z_OK;
    const char *reason = gzerror(input->file, &code);
    return process_may_continue(error) && PNL_FAIL(error, "cannot read %s: %s", input_name(input),
                                                   code == Z_ERRNO        ? strerror(errno)
                                                   : strstr(reason, ": ") ? strstr(reason, ": ") + 2
                                                                          : reason);
}

static bool copy_out(struct input *input, FILE *copy, uint64_t limit, struct pnl_error *error)
{
    uint64_t total = 0;
    int code = Z_OK;
    for (int count; (count = read_file(input, input->buffer, READ_SIZE)) > 0;) {
        total += (uint64_t)count;
        if (total > limit)
            return PNL_FAIL(error, "cannot keep a copy of %s: it is past the limit of %u GiB",
                            input_name(input), (unsigned)(limit >> 30));
        if (!process_may_continue(error))
            return false;
        if (fwrite(input->buffer, (size_t)count, 1, copy) != 1)
            break;
    }
    if (ferror(copy) || fflush(copy) != 0)
        return PNL_FAIL(error, "cannot keep a copy of %s: %s", input_name(input), strerror(errno));
    gzerror(input->file, &code);
    if (input->gzip_is_cut)
        return PNL_FAIL(error, "cannot read %s: unexpected end of file", input_name(input));
    return code == Z_OK || fail_to_read(input, error);
}

/* A ZIP or an FST is read from its end, so one that comes through a pipe or gzip goes to a
 * temporary file with no name. Returns a new descriptor, or -1. */
static int spool(struct input *input, uint64_t limit, struct pnl_error *error)
{
    FILE *copy = tmpfile();
    if (!copy) {
        pnl_error_set(error, "cannot keep a copy of %s: %s", input_name(input), strerror(errno));
        return -1;
    }
    const int descriptor = copy_out(input, copy, limit, error) ? dup(fileno(copy)) : -1;
    fclose(copy);
    return descriptor;
}

static bool open_archive(struct input *input, int descriptor, struct pnl_error *error)
{
    descriptor = input->seekable && gzdirect(input->file) ? dup(descriptor)
                                                          : spool(input, LARGEST_ARCHIVE, error);
    input->archive = descriptor < 0 ? NULL : archive_open(descriptor, input_name(input), error);
    input->member = input->archive ? archive_main_member(input->archive, error) : NULL;
    input->seekable = true;
    input->size = 0;
    return input->member && archive_select(input->archive, input->member, error);
}

/* Takes over the descriptor of a wrapped FST, and returns as spool(). */
static int unwrap(struct input *input, int descriptor, struct pnl_error *error)
{
    gzclose(input->file);
    input->file = lseek(descriptor, WRAPPER_SIZE, SEEK_SET) < 0 ? NULL : gzdopen(descriptor, "rb");
    if (input->file)
        return spool(input, LARGEST_FST_COPY, error);
    close(descriptor);
    return -1;
}

static bool open_fst(struct input *input, int descriptor, bool wrapped, struct pnl_error *error)
{
    const bool is_direct = gzdirect(input->file) && lseek(descriptor, 0, SEEK_CUR) >= 0;
    input->seekable &= is_direct; /* Or else GTKWave could not open it. */
    descriptor = is_direct ? dup(descriptor) : spool(input, LARGEST_FST_COPY, error);
    if (wrapped && descriptor >= 0)
        descriptor = unwrap(input, descriptor, error);
    input->is_fst = input->ended = descriptor >= 0;
    input->fst_descriptor = descriptor;
    input->size = input->is_fst ? (uint64_t)lseek(descriptor, 0, SEEK_END) : 0;
    return input->is_fst;
}

static bool open_source(struct input *input, struct pnl_error *error)
{
    const bool is_stdin = strcmp(input->path, "-") == 0;
    int descriptor = is_stdin ? dup(STDIN_FILENO) : open(input->path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (descriptor < 0 || fstat(descriptor, &status) != 0)
        return PNL_FAIL(error, "cannot read %s: %s", input_name(input), strerror(errno));
    inputs_note(descriptor, input->path);
    input->seekable = !is_stdin && S_ISREG(status.st_mode);
    input->size = input->seekable ? (uint64_t)status.st_size : 0;
    input->file = gzdopen(descriptor, "rb");
    input->gzip_is_cut = false;
    if (!input->file)
        return false;
    gzbuffer(input->file, READ_SIZE / 4);
    uint8_t start[START_SIZE] = {1};
    peek(input, start);
    if (memcmp(start, "PK\3\4", 4) == 0)
        return open_archive(input, descriptor, error);
    /* An FST starts with the type and the length of its header, which is 329 bytes. */
    const bool wrapped =
        *start == FST_SECTION_WRAPPER && memcmp(start + WRAPPER_SIZE, "\x1f\x8b", 2) == 0;
    return (!wrapped && memcmp(start, "\0\0\0\0\0\0\0\x01\x49", 9) != 0) ||
           open_fst(input, descriptor, wrapped, error);
}

static void close_source(struct input *input)
{
    if (input->file)
        gzclose(input->file);
    if (input->is_fst)
        close(input->fst_descriptor);
    input->file = NULL;
    input->is_fst = false;
}

static void start_over(struct input *input)
{
    input->at = input->end = input->buffer;
    input->filled = input->lines_before = input->offset = input->kept_at = 0;
    input->cut = input->ended = false;
    decoder_close(input->decoder);
    input->decoder = NULL;
}

bool input_open(struct input *input, const char *path, struct pnl_error *error)
{
    *input = (struct input){.path = path,
                            .buffer = (char *)must_allocate(BUFFER + 2 * MARGIN, 1) + MARGIN};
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
    decoder_close(input->decoder);
    if (input->buffer)
        free(input->buffer - MARGIN);
    free(input->kept);
}

bool input_can_look_further(const struct input *input)
{
    return input->seekable || input->is_fst || input->kept_at < MAX_KEPT;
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
    int code = Z_OK;
    gzerror(input->file, &code);
    input->ended = true;
    input->cut |= input->gzip_is_cut;
    return code == Z_OK || code == Z_BUF_ERROR || fail_to_read(input, error);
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
    const int count = read_file(input, into, READ_SIZE);
    *size = count > 0 ? (size_t)count : 0;
    if (input->keeping && *size) {
        if (input->kept_size + *size > KEPT_ROOM)
            return PNL_FAIL(
                error, "the definitions in %s are past the limit of 48 MiB for a pipe; give a file",
                input_name(input));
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
        if (!input->decoder) {
            memcpy(input->start, fresh, size < INPUT_START_SIZE ? size : INPUT_START_SIZE);
            input->decoder = decoder_open(fresh, size);
        }
        size = decoder_convert(input->decoder, fresh, size);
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
    if (!input->cut || input->gzip_is_cut || input->at != input->buffer ||
        input->end != input->buffer)
        return false;
    input->buffer[input->filled++] = '\n';
    input->end = input->buffer + input->filled;
    input->cut = false;
    return true;
}

uint64_t input_line_number(const struct input *input, const char *at)
{
    return input->lines_before + count_lines(input, at) + 1;
}

bool input_fail(const struct input *input, const char *at, struct pnl_error *error,
                const char *format, ...)
{
    char reason[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    return PNL_FAIL(error, "%s:%llu: %s", input_name(input),
                    (unsigned long long)input_line_number(input, at), reason);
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
