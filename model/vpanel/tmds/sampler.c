#include "sampler.h"

#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "vpanel/common/types.h"

enum {
    DATA_PINS = 7,
    EDGES_PER_UPDATE = 48,
    TIMED_PERIODS = 4096, /* Later, only one period in TIMED_EVERY is timed. */
    TIMED_EVERY = 61,
    STEADY_PERIODS = 64,
    CHANGES_WITHOUT_CLOCK = 96 /* Three lanes change at most 30 times in a period. */
};

void pnl_tmds_sampler_init(struct pnl_tmds_sampler *sampler)
{
    *sampler = (struct pnl_tmds_sampler){0};
    for (int lane = 0; lane < PNL_TMDS_LANES; lane++)
        sampler->eyes[lane].phase = PNL_TMDS_PHASES / 2;
}

void pnl_tmds_sampler_pause(struct pnl_tmds_sampler *sampler)
{
    sampler->has_pins = sampler->has_risen = false;
    sampler->steady_periods = sampler->changes_since_rise = 0;
}

/* How many of the lane's edges lie within `reach` phases of this one. */
static unsigned edges_near(const struct pnl_tmds_eye *eye, unsigned phase, unsigned reach)
{
    unsigned count = 0;
    for (unsigned at = phase + PNL_TMDS_PHASES - reach; at < phase + PNL_TMDS_PHASES + reach; at++)
        count += eye->edges[at % PNL_TMDS_PHASES];
    return count;
}

/* Moving the sample point can slip a bit, so move it only when edges come close. */
static void centre(struct pnl_tmds_eye *eye)
{
    unsigned best = eye->phase, least = UINT32_MAX;
    const bool crowded = 4 * edges_near(eye, eye->phase, 2) > eye->edge_count;
    for (unsigned phase = 0; crowded && phase < PNL_TMDS_PHASES; phase++) {
        unsigned cost = 0;
        for (unsigned reach = 1; reach < PNL_TMDS_PHASES / 2; reach++)
            cost += edges_near(eye, phase, reach);
        if (cost < least) {
            least = cost;
            best = phase;
        }
    }
    eye->phase = best;
    eye->edge_count = 0;
    memset(eye->edges, 0, sizeof eye->edges);
}

static void time_edges(struct pnl_tmds_sampler *s, int lane, bool follows_timed_period)
{
    struct pnl_tmds_eye *eye = &s->eyes[lane];
    for (unsigned i = 1; i < s->count; i++) {
        const int64_t at = s->history[i].time_ps;
        if (!((s->history[i].pins ^ s->history[i - 1].pins) >> lane & 1))
            continue;
        eye->edges[(at - s->rise_ps) * 10 * PNL_TMDS_PHASES / s->period_ps % PNL_TMDS_PHASES]++;
        eye->edge_count++;
        const int64_t gap = at - eye->change_ps;
        if (follows_timed_period && gap < 4 * s->period_ps) {
            const int64_t run = (40 * gap + s->period_ps / 2) / s->period_ps;
            eye->runs++;
            if (run < (int64_t)PNL_COUNT(eye->shortest_runs))
                eye->shortest_runs[run]++;
        }
        eye->change_ps = at;
    }
    if (eye->edge_count >= EDGES_PER_UPDATE)
        centre(eye);
}

/* Samples lane `first` and every later one that has the same phase. Returns those lanes. */
static unsigned sample_lanes(const struct pnl_tmds_sampler *s, int first,
                             struct pnl_tmds_words *words)
{
    const unsigned phase = s->eyes[first].phase;
    uint32_t bits = 0, any = 0;
    unsigned cursor = 0, lanes = 0;
    for (unsigned bit = 0; bit < 10; bit++) {
        const int64_t at =
            s->rise_ps + (int64_t)((uint64_t)s->period_ps * (bit * PNL_TMDS_PHASES + phase) /
                                   (10ULL * PNL_TMDS_PHASES));
        while (cursor + 1 < s->count && s->history[cursor + 1].time_ps <= at)
            cursor++;
        /* The product moves bit n to bit 10n. */
        bits |= ((s->history[cursor].pins & DATA_PINS) * 0x40201U & 0x100401U) << bit;
        any |= s->history[cursor].pins;
    }
    for (int lane = first; lane < PNL_TMDS_LANES; lane++)
        if (s->eyes[lane].phase == phase) {
            words->lanes[lane] = bits >> 10 * lane & PNL_TMDS_MASK;
            lanes |= 1U << lane;
        }
    words->unknown |= (uint16_t)(any >> 16 & lanes);
    return lanes;
}

static bool end_period(struct pnl_tmds_sampler *s, int64_t time_ps, struct pnl_tmds_words *words)
{
    const int64_t period = time_ps - s->rise_ps;
    if (period <= 0 || period > PNL_PS_PER_MS)
        return false;
    const bool steady = llabs(period - s->period_ps) <= period / 16;
    s->steady_periods += steady;
    s->jumped = !steady && s->period_ps;
    s->jumps += s->jumped;
    s->period_ps = period;
    if (steady && (s->periods < TIMED_PERIODS || s->periods % TIMED_EVERY == 0))
        for (int lane = 0; lane < PNL_TMDS_LANES; lane++)
            time_edges(s, lane, s->periods < TIMED_PERIODS);
    s->periods += s->count > 1;
    *words = (struct pnl_tmds_words){.time_ps = s->rise_ps};
    for (unsigned done = 0; done != DATA_PINS;)
        done |= sample_lanes(s, __builtin_ctz(~done), words);
    return true;
}

bool pnl_tmds_sampler_pins(struct pnl_tmds_sampler *sampler, int64_t time_ps, uint32_t pins,
                           struct pnl_tmds_words *words)
{
    struct pnl_tmds_sampler *s = sampler;
    const uint32_t before = s->has_pins ? s->pins : pins, changed = pins ^ before;
    bool filled = false;
    s->pins = pins;
    s->has_pins = true;
    if (changed & pins & PNL_LVDS_CLOCK) {
        filled = s->has_risen && end_period(s, time_ps, words);
        s->has_risen = true;
        s->rise_ps = time_ps;
        s->history[0].pins = before;
        s->count = 1;
        s->changes_since_rise = 0;
    }
    if (!(changed & (DATA_PINS | DATA_PINS << 16)))
        return filled;
    s->count -= s->count == PNL_TMDS_HISTORY;
    s->history[s->count].time_ps = time_ps;
    s->history[s->count++].pins = pins;
    if (++s->changes_since_rise == CHANGES_WITHOUT_CLOCK) {
        s->clock_was_missing = true;
        if (s->steady_periods > STEADY_PERIODS && !s->stopped_ps)
            s->stopped_ps = s->rise_ps;
    }
    return filled;
}

/* Control words are mostly runs of one bit, so the shortest common run is the bit time. */
static double bits_per_period(const struct pnl_tmds_sampler *s)
{
    for (unsigned run = 0; run < PNL_COUNT(s->eyes[0].shortest_runs); run++)
        for (const struct pnl_tmds_eye *eye = s->eyes; eye < s->eyes + PNL_TMDS_LANES; eye++)
            if (eye->runs > 100 && 8 * eye->shortest_runs[run] > eye->runs)
                return run ? 40.0 / run : 100;
    return 10;
}

void pnl_tmds_sampler_judge(const struct pnl_tmds_sampler *sampler, bool saw_lines,
                            struct pnl_findings *findings)
{
    const struct pnl_tmds_sampler *s = sampler;
    const double bits = bits_per_period(s);
    if (!s->periods && s->clock_was_missing)
        pnl_findings_add(findings, PNL_CODE_TMDS_CLOCK, PNL_NO_TIME,
                         "The clock lane is dead while the data lanes toggle, so no receiver "
                         "would lock. Send the pixel clock on it.");
    else if (!saw_lines && (bits < 9 || bits > 11))
        pnl_findings_add(findings, PNL_CODE_TMDS_CLOCK, PNL_NO_TIME,
                         "A period of the clock lane lasts about %.0f bit times, not 10. Send the "
                         "pixel clock on it, and ten bits a lane in each of its periods.",
                         bits);
    else if (!saw_lines && s->jumps > STEADY_PERIODS)
        pnl_findings_add(findings, PNL_CODE_TMDS_CLOCK, PNL_NO_TIME,
                         "The clock lane's period keeps changing, so no receiver would lock. Send "
                         "the pixel clock on it.");
    else if (s->stopped_ps)
        pnl_findings_add(findings, PNL_CODE_TMDS_CLOCK, s->stopped_ps,
                         "The clock lane stops while the data lanes go on, so the receiver would "
                         "lose lock. Look for a reset or a gate on it.");
}
