/* input.h: a dump of any length as chunks of whole lines: plain, gzip, ZIP or a pipe. An FST
 * has no chunks, but a descriptor. */
#pragma once
#include <stdint.h>
#include <zlib.h>

#include "archive.h"
#include "support/decoder.h"

enum { LONGEST_DUMP_LINE = 1 << 20, INPUT_START_SIZE = 10 };

struct input {
    const char *path;
    /* What is left of the chunk. A newline ends it. 100 bytes on either side of a chunk may be
     * read, and those before it are zero. */
    const char *at, *end;
    bool cut; /* The dump ends in the middle of a line, which is left out. */
    uint64_t size, offset;

    gzFile file;
    bool gzip_is_cut;
    uint8_t start[INPUT_START_SIZE]; /* The first bytes, as they are before decoding. */
    bool is_fst;
    int fst_descriptor;      /* Of `size` bytes that can be read in any order. */
    struct archive *archive; /* Or NULL. The text is then that of `member`. */
    const char *member;
    struct decoder *decoder; /* NULL before the first chunk. */
    bool seekable, ended, ends_in_cr;
    char *buffer;
    size_t filled;
    uint64_t lines_before; /* The chunk. */
    /* From a pipe, the start is kept so that it can be read again. */
    char *kept;
    size_t kept_size, kept_at;
    bool keeping;
};

/* Close it with input_close(), also after a failure. */
bool input_open(struct input *input, const char *path, struct pnl_error *error);
void input_close(struct input *input);

/* For messages. */
const char *input_name(const struct input *input);

/* Moves to the next chunk. At the end of the input, that is empty. */
bool input_next(struct input *input, struct pnl_error *error);

/* At the end of the input: where only its newline is missing, makes the last line a chunk and
 * clears `cut`. */
bool input_take_last_line(struct input *input);

/* Without its line end. It lasts until the next chunk. */
struct line {
    const char *at, *end;
    bool lacks_end; /* It is the last, and may be cut off. */
};

/* Takes the next line, from the next chunk if need be. After the last, `at` is NULL. */
bool input_line(struct input *input, struct line *line, struct pnl_error *error);

/* Looks at the line at a place in a chunk, and returns where the next begins. */
const char *line_take(struct line *line, const char *at, const char *chunk_end);

/* Whether more can be read and still be read again. */
bool input_can_look_further(const struct input *input);

/* Goes back to before the first chunk. On a pipe, that works until `keeping` is cleared and
 * more is read. */
bool input_rewind(struct input *input, struct pnl_error *error);

/* The line, from 1, of a place in the chunk. */
uint64_t input_line_number(const struct input *input, const char *at);

/* Sets an error that starts with the file and the line of `at`, a place in the chunk. Returns
 * false. */
bool input_fail(const struct input *input, const char *at, struct pnl_error *error,
                const char *format, ...) PNL_PRINTF(4, 5);
