#include "wiring.h"

#include <limits.h>
#include <stdlib.h>

#include "base/text.h"
#include "vpanel/common/histogram.h"

enum { FEW_LINES = 3, ENOUGH_LINES = 6, CONTROL_LANE = PNL_LVDS_CONTROL_LANE };

/* Run lengths of one bit, indexed by level. A run that the start, the end or a pause cuts is
 * ignored. */
struct pulses {
    bool measured;
    unsigned bit;
    size_t edges;
    struct pnl_histogram
        runs[2]; /* A bin's time is the index of the word where such a run began. */
    int64_t longest[2], last_edge;
};

/* The bit seen as a train of equal pulses at one level. */
struct train {
    bool regular;
    int64_t width, period, start, count;
};

struct search {
    const struct pnl_wiring_search *in;
    struct pulses bits[40];
    bool lvds;
    int64_t pixels_per_word;
};

static unsigned level_at(const struct search *s, unsigned bit, int64_t index)
{
    return s->in->words[index].bits[s->in->link] >> bit & 1;
}

static const struct pulses *pulses_of(struct search *s, unsigned bit)
{
    struct pulses *p = &s->bits[bit];
    if (p->measured)
        return p;
    *p = (struct pulses){.measured = true, .bit = bit};
    int64_t start = 0;
    bool whole = false;
    for (int64_t i = 1; i < (int64_t)s->in->count; i++) {
        const unsigned level = level_at(s, bit, i - 1);
        whole &= !(s->in->words[i].bits[0] & PNL_WORD_PAUSE);
        if (level == level_at(s, bit, i))
            continue;
        if (whole) {
            pnl_histogram_add(&p->runs[level], i - start, start);
            p->longest[level] = i - start > p->longest[level] ? i - start : p->longest[level];
        }
        p->edges++;
        p->last_edge = start = i;
        whole = !((s->in->words[i - 1].bits[0] | s->in->words[i].bits[0]) & PNL_WORD_PAUSE);
    }
    return p;
}

static uint64_t count_near(const struct pnl_histogram *runs, int64_t length)
{
    uint64_t count = 0;
    for (unsigned i = 0; i < runs->used; i++)
        count += llabs(runs->bins[i].value - length) <= 2 ? runs->bins[i].count : 0;
    return count;
}

static struct train train_of(const struct pulses *p, unsigned level)
{
    const struct pnl_histogram *gaps = &p->runs[!level];
    const struct pnl_histogram_bin *pulse = pnl_histogram_peak(&p->runs[level]),
                                   *usual = pnl_histogram_peak(gaps);
    if (!pulse)
        return (struct train){0};
    struct train train = {
        .width = pulse->value, .start = pulse->first_ps, .count = (int64_t)pulse->count};
    if (!usual)
        return train;
    /* In a frame of few lines, vertical blanking is as common as horizontal. */
    int64_t gap = usual->value;
    for (unsigned i = 0; i < gaps->used; i++)
        if (3 * gaps->bins[i].count >= usual->count && gaps->bins[i].value + train.width / 2 < gap)
            gap = gaps->bins[i].value;
    train.period = train.width + gap;
    train.regular = 10 * count_near(&p->runs[level], train.width) >= 7 * p->runs[level].total &&
                    10 * count_near(gaps, gap) >= 3 * gaps->total;
    return train;
}

/* The panel's mode of this width, if it has one. */
static const struct pnl_mode *mode_of_width(const struct search *s, int64_t width)
{
    const struct pnl_modes modes = pnl_setup_modes(s->in->setup);
    for (unsigned i = 0; i < modes.count; i++)
        if (modes.items[i].h.active == width * s->pixels_per_word)
            return &modes.items[i];
    return NULL;
}

/* HS pulses once per line, for less than the blanking, and rests during DE. */
static bool acts_as_hs(const struct search *s, const struct pulses *hs, const struct train *de)
{
    const unsigned idle = level_at(s, hs->bit, de->start + de->width / 2);
    const struct train train = train_of(hs, !idle);
    if (!train.regular || llabs(train.period - de->period) > 2 ||
        train.width >= de->period - de->width)
        return false;
    for (int64_t i = 2; i + 2 < de->width; i++)
        if (level_at(s, hs->bit, de->start + i) != idle)
            return false;
    return true;
}

/* Some designs hold HS for the whole blanking. It is then DE's shape, a clock or two apart from it,
 * where a colour would begin with DE. */
static bool fills_blanking(const struct pulses *hs, const struct train *de)
{
    const struct train train = train_of(hs, 1);
    const int64_t apart = llabs(train.start - de->start) % de->period;
    return train.regular && train.period == de->period && train.width == de->width && apart &&
           (apart <= 2 || apart >= de->period - 2);
}

/* Whether DE's pulses at this level are the blanking, though they may be as wide as a line. */
static bool is_blanking(const struct search *s, const struct pulses *de, const struct pulses *hs,
                        unsigned level)
{
    const struct train lines = train_of(de, !level);
    return lines.regular && acts_as_hs(s, hs, &lines);
}

/* Where a wiring puts the control lane's slot: 0 is DE, 1 VS and 2 HS. */
static unsigned control_bit(const struct search *s, const struct pnl_lvds_wiring *wiring,
                            unsigned slot)
{
    static const unsigned parallel[] = {PNL_LEVELS_SHIFT, PNL_LEVELS_SHIFT + 2,
                                        PNL_LEVELS_SHIFT + 1};
    if (!s->lvds)
        return parallel[slot];
    return 8 * wiring->control_lane + 6 - ((wiring->mirror ? 6 - slot : slot) + wiring->late) % 7;
}

static struct pnl_lvds_wiring right_wiring(const struct search *s)
{
    const struct pnl_mode *mode = pnl_setup_modes(s->in->setup).items;
    return (struct pnl_lvds_wiring){.mirror = s->lvds && s->in->setup->link.lvds.mirror,
                                    .control_lane = CONTROL_LANE,
                                    .de_low = mode && mode->de_active_low};
}

/* Detects DE glitches during reset: pulses far shorter than a line, followed by a long gap. */
static bool are_glitches(const struct search *s, const struct pulses *de, const struct train *train)
{
    const struct pnl_mode *mode = pnl_setup_modes(s->in->setup).items;
    return mode && 8 * train->width * s->pixels_per_word < mode->h.active &&
           !mode_of_width(s, train->width) &&
           (int64_t)s->in->count - de->last_edge > 2 * pnl_axis_total(&mode->h);
}

/* Whether a lane keeps one level, but for a reset. */
static bool is_still(struct search *s, unsigned lane)
{
    const int64_t last = (int64_t)s->in->count - 1;
    for (unsigned bit = 8 * lane; bit < 8 * lane + 7; bit++)
        if (pulses_of(s, bit)->edges > 1 || level_at(s, bit, last) != level_at(s, 8 * lane, last))
            return false;
    return true;
}

/* Higher is likelier; 0 where DE cannot be there. */
static int score(struct search *s, const struct pnl_lvds_wiring *wiring,
                 struct pnl_wiring_result *result)
{
    const struct pnl_lvds_wiring right = right_wiring(s);
    const int moves = 2 * (wiring->mirror != right.mirror) +
                      2 * (wiring->control_lane != CONTROL_LANE) + 3 * (wiring->late != 0);
    const unsigned level = !wiring->de_low;
    const struct pulses *de = pulses_of(s, control_bit(s, wiring, 0));
    const struct train train = train_of(de, level);
    const struct pnl_mode *mode = mode_of_width(s, train.width);
    *result =
        (struct pnl_wiring_result){.wiring = *wiring, .width = train.width, .period = train.period};
    /* In a frame of very few lines, DE behaves too much like the syncs to be identified. */
    if (mode && mode->v.active <= FEW_LINES && !moves && wiring->de_low == right.de_low) {
        result->found = result->certain = true;
        return INT_MAX;
    }
    if (!train.regular || (moves && (train.period < 8 || train.count < 2)))
        return 0;

    const struct pulses *vs = pulses_of(s, control_bit(s, wiring, 1));
    const struct pulses *hs = pulses_of(s, control_bit(s, wiring, 2));
    const bool right_width = mode != NULL, good_hs = acts_as_hs(s, hs, &train);
    /* Even a misshapen HS continues through vertical blanking, which no colour bit does. */
    const bool hs_runs_on =
        hs->edges > de->edges + 2 && llabs(train_of(hs, 1).period - train.period) <= 2;
    const bool neutral_hs = hs->edges <= 2 || (!moves && right_width && fills_blanking(hs, &train));
    const bool slow_vs = vs->edges <= de->edges / 2 + 2;
    const bool rests = 2 * de->longest[!level] > 3 * train.period;
    if ((!right_width || (!good_hs && hs_runs_on)) && 2 * de->longest[level] > 3 * train.period &&
        !rests)
        return 0; /* This is DE's idle level. */
    if (wiring->de_low != right.de_low &&
        (s->in->setup->no_de || (!good_hs && !rests && is_blanking(s, de, hs, level))))
        return 0;
    if (moves && !good_hs && de->bit == control_bit(s, &right, 0))
        return 0; /* DE is in its usual place, and a bad HS alone does not imply miswiring. */
    if (moves && !right_width && !good_hs && !rests)
        return 0; /* It may be HS alone, in a stream that has no DE yet. */
    const bool has_syncs =
        right_width ? hs_runs_on || (good_hs && slow_vs) : hs_runs_on && good_hs && slow_vs;
    if (wiring->control_lane != CONTROL_LANE && !has_syncs && is_still(s, CONTROL_LANE))
        return 0; /* This is a colour, beside a control lane that is dead. */

    result->found = true;
    result->glitches = are_glitches(s, de, &train);
    result->time_ps = s->in->words[train.start].time_ps;
    result->certain = !moves && train.count >= ENOUGH_LINES && slow_vs &&
                      (good_hs || ((right_width || rests) && (hs->edges <= 2 || !s->lvds)));
    return 16 + 32 * right_width +
           (good_hs      ? 16
            : hs_runs_on ? 10
            : neutral_hs ? 6
                         : 0) +
           8 * slow_vs + 4 * rests + 2 * (2 * train.width > train.period) - moves -
           (wiring->de_low != right.de_low);
}

/* Most designs send black in blanking. A lane that is all ones there has its wires exchanged. */
static void find_inverted_lanes(struct search *s, struct pnl_wiring_result *result)
{
    struct pnl_lvds_wiring *wiring = &result->wiring;
    const struct train de = train_of(pulses_of(s, control_bit(s, wiring, 0)), !wiring->de_low);
    const bool de_flipped = wiring->de_low != right_wiring(s).de_low;
    const int64_t at = de.start + (de.width + de.period) / 2;
    if (at >= (int64_t)s->in->count)
        return;
    const struct pnl_word *words = s->in->words;
    const uint64_t blank = pnl_lvds_realign(words[at - 1].bits[s->in->link],
                                            words[at].bits[s->in->link], wiring->late);
    unsigned inverted = 0, still = 0;
    bool black = true;
    for (unsigned lane = 0; lane < pnl_mapping_lanes(s->in->setup->link.lvds.mapping); lane++) {
        const unsigned mask = lane != wiring->control_lane ? 0x7f : wiring->mirror ? 0x78 : 0x0f;
        const unsigned colour = (unsigned)(blank >> 8 * lane) & mask;
        black &= colour == 0 || colour == mask;
        inverted |= (unsigned)(colour == mask) << lane;
        still |= (unsigned)(colour == mask && is_still(s, lane)) << lane;
    }
    /* The picture will tell whether such lanes are inverted, stuck or right. */
    if (inverted == still && s->in->setup->content)
        inverted = 0;
    const bool control_inverted = inverted >> wiring->control_lane & 1;
    if (black && (de_flipped || !control_inverted))
        wiring->inverted = inverted;

    /* If blanking is not black, an inverted DE, HS and VS also reveal an inverted pair. */
    const struct pnl_mode *mode = pnl_setup_modes(s->in->setup).items;
    const int64_t active = de.start + de.width / 2;
    if (!black && de_flipped && mode &&
        level_at(s, control_bit(s, wiring, 2), active) == (mode->h.polarity == PNL_ACTIVE_HIGH) &&
        level_at(s, control_bit(s, wiring, 1), active) == (mode->v.polarity == PNL_ACTIVE_HIGH))
        wiring->inverted = 1U << wiring->control_lane;
    if (wiring->inverted >> wiring->control_lane & 1)
        wiring->de_low = !wiring->de_low;
}

/* True if HS is correct and DE never toggles. Any other bit that looks like DE is then a colour. */
static bool only_de_is_dead(struct search *s)
{
    const struct pnl_lvds_wiring right = right_wiring(s);
    const struct pnl_mode *mode = pnl_setup_modes(s->in->setup).items;
    if (!mode || pulses_of(s, control_bit(s, &right, 0))->edges)
        return false;
    const struct train hs =
        train_of(pulses_of(s, control_bit(s, &right, 2)), mode->h.polarity == PNL_ACTIVE_HIGH);
    return hs.regular && hs.width * s->pixels_per_word == mode->h.sync &&
           hs.period * s->pixels_per_word == pnl_axis_total(&mode->h);
}

struct pnl_wiring_result pnl_wiring_find(const struct pnl_wiring_search *search, bool thorough)
{
    const struct pnl_link *link = &search->setup->link;
    struct search s = {.in = search, .lvds = link->kind == PNL_LINK_LVDS};
    s.pixels_per_word = s.lvds && link->lvds.dual ? 2 : 1;
    const struct pnl_lvds_wiring right = right_wiring(&s);
    struct pnl_wiring_result best, tried;
    int best_score = score(&s, &right, &best);

    const unsigned ways = thorough && s.lvds && !best.certain && !only_de_is_dead(&s)
                              ? 2 * 2 * 7 * PNL_LVDS_MAX_LANES
                              : 2;
    for (unsigned way = 1; way < ways; way++) {
        const struct pnl_lvds_wiring wiring = {.de_low = right.de_low != (way & 1),
                                               .mirror = right.mirror != (way >> 1 & 1),
                                               .late = way / 4 % 7,
                                               .control_lane =
                                                   (CONTROL_LANE + way / 28) % PNL_LVDS_MAX_LANES};
        const int points = score(&s, &wiring, &tried);
        if (points > best_score) {
            best_score = points;
            best = tried;
        }
    }
    if (best.found && s.lvds)
        find_inverted_lanes(&s, &best);
    /* With one line to a frame, DE's own period is that of the frame. */
    const struct pnl_mode *mode = mode_of_width(&s, best.width);
    if (mode && (mode->v.active == 1 || !best.period)) {
        best.period = pnl_axis_total(&mode->h) / s.pixels_per_word;
        best.found = true;
    }
    return best;
}

static const char *name_of_link(const struct pnl_lvds_format *format, int link)
{
    return !format->dual ? "" : link ? " of the second link" : " of the first link";
}

void pnl_wiring_judge(const struct pnl_wiring_search *search,
                      const struct pnl_wiring_result *result, struct pnl_findings *findings)
{
    const struct pnl_lvds_wiring *wiring = &result->wiring;
    const struct pnl_lvds_format *format = &search->setup->link.lvds;
    const char *where = name_of_link(format, search->link);
    if (wiring->late)
        pnl_findings_count(findings, PNL_CODE_LVDS_CLOCK_WORD, result->time_ps,
                           "The words%s begin %u bit times after the clock rises, not 2, so the "
                           "panel would find no DE. The clock lane must carry 1100011 in step with "
                           "the data.",
                           where, (wiring->late + 2) % 7);
    if (wiring->mirror != format->mirror)
        pnl_findings_count(findings, PNL_CODE_LVDS_MIRROR, result->time_ps,
                           "The lanes%s send slot %d first, and the panel expects slot %d first. "
                           "Reverse the bit order at the serializer.",
                           where, wiring->mirror ? 6 : 0, wiring->mirror ? 0 : 6);
    if (wiring->control_lane != CONTROL_LANE)
        pnl_findings_count(
            findings, PNL_CODE_LVDS_LANE_ORDER, result->time_ps,
            "DE, HS and VS are on lane %u%s, and belong on lane 2. Uncross the lanes.",
            wiring->control_lane, where);
}

void pnl_wiring_report_inverted(const struct pnl_lvds_format *format, int link, unsigned lanes,
                                int64_t time_ps, struct pnl_findings *findings)
{
    char names[32] = "";
    for (unsigned lane = 0; lane < PNL_LVDS_MAX_LANES; lane++)
        if (lanes >> lane & 1)
            pnl_append_item(names, sizeof names, "%u", lane);
    if (*names)
        pnl_findings_count(findings, PNL_CODE_LVDS_PAIR_INVERTED, time_ps,
                           "Lane %s%s is inverted: its + and - wires are exchanged. Swap them, or "
                           "invert that lane's word.",
                           names, name_of_link(format, link));
}
