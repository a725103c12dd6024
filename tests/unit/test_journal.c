/* The journal, through which a source that cannot be rewound is read twice. */
#include "formats/dump/journal.h"
#include "testing.h"

enum { STEPS = 3 * CHANGE_LOG_RECORDS + 5, WIDE_ID = 1000 };

struct digest {
    uint64_t sum, steps;
};

static void add_step(void *context, const struct changes *changes)
{
    struct digest *digest = context;
    const struct channel *channel = changes->channels;
    digest->sum = 31 * digest->sum + channel->value + 7 * channel->unknown;
    digest->sum = 31 * digest->sum + (uint64_t)changes->time_ps;
    digest->steps++;
}

/* Watches bits that straddle the first two words of a wide signal. */
static void start_pass(struct changes *changes, struct digest *digest)
{
    static const struct variable var = {.id = WIDE_ID, .width = 128};
    static const struct net net = {.vars = &var, .width = 128};
    changes_init(changes, 1, add_step, digest);
    changes_watch(changes, (struct tap){&net, 40, 48}, 0, 0);
}

TEST(a_replay_gives_the_same_steps)
{
    struct journal *journal = journal_new();
    struct digest first = {0};
    struct changes changes;
    start_pass(&changes, &first);
    changes.journal = journal;
    for (uint64_t i = 0; i < STEPS; i++) {
        const uint64_t bits = i * 0x9e3779b97f4a7c15;
        for (unsigned word = 0; word < i % 3; word++)
            changes_put_word(&changes, WIDE_ID, word, bits, i % 5 ? 0 : bits << 1);
        changes_end_step(&changes, (int64_t)(i * i));
    }
    const int64_t end_ps = changes.time_ps;
    changes_free(&changes);
    assert_true(first.steps > STEPS / 2);

    for (int pass = 0; pass < 2; pass++) {
        struct digest again = {0};
        start_pass(&changes, &again);
        journal_rewind(journal);
        while (journal_replay(journal, &changes)) {
        }
        assert_int_equal(again.steps, first.steps);
        assert_int_equal(again.sum, first.sum);
        assert_int_equal(changes.time_ps, end_ps);
        changes_free(&changes);
    }
    journal_free(journal);
}

TEST(it_is_full_after_eight_million_edges_of_a_fast_clock)
{
    struct journal *journal = journal_new();
    uint64_t edges = 0;
    for (; !journal_is_full(journal); edges++) {
        journal_add_word(journal, 0, 0, edges % 2, 0);
        journal_add_step(journal, 7000);
    }
    assert_int_equal(edges, 8 << 20);
    journal_free(journal);
}

RUN_TESTS(T(a_replay_gives_the_same_steps), T(it_is_full_after_eight_million_edges_of_a_fast_clock))
