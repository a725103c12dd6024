/* outline.h: all of an FST but its changes: header, hierarchy, and the gaps in its dumping. */
#pragma once
#include "file.h"
#include "formats/dump/dump.h"
#include "formats/dump/timeline.h"

/* A signal, which its aliases share. Its id is its place among them, plus one. */
struct fst_signal {
    uint32_t size; /* Characters of a value: 8 for a real, and 0 for a string. */
    bool is_real;
};

struct fst_outline {
    struct fst_signal *signals;
    size_t signal_count;
    struct timeline timeline;
    uint64_t end_ticks;
    bool swaps_reals; /* Their bytes are in the other order than this machine's. */
    /* Each $dumpoff and $dumpon, in order of time. */
    struct fst_switch {
        uint64_t ticks;
        bool dumping;
    } * switches;
    size_t switch_count;
};

/* Declares the dump's signals. It fails unless the sections of the file are all there. Free the
 * outline also after a failure. */
bool fst_outline_read(struct fst_outline *outline, const struct fst_file *file, struct dump *dump);
void fst_outline_free(struct fst_outline *outline);

/* `swaps` as `swaps_reals`. */
double fst_real_at(const uint8_t *at, bool swaps);
