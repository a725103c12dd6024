/* block.h: one section of changes. It has a table of times, and for each signal a chain of its
 * changes. Each chain is compressed separately, so only those of watched signals are read. */
#pragma once
#include "times.h"

/* Zero is a closed block. */
struct fst_block {
    uint64_t begin_ticks, end_ticks;
    uint64_t time_count;
    struct fst_times times;

    uint64_t frame_at, frame_end, frame_size; /* The values at `begin_ticks`. */
    enum fst_compression compression;
    /* By signal. One with the same chain as an earlier signal is an alias of that. */
    struct fst_chain_entry {
        uint64_t at, end;
        size_t alias; /* The id of that signal, or 0. */
        struct fst_bytes chain;
    } * entries;
    size_t entry_count;
    uint64_t loaded_size;
};

/* Close it also after a failure. */
bool fst_block_open(struct fst_block *block, const struct fst_file *file,
                    const struct fst_section *section, size_t signal_count);
void fst_block_close(struct fst_block *block);

/* Loads the frame: each signal's first value, one after the other. The caller frees it. */
bool fst_block_frame(const struct fst_block *block, const struct fst_file *file,
                     struct fst_bytes *frame);

/* Loads a chain, which the block owns. It is empty if the signal does not change in the block. */
bool fst_block_chain(struct fst_block *block, const struct fst_file *file, size_t id,
                     struct fst_bytes *chain);
