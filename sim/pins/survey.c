#include "survey.h"

#include <math.h>
#include <stdlib.h>

#include "io/process.h"
#include "names.h"

enum { MOST_WATCHED = 2500, WIDEST_NET = 160 };

static void note_change(struct behaviour *b, int64_t time_ps, uint64_t value)
{
    const int64_t gap = time_ps - b->recent_ps[(b->changes + RECENT_EDGES - 1) % RECENT_EDGES];
    if (b->changes > 1 && gap > 0 && (!b->shortest_ps || gap < b->shortest_ps))
        b->shortest_ps = gap;
    b->recent_ps[b->changes++ % RECENT_EDGES] = time_ps;
    b->fingerprint =
        (b->fingerprint ^ (uint64_t)time_ps ^ value << 40 ^ value >> 24) * 0x9e3779b97f4a7c15;
    b->toggled |= value ^ b->value;
    b->value = value;
}

static void note_bit(struct behaviour *b, int64_t time_ps, bool high)
{
    note_change(b, time_ps, high);
    if (!high) {
        b->high_ps = time_ps - b->rise_ps;
        return;
    }
    const int64_t period = time_ps - b->rise_ps, slack = period / 12 + 1;
    if (b->rises++ > 1 && period > 0 && llabs(period - b->period_ps) <= slack &&
        llabs(b->high_ps - b->last_high_ps) <= slack) {
        b->steady++;
        b->mean_period_ps = (double)(time_ps - b->run_from_ps) / (double)++b->run;
    } else {
        b->run = 0;
        b->run_from_ps = time_ps;
    }
    b->period_ps = period;
    b->last_high_ps = b->high_ps;
    b->rise_ps = time_ps;
}

static bool could_be_codes(uint64_t value, unsigned width)
{
    for (unsigned at = 0; at < (width < 20 ? width : 20); at += 10)
        if (abs(__builtin_popcountll(value >> at & 0x3ff) - 5) > 1)
            return false;
    return true;
}

static void take_step(void *context, const struct changes *changes)
{
    const struct survey *survey = context;
    for (size_t i = 0; i < changes->changed_count; i++) {
        const uint32_t channel = changes->changed[i];
        const unsigned width = survey->watched[channel]->width;
        const uint64_t value = changes->channels[channel].value;
        struct behaviour *b = &survey->behaviours[survey->first_of_channel[channel]];
        const uint64_t flipped = value ^ b->value;
        if (flipped && width == 1) {
            note_bit(b, changes->time_ps, value);
        } else if (flipped) {
            note_change(b, changes->time_ps, value);
            b->balanced += could_be_codes(value, width);
            if (width % 10 == 0)
                tmds_habits_add(&b->tmds, value);
            for (unsigned bit = 0; width <= WIDEST_BUS_OF_PINS && bit < width; bit++)
                if (flipped >> bit & 1)
                    note_bit(b + 1 + bit, changes->time_ps, value >> bit & 1);
        }
    }
}

struct ranked_net {
    const struct net *net;
    int rank;
};

static int by_rank(const void *left, const void *right)
{
    const struct ranked_net *a = left, *b = right;
    return a->rank != b->rank ? a->rank - b->rank : (a->net > b->net) - (a->net < b->net);
}

/* Pins are near the top of the hierarchy, and mostly have telling names. */
static void choose_nets(struct survey *survey)
{
    const struct signals *signals = survey->signals;
    struct ranked_net *ranked = must_allocate(signals->net_count, sizeof *ranked);
    size_t count = 0;
    for (const struct net *net = signals->nets; net < signals->nets + signals->net_count; net++)
        if (net->width <= WIDEST_NET)
            ranked[count++] = (struct ranked_net){
                net,
                net->depth +
                    (signals->net_count > MOST_WATCHED && !name_is_telling(net->name) ? 1000 : 0)};
    qsort(ranked, count, sizeof *ranked, by_rank);
    survey->watched_count = count < MOST_WATCHED ? count : MOST_WATCHED;
    survey->watched = must_allocate(survey->watched_count, sizeof(const struct net *));
    for (size_t i = 0; i < survey->watched_count; i++)
        survey->watched[i] = ranked[i].net;
    free(ranked);
}

void survey_init(struct survey *survey, const struct dump *dump)
{
    const struct signals *signals = &dump->signals;
    uint32_t count = 0;
    *survey = (struct survey){.signals = signals,
                              .first_of_net = must_allocate(signals->net_count, sizeof(uint32_t))};
    survey->has_row_per_clock = dump->clocking == DUMP_PER_CLOCK;
    choose_nets(survey);
    survey->first_of_channel = must_allocate(survey->watched_count, sizeof(uint32_t));
    changes_init(&survey->changes, survey->watched_count, take_step, survey);
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct net *net = survey->watched[i];
        changes_watch(&survey->changes, (struct tap){net, 0, net->width < 64 ? net->width : 64}, i,
                      0);
        survey->first_of_channel[i] = count;
        survey->first_of_net[net - signals->nets] = count + 1;
        count += 1 + (net->width > 1 && net->width <= WIDEST_BUS_OF_PINS ? net->width : 0);
    }
    survey->behaviours = must_allocate(count, sizeof *survey->behaviours);
}

void survey_free(struct survey *survey)
{
    changes_free(&survey->changes);
    free(survey->first_of_net);
    free(survey->first_of_channel);
    free(survey->watched);
    free(survey->behaviours);
}

const struct behaviour *survey_of(const struct survey *survey, struct tap tap)
{
    static const struct behaviour unwatched;
    const uint32_t first = survey->first_of_net[tap.net - survey->signals->nets];
    const bool own_bit =
        tap.width == 1 && tap.net->width > 1 && tap.net->width <= WIDEST_BUS_OF_PINS;
    return first ? &survey->behaviours[first - 1 + (own_bit ? 1 + tap.low : 0)] : &unwatched;
}

bool behaviour_is_clock(const struct behaviour *behaviour)
{
    return behaviour->rises >= 12 && 10 * behaviour->steady >= 8 * behaviour->rises;
}

double behaviour_high_sevenths(const struct behaviour *behaviour)
{
    return behaviour->period_ps
               ? 7.0 * (double)behaviour->last_high_ps / (double)behaviour->period_ps
               : 0;
}

bool behaviour_keeps_time(const struct behaviour *behaviour, double period_ps, double slack)
{
    /* The first two changes may be the reset's. */
    const uint64_t from =
        behaviour->changes > RECENT_EDGES + 2 ? behaviour->changes - RECENT_EDGES : 2;
    unsigned misses = 0, gaps = 0;
    for (uint64_t i = from + 1; i < behaviour->changes && period_ps > 0; i++, gaps++) {
        const double periods = (double)(behaviour->recent_ps[i % RECENT_EDGES] -
                                        behaviour->recent_ps[(i - 1) % RECENT_EDGES]) /
                               period_ps;
        misses += periods < 0.5 || fabs(periods - round(periods)) > slack;
    }
    return 8 * misses <= gaps;
}
