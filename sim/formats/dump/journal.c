#include "journal.h"

#include <lz4.h>
#include <stdlib.h>

#include "support/process.h"

enum {
    FULL_COST = 48 << 20,
    BATCH_BYTES = CHANGE_LOG_RECORDS * sizeof(struct change_record),
    LARGEST_BATCH = LZ4_COMPRESSBOUND(BATCH_BYTES)
};

/* One buffer of the log, compressed. */
struct batch {
    char *bytes;
    int size;
    uint64_t cost; /* Of the journal up to the end of this batch. */
};

struct journal {
    struct change_log log; /* First, so that on_full() can cast it to the journal. */
    struct change_record records[CHANGE_LOG_RECORDS];
    struct batch *batches;
    size_t batch_count, next_batch;
    uint64_t cost; /* Up to the current position; see cost_of(). */
};

/* Estimates the compressed size as that of a varint. The real size would make the length of the
 * journal, and with it the result of a run, depend on the version of LZ4. */
static unsigned cost_of(uint64_t number)
{
    return (unsigned)(63 - __builtin_clzll(number | 1)) / 7 + 1;
}

static void store_batch(struct change_log *log)
{
    struct journal *j = (struct journal *)log;
    const int plain_size = (int)((size_t)(log->next - j->records) * sizeof *j->records);
    char *bytes = must_resize(NULL, LARGEST_BATCH, 1);
    const int size = LZ4_compress_default((char *)j->records, bytes, plain_size, LARGEST_BATCH);
    j->batches = must_grow(j->batches, j->batch_count, sizeof *j->batches);
    j->batches[j->batch_count++] =
        (struct batch){must_resize(bytes, (size_t)size, 1), size, j->cost};
    j->next_batch = j->batch_count;
    change_log_use(log, j->records);
}

struct journal *journal_new(void)
{
    struct journal *journal = must_allocate(1, sizeof *journal);
    journal->log.on_full = store_batch;
    change_log_use(&journal->log, journal->records);
    return journal;
}

void journal_free(struct journal *journal)
{
    if (!journal)
        return;
    for (size_t i = 0; i < journal->batch_count; i++)
        free(journal->batches[i].bytes);
    free(journal->batches);
    free(journal);
}

void journal_add_word(struct journal *journal, uint64_t id, unsigned word, uint64_t value,
                      uint64_t unknown)
{
    change_log_add(&journal->log, (uint32_t)id, word, 64, value, unknown);
    journal->cost += 1 + cost_of(id) + cost_of(value);
    if (word || unknown)
        journal->cost += cost_of(word) + cost_of(unknown);
}

/* The record's time is the delay, which compresses better. */
void journal_add_step(struct journal *journal, int64_t delay_ps)
{
    change_log_end_step(&journal->log, delay_ps, true);
    journal->cost += 1 + cost_of((uint64_t)delay_ps);
}

void journal_rewind(struct journal *journal)
{
    if (journal->log.next > journal->records)
        store_batch(&journal->log);
    journal->next_batch = 0;
    journal->cost = 0;
}

bool journal_replay(struct journal *journal, struct changes *changes)
{
    if (journal->next_batch == journal->batch_count)
        return false;
    const struct batch *batch = &journal->batches[journal->next_batch++];
    const int size =
        LZ4_decompress_safe(batch->bytes, (char *)journal->records, batch->size, BATCH_BYTES);
    const struct change_record *end = journal->records + (size_t)size / sizeof *end;
    for (const struct change_record *r = journal->records; r < end; r++) {
        if (r->width)
            changes_put_word(changes, r->target, r->position, r->value, r->unknown);
        if (r->ends_step)
            changes_end_step(changes, changes->time_ps + r->time_ps);
    }
    journal->cost = batch->cost;
    return true;
}

bool journal_is_full(const struct journal *journal)
{
    return journal->cost >= FULL_COST;
}
