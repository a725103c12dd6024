/* changes.h: joins a reader to whoever follows some of its signals. The follower watches bits and
 * gets a call for each time step that changed them; the reader puts values and ends steps. */
#pragma once
#include "base/clock.h"
#include "signals.h"
#include "tape.h"

#define LATEST_DUMP_PS (INT64_MAX / 32) /* 80 hours. */

/* Up to 64 watched bits, or a real. */
struct channel {
    union {
        uint64_t value; /* A bit that is x or z is 0. */
        double real;
    };
    uint64_t unknown;
    bool changed;
    bool dropped; /* The follower has no more use for it; see changes_prune(). */
};

/* Takes `width` bits from bit `low` of a signal to bit `shift` of a channel. */
struct watch {
    uint32_t next; /* Of the same signal, plus one. */
    uint32_t channel, low, width, shift;
    uint64_t mask; /* Of `width` bits. */
};

struct changes {
    struct channel *channels;
    size_t channel_count;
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
    struct map by_id;
    unsigned edition; /* Of the watches. It is 0 only while there are none. */
    bool step_due;
    struct journal *journal; /* If not NULL, it gets all that is put. */
    struct tape *tape;       /* If not NULL, it takes the place of the channels and `on_step`. */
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

/* Ends the watches of the channels that are marked as dropped. If it is called from `on_step`, they
 * may still change for the rest of that read. */
void changes_prune(struct changes *changes);

/* Like changes_init(): the watches of another, which write to a tape. */
void changes_init_taped(struct changes *changes, const struct changes *original, struct tape *tape);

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

/* A signal's first watch, plus one; or 0. */
static inline uint32_t changes_first_watch(const struct changes *changes, uint64_t id)
{
    return id < sizeof changes->by_small_id / sizeof *changes->by_small_id
               ? changes->by_small_id[id]
               : map_get(&changes->by_id, id);
}

static inline void changes_mark(struct changes *changes, uint32_t channel)
{
    if (!changes->channels[channel].changed)
        changes->changed[changes->changed_count++] = channel;
    changes->channels[channel].changed = true;
}

static inline void changes_set_bits(struct changes *changes, uint32_t index, uint64_t bits,
                                    uint64_t value, uint64_t unknown)
{
    struct channel *channel = &changes->channels[index];
    channel->value = (channel->value & ~bits) | value;
    channel->unknown = (channel->unknown & ~bits) | unknown;
    changes_mark(changes, index);
}

static inline void changes_set(struct changes *changes, const struct watch *watch, uint64_t value,
                               uint64_t unknown)
{
    const unsigned shift = watch->shift;
    if (changes->tape)
        tape_add(changes->tape, watch->channel, shift, watch->width, value << shift,
                 unknown << shift);
    else
        changes_set_bits(changes, watch->channel, watch->mask << shift, value << shift,
                         unknown << shift);
    changes->step_due = true;
}

/* The whole value of a signal, in which no bit is unknown and none is set above the 64th. */
static inline void changes_set_known(struct changes *changes, uint32_t first, uint64_t value)
{
    for (uint32_t index = changes->dumping ? first : 0; index;) {
        const struct watch *watch = &changes->watches[index - 1];
        index = watch->next;
        changes_set(changes, watch, watch->low < 64 ? value >> watch->low & watch->mask : 0, 0);
    }
}

/* Ends a step that is due, at `time_ps`. */
static inline void changes_deliver(struct changes *changes)
{
    changes->step_due = false;
    if (changes->tape) {
        tape_end_step(changes->tape, changes->time_ps, changes->dumping);
        return;
    }
    changes->on_step(changes->context, changes);
    for (size_t i = changes->changed_count; i--;)
        changes->channels[changes->changed[i]].changed = false;
    changes->changed_count = 0;
}
