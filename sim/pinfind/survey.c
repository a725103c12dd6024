#include "survey.h"

#include <stdlib.h>

#include "names.h"
#include "notes.h"
#include "support/process.h"

enum { MOST_WATCHED = 2500, WIDEST_NET = 160, MOST_PACKED_BITS = 1024, FEW_NETS = 400 };
enum { WEIGHT_OF_TIME = 12, WEIGHT_OF_STRETCH = 1 << 18 };

/* What is followed of one watched net. Aliases share their channel and their behaviours. */
struct surveyed {
    struct behaviour *whole; /* Those of its bits come after it. */
    unsigned width;
    uint32_t channel;
    bool has_bits, telling;
};

static bool could_be_codes(uint64_t value, unsigned width)
{
    for (unsigned at = 0; at < (width < 20 ? width : 20); at += 10)
        if (abs(ones_in_ten(value >> at) - 5) > 1)
            return false;
    return true;
}

static void note_vector(const struct surveyed *net, int64_t time_ps, uint64_t value,
                        const struct survey *survey)
{
    struct behaviour *b = net->whole;
    /* A counter's bits are no pins, and would cost the most to follow. */
    const bool counts =
        b->changes > 4096 && (uint64_t)llabs(b->counted) > b->changes - b->changes / 8;
    const uint64_t flipped = net->has_bits && !counts ? value ^ b->value : 0;
    for (uint64_t bits = flipped & value; bits; bits &= bits - 1)
        note_rise(b + 1 + __builtin_ctzll(bits), time_ps, survey);
    for (uint64_t bits = flipped & ~value; bits; bits &= bits - 1)
        note_fall(b + 1 + __builtin_ctzll(bits), time_ps);
    b->counted += (value == b->value + 1) - (value + 1 == b->value);
    if (net->width % 10 == 0) {
        b->balanced += could_be_codes(value, net->width);
        tmds_habits_add(&b->tmds, value);
    }
    note_change(b, time_ps, value, !b->value);
}

/* About the characters that a VCD spends on it. */
static unsigned weight_of_change(unsigned width)
{
    return width == 1 ? 3 : 3 + width;
}

static void take_step(void *context, const struct changes *changes)
{
    struct survey *survey = context;
    const bool is_first = survey->start_ps < 0;
    unsigned weight = 0;
    if (survey->ended)
        return;
    survey->start_ps = is_first ? changes->time_ps : survey->start_ps;
    for (size_t i = 0; i < changes->changed_count; i++) {
        const struct surveyed *net = &survey->of_channel[changes->changed[i]];
        const struct channel *channel = &changes->channels[changes->changed[i]];
        if (channel->value == net->whole->value || channel->dropped)
            continue;
        weight += weight_of_change(net->width);
        if (net->width > 1)
            note_vector(net, changes->time_ps, channel->value, survey);
        else if (channel->value)
            note_rise(net->whole, changes->time_ps, survey);
        else
            note_fall(net->whole, changes->time_ps);
    }
    if (!weight || is_first)
        return;
    survey->steps++;
    survey->weight += weight + WEIGHT_OF_TIME;
    if (survey->on_stretch && survey->weight >= survey->stretch_weight) {
        survey->weight = 0;
        survey->on_stretch(survey->context);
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
    unsigned top = UINT16_MAX;
    for (const struct net *net = signals->nets; net < signals->nets + signals->net_count; net++)
        top = net->depth < top ? net->depth : top;
    for (const struct net *net = signals->nets; net < signals->nets + signals->net_count; net++) {
        const bool likely = signals->net_count <= MOST_WATCHED || name_is_telling(net->name);
        if (net->width <= WIDEST_NET)
            ranked[count++] = (struct ranked_net){net, net->depth + (likely              ? 0
                                                                     : net->depth == top ? 2
                                                                                         : 1000)};
    }
    survey->top_depth = top;
    qsort(ranked, count, sizeof *ranked, by_rank);
    survey->watched_count = count < MOST_WATCHED ? count : MOST_WATCHED;
    survey->watched = must_allocate(survey->watched_count, sizeof(const struct net *));
    for (size_t i = 0; i < survey->watched_count; i++)
        survey->watched[i] = ranked[i].net;
    free(ranked);
}

/* The channel of an earlier net that is the same signal, or else a new one. */
static uint32_t channel_for(struct survey *survey, const struct net *net, struct surveyed own)
{
    struct changes *changes = &survey->changes;
    const bool is_whole = !net->split || net->width == 1;
    for (uint32_t index = is_whole ? changes_first_watch(changes, net->vars->id) : 0; index;
         index = changes->watches[index - 1].next) {
        const struct watch *watch = &changes->watches[index - 1];
        const struct surveyed *other = &survey->of_channel[watch->channel];
        if (other->width == own.width && other->has_bits == own.has_bits &&
            watch->width == (own.width < 64 ? own.width : 64))
            return watch->channel;
    }
    own.channel = (uint32_t)survey->channel_count++;
    survey->of_channel[own.channel] = own;
    changes_watch(changes, (struct tap){net, 0, net->width < 64 ? net->width : 64}, own.channel, 0);
    return own.channel;
}

static void give_behaviours(struct survey *survey)
{
    struct surveyed *const first = survey->of_channel, *const end = first + survey->channel_count;
    size_t count = 0;
    for (const struct surveyed *net = first; net < end; net++)
        count += 1 + (net->has_bits ? net->width : 0);
    struct behaviour *next = survey->behaviours = must_allocate(count, sizeof *next);
    for (struct surveyed *net = first; net < end; net++) {
        net->whole = next;
        next += 1 + (net->has_bits ? net->width : 0);
    }
    for (size_t i = 0; i < survey->watched_count; i++)
        survey->surveyed[i].whole = first[survey->surveyed[i].channel].whole;
}

void survey_init(struct survey *survey, const struct dump *dump)
{
    const struct signals *signals = &dump->signals;
    size_t packed_bits = 0;
    *survey = (struct survey){
        .dump = dump,
        .signals = signals,
        .start_ps = -1,
        .stretch_weight = WEIGHT_OF_STRETCH,
        .has_row_per_clock = dump->clocking == DUMP_PER_CLOCK,
        .jitter_ps = dump->clocking == DUMP_SAMPLED ? (int64_t)(dump->unit_fs / 1000 + 1) : 0,
        .place_of_net = must_allocate(signals->net_count, sizeof(uint32_t))};
    choose_nets(survey);
    survey->surveyed = must_allocate(survey->watched_count, sizeof *survey->surveyed);
    survey->of_channel = must_allocate(survey->watched_count, sizeof *survey->of_channel);
    changes_init(&survey->changes, survey->watched_count, take_step, survey);
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct net *net = survey->watched[i];
        const bool packed = net->width > WIDEST_BUS_OF_PINS && net->width <= 64 &&
                            !net->vars->is_real && net->depth <= survey->top_depth + 2 &&
                            packed_bits < MOST_PACKED_BITS;
        const bool has_bits = packed || (net->width > 1 && net->width <= WIDEST_BUS_OF_PINS);
        survey->surveyed[i] = (struct surveyed){
            .width = net->width, .has_bits = has_bits, .telling = name_is_telling(net->name)};
        survey->surveyed[i].channel = channel_for(survey, net, survey->surveyed[i]);
        survey->place_of_net[net - signals->nets] = (uint32_t)i + 1;
        packed_bits += packed ? net->width : 0;
    }
    give_behaviours(survey);
}

static bool pulses_evenly(const struct behaviour *b)
{
    return b->pulses.best.count >= 2 && 2 * (b->pulses.even + 2) >= b->rises;
}

/* Whether a bit of the net has the shape of a sync. */
static bool could_have_hs(const struct surveyed *net)
{
    const struct behaviour *bits = net->whole + net->has_bits;
    for (unsigned bit = 0;
         bit < (net->has_bits ? net->width : net->width == 1) && !behaviour_counts(net->whole);
         bit++) {
        const struct rhythm *run = &bits[bit].pulses.best;
        const int64_t shorter =
            2 * run->width_ps < run->period_ps ? run->width_ps : run->period_ps - run->width_ps;
        if (pulses_evenly(&bits[bit]) && 3 * shorter < run->period_ps)
            return true;
    }
    return false;
}

/* Of all that the channels that are still followed have done. */
static double weight_so_far(const struct survey *survey)
{
    double weight = 1 + (double)survey->steps * WEIGHT_OF_TIME;
    for (const struct surveyed *net = survey->of_channel;
         net < survey->of_channel + survey->channel_count; net++)
        if (!survey->changes.channels[net->channel].dropped && net->whole->changes > 1)
            weight += (double)(net->whole->changes - 1) * weight_of_change(net->width);
    return weight;
}

void survey_keep_only(struct survey *survey, bool (*stays)(const void *rule, const struct net *net),
                      const void *rule)
{
    const double weight_before = weight_so_far(survey);
    size_t kept = 0;
    for (size_t i = 0; i < survey->channel_count; i++)
        survey->changes.channels[i].dropped = true;
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct net *net = survey->watched[i];
        const struct surveyed own = survey->surveyed[i];
        const bool is_kept = own.whole->changes <= 8 || stays(rule, net);
        survey->place_of_net[net - survey->signals->nets] = is_kept ? (uint32_t)kept + 1 : 0;
        if (!is_kept)
            continue;
        survey->changes.channels[own.channel].dropped = false;
        survey->watched[kept] = net;
        survey->surveyed[kept++] = own;
    }
    survey->watched_count = kept;
    changes_prune(&survey->changes);
    /* Stretches keep their length in time. */
    survey->stretch_weight =
        (uint64_t)((double)survey->stretch_weight * weight_so_far(survey) / weight_before);
}

/* The scopes with a would-be HS, and the least depth of those. */
struct sync_scopes {
    const struct survey *survey;
    struct map scopes;
    unsigned depth;
};

static bool could_be_pin(const void *rule, const struct net *net)
{
    const struct sync_scopes *hs = rule;
    const struct survey *survey = hs->survey;
    const struct surveyed *own =
        &survey->surveyed[survey->place_of_net[net - survey->signals->nets] - 1];
    const struct behaviour *b = own->whole;
    const bool beside_hs = map_get(&hs->scopes, (uintptr_t)net->scope);
    return net->depth < hs->depth ||
           (beside_hs && (net->depth == hs->depth || !behaviour_counts(b))) || pulses_evenly(b) ||
           behaviour_is_clock(b) || own->telling;
}

void survey_narrow(struct survey *survey)
{
    struct sync_scopes hs = {.survey = survey, .depth = UINT16_MAX};
    for (size_t i = 0; i < survey->watched_count && survey->watched_count > FEW_NETS; i++)
        if (could_have_hs(&survey->surveyed[i])) {
            map_put(&hs.scopes, (uintptr_t)survey->watched[i]->scope, 1);
            hs.depth = survey->watched[i]->depth < hs.depth ? survey->watched[i]->depth : hs.depth;
        }
    if (hs.scopes.used)
        survey_keep_only(survey, could_be_pin, &hs);
    map_free(&hs.scopes);
}

void survey_free(struct survey *survey)
{
    changes_free(&survey->changes);
    free(survey->place_of_net);
    free(survey->surveyed);
    free(survey->of_channel);
    free(survey->watched);
    free(survey->behaviours);
}

bool survey_has_bits(const struct survey *survey, const struct net *net)
{
    const uint32_t place = survey->place_of_net[net - survey->signals->nets];
    return place && (net->width == 1 || survey->surveyed[place - 1].has_bits);
}

const struct behaviour *survey_of(const struct survey *survey, struct tap tap)
{
    static const struct behaviour unwatched;
    const uint32_t place = survey->place_of_net[tap.net - survey->signals->nets];
    if (!place)
        return &unwatched;
    const struct surveyed *net = &survey->surveyed[place - 1];
    return net->whole + (tap.width == 1 && net->has_bits ? 1 + tap.low : 0);
}
