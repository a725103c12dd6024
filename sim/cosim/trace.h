/* trace.h: turns blocks of samples into the value changes of a VCD. */
#pragma once
#include "side.h"
#include "waves/gtkw.h"
#include "waves/vcd_writer.h"

#define TRACE_ROLE_FILTER "edp-roles.txt"
#define TRACE_SYMBOL_FILTER "edp-symbols.txt"

struct trace_signal {
    struct vcd_id id;
    uint64_t mask; /* Of its bits within `word`. */
    unsigned word, shift, width;
};

/* The signals of one scope that follow one clock. */
struct trace_group {
    unsigned count;
    struct trace_signal signals[32];
    uint64_t last[PIXEL_WORDS];
    bool fresh; /* Nothing is written yet, so everything counts as changed. */
};

struct trace {
    struct vcd_writer *vcd;
    struct pnl_link link;
    struct vcd_id clock_ids[2];
    struct trace_group rtl[2], model[2]; /* By domain. */
    struct trace_group symbols;          /* eDP, one symbol at a time. */
    uint64_t link_sample[MOST_LINK_WORDS];
    bool with_model;
};

/* Declares the link's pins in the scope that is open, which is to be "rtl", then further scopes.
 * The last of them is left open. */
void trace_declare(struct trace *trace, struct vcd_writer *vcd, const struct pnl_link *link,
                   bool with_model);

/* Writes the edges from `from_ps` up to `to_ps`. `model` is needed only `with_model`. */
void trace_block(struct trace *trace, const struct clocks *clocks, const struct block *block,
                 const struct block *model, int64_t from_ps, int64_t to_ps);

/* Sets every signal to x, or to 0, where the trace stops. Call it after a timestamp. */
void trace_blank(struct trace *trace, bool unknown);

/* Lists the link's signals in a GTKWave save file. */
void trace_view(struct gtkw *view, const struct pnl_link *link, bool with_model);
