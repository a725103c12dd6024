#include "changes.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/process.h"
#include "journal.h"

void changes_init(struct changes *changes, size_t channel_count,
                  void (*on_step)(void *context, const struct changes *changes), void *context)
{
    *changes = (struct changes){.channels = must_allocate(channel_count, sizeof *changes->channels),
                                .changed = must_allocate(channel_count, sizeof *changes->changed),
                                .dumping = true,
                                .on_step = on_step,
                                .context = context};
}

void changes_free(struct changes *changes)
{
    free(changes->channels);
    free(changes->changed);
    free(changes->watches);
    free(changes->by_id.slots);
}

void changes_unwatch_all(struct changes *changes)
{
    free(changes->watches);
    free(changes->by_id.slots);
    changes->watches = NULL;
    changes->watch_count = 0;
    changes->by_id = (struct key_map){0};
    memset(changes->by_small_id, 0, sizeof changes->by_small_id);
}

static void add_watch(struct changes *changes, uint64_t id, struct watch watch)
{
    watch.next = key_map_get(&changes->by_id, id);
    changes->watches = must_grow(changes->watches, changes->watch_count, sizeof watch);
    changes->watches[changes->watch_count++] = watch;
    key_map_put(&changes->by_id, id, (uint32_t)changes->watch_count);
    if (id < PNL_COUNT(changes->by_small_id))
        changes->by_small_id[id] = (uint32_t)changes->watch_count;
}

void changes_watch(struct changes *changes, struct tap tap, size_t channel, unsigned shift)
{
    changes->channels[channel].unknown |= low_bits(tap.width) << shift;
    if (!tap.net->split)
        add_watch(changes, tap.net->vars->id,
                  (struct watch){0, (uint32_t)channel, tap.low, tap.width, shift});
    for (unsigned bit = 0; tap.net->split && bit < tap.width; bit++)
        add_watch(changes, tap.net->vars[tap.low + bit].id,
                  (struct watch){0, (uint32_t)channel, 0, 1, shift + bit});
}

static uint32_t first_watch(const struct changes *changes, uint64_t id)
{
    return !changes->dumping                      ? 0
           : id < PNL_COUNT(changes->by_small_id) ? changes->by_small_id[id]
                                                  : key_map_get(&changes->by_id, id);
}

void changes_put_word(struct changes *changes, uint64_t id, unsigned word, uint64_t value,
                      uint64_t unknown)
{
    if (changes->journal)
        journal_add_bits(changes->journal, id, word, value, unknown);
    for (uint32_t index = first_watch(changes, id); index;) {
        const struct watch *w = &changes->watches[index - 1];
        const uint32_t base = 64 * word, from = w->low > base ? w->low : base,
                       to = w->low + w->width < base + 64 ? w->low + w->width : base + 64;
        index = w->next;
        if (from >= to)
            continue;
        const struct watch part = {0, w->channel, from, to - from, w->shift + from - w->low};
        changes_set(changes, &part, (value & ~unknown) >> (from - base) & low_bits(part.width),
                    unknown >> (from - base) & low_bits(part.width));
    }
}

void changes_put_real(struct changes *changes, uint64_t id, double value)
{
    if (changes->journal)
        journal_add_real(changes->journal, id, value);
    for (uint32_t index = first_watch(changes, id); index;) {
        const struct watch *w = &changes->watches[index - 1];
        struct channel *channel = &changes->channels[w->channel];
        channel->real = value;
        memcpy(&channel->value, &value, sizeof channel->value);
        channel->unknown = 0;
        changes_mark(changes, w->channel);
        index = w->next;
    }
}

void changes_set_dumping(struct changes *changes, bool dumping)
{
    if (changes->journal)
        journal_add_dumping(changes->journal, dumping);
    changes->dumping = dumping;
    changes->step_due = true;
}

void changes_end_step(struct changes *changes, int64_t time_ps)
{
    if (changes->journal)
        journal_add_step(changes->journal, time_ps - changes->time_ps);
    changes->time_ps = time_ps;
    if (changes->step_due)
        changes_deliver(changes);
}

void changes_tick(struct changes *changes, uint64_t id, bool *level, struct pnl_clock_walk *walk,
                  int64_t until_ps)
{
    const uint32_t index = first_watch(changes, id);
    if (index && !changes->watches[index - 1].next && changes->on_ticks && !changes->journal)
        changes->on_ticks(changes->context, changes->watches[index - 1].channel, walk, until_ps);
    for (; walk->time_ps < until_ps; pnl_clock_walk_next(walk)) {
        changes_put(changes, id, *level = !*level, 0);
        changes_end_step(changes, walk->time_ps);
    }
}
