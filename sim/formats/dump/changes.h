/* changes.h: passes value changes from a reader to a consumer. The consumer watches some bits, and
 * is called for each time step that changed them. The reader puts values and ends steps. */
#pragma once
#include "base/clock.h"
#include "change_log.h"
#include "signals.h"

#define LATEST_DUMP_PS (INT64_MAX / 32) /* 80 hours. */

/* Up to 64 watched bits, or a real. */
struct channel {
    union {
        uint64_t value; /* A bit that is x or z is 0. */
        double real;
    };
    uint64_t unknown;
    bool changed;
    bool dropped; /* No longer needed; see changes_prune(). */
};

/* Copies `width` bits from bit `low` of a signal to bit `shift` of a channel. */
struct watch {
    uint32_t next; /* The signal's next watch, plus one. */
    uint32_t channel, low, width, shift;
    uint64_t mask; /* Of `width` bits. */
};

struct changes {
    struct channel *channels;
    size_t channel_count;
    uint32_t *changed; /* The channels that changed in this time step. */
    size_t changed_count;
    int64_t time_ps; /* Of this step. After the last step, the end of the dump. */
    bool dumping;    /* False in a gap, as between $dumpoff and $dumpon. */
    /* Called after each time step that changed a channel or `dumping`. */
    void (*on_step)(void *context, const struct changes *changes);
    /* Optional shortcut for changes_tick(): handles whole clock periods by advancing the walk. */
    void (*on_ticks)(void *context, uint32_t channel, struct pnl_clock_walk *walk,
                     int64_t until_ps);
    void *context;

    struct watch *watches;
    size_t watch_count;
    uint32_t by_small_id[128]; /* A signal's first watch, plus one. */
    struct map by_id;
    unsigned watch_version; /* Changes with the watches. 0 only while there are none. */
    bool step_due;
    struct journal *journal; /* If set, it records all that is put. */
    struct change_log *log;  /* If set, changes go here, not to the channels and `on_step`. */
};

static inline uint64_t low_bits(unsigned count)
{
    return count < 64 ? (1ULL << count) - 1 : UINT64_MAX;
}

/* For the consumer. */

void changes_init(struct changes *changes, size_t channel_count,
                  void (*on_step)(void *context, const struct changes *changes), void *context);
void changes_free(struct changes *changes);

/* The tap's bits go to the channel from bit `shift` up, and start as unknown. */
void changes_watch(struct changes *changes, struct tap tap, size_t channel, unsigned shift);

/* Removes the watches of dropped channels. After a call from `on_step`, those channels may still
 * change until the end of the batch. */
void changes_prune(struct changes *changes);

/* Like changes_init(), but copies the watches of `original` and writes to a log. */
void changes_init_logged(struct changes *changes, const struct changes *original,
                         struct change_log *log);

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

/* Toggles a clock, whose value is `level`, at each time of the walk before `until_ps`. Each edge is
 * a step in which nothing else changes. */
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
    if (changes->log)
        change_log_add(changes->log, watch->channel, shift, watch->width, value << shift,
                       unknown << shift);
    else
        changes_set_bits(changes, watch->channel, watch->mask << shift, value << shift,
                         unknown << shift);
    changes->step_due = true;
}

/* Sets a signal's whole value. No bit is unknown, and all above the lowest 64 are 0. */
static inline void changes_set_known(struct changes *changes, uint32_t first, uint64_t value)
{
    for (uint32_t index = changes->dumping ? first : 0; index;) {
        const struct watch *watch = &changes->watches[index - 1];
        index = watch->next;
        changes_set(changes, watch, watch->low < 64 ? value >> watch->low & watch->mask : 0, 0);
    }
}

/* Delivers the pending step, at changes->time_ps. */
static inline void changes_deliver(struct changes *changes)
{
    changes->step_due = false;
    if (changes->log) {
        change_log_end_step(changes->log, changes->time_ps, changes->dumping);
        return;
    }
    changes->on_step(changes->context, changes);
    for (size_t i = changes->changed_count; i--;)
        changes->channels[changes->changed[i]].changed = false;
    changes->changed_count = 0;
}
