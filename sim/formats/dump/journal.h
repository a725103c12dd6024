/* journal.h: keeps the first changes of a source that cannot be rewound, such as a running
 * simulator, so that they can be read again. Such a source has no reals and no gaps, and its ids
 * fit in 32 bits. */
#pragma once
#include "changes.h"

struct journal *journal_new(void);

/* Takes NULL too. */
void journal_free(struct journal *journal);

/* These record the calls of changes_put_word() and changes_end_step(). */
void journal_add_word(struct journal *journal, uint64_t id, unsigned word, uint64_t value,
                      uint64_t unknown);
void journal_add_step(struct journal *journal, int64_t delay_ps);

void journal_rewind(struct journal *journal);

/* Replays the next batch of changes. False if none is left. */
bool journal_replay(struct journal *journal, struct changes *changes);

/* Whether the caller should stop adding to it. */
bool journal_is_full(const struct journal *journal);
