/* changes.h: joins a reader to whoever follows some of its signals. The follower watches bits and
 * gets a call for each time step that changed them; the reader puts values and ends steps. */
#pragma once
#include "base/clock.h"
#include "signals.h"

#define LATEST_DUMP_PS (INT64_MAX / 32) /* 80 hours. */

/* Up to 64 watched bits, or a real. */
struct channel {
    uint64_t value, unknown; /* A bit that is x or z has the value 0. */
    double real;
    bool changed;
};

/* Takes `width` bits from bit `low` of a signal to bit `shift` of a channel. */
struct watch {
    uint32_t next; /* Of the same signal, plus one. */
    uint32_t channel, low, width, shift;
};

struct changes {
    struct channel *channels;
    uint32_t *changed; /* The channels that changed in this time step. */
    size_t changed_count;
    int64_t time_ps; /* Of this step. After the last, where the dump ends. */
    bool dumping;    /* False in a gap, as between $dumpoff and $dumpon. */
    /* Called after each time step that changed a channel or `dumping`. */
    void (*on_step)(void *context, const struct changes *changes);
    /* May take whole periods of changes_tick() itself, by moving the walk on. May be NULL. */
    void (*on_ticks)(void *context, uint32_t channel, struct pnl_clock_walk *walk,
                     int64_t until_ps);
    void *context;

    struct watch *watches;
    size_t watch_count;
    uint32_t by_small_id[128]; /* A signal's first watch, plus one. */
    struct key_map by_id;
    bool step_due;
    struct journal *journal; /* If not NULL, it gets all that is put. */
};

static inline uint64_t low_bits(unsigned count)
{
    return count < 64 ? (1ULL << count) - 1 : UINT64_MAX;
}

/* For the follower. */

void changes_init(struct changes *changes, size_t channel_count,
                  void (*on_step)(void *context, const struct changes *changes), void *context);
void changes_free(struct changes *changes);

/* The tap's bits go to the channel from bit `shift` up, and start as unknown. */
void changes_watch(struct changes *changes, struct tap tap, size_t channel, unsigned shift);

/* Between two reads. The channels keep their values. */
void changes_unwatch_all(struct changes *changes);

/* For readers: put the values of one instant, then end the step. Values that did not change may be
 * left out. Ids below 128 are the fastest. */

/* Bits 64 x `word` and up of a signal. */
void changes_put_word(struct changes *changes, uint64_t id, unsigned word, uint64_t value,
                      uint64_t unknown);

static inline void changes_put(struct changes *changes, uint64_t id, uint64_t value,
                               uint64_t unknown)
{
    changes_put_word(changes, id, 0, value, unknown);
}

void changes_put_real(struct changes *changes, uint64_t id, double value);

/* Begins or ends a gap with this step. Values that are put in a gap are dropped. */
void changes_set_dumping(struct changes *changes, bool dumping);

/* Times must not go backwards, nor past LATEST_DUMP_PS. */
void changes_end_step(struct changes *changes, int64_t time_ps);

/* For a reader that knows a clock's edges. The signal flips from `level` at each time of the walk
 * before `until_ps`, each in a step of its own, while nothing else changes. */
void changes_tick(struct changes *changes, uint64_t id, bool *level, struct pnl_clock_walk *walk,
                  int64_t until_ps);

/* For a reader that walks the watches itself, to decode only the bits that are wanted. */

static inline void changes_mark(struct changes *changes, uint32_t channel)
{
    if (!changes->channels[channel].changed)
        changes->changed[changes->changed_count++] = channel;
    changes->channels[channel].changed = changes->step_due = true;
}

static inline void changes_set(struct changes *changes, const struct watch *watch, uint64_t value,
                               uint64_t unknown)
{
    struct channel *channel = &changes->channels[watch->channel];
    const uint64_t others = ~(low_bits(watch->width) << watch->shift);
    channel->value = (channel->value & others) | value << watch->shift;
    channel->unknown = (channel->unknown & others) | unknown << watch->shift;
    changes_mark(changes, watch->channel);
}

/* Ends a step that is due, at `time_ps`. */
static inline void changes_deliver(struct changes *changes)
{
    changes->on_step(changes->context, changes);
    while (changes->changed_count)
        changes->channels[changes->changed[--changes->changed_count]].changed = false;
    changes->step_due = false;
}
