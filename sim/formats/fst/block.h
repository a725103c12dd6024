/* block.h: one section of changes. It has a table of times, and for each signal a chain of its
 * changes that is packed by itself, so those of other signals need not even be read. */
#pragma once
#include "times.h"

/* Zero is a closed block. */
struct fst_block {
    uint64_t begin_ticks, end_ticks;
    uint64_t time_count;
    struct fst_times times;

    uint64_t frame_at, frame_end, frame_size; /* The values at `begin_ticks`. */
    enum fst_packing packing;
    /* By signal. One whose chain is like an earlier one's only points to that. */
    struct fst_place {
        uint64_t at, end;
        size_t like; /* Its id, or 0. */
        struct fst_bytes chain;
    } * places;
    size_t place_count;
    uint64_t loaded_size;
};

/* Close it also after a failure. */
bool fst_block_open(struct fst_block *block, const struct fst_file *file,
                    const struct fst_section *section, size_t signal_count);
void fst_block_close(struct fst_block *block);

/* The characters of each signal's value, one after the other. The caller frees them. */
bool fst_block_frame(const struct fst_block *block, const struct fst_file *file,
                     struct fst_bytes *frame);

/* They are the block's, and empty for a signal that does not change in it. */
bool fst_block_chain(struct fst_block *block, const struct fst_file *file, size_t id,
                     struct fst_bytes *chain);
