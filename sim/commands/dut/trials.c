#include "trials.h"

#include <stdlib.h>
#include <string.h>

#include "design/sources/board_clock.h"
#include "support/process.h"

enum {
    PROBE_HZ = 1000000, /* No PLL expects this, so each prints the input that it does expect. */
    LONGEST_TICK = 10,  /* The longest pattern, in changes, that counts as periodic. */
    SLOW_TICK_PS = 1000000,
    ROUNDING_PS = 4,
    MOST_WAIT_MS = 3000
};

struct bit_history {
    int64_t last_ps, gaps_ps[16];
    unsigned changes, broken; /* Bit n - 1: the gaps are not periodic with period n. */
};

struct trial {
    struct simulation simulation;
    double declared_over_given;
    struct bit_history bits[32 * WIRE_OUTPUT_WORDS];
    uint32_t words[WIRE_OUTPUT_WORDS];
    int64_t now_ps, from_ps;
};

static void note_change(struct bit_history *h, int64_t now_ps)
{
    const int64_t gap_ps = now_ps - h->last_ps;
    for (unsigned n = 1; n <= LONGEST_TICK && n < h->changes; n++)
        if (llabs(gap_ps - h->gaps_ps[(h->changes - n) % 16]) > ROUNDING_PS)
            h->broken |= 1U << (n - 1);
    if (h->changes && gap_ps > SLOW_TICK_PS)
        h->broken = ~0U;
    h->gaps_ps[h->changes++ % 16] = gap_ps;
    h->last_ps = now_ps;
}

static void follow(struct trial *t, struct wire_record record)
{
    const uint32_t word = wire_word(record);
    t->now_ps += wire_delay_ps(record);
    if (word >= WIRE_OUTPUT_WORDS)
        return;
    for (uint32_t changed = t->words[word] ^ record.value; changed && t->now_ps >= t->from_ps;
         changed &= changed - 1)
        note_change(&t->bits[32 * word + (unsigned)__builtin_ctz(changed)], t->now_ps);
    t->words[word] = record.value;
}

static void take_line(void *context, const char *line)
{
    struct trial *t = context;
    const char *declared =
        pnl_starts_with(line, "panelsim: pll-input") ? strstr(line, "set up for ") : NULL;
    const char *given = declared ? strstr(declared, "gets ") : NULL;
    if (given && t->declared_over_given == 0)
        t->declared_over_given =
            strtod(declared + strlen("set up for "), NULL) / strtod(given + strlen("gets "), NULL);
}

static bool run(struct trial *t, const struct inputs *inputs, int64_t end_ps,
                struct pnl_error *error)
{
    struct session *s = inputs->session;
    struct script script = inputs_script(inputs);
    const int64_t limit_ms = session_hang_limit_ms(s);
    const struct simulation_settings settings = {
        .hang_limit_ms = limit_ms < MOST_WAIT_MS ? limit_ms : MOST_WAIT_MS,
        .quiet = true,
        .on_line = take_line,
        .context = t};
    script.plan.end_ps = end_ps;
    bool ok = simulation_start(&t->simulation, &s->build, &script, settings, error);
    while (ok && !t->simulation.ended && t->declared_over_given == 0) {
        const struct wire_record *records = NULL;
        size_t count = 0;
        ok = simulation_read(&t->simulation, &records, &count, error);
        for (size_t i = 0; i < count; i++)
            follow(t, records[i]);
    }
    simulation_stop(&t->simulation, false);
    return ok;
}

bool trial_of_pll_input(const struct inputs *inputs, unsigned bit, int64_t *hz,
                        struct pnl_error *error)
{
    struct trial *t = pool_zeroed(&inputs->session->pool, sizeof *t);
    struct inputs probe = *inputs;
    probe.clocks[0] = (struct board_clock){bit, bit, PROBE_HZ};
    probe.clock_count = 1;
    /* Run for twice the reset's length, so that the PLL starts whatever the reset's polarity is. */
    if (!run(t, &probe, 2 * inputs_reset_end_ps(&probe), error))
        return false;
    *hz = clock_rounded(t->declared_over_given * PROBE_HZ, 1e-4);
    return true;
}

bool trial_of_life(const struct inputs *inputs, int64_t length_ps, int *living,
                   struct pnl_error *error)
{
    struct trial *t = must_allocate(1, sizeof *t);
    const unsigned all = (1U << LONGEST_TICK) - 1;
    t->from_ps = 2 * inputs_reset_end_ps(inputs);
    const bool ok = run(t, inputs, t->from_ps + length_ps, error);
    *living = 0;
    for (size_t i = 0; i < PNL_COUNT(t->bits); i++)
        *living += t->bits[i].changes > 2 && (t->bits[i].broken & all) == all;
    if (pnl_findings_find(&t->simulation.findings, PNL_CODE_DESIGN_HUNG))
        *living = -1;
    free(t);
    return ok;
}
