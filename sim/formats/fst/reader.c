/* reader.c: merges the chains of the watched signals of an FST in time order. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "block.h"
#include "formats/dump/levels.h"
#include "metadata.h"
#include "support/process.h"

enum { BATCH_TIMES = 1 << 13 /* Entries of the time table. */ };

#define CHAIN_END UINT64_MAX

/* A cursor in a signal's chain. Each change is a varint code, which holds the number of time steps
 * since the last change, and then the value. */
struct chain {
    const uint8_t *at, *end;
    uint64_t code;
    uint64_t slot;            /* Of its next change, in the block's table of times; or CHAIN_END. */
    struct chain *next;       /* The next chain that changes at the same time. */
    uint32_t id, watch;       /* The signal's first watch, plus one. */
    struct fst_signal signal; /* Never a string. */
};

struct fst {
    struct fst_file file;
    struct fst_metadata metadata;
    struct fst_block block;
    struct changes *changes;

    /* Of this pass. */
    uint64_t section_at, block_at, blocks_read;
    uint64_t now; /* In ticks. */
    size_t blackouts_done;
    unsigned watch_version;

    /* Of this block and this batch. */
    struct chain *chains;
    size_t chain_count;
    uint64_t slot; /* The first of the batch. */
    uint64_t ticks[BATCH_TIMES];
    struct chain *due[BATCH_TIMES];
};

static bool damaged(const struct fst *f)
{
    return fst_damaged(&f->file, "a block of its changes");
}

static inline void step_to(struct fst *f, uint64_t ticks)
{
    if (ticks <= f->now)
        return;
    if (f->changes->step_due)
        timeline_deliver(&f->metadata.timeline, f->changes);
    f->now = ticks;
    f->changes->time_ps = (int64_t)timeline_ps(&f->metadata.timeline, ticks);
}

static inline void go_to(struct fst *f, uint64_t ticks)
{
    const struct fst_metadata *metadata = &f->metadata;
    for (; f->blackouts_done < metadata->blackout_count &&
           metadata->blackouts[f->blackouts_done].ticks <= ticks;
         f->blackouts_done++) {
        step_to(f, metadata->blackouts[f->blackouts_done].ticks);
        changes_set_dumping(f->changes, metadata->blackouts[f->blackouts_done].dumping);
    }
    step_to(f, ticks);
}

static bool is_in_range(const struct fst *f, uint64_t ticks)
{
    if (ticks < f->now)
        return PNL_FAIL(f->file.error, "%s: time goes backwards", f->file.name);
    return timeline_ps(&f->metadata.timeline, ticks) <= LATEST_DUMP_PS ||
           PNL_FAIL(f->file.error, "%s: the time is past the limit of 80 hours", f->file.name);
}

/* A character for each bit, or the bytes of a real. */
static bool put_text(struct fst *f, uint32_t id, const uint8_t *value)
{
    const struct fst_signal *signal = &f->metadata.signals[id - 1];
    if (signal->is_real) {
        changes_put_real(f->changes, id, fst_real_at(value, f->metadata.swaps_reals));
        return true;
    }
    if (signal->size == 1 && timeline_has_marks(&f->metadata.timeline))
        timeline_take_mark(&f->metadata.timeline, f->changes, id, (char)*value);
    return levels_put(f->changes, changes_first_watch(f->changes, id), (const char *)value,
                      signal->size) ||
           damaged(f);
}

/* Eight bits a byte, from the top of the first. */
static void put_wide(struct changes *changes, const struct chain *chain)
{
    const uint32_t size = chain->signal.size;
    for (uint32_t index = changes->dumping ? chain->watch : 0; index;) {
        const struct watch *w = &changes->watches[index - 1];
        uint64_t value = 0;
        if (w->low < size) {
            const uint32_t count = size - w->low < w->width ? size - w->low : w->width,
                           first = size - w->low - count;
            const uint8_t *at = chain->at + first / 8;
            value = (fst_u64_at(at) << first % 8 | at[8] >> (8 - first % 8)) >> (64 - count);
        }
        changes_set(changes, w, value, 0);
        index = w->next;
    }
}

/* If every byte of a real happens to be the digit 0 or 1, it is stored as eight bits. */
static bool put_packed_real(struct fst *f, const struct chain *chain)
{
    uint8_t bytes[sizeof(double)];
    for (unsigned i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)('0' + (*chain->at >> (7 - i) & 1));
    return put_text(f, chain->id, bytes);
}

static inline bool put_change(struct fst *f, struct chain *chain)
{
    const uint32_t size = chain->signal.size;
    const bool is_text = chain->code & 1;
    if (size == 1) { /* Its value is in the code. */
        if (is_text || timeline_has_marks(&f->metadata.timeline))
            return put_text(f, chain->id,
                            (const uint8_t *)(is_text ? &FST_OTHER_LEVELS[chain->code >> 1 & 7]
                                                      : &"01"[chain->code >> 1 & 1]));
        changes_set_known(f->changes, chain->watch, chain->code >> 1 & 1);
        return true;
    }
    const size_t length = is_text ? size : (size + 7) / 8;
    bool ok = true;
    if (length > (size_t)(chain->end - chain->at))
        return damaged(f);
    if (is_text)
        ok = put_text(f, chain->id, chain->at);
    else if (chain->signal.is_real)
        ok = put_packed_real(f, chain);
    else if (size > 64)
        put_wide(f->changes, chain);
    else
        changes_set_known(f->changes, chain->watch, fst_u64_at(chain->at) >> (64 - size));
    chain->at += length;
    return ok;
}

static inline bool take_code(const struct fst *f, struct chain *chain)
{
    if (chain->at == chain->end) {
        chain->slot = CHAIN_END;
        return true;
    }
    chain->at = fst_varint_at(chain->at, &chain->code);
    const uint64_t slots = chain->code >> (chain->signal.size > 1 ? 1 : 2 << (chain->code & 1));
    if (chain->at > chain->end || slots >= f->block.time_count - chain->slot)
        return damaged(f);
    chain->slot += slots;
    return true;
}

static inline void schedule(struct fst *f, struct chain *chain, size_t count)
{
    const uint64_t offset = chain->slot - f->slot;
    if (offset < count) {
        chain->next = f->due[offset];
        f->due[offset] = chain;
    }
}

static bool is_wanted(const struct fst *f, uint32_t id)
{
    const struct timeline *timeline = &f->metadata.timeline;
    return f->metadata.signals[id - 1].size &&
           (changes_first_watch(f->changes, id) || id == timeline->window_id ||
            id == timeline->gap_id);
}

static bool is_unset(const struct fst *f, const struct fst_signal *signal, const uint8_t *value)
{
    return signal->is_real ? isnan(fst_real_at(value, f->metadata.swaps_reals))
                           : *value == 'x' && memcmp(value, value + 1, signal->size - 1) == 0;
}

/* Values that were set before the first time are in the frame, not in a chain. */
static bool put_first_values(struct fst *f)
{
    struct fst_bytes frame = {0};
    bool ok = is_in_range(f, f->block.begin_ticks) && fst_block_frame(&f->block, &f->file, &frame);
    if (ok)
        go_to(f, f->block.begin_ticks);
    for (uint32_t id = 1; ok && id <= f->metadata.signal_count && frame.at < frame.end; id++) {
        const struct fst_signal *signal = &f->metadata.signals[id - 1];
        ok = signal->size <= (size_t)(frame.end - frame.at) || damaged(f);
        if (ok && is_wanted(f, id) && !is_unset(f, signal, frame.at))
            ok = put_text(f, id, frame.at);
        frame.at += ok ? signal->size : 0;
    }
    free(frame.start);
    return ok;
}

static bool load_chains(struct fst *f)
{
    f->chain_count = 0;
    f->slot = 0;
    f->watch_version = f->changes->watch_version;
    for (uint32_t id = 1; id <= f->metadata.signal_count; id++) {
        struct fst_bytes bytes;
        if (!is_wanted(f, id))
            continue;
        if (!process_may_continue(f->file.error) ||
            !fst_block_chain(&f->block, &f->file, id, &bytes))
            return false;
        f->chains = must_grow(f->chains, f->chain_count, sizeof *f->chains);
        struct chain *chain = &f->chains[f->chain_count++];
        *chain = (struct chain){.at = bytes.at,
                                .end = bytes.end,
                                .id = id,
                                .watch = changes_first_watch(f->changes, id),
                                .signal = f->metadata.signals[id - 1]};
        if (!take_code(f, chain))
            return false;
    }
    return true;
}

/* At the end of the file, it leaves a block with no times. */
static bool next_block(struct fst *f)
{
    struct fst_section section = {.end = f->section_at};
    fst_block_close(&f->block);
    while (!fst_section_has_changes(&section)) {
        if (section.end == f->file.size)
            return true;
        if (!fst_section_at(&f->file, section.end, &section))
            return false;
    }
    f->block_at = section.at;
    f->section_at = section.end;
    return fst_block_open(&f->block, &f->file, &section, f->metadata.signal_count) &&
           (f->blocks_read++ || put_first_values(f)) && load_chains(f);
}

static void update_watches(struct fst *f)
{
    size_t kept = 0;
    for (struct chain *chain = f->chains; chain < f->chains + f->chain_count; chain++) {
        chain->watch = changes_first_watch(f->changes, chain->id);
        if (is_wanted(f, chain->id))
            f->chains[kept++] = *chain;
    }
    f->chain_count = kept;
    f->watch_version = f->changes->watch_version;
}

static bool read_batch(struct fst *f)
{
    struct fst_block *block = &f->block;
    const size_t count = block->times.left < BATCH_TIMES ? (size_t)block->times.left : BATCH_TIMES;
    if (!fst_times_read(&block->times, &f->file, f->ticks, count))
        return false;
    if (!block->times.left && block->times.ticks != block->end_ticks)
        return damaged(f);
    if (!is_in_range(f, f->ticks[0]) || !is_in_range(f, f->ticks[count - 1]))
        return false;
    memset(f->due, 0, count * sizeof(struct chain *));
    for (size_t i = 0; i < f->chain_count; i++)
        schedule(f, &f->chains[i], count);
    for (size_t i = 0; i < count; i++) {
        if (!f->due[i])
            continue;
        go_to(f, f->ticks[i]);
        for (struct chain *chain; (chain = f->due[i]);) {
            f->due[i] = chain->next;
            if (!put_change(f, chain) || !take_code(f, chain))
                return false;
            schedule(f, chain, count);
        }
    }
    go_to(f, f->ticks[count - 1]);
    f->slot += count;
    return true;
}

/* If nothing changes at the last time, that time may be only in the header. */
static bool end_dump(struct fst *f)
{
    const uint64_t ticks = f->metadata.end_ticks > f->now ? f->metadata.end_ticks : f->now;
    if (!is_in_range(f, ticks))
        return false;
    go_to(f, ticks);
    if (f->changes->step_due)
        timeline_deliver(&f->metadata.timeline, f->changes);
    return true;
}

static bool fst_read_changes(struct dump *dump, struct changes *changes, bool *more,
                             struct pnl_error *error)
{
    struct fst *f = dump->state;
    f->file.error = error;
    f->changes = changes;
    if (!process_may_continue(error) || (!f->block.times.left && !next_block(f)))
        return false;
    *more = f->block.times.left;
    if (!*more)
        return end_dump(f);
    if (f->watch_version != changes->watch_version)
        update_watches(f);
    const double share = (double)f->slot / (double)f->block.time_count;
    progress_show("reading",
                  f->block_at + (uint64_t)(share * (double)(f->section_at - f->block_at)),
                  f->file.size);
    return read_batch(f);
}

static bool fst_recognizes(const struct dump *dump)
{
    return dump->input.is_fst;
}

static bool fst_open(struct dump *dump, struct pnl_error *error)
{
    struct fst *f = dump->state = must_allocate(1, sizeof *f);
    f->file = (struct fst_file){dump->input.fst_descriptor, dump->input.size,
                                input_name(&dump->input), error};
    return fst_metadata_read(&f->metadata, &f->file, dump);
}

static bool fst_rewind(struct dump *dump, struct pnl_error *error)
{
    struct fst *f = dump->state;
    (void)error;
    fst_block_close(&f->block);
    f->section_at = f->blocks_read = f->now = f->blackouts_done = 0;
    f->metadata.timeline.ila = (struct ila_marks){0};
    return true;
}

static void fst_close(struct dump *dump)
{
    struct fst *f = dump->state;
    fst_block_close(&f->block);
    fst_metadata_free(&f->metadata);
    free(f->chains);
    free(f);
}

const struct dump_format fst_format = {.recognizes = fst_recognizes,
                                       .open = fst_open,
                                       .read = fst_read_changes,
                                       .rewind = fst_rewind,
                                       .close = fst_close,
                                       .can_read_ahead = true,
                                       .has_equivalent_format = true};
