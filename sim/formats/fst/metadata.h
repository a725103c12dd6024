/* metadata.h: reads all of an FST but its changes: header, hierarchy and blackouts. */
#pragma once
#include "file.h"
#include "formats/dump/dump.h"
#include "formats/dump/timeline.h"

/* Aliases share one signal. Its id is its index plus one. */
struct fst_signal {
    uint32_t size; /* Characters of a value: 8 for a real, and 0 for a string. */
    bool is_real;
};

struct fst_metadata {
    struct fst_signal *signals;
    size_t signal_count;
    struct timeline timeline;
    uint64_t end_ticks;
    bool swaps_reals; /* Reals are not in this machine's byte order. */
    /* Each $dumpoff and $dumpon, in order of time. */
    struct fst_blackout {
        uint64_t ticks;
        bool dumping;
    } * blackouts;
    size_t blackout_count;
};

/* Declares the dump's signals. Fails if a section is missing. Free the metadata even after a
 * failure. */
bool fst_metadata_read(struct fst_metadata *metadata, const struct fst_file *file,
                       struct dump *dump);
void fst_metadata_free(struct fst_metadata *metadata);

/* `swaps` is the file's `swaps_reals`. */
double fst_real_at(const uint8_t *at, bool swaps);
