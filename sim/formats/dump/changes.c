#include "changes.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "journal.h"
#include "support/process.h"

void changes_init(struct changes *changes, size_t channel_count,
                  void (*on_step)(void *context, const struct changes *changes), void *context)
{
    *changes = (struct changes){.channels = must_allocate(channel_count, sizeof *changes->channels),
                                .channel_count = channel_count,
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
    map_free(&changes->by_id);
}

static void set_first_watch(struct changes *changes, uint64_t id, uint32_t first)
{
    map_put(&changes->by_id, id, first);
    if (id < PNL_COUNT(changes->by_small_id))
        changes->by_small_id[id] = first;
}

static void add_watch(struct changes *changes, uint64_t id, struct watch watch)
{
    watch.next = map_get(&changes->by_id, id);
    watch.mask = low_bits(watch.width);
    changes->watch_version++;
    /* The lanes of a bus are often watched one by one and in order, so merge adjacent watches. */
    struct watch *last = watch.next ? &changes->watches[watch.next - 1] : NULL;
    if (last && last->channel == watch.channel && last->low + last->width == watch.low &&
        last->shift + last->width == watch.shift) {
        last->mask = low_bits(last->width += watch.width);
        return;
    }
    changes->watches = must_grow(changes->watches, changes->watch_count, sizeof watch);
    changes->watches[changes->watch_count++] = watch;
    set_first_watch(changes, id, (uint32_t)changes->watch_count);
}

void changes_watch(struct changes *changes, struct tap tap, size_t channel, unsigned shift)
{
    changes->channels[channel].unknown |= low_bits(tap.width) << shift;
    if (!tap.net->split)
        add_watch(changes, tap.net->vars->id,
                  (struct watch){0, (uint32_t)channel, tap.low, tap.width, shift, 0});
    for (unsigned bit = 0; tap.net->split && bit < tap.width; bit++)
        add_watch(changes, tap.net->vars[tap.low + bit].id,
                  (struct watch){0, (uint32_t)channel, 0, 1, shift + bit, 0});
}

/* Unlinks the watches of dropped channels from a signal's list, and returns its new start. */
static uint32_t prune_list(struct changes *changes, uint32_t first)
{
    for (uint32_t *link = &first; *link;) {
        struct watch *watch = &changes->watches[*link - 1];
        if (changes->channels[watch->channel].dropped)
            *link = watch->next;
        else
            link = &watch->next;
    }
    return first;
}

static void index_watches(struct changes *changes, struct map by_id)
{
    changes->by_id = (struct map){0};
    memset(changes->by_small_id, 0, sizeof changes->by_small_id);
    for (size_t i = 0; i < by_id.size; i++) {
        const uint32_t first = prune_list(changes, by_id.slots[i].value);
        if (first)
            set_first_watch(changes, by_id.slots[i].key, first);
    }
    changes->watch_version++;
}

void changes_prune(struct changes *changes)
{
    struct map old = changes->by_id;
    index_watches(changes, old);
    map_free(&old);
}

void changes_init_logged(struct changes *changes, const struct changes *original,
                         struct change_log *log)
{
    changes_init(changes, original->channel_count, NULL, NULL);
    changes->log = log;
    for (; changes->watch_count < original->watch_count; changes->watch_count++) {
        changes->watches =
            must_grow(changes->watches, changes->watch_count, sizeof *changes->watches);
        changes->watches[changes->watch_count] = original->watches[changes->watch_count];
    }
    index_watches(changes, original->by_id);
}

static uint32_t first_watch(const struct changes *changes, uint64_t id)
{
    return changes->dumping ? changes_first_watch(changes, id) : 0;
}

void changes_put_word(struct changes *changes, uint64_t id, unsigned word, uint64_t value,
                      uint64_t unknown)
{
    if (changes->journal)
        journal_add_word(changes->journal, id, word, value, unknown);
    for (uint32_t index = first_watch(changes, id); index;) {
        const struct watch *w = &changes->watches[index - 1];
        const uint32_t base = 64 * word, from = w->low > base ? w->low : base,
                       to = w->low + w->width < base + 64 ? w->low + w->width : base + 64;
        index = w->next;
        if (from >= to)
            continue;
        const struct watch part = {
            0, w->channel, from, to - from, w->shift + from - w->low, low_bits(to - from)};
        changes_set(changes, &part, (value & ~unknown) >> (from - base) & part.mask,
                    unknown >> (from - base) & part.mask);
    }
}

void changes_put_real(struct changes *changes, uint64_t id, double value)
{
    for (uint32_t index = first_watch(changes, id); index;) {
        const struct watch *w = &changes->watches[index - 1];
        const struct watch whole = {0, w->channel, 0, 64, 0, UINT64_MAX};
        changes_set(changes, &whole, (struct channel){.real = value}.value, 0);
        index = w->next;
    }
}

void changes_set_dumping(struct changes *changes, bool dumping)
{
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
