#include "wiring.h"

#include <limits.h>
#include <stdio.h>

#include "base/text.h"

/* The inter-lane skew that a DVI receiver must accept: 0.6 of a pixel. */
enum { SKEW_LIMIT_BITS = 6, MAX_STARTS = 64 };

struct window {
    const struct pnl_tmds_words *raw;
    ptrdiff_t count;
    const struct pnl_tmds_codes *codes;
    struct pnl_tmds_wiring wiring;
    ptrdiff_t starts[MAX_STARTS]; /* Where control words end. */
    unsigned start_count;
};

/* Statistics of one wire, before any inversion or reordering. */
struct statistics {
    unsigned toggles; /* Changes of control bit 0. */
    uint64_t controls, high, like_wire0;
    struct pnl_tmds_extremes extremes;
};

static unsigned reverse(unsigned word)
{
    unsigned reversed = 0;
    for (int bit = 0; bit < 10; bit++)
        reversed = reversed << 1 | (word >> bit & 1);
    return reversed;
}

/* Aligned, but with the wires as they come; 0 outside the window. */
static unsigned word_at(const struct window *w, unsigned wire, ptrdiff_t index)
{
    const ptrdiff_t at = index - (ptrdiff_t)w->wiring.delay[wire];
    if (at < 1 || at >= w->count)
        return 0;
    const unsigned pair = (unsigned)w->raw[at].lanes[wire] << 10 | w->raw[at - 1].lanes[wire],
                   word = pair >> w->wiring.offset[wire] & PNL_TMDS_MASK;
    return w->wiring.reversed ? reverse(word) : word;
}

static bool is_control(const struct window *w, unsigned wire, ptrdiff_t index)
{
    return pnl_tmds_control(word_at(w, wire, index)) >= 0;
}

/* Aligns on control words: no shift of one is another, and pixels never have as many
 * transitions. */
static void find_offset(struct window *w, unsigned wire)
{
    unsigned best = 10;
    uint64_t most = 0;
    for (unsigned offset = 10; offset >= 1; offset--) {
        uint64_t repeats = 0;
        w->wiring.offset[wire] = offset;
        for (ptrdiff_t i = 2; i < w->count; i++)
            repeats += is_control(w, wire, i) && word_at(w, wire, i) == word_at(w, wire, i - 1);
        if (repeats > most) {
            most = repeats;
            best = offset;
        }
    }
    w->wiring.offset[wire] = best;
    w->wiring.silent |= (unsigned)(most < 2) << wire;
}

/* Counts the words that are not valid pixels, or break DC balance. */
static uint64_t count_faults(const struct window *w, unsigned wire)
{
    uint64_t faults = 0;
    int disparity = 0;
    bool after_control = false;
    for (ptrdiff_t i = 1; i < w->count; i++) {
        const unsigned word = word_at(w, wire, i);
        const struct pnl_tmds_code code = w->codes->of[word];
        if (pnl_tmds_control(word) >= 0) {
            after_control = true;
            disparity = 0;
        } else if (after_control) {
            faults += !code.is_pixel || !pnl_tmds_balances(code, disparity);
            disparity += code.disparity;
        }
    }
    return faults;
}

static uint64_t align_each_wire(struct window *w, bool reversed)
{
    uint64_t faults = 0;
    w->wiring = (struct pnl_tmds_wiring){.reversed = reversed, .wire_of = {0, 1, 2}};
    for (unsigned wire = 0; wire < PNL_TMDS_LANES; wire++) {
        find_offset(w, wire);
        faults += w->wiring.silent >> wire & 1 ? 0 : count_faults(w, wire);
    }
    return faults;
}

static unsigned first_live_wire(const struct pnl_tmds_wiring *wiring)
{
    return (unsigned)__builtin_ctz(~wiring->silent) % PNL_TMDS_LANES;
}

static void deskew(struct window *w)
{
    const unsigned first = first_live_wire(&w->wiring);
    int late[PNL_TMDS_LANES] = {0}, latest = 0;
    for (unsigned wire = first + 1; wire < PNL_TMDS_LANES; wire++) {
        uint64_t least = UINT64_MAX;
        /* In the order 0, 1, -1, 2, ..., so that a tie goes to the smallest. */
        for (int step = 1; step <= PNL_TMDS_MAX_SKEW + 1 && !(w->wiring.silent >> wire & 1);
             step++) {
            const int shift = step % 2 ? -(step / 2) : step / 2;
            uint64_t misses = 0;
            for (ptrdiff_t i = PNL_TMDS_MAX_SKEW; i + PNL_TMDS_MAX_SKEW < w->count; i++)
                misses += is_control(w, first, i) != is_control(w, wire, i + shift);
            if (misses < least) {
                least = misses;
                late[wire] = shift;
            }
        }
        latest = late[wire] > latest ? late[wire] : latest;
    }
    for (unsigned wire = 0; wire < PNL_TMDS_LANES; wire++)
        w->wiring.delay[wire] = (unsigned)(latest - late[wire]);
}

static void find_starts(struct window *w)
{
    const unsigned wire = first_live_wire(&w->wiring);
    for (ptrdiff_t i = 2; i + 1 < w->count && w->start_count < MAX_STARTS; i++)
        if (!is_control(w, wire, i) && is_control(w, wire, i - 1) && is_control(w, wire, i - 2))
            w->starts[w->start_count++] = i;
}

static struct statistics statistics_of(const struct window *w, unsigned wire)
{
    struct statistics statistics = {0};
    int last = -1;
    /* Skip what precedes the first line, which may be from reset. */
    for (ptrdiff_t i = w->start_count > 1 ? w->starts[0] : 1; i < w->count; i++) {
        const unsigned word = word_at(w, wire, i);
        const int bits = pnl_tmds_control(word);
        if (bits < 0) {
            pnl_tmds_extremes_add(&statistics.extremes, pnl_tmds_byte(word));
            continue;
        }
        statistics.toggles += last >= 0 && (bits ^ last) & 1;
        statistics.controls++;
        statistics.high += bits == 1;
        statistics.like_wire0 += word == word_at(w, 0, i);
        last = bits;
    }
    return statistics;
}

static unsigned lane_at(const struct window *w, const struct pnl_tmds_wiring *tried, unsigned lane,
                        ptrdiff_t index)
{
    const unsigned wire = tried->wire_of[lane];
    return word_at(w, wire, index) ^ (tried->inverted >> wire & 1 ? PNL_TMDS_MASK : 0);
}

enum framing { UNFRAMED, VIDEO_GUARD, ISLAND_GUARD };

static enum framing framing_at(const struct window *w, const struct pnl_tmds_wiring *tried,
                               ptrdiff_t at)
{
    const unsigned blue = lane_at(w, tried, 0, at), red = lane_at(w, tried, 2, at);
    const int announced = pnl_tmds_control(lane_at(w, tried, 2, at - 1));
    if (lane_at(w, tried, 1, at) != PNL_TMDS_GUARD_B ||
        pnl_tmds_control(lane_at(w, tried, 1, at - 1)) != 1 ||
        pnl_tmds_control(lane_at(w, tried, 1, at - PNL_TMDS_PREAMBLE - 1)) != 0)
        return UNFRAMED;
    if (announced == 0 && blue == PNL_TMDS_GUARD_A && red == PNL_TMDS_GUARD_A)
        return VIDEO_GUARD;
    return announced == 1 && red == PNL_TMDS_GUARD_B && pnl_tmds_island_bits(blue) >= 12
               ? ISLAND_GUARD
               : UNFRAMED;
}

static unsigned count_framed(const struct window *w, const struct pnl_tmds_wiring *tried,
                             enum framing framing)
{
    unsigned count = 0;
    for (unsigned i = 0; i < w->start_count; i++)
        count += framing_at(w, tried, w->starts[i]) == framing;
    return count;
}

/* How unlikely a wiring is, without guard bands: HS belongs on lane 0, and the other lanes' control
 * bits idle low. Copying the syncs to all lanes is allowed. */
static int penalty(const struct statistics *statistics, const struct pnl_tmds_wiring *tried)
{
    const struct statistics *sync = &statistics[tried->wire_of[0]];
    int penalty = 0;
    for (unsigned lane = 0; lane < PNL_TMDS_LANES; lane++) {
        const unsigned wire = tried->wire_of[lane];
        const struct statistics *h = &statistics[wire];
        const bool copies = wire && h->like_wire0 == h->controls;
        const bool rests_high = lane && h->toggles < 2 && 4 * h->high > 3 * h->controls &&
                                !copies && !pnl_tmds_looks_plain(h->extremes);
        const bool inverted = tried->inverted >> wire & 1;
        penalty += (wire != lane) + inverted + 4 * (rests_high && !inverted) +
                   8 * (sync->toggles < 2 && h->toggles >= 2);
    }
    return penalty;
}

static void find_lanes(struct window *w)
{
    static const unsigned orders[6][PNL_TMDS_LANES] = {{0, 1, 2}, {2, 1, 0}, {1, 0, 2},
                                                       {0, 2, 1}, {1, 2, 0}, {2, 0, 1}};
    const struct statistics statistics[] = {statistics_of(w, 0), statistics_of(w, 1),
                                            statistics_of(w, 2)};
    struct pnl_tmds_wiring tried = w->wiring, best = w->wiring;
    int best_score = INT_MIN;
    for (unsigned way = 0; way < (w->wiring.silent ? 1 : 8 * PNL_COUNT(orders)); way++) {
        for (unsigned lane = 0; lane < PNL_TMDS_LANES; lane++)
            tried.wire_of[lane] = orders[way / 8][lane];
        tried.inverted = way % 8;
        const unsigned framed = w->start_count - count_framed(w, &tried, UNFRAMED);
        tried.hdmi = framed && 2 * framed >= w->start_count;
        const int score = (tried.hdmi ? 100 * (int)framed : 0) - penalty(statistics, &tried);
        if (score > best_score) {
            best_score = score;
            best = tried;
        }
    }
    /* If the other two pairs are inverted, the third probably is too. */
    const unsigned blue = best.wire_of[0];
    if (!best.hdmi && (best.inverted | 1U << blue) == 7 &&
        !pnl_tmds_looks_plain(statistics[blue].extremes))
        best.inverted = 7;
    w->wiring = best;
}

static void find_lines(struct window *w)
{
    for (unsigned i = 0; i < w->start_count; i++) {
        const int bits = pnl_tmds_control(lane_at(w, &w->wiring, 0, w->starts[i] - 1));
        if (framing_at(w, &w->wiring, w->starts[i]) == ISLAND_GUARD)
            continue;
        w->wiring.periods++;
        w->wiring.idle = bits < 0 ? w->wiring.idle : (unsigned)bits;
    }
}

struct pnl_tmds_wiring pnl_tmds_wiring_find(const struct pnl_tmds_words *raw, size_t count,
                                            const struct pnl_tmds_codes *codes)
{
    struct window w = {raw, (ptrdiff_t)count, codes, .start_count = 0}, other = w;
    const uint64_t faults = align_each_wire(&w, false);
    if (faults > 16 && 8 * align_each_wire(&other, true) < faults &&
        (other.wiring.silent | w.wiring.silent) == w.wiring.silent)
        w = other;
    deskew(&w);
    find_starts(&w);
    find_lanes(&w);
    find_lines(&w);
    return w.wiring;
}

unsigned pnl_tmds_moved_wires(const struct pnl_tmds_wiring *before,
                              const struct pnl_tmds_wiring *after, int *late)
{
    int moved[PNL_TMDS_LANES];
    unsigned wires = 0;
    if (before->silent || after->silent || before->reversed != after->reversed)
        return 0;
    for (unsigned wire = 0; wire < PNL_TMDS_LANES; wire++) {
        moved[wire] = (int)after->offset[wire] - (int)before->offset[wire];
        /* Only lines show whole words. */
        if (after->periods)
            moved[wire] -= 10 * ((int)after->delay[wire] - (int)before->delay[wire]);
        else
            moved[wire] = (moved[wire] + 14) % 10 - 4;
    }
    /* Whole words are relative, so take them from two wires that agree. */
    const int usual = moved[1] == moved[2] ? moved[1] : moved[0];
    const int words = (usual + 104) / 10 * 10 - 100;
    for (unsigned wire = PNL_TMDS_LANES; wire--;)
        if (moved[wire] != words) {
            wires |= 1U << wire;
            *late = moved[wire] - words;
        }
    return wires;
}

unsigned pnl_tmds_align_latency(const struct pnl_tmds_wiring *wiring)
{
    unsigned most = 0;
    for (unsigned wire = 0; wire < PNL_TMDS_LANES; wire++) {
        const unsigned words = wiring->delay[wire] + (wiring->offset[wire] < 10);
        most = words > most ? words : most;
    }
    return most;
}

struct pnl_tmds_words pnl_tmds_align(struct pnl_tmds_aligner *aligner,
                                     const struct pnl_tmds_wiring *wiring,
                                     const struct pnl_tmds_words *raw)
{
    struct pnl_tmds_words words = {.time_ps = raw->time_ps};
    for (unsigned lane = 0; lane < PNL_TMDS_LANES; lane++) {
        const unsigned wire = wiring->wire_of[lane],
                       shift = 40 + wiring->offset[wire] - 10 * wiring->delay[wire];
        aligner->bits[wire] = aligner->bits[wire] >> 10 | (uint64_t)raw->lanes[wire] << 50;
        aligner->unknown[wire] = aligner->unknown[wire] >> 10 |
                                 (raw->unknown >> wire & 1 ? (uint64_t)PNL_TMDS_MASK << 50 : 0);
        const unsigned word = (unsigned)(aligner->bits[wire] >> shift ^
                                         (wiring->inverted >> wire & 1 ? PNL_TMDS_MASK : 0)) &
                              PNL_TMDS_MASK;
        words.lanes[lane] = (uint16_t)(wiring->reversed ? reverse(word) : word);
        words.unknown |= (uint16_t)(!!(aligner->unknown[wire] >> shift & PNL_TMDS_MASK) << wire);
    }
    return words;
}

static void judge_skew(const struct pnl_tmds_wiring *wiring, int64_t time_ps,
                       struct pnl_findings *findings)
{
    int arrives[PNL_TMDS_LANES];
    unsigned first = 0, last = 0;
    for (unsigned wire = 0; wire < PNL_TMDS_LANES; wire++) {
        arrives[wire] = (int)wiring->offset[wire] - 10 * (int)wiring->delay[wire];
        first = arrives[wire] < arrives[first] ? wire : first;
        last = arrives[wire] > arrives[last] ? wire : last;
    }
    if (arrives[last] - arrives[first] > SKEW_LIMIT_BITS)
        pnl_findings_add(findings, PNL_CODE_TMDS_SKEW, time_ps,
                         "Lane %u comes %d bit times after lane %u, and a receiver need take only "
                         "%d. Give the lanes the same pipeline, and reset their serializers "
                         "together.",
                         last, arrives[last] - arrives[first], first, SKEW_LIMIT_BITS);
}

void pnl_tmds_name_inverted(struct pnl_finding *finding, unsigned wires)
{
    snprintf(finding->message, sizeof finding->message,
             "The + and - wires of %s are exchanged. Swap them, or invert the words there.",
             pnl_tmds_lane_list(wires));
}

void pnl_tmds_wiring_judge(const struct pnl_tmds_wiring *wiring, bool whole_words, int64_t time_ps,
                           struct pnl_findings *findings)
{
    static const char *const carries[] = {"Blue and the syncs", "Green", "Red"};
    char moved[200] = "";
    if (wiring->silent || !wiring->periods)
        return;
    for (unsigned lane = 0; lane < PNL_TMDS_LANES; lane++) {
        /* Without guard bands, green and red cannot be told apart. */
        if (wiring->wire_of[lane] != lane && (wiring->hdmi || !lane))
            pnl_append(moved, sizeof moved, "%s: on lane %u, not %u. ", carries[lane],
                       wiring->wire_of[lane], lane);
    }
    if (wiring->reversed)
        pnl_findings_add_as(findings, PNL_CODE_TMDS_BIT_ORDER, whole_words ? PNL_NOTE : PNL_ERROR,
                            time_ps, "%s",
                            whole_words ? "The words have their first bit in bit 9, which is right "
                                          "only for a serializer that starts there."
                                        : "The lanes send bit 9 of each word first, and a receiver "
                                          "expects bit 0. Reverse the words at the serializer.");
    if (*moved)
        pnl_findings_add(findings, PNL_CODE_TMDS_LANE_ORDER, time_ps,
                         "The lanes are crossed. %sUncross them.", moved);
    if (wiring->inverted)
        pnl_tmds_name_inverted(
            pnl_findings_add(findings, PNL_CODE_TMDS_PAIR_INVERTED, time_ps, "%s", ""),
            wiring->inverted);
    judge_skew(wiring, time_ps, findings);
}
