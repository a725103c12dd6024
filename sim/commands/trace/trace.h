/* trace.h: turns blocks of samples into value changes in a wave file. */
#pragma once
#include "cosim/side.h"
#include "formats/waves/gtkw.h"
#include "formats/waves/wave_file.h"

#define TRACE_ROLE_FILTER "edp-roles.txt"
#define TRACE_SYMBOL_FILTER "edp-symbols.txt"

enum { TRACE_GROUP_SIGNALS = 32 };

/* The signals of one scope and clock. Entries past `count` are 0. */
struct trace_group {
    uint32_t places[TRACE_GROUP_SIGNALS]; /* Each signal's bit offset in a sample. */
    uint32_t masks[TRACE_GROUP_SIGNALS];
    uint32_t signals[TRACE_GROUP_SIGNALS];
    uint32_t last[TRACE_GROUP_SIGNALS]; /* Each signal's last event. */
    unsigned count;
};

struct trace {
    struct wave_file *waves;
    struct pnl_link link;
    unsigned clocks[2];                  /* The clock signals, by domain. */
    struct trace_group rtl[2], model[2]; /* By domain. */
    struct trace_group symbols;          /* eDP, one symbol at a time. */
    uint64_t link_sample[MAX_LINK_WORDS];
    bool has_link_sample, with_model, vector_path;
    uint8_t set_bits[256][8]; /* For the vector path: the set bits of each byte value. */
};

/* Declares the link's pins in the open scope, which must be "rtl", and then in further scopes.
 * Leaves the last scope open. */
void trace_declare(struct trace *trace, struct wave_file *waves, const struct pnl_link *link,
                   bool with_model);

/* Writes the edges from `from_ps` up to `to_ps`. `model` is used only if the trace was declared
 * `with_model`. */
void trace_block(struct trace *trace, const struct clocks *clocks, const struct block *block,
                 const struct block *model, int64_t from_ps, int64_t to_ps);

/* Sets every signal to x or 0, at the end of a traced window. Call it after writing a timestamp. */
void trace_blank(struct trace *trace, bool unknown);

/* Lists the link's signals in a GTKWave save file. */
void trace_view(struct gtkw *view, const struct pnl_link *link, bool with_model);

/* A signal of the scope "decoded". Each lane has one word, with the symbol's role in the upper
 * half. */
struct pin trace_symbol_pin(unsigned lane, bool role);
