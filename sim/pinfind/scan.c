#include "scan.h"

#include <stdlib.h>

#include "names.h"
#include "stats_update.h"
#include "support/process.h"
#include "weights.h"

enum { MAX_WATCHED = 2500, WIDEST_NET = 160, MAX_PACKED_BITS = 1024, FEW_NETS = 400 };
enum {
    COUNTER_WRAPS_ONE_IN = 8,
    PACKED_LEVELS = 2,        /* Wide buses are followed bit by bit only this near the top. */
    CHANGES_OF_COUNTER = 4096 /* After so many, a counter is surely one. */
};

/* Sizes are roughly in the characters of a VCD. */
enum { TIME_STAMP_SIZE = 12, CHUNK_SIZE = 1 << 18 };

/* One watched net. Aliases share their channel and their statistics. */
struct scanned {
    struct signal_stats *whole; /* The statistics of its bits follow in the array. */
    unsigned width;
    uint32_t channel;
    bool has_bits, has_display_word;
};

/* An 8b/10b code has four, five or six ones. Two codes of a wider word are enough to check. */
static bool could_be_codes(uint64_t value, unsigned width)
{
    for (unsigned at = 0; at < (width < 20 ? width : 20); at += 10)
        if (abs(ones_in_ten(value >> at) - 5) > 1)
            return false;
    return true;
}

static void record_vector(const struct scanned *net, int64_t time_ps, uint64_t value,
                          const struct scan *scan)
{
    struct signal_stats *stats = net->whole;
    /* A counter's bits are not pins, and would cost the most to follow. */
    const bool counts =
        stats->changes > CHANGES_OF_COUNTER &&
        (uint64_t)llabs(stats->counted) > stats->changes - stats->changes / COUNTER_WRAPS_ONE_IN;
    const uint64_t flipped = net->has_bits && !counts ? value ^ stats->value : 0;
    for (uint64_t bits = flipped & value; bits; bits &= bits - 1)
        record_rise(stats + 1 + __builtin_ctzll(bits), time_ps, scan);
    for (uint64_t bits = flipped & ~value; bits; bits &= bits - 1)
        record_fall(stats + 1 + __builtin_ctzll(bits), time_ps);
    stats->counted += (value == stats->value + 1) - (value + 1 == stats->value);
    if (net->width % 10 == 0) {
        stats->balanced += could_be_codes(value, net->width);
        tmds_stats_add(&stats->tmds, value);
    }
    record_change(stats, time_ps, value, !stats->value);
}

static unsigned size_of_change(unsigned width)
{
    return width == 1 ? 3 : 3 + width;
}

static void take_step(void *context, const struct changes *changes)
{
    struct scan *scan = context;
    const bool is_first = scan->start_ps < 0;
    unsigned size = 0;
    if (scan->ended)
        return;
    scan->start_ps = is_first ? changes->time_ps : scan->start_ps;
    for (size_t i = 0; i < changes->changed_count; i++) {
        const struct scanned *net = &scan->of_channel[changes->changed[i]];
        const struct channel *channel = &changes->channels[changes->changed[i]];
        if (channel->value == net->whole->value || channel->dropped)
            continue;
        size += size_of_change(net->width);
        if (net->width > 1)
            record_vector(net, changes->time_ps, channel->value, scan);
        else if (channel->value)
            record_rise(net->whole, changes->time_ps, scan);
        else
            record_fall(net->whole, changes->time_ps);
    }
    if (!size || is_first)
        return;
    scan->steps++;
    scan->size += size + TIME_STAMP_SIZE;
    if (scan->on_chunk && scan->size >= scan->chunk_size) {
        scan->size = 0;
        scan->on_chunk(scan->context);
    }
}

struct ranked_net {
    const struct net *net;
    int rank;
};

static int by_rank(const void *left, const void *right)
{
    const struct ranked_net *a = left, *stats = right;
    return a->rank != stats->rank ? a->rank - stats->rank
                                  : (a->net > stats->net) - (a->net < stats->net);
}

/* Pins are near the top of the hierarchy, and mostly have a display word in their names. */
static void choose_nets(struct scan *scan)
{
    const struct signals *signals = scan->signals;
    struct ranked_net *ranked = must_allocate(signals->net_count, sizeof *ranked);
    size_t count = 0;
    unsigned top = UINT16_MAX;
    for (const struct net *net = signals->nets; net < signals->nets + signals->net_count; net++)
        top = net->depth < top ? net->depth : top;
    for (const struct net *net = signals->nets; net < signals->nets + signals->net_count; net++) {
        const bool likely = signals->net_count <= MAX_WATCHED || name_has_display_word(net->name);
        const int unnamed = net->depth == top ? SCAN_UNNAMED_AT_TOP : SCAN_UNNAMED_INSIDE;
        if (net->width <= WIDEST_NET)
            ranked[count++] = (struct ranked_net){net, net->depth + (likely ? 0 : unnamed)};
    }
    scan->top_depth = top;
    qsort(ranked, count, sizeof *ranked, by_rank);
    scan->watched_count = count < MAX_WATCHED ? count : MAX_WATCHED;
    scan->watched = must_allocate(scan->watched_count, sizeof(const struct net *));
    for (size_t i = 0; i < scan->watched_count; i++)
        scan->watched[i] = ranked[i].net;
    free(ranked);
}

/* The channel of an earlier net that is the same signal, or else a new one. */
static uint32_t channel_for(struct scan *scan, const struct net *net, struct scanned own)
{
    struct changes *changes = &scan->changes;
    const bool is_whole = !net->split || net->width == 1;
    for (uint32_t index = is_whole ? changes_first_watch(changes, net->vars->id) : 0; index;
         index = changes->watches[index - 1].next) {
        const struct watch *watch = &changes->watches[index - 1];
        const struct scanned *other = &scan->of_channel[watch->channel];
        if (other->width == own.width && other->has_bits == own.has_bits &&
            watch->width == (own.width < 64 ? own.width : 64))
            return watch->channel;
    }
    own.channel = (uint32_t)scan->channel_count++;
    scan->of_channel[own.channel] = own;
    changes_watch(changes, (struct tap){net, 0, net->width < 64 ? net->width : 64}, own.channel, 0);
    return own.channel;
}

static void allocate_stats(struct scan *scan)
{
    struct scanned *const first = scan->of_channel, *const end = first + scan->channel_count;
    size_t count = 0;
    for (const struct scanned *net = first; net < end; net++)
        count += 1 + (net->has_bits ? net->width : 0);
    struct signal_stats *next = scan->all_stats = must_allocate(count, sizeof *next);
    for (struct scanned *net = first; net < end; net++) {
        net->whole = next;
        next += 1 + (net->has_bits ? net->width : 0);
    }
    for (size_t i = 0; i < scan->watched_count; i++)
        scan->scanned[i].whole = first[scan->scanned[i].channel].whole;
}

void scan_init(struct scan *scan, const struct dump *dump)
{
    const struct signals *signals = &dump->signals;
    size_t packed_bits = 0;
    *scan = (struct scan){
        .dump = dump,
        .signals = signals,
        .start_ps = -1,
        .chunk_size = CHUNK_SIZE,
        .has_row_per_clock = dump->clocking == DUMP_PER_CLOCK,
        .jitter_ps = dump->clocking == DUMP_SAMPLED ? (int64_t)(dump->unit_fs / 1000 + 1) : 0,
        .place_of_net = must_allocate(signals->net_count, sizeof(uint32_t))};
    choose_nets(scan);
    scan->scanned = must_allocate(scan->watched_count, sizeof *scan->scanned);
    scan->of_channel = must_allocate(scan->watched_count, sizeof *scan->of_channel);
    changes_init(&scan->changes, scan->watched_count, take_step, scan);
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        const bool packed = net->width > WIDEST_BUS_OF_PINS && net->width <= 64 &&
                            !net->vars->is_real && net->depth <= scan->top_depth + PACKED_LEVELS &&
                            packed_bits < MAX_PACKED_BITS;
        const bool has_bits = packed || (net->width > 1 && net->width <= WIDEST_BUS_OF_PINS);
        scan->scanned[i] = (struct scanned){.width = net->width,
                                            .has_bits = has_bits,
                                            .has_display_word = name_has_display_word(net->name)};
        scan->scanned[i].channel = channel_for(scan, net, scan->scanned[i]);
        scan->place_of_net[net - signals->nets] = (uint32_t)i + 1;
        packed_bits += packed ? net->width : 0;
    }
    allocate_stats(scan);
}

static bool pulses_evenly(const struct signal_stats *stats)
{
    return stats->pulses.best.count >= 2 && 2 * (stats->pulses.even + 2) >= stats->rises;
}

/* Whether a bit of the net has the shape of a sync. */
static bool could_have_hs(const struct scanned *net)
{
    const struct signal_stats *bits = net->whole + net->has_bits;
    for (unsigned bit = 0;
         bit < (net->has_bits ? net->width : net->width == 1) && !stats_is_counter(net->whole);
         bit++) {
        const struct pulse_run *run = &bits[bit].pulses.best;
        const int64_t shorter =
            2 * run->width_ps < run->period_ps ? run->width_ps : run->period_ps - run->width_ps;
        if (pulses_evenly(&bits[bit]) && 3 * shorter < run->period_ps)
            return true;
    }
    return false;
}

/* The size of all changes on the channels that are still watched. */
static double size_so_far(const struct scan *scan)
{
    double size = 1 + (double)scan->steps * TIME_STAMP_SIZE;
    for (const struct scanned *net = scan->of_channel; net < scan->of_channel + scan->channel_count;
         net++)
        if (!scan->changes.channels[net->channel].dropped && net->whole->changes > 1)
            size += (double)(net->whole->changes - 1) * size_of_change(net->width);
    return size;
}

void scan_keep_only(struct scan *scan, bool (*keep_net)(const void *rule, const struct net *net),
                    const void *rule)
{
    const double size_before = size_so_far(scan);
    size_t kept = 0;
    for (size_t i = 0; i < scan->channel_count; i++)
        scan->changes.channels[i].dropped = true;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        const struct scanned own = scan->scanned[i];
        const bool is_kept = own.whole->changes <= RARE_CHANGES || keep_net(rule, net);
        scan->place_of_net[net - scan->signals->nets] = is_kept ? (uint32_t)kept + 1 : 0;
        if (!is_kept)
            continue;
        scan->changes.channels[own.channel].dropped = false;
        scan->watched[kept] = net;
        scan->scanned[kept++] = own;
    }
    scan->watched_count = kept;
    changes_prune(&scan->changes);
    /* Chunks keep their length in time. */
    scan->chunk_size = (uint64_t)((double)scan->chunk_size * size_so_far(scan) / size_before);
}

/* The scopes that have a possible HS, and the depth of the outermost. */
struct sync_scopes {
    const struct scan *scan;
    struct map scopes;
    unsigned depth;
};

static bool could_be_pin(const void *rule, const struct net *net)
{
    const struct sync_scopes *hs = rule;
    const struct scan *scan = hs->scan;
    const struct scanned *own = &scan->scanned[scan->place_of_net[net - scan->signals->nets] - 1];
    const struct signal_stats *stats = own->whole;
    const bool beside_hs = map_get(&hs->scopes, (uintptr_t)net->scope);
    return net->depth < hs->depth ||
           (beside_hs && (net->depth == hs->depth || !stats_is_counter(stats))) ||
           pulses_evenly(stats) || stats_is_clock(stats) || own->has_display_word;
}

void scan_narrow(struct scan *scan)
{
    struct sync_scopes hs = {.scan = scan, .depth = UINT16_MAX};
    for (size_t i = 0; i < scan->watched_count && scan->watched_count > FEW_NETS; i++)
        if (could_have_hs(&scan->scanned[i])) {
            map_put(&hs.scopes, (uintptr_t)scan->watched[i]->scope, 1);
            hs.depth = scan->watched[i]->depth < hs.depth ? scan->watched[i]->depth : hs.depth;
        }
    if (hs.scopes.used)
        scan_keep_only(scan, could_be_pin, &hs);
    map_free(&hs.scopes);
}

void scan_free(struct scan *scan)
{
    changes_free(&scan->changes);
    free(scan->place_of_net);
    free(scan->scanned);
    free(scan->of_channel);
    free(scan->watched);
    free(scan->all_stats);
}

bool scan_has_bits(const struct scan *scan, const struct net *net)
{
    const uint32_t place = scan->place_of_net[net - scan->signals->nets];
    return place && (net->width == 1 || scan->scanned[place - 1].has_bits);
}

const struct signal_stats *scan_stats(const struct scan *scan, struct tap tap)
{
    static const struct signal_stats unwatched;
    const uint32_t place = scan->place_of_net[tap.net - scan->signals->nets];
    if (!place)
        return &unwatched;
    const struct scanned *net = &scan->scanned[place - 1];
    return net->whole + (tap.width == 1 && net->has_bits ? 1 + tap.low : 0);
}
