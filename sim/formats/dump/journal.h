/* journal.h: keeps what a reader has put, so that the start of a source that cannot be rewound,
 * such as a running simulator, can be read again. */
#pragma once
#include "changes.h"

/* Zero is empty. Release it with free(journal.bytes). */
struct journal {
    uint8_t *bytes;
    size_t size, room;
    size_t played; /* Set it to 0 to rewind. */
};

void journal_add_bits(struct journal *journal, uint64_t id, unsigned word, uint64_t value,
                      uint64_t unknown);
void journal_add_real(struct journal *journal, uint64_t id, double value);
void journal_add_dumping(struct journal *journal, bool dumping);
void journal_add_step(struct journal *journal, int64_t after_ps);

/* Puts the next stretch again. False if all has been played. */
bool journal_play(struct journal *journal, struct changes *changes);

/* Whether it has as much as is worth keeping. */
bool journal_is_full(const struct journal *journal);
