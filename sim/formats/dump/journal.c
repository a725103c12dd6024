#include "journal.h"

#include <string.h>

#include "support/process.h"

enum { FULL = 48 << 20, STRETCH = 1 << 16, LONGEST_ENTRY = 48 };

/* An entry is its kind, then numbers of seven bits a byte. */
enum entry { STEP, KNOWN_BITS, ANY_BITS, REAL, DUMPING };

static void add(struct journal *journal, enum entry kind, const uint64_t *numbers, size_t count)
{
    if (journal->size + LONGEST_ENTRY > journal->room) {
        journal->room = journal->room ? 2 * journal->room : STRETCH;
        journal->bytes = must_resize(journal->bytes, journal->room, 1);
    }
    uint8_t *at = journal->bytes + journal->size;
    *at++ = (uint8_t)kind;
    for (size_t i = 0; i < count; i++) {
        uint64_t number = numbers[i];
        for (; number > 127; number >>= 7)
            *at++ = (uint8_t)(number | 128);
        *at++ = (uint8_t)number;
    }
    journal->played = journal->size = (size_t)(at - journal->bytes);
}

void journal_add_bits(struct journal *journal, uint64_t id, unsigned word, uint64_t value,
                      uint64_t unknown)
{
    const bool plain = !word && !unknown;
    add(journal, plain ? KNOWN_BITS : ANY_BITS, (uint64_t[]){id, value, word, unknown},
        plain ? 2 : 4);
}

void journal_add_real(struct journal *journal, uint64_t id, double value)
{
    uint64_t numbers[2] = {id, 0};
    memcpy(&numbers[1], &value, sizeof value);
    add(journal, REAL, numbers, 2);
}

void journal_add_dumping(struct journal *journal, bool dumping)
{
    add(journal, DUMPING, (uint64_t[]){dumping}, 1);
}

void journal_add_step(struct journal *journal, int64_t after_ps)
{
    add(journal, STEP, (uint64_t[]){(uint64_t)after_ps}, 1);
}

static uint64_t next_number(struct journal *journal)
{
    uint64_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        const uint8_t byte = journal->bytes[journal->played++];
        number |= (uint64_t)(byte & 127) << shift;
        if (byte < 128)
            return number;
    }
}

static void play_entry(struct journal *journal, struct changes *changes)
{
    const enum entry kind = journal->bytes[journal->played++];
    const uint64_t first = next_number(journal),
                   value = kind == STEP || kind == DUMPING ? 0 : next_number(journal),
                   word = kind == ANY_BITS ? next_number(journal) : 0,
                   unknown = kind == ANY_BITS ? next_number(journal) : 0;
    double real = 0;
    memcpy(&real, &value, sizeof real);
    if (kind == STEP)
        changes_end_step(changes, changes->time_ps + (int64_t)first);
    else if (kind == DUMPING)
        changes_set_dumping(changes, first);
    else if (kind == REAL)
        changes_put_real(changes, first, real);
    else
        changes_put_word(changes, first, (unsigned)word, value, unknown);
}

bool journal_play(struct journal *journal, struct changes *changes)
{
    const size_t from = journal->played;
    while (journal->played < journal->size && journal->played < from + STRETCH)
        play_entry(journal, changes);
    return journal->played > from;
}

bool journal_is_full(const struct journal *journal)
{
    return journal->played >= FULL;
}
