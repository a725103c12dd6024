#include "read_ahead.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "support/process.h"
#include "support/queue.h"

enum { BUFFERS = 16 };

struct log_buffer {
    size_t count;
    bool ends_batch;
    /* Valid if `ends_batch` is set: the results of the reader's call. */
    bool ok, more;
    int64_t time_ps;
    struct change_record records[CHANGE_LOG_RECORDS];
};

struct read_ahead {
    /* Owned by the reader's thread. */
    struct change_log log; /* First, so that on_full() can cast it. */
    struct changes changes;
    struct pnl_error error;
    unsigned drops_seen;
    struct log_buffer *filling, spare; /* The spare is filled after a stop. */

    struct dump *dump;
    struct queue queue;
    pthread_t thread;
    struct log_buffer buffers[BUFFERS];
    atomic_bool *dropped; /* By channel. */
    atomic_uint drops;    /* Incremented when `dropped` changes. */
    unsigned consumer_version;
};

static void begin_buffer(struct read_ahead *a)
{
    const int slot = queue_next_empty(&a->queue);
    a->filling = slot < 0 ? &a->spare : &a->buffers[slot];
    change_log_use(&a->log, a->filling->records);
}

static void end_buffer(struct read_ahead *a, bool ends_batch)
{
    a->filling->count = (size_t)(a->log.next - a->filling->records);
    a->filling->ends_batch = ends_batch;
    if (a->filling != &a->spare)
        queue_filled(&a->queue);
}

static void switch_buffer(struct change_log *log)
{
    struct read_ahead *a = (struct read_ahead *)log;
    end_buffer(a, false);
    begin_buffer(a);
}

static void apply_drops(struct read_ahead *a)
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
    struct read_ahead *a = context;
    for (bool ok = true, more = true; ok && more && a->filling != &a->spare;) {
        begin_buffer(a);
        apply_drops(a);
        ok = a->dump->format->read(a->dump, &a->changes, &more, &a->error);
        a->filling->ok = ok;
        a->filling->more = more;
        a->filling->time_ps = a->changes.time_ps;
        end_buffer(a, true);
    }
    queue_close(&a->queue);
    return NULL;
}

static void release(struct read_ahead *a)
{
    queue_destroy(&a->queue);
    changes_free(&a->changes);
    free(a->dropped);
    free(a);
}

struct read_ahead *read_ahead_start(struct dump *dump, const struct changes *changes)
{
    struct read_ahead *a = must_allocate(1, sizeof *a);
    a->dump = dump;
    a->dropped = must_allocate(changes->channel_count, sizeof *a->dropped);
    a->consumer_version = changes->watch_version;
    queue_init(&a->queue, BUFFERS);
    a->log.on_full = switch_buffer;
    changes_init_logged(&a->changes, changes, &a->log);
    if (pthread_create(&a->thread, NULL, run_reader, a) == 0)
        return a;
    release(a);
    return NULL;
}

static void replay(const struct log_buffer *buffer, struct changes *changes)
{
    for (const struct change_record *r = buffer->records, *end = r + buffer->count; r < end; r++) {
        if (r->width && !changes->channels[r->target].dropped)
            changes_set_bits(changes, r->target, UINT64_MAX >> (64 - r->width) << r->position,
                             r->value, r->unknown);
        if (r->ends_step) {
            changes->time_ps = r->time_ps;
            changes->dumping = r->dumping;
            changes_deliver(changes);
        }
    }
}

static void publish_drops(struct read_ahead *a, const struct changes *changes)
{
    if (a->consumer_version == changes->watch_version)
        return;
    a->consumer_version = changes->watch_version;
    for (size_t i = 0; i < changes->channel_count; i++)
        a->dropped[i] = changes->channels[i].dropped;
    a->drops++;
}

bool read_ahead_next(struct read_ahead *ahead, struct changes *changes, bool *more,
                     struct pnl_error *error)
{
    for (;; queue_drained(&ahead->queue)) {
        const struct log_buffer *buffer = &ahead->buffers[queue_next_full(&ahead->queue)];
        publish_drops(ahead, changes);
        replay(buffer, changes);
        if (!buffer->ends_batch)
            continue;
        const bool ok = buffer->ok;
        *more = buffer->more;
        changes->time_ps = buffer->time_ps;
        queue_drained(&ahead->queue);
        return ok || PNL_FAIL(error, "%s", ahead->error.message);
    }
}

void read_ahead_stop(struct read_ahead *ahead)
{
    if (!ahead)
        return;
    queue_close(&ahead->queue);
    pthread_join(ahead->thread, NULL);
    release(ahead);
}
