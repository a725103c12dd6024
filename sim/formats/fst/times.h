/* times.h: the table of a block's times, decompressed as it is read. */
#pragma once
#include <zlib.h>

#include "file.h"

struct fst_times {
    uint64_t left;          /* Times that are not read yet. */
    uint64_t ticks;         /* The last that was read. */
    uint64_t at, end;       /* What is left in the file. */
    bool compressed, ended; /* `ended`: the rest of the table is in `plain`. */
    z_stream stream;
    size_t taken, filled; /* Of `plain`. */
    uint8_t raw[1 << 14], plain[(1 << 16) + FST_PADDING];
};

/* The table ends its section; `start` gets its offset. Close it even after a failure. Closing a
 * zeroed one does nothing. */
bool fst_times_open(struct fst_times *times, const struct fst_file *file,
                    const struct fst_section *section, uint64_t *start);
void fst_times_close(struct fst_times *times);

/* `count` is at most `left`. */
bool fst_times_read(struct fst_times *times, const struct fst_file *file, uint64_t *ticks,
                    size_t count);
