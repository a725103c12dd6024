#include "ahead.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "support/process.h"
#include "support/queue.h"

enum { BATCHES = 16, BATCH_RECORDS = 1 << 13 };

struct batch {
    size_t count;
    bool ends_stretch;
    /* At the end of a stretch: how it ended, and when. */
    bool ok, more;
    int64_t time_ps;
    struct record records[BATCH_RECORDS];
};

struct ahead {
    /* The thread's own. */
    struct tape tape; /* First, so that it leads to the rest. */
    struct changes changes;
    struct pnl_error error;
    unsigned drops_seen;
    struct batch *filling, spare; /* The spare takes what is read after the stop. */

    struct dump *dump;
    struct queue queue;
    pthread_t thread;
    struct batch batches[BATCHES];
    atomic_bool *dropped; /* By channel. */
    atomic_uint drops;    /* Counts the times that more were dropped. */
    unsigned follower_edition;
};

static void begin_batch(struct ahead *a)
{
    const int slot = queue_next_empty(&a->queue);
    a->filling = slot < 0 ? &a->spare : &a->batches[slot];
    a->tape.next = a->filling->records;
    a->tape.end = a->tape.next + BATCH_RECORDS;
    a->tape.step_is_open = false;
}

static void end_batch(struct ahead *a, bool ends_stretch)
{
    a->filling->count = (size_t)(a->tape.next - a->filling->records);
    a->filling->ends_stretch = ends_stretch;
    if (a->filling != &a->spare)
        queue_filled(&a->queue);
}

static void change_batch(struct tape *tape)
{
    struct ahead *a = (struct ahead *)tape;
    end_batch(a, false);
    begin_batch(a);
}

static void follow_drops(struct ahead *a)
{
    const unsigned drops = a->drops;
    if (drops == a->drops_seen)
        return;
    a->drops_seen = drops;
    for (size_t i = 0; i < a->changes.channel_count; i++)
        a->changes.channels[i].dropped = a->dropped[i];
    changes_prune(&a->changes);
}

static void *run_reader(void *context)
{
    struct ahead *a = context;
    for (bool ok = true, more = true; ok && more && a->filling != &a->spare;) {
        begin_batch(a);
        follow_drops(a);
        ok = a->dump->format->read(a->dump, &a->changes, &more, &a->error);
        a->filling->ok = ok;
        a->filling->more = more;
        a->filling->time_ps = a->changes.time_ps;
        end_batch(a, true);
    }
    queue_close(&a->queue);
    return NULL;
}

static void release(struct ahead *a)
{
    queue_destroy(&a->queue);
    changes_free(&a->changes);
    free(a->dropped);
    free(a);
}

struct ahead *ahead_start(struct dump *dump, const struct changes *changes)
{
    struct ahead *a = must_allocate(1, sizeof *a);
    a->dump = dump;
    a->dropped = must_allocate(changes->channel_count, sizeof *a->dropped);
    a->follower_edition = changes->edition;
    queue_init(&a->queue, BATCHES);
    a->tape.on_full = change_batch;
    changes_init_taped(&a->changes, changes, &a->tape);
    if (pthread_create(&a->thread, NULL, run_reader, a) == 0)
        return a;
    release(a);
    return NULL;
}

static void play(const struct batch *batch, struct changes *changes)
{
    for (const struct record *r = batch->records, *end = r + batch->count; r < end; r++) {
        if (r->width && !changes->channels[r->channel].dropped)
            changes_set_bits(changes, r->channel, UINT64_MAX >> (64 - r->width) << r->shift,
                             r->value, r->unknown);
        if (r->ends_step) {
            changes->time_ps = r->time_ps;
            changes->dumping = r->dumping;
            changes_deliver(changes);
        }
    }
}

static void pass_on_drops(struct ahead *a, const struct changes *changes)
{
    if (a->follower_edition == changes->edition)
        return;
    a->follower_edition = changes->edition;
    for (size_t i = 0; i < changes->channel_count; i++)
        a->dropped[i] = changes->channels[i].dropped;
    a->drops++;
}

bool ahead_read(struct ahead *ahead, struct changes *changes, bool *more, struct pnl_error *error)
{
    for (;; queue_drained(&ahead->queue)) {
        const struct batch *batch = &ahead->batches[queue_next_full(&ahead->queue)];
        pass_on_drops(ahead, changes);
        play(batch, changes);
        if (!batch->ends_stretch)
            continue;
        const bool ok = batch->ok;
        *more = batch->more;
        changes->time_ps = batch->time_ps;
        queue_drained(&ahead->queue);
        return ok || PNL_FAIL(error, "%s", ahead->error.message);
    }
}

void ahead_stop(struct ahead *ahead)
{
    if (!ahead)
        return;
    queue_close(&ahead->queue);
    pthread_join(ahead->thread, NULL);
    release(ahead);
}
