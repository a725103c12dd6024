#include "rx.h"

#include <stdlib.h>
#include <string.h>

#include "base/cpu.h"
#include "base/text.h"
#include "codes.h"
#include "vpanel/judge/clock.h"
#include "vpanel/raster/fields.h"

enum {
    MAX_HELD = 1 << 17,
    STARTS_HELD = 16,
    STARTS_IN_DOUBT = 5, /* Two lines, even with enhanced framing. */
    LEAST_STARTS = 3,
    MAX_FALSE_ALARMS = 64, /* After so many faults that were no slip, none is looked for. */
    TRUSTED_ROWS = 16,     /* Enough for the IDs after a BS. */
    BAD_RUN_GAP = 64,      /* Good codes that end a run of bad ones. */
    MAX_SKEW = 24,
    TRAINING_RUN = 6,
    REPORT_EVERY = 1024,
    STOPPED_SYMBOLS = 1024
};
enum { D10_2 = 0x4a };
enum { ANY_DISPARITY = PNL_CODE_AT_NEGATIVE | PNL_CODE_AT_POSITIVE };

/* The register's top byte decides the next eight output bits, and what they feed back. */
static void make_key_tables(struct pnl_edp_rx *rx)
{
    for (unsigned top = 0; top < 256; top++) {
        rx->feedback[top] = (uint16_t)(top << 8);
        rx->keys[top] = pnl_edp_step_key(&rx->feedback[top]);
    }
    for (unsigned seed = 0; seed < 2; seed++)
        for (unsigned i = 0, state = 0xffff - seed; i < PNL_TPS4_DATA; i++) {
            rx->patterns.keys[seed][i] = rx->keys[state >> 8];
            state = (state << 8 & 0xffff) ^ rx->feedback[state >> 8];
        }
}

static void lose_alignment(struct pnl_edp_rx *rx)
{
    rx->aligned = false;
    for (unsigned lane = 0; lane < PNL_EDP_MAX_LANES; lane++)
        rx->reset_at[lane] = -MAX_SKEW - 2;
}

bool pnl_edp_rx_init(struct pnl_edp_rx *rx, const struct pnl_vpanel_setup *setup,
                     struct pnl_raster *raster, struct pnl_findings *findings,
                     struct pnl_link_tracker *tracker)
{
    *rx = (struct pnl_edp_rx){.setup = setup,
                              .findings = findings,
                              .lanes = setup->link.edp.lanes,
                              .disparity = PNL_ALL_LANES * ANY_DISPARITY,
                              .holding = true,
                              .bad_run.last = INT64_MIN / 2,
                              .held = malloc(MAX_HELD * sizeof *rx->held)};
    pnl_edp_decode_table(rx->codes);
    make_key_tables(rx);
    lose_alignment(rx);
    return pnl_edp_parser_init(&rx->parser, setup, raster, findings, tracker) && rx->held;
}

void pnl_edp_rx_free(struct pnl_edp_rx *rx)
{
    pnl_edp_parser_free(&rx->parser);
    free(rx->held);
}

static inline uint64_t descramble(const struct pnl_edp_rx *rx, enum pnl_edp_scrambling scrambling,
                                  uint16_t *lfsr, uint64_t symbols)
{
    const unsigned top = *lfsr >> 8;
    const uint64_t data_lanes = ~symbols >> 8 & rx->parser.each_lane;
    if ((symbols & 0x1ff) == PNL_SYMBOL_SR)
        *lfsr = scrambling == PNL_SEED_FFFF ? 0xffff : scrambling == PNL_SEED_FFFE ? 0xfffe : 0;
    else
        *lfsr = (uint16_t)(*lfsr << 8 ^ rx->feedback[top]);
    return symbols ^ data_lanes * rx->keys[top];
}

/* Scores a descrambling from 0 to 200. With the right one, VB-IDs have their unused bits clear and
 * dummy symbols repeat. */
static size_t plausibility(const struct pnl_edp_rx *rx, enum pnl_edp_scrambling scrambling,
                           size_t count)
{
    size_t vbids = 0, valid_vbids = 0, dummies = 1, repeats = 0;
    unsigned before = 0;
    uint16_t lfsr = 0;
    bool blanking = true;
    for (size_t i = 0; i < count; i++) {
        const unsigned symbol = descramble(rx, scrambling, &lfsr, rx->held[i].symbols) & 0x1ff;
        const bool after_start = before == PNL_SYMBOL_BS || before == PNL_SYMBOL_SR;
        blanking = after_start || (blanking && symbol != PNL_SYMBOL_BE);
        if (blanking && !(symbol & PNL_EDP_K)) {
            vbids += after_start;
            valid_vbids += after_start && !(symbol & PNL_VBID_UNUSED);
            dummies++;
            repeats += symbol == before;
        }
        before = symbol;
    }
    return 100 * repeats / dummies + (vbids ? 100 * valid_vbids / vbids : 100);
}

/* The scrambling that scores best over the first rows, if it scores more than `best`. */
static enum pnl_edp_scrambling likeliest(const struct pnl_edp_rx *rx, size_t count, size_t best)
{
    enum pnl_edp_scrambling found = PNL_UNDECODABLE;
    for (int way = PNL_SEED_FFFF; way <= PNL_UNSCRAMBLED; way++) {
        const size_t points = plausibility(rx, (enum pnl_edp_scrambling)way, count);
        if (points > best) {
            best = points;
            found = (enum pnl_edp_scrambling)way;
        }
    }
    return found;
}

static bool is_start(uint64_t symbols)
{
    return (symbols & 0x1ff) == PNL_SYMBOL_BS;
}

static void find_seed(struct pnl_edp_rx *rx)
{
    /* Random data scores about 6, or a little more with lucky VB-IDs. */
    rx->scrambling = likeliest(rx, rx->held_count, 69);
    rx->knows_seed = true;
    /* After a slip nothing descrambles, but the first lines still do, and clearly. */
    size_t first_lines = 0;
    for (size_t starts = 0; first_lines < rx->held_count && starts < LEAST_STARTS; first_lines++)
        starts += is_start(rx->held[first_lines].symbols);
    if (rx->scrambling == PNL_UNDECODABLE)
        rx->scrambling = likeliest(rx, first_lines, 170);
}

/* Returns false, and changes nothing, if the parser refuses the row. */
static inline bool parse(struct pnl_edp_rx *rx, int64_t time_ps, uint64_t symbols)
{
    uint16_t lfsr = rx->lfsr;
    if (!pnl_edp_parser_push(&rx->parser, time_ps, descramble(rx, rx->scrambling, &lfsr, symbols)))
        return false;
    rx->lfsr = lfsr;
    return true;
}

/* Parses the held rows up to one that is refused, and keeps the rest. */
static void parse_held(struct pnl_edp_rx *rx, size_t trusted)
{
    size_t done = 0;
    for (; done < rx->held_count; done++) {
        rx->parser.trusting = done < trusted || rx->false_alarms >= MAX_FALSE_ALARMS;
        if (rx->scrambling != PNL_UNDECODABLE &&
            !parse(rx, rx->held[done].time_ps, rx->held[done].symbols))
            break;
    }
    rx->parser.trusting = rx->false_alarms >= MAX_FALSE_ALARMS;
    rx->held_count -= done;
    memmove(rx->held, rx->held + done, rx->held_count * sizeof *rx->held);
    rx->held_starts = 0;
    for (size_t i = 0; i < rx->held_count; i++)
        rx->held_starts += is_start(rx->held[i].symbols);
    rx->holding = rx->held_count > 0;
}

/* The findings since the last sound line, and those of the bad codes that came since then. */
static uint64_t findings_of_slip(const struct pnl_edp_rx *rx, bool with_codes)
{
    uint64_t caused = 0;
    for (size_t i = 0; i < rx->findings->count; i++) {
        const struct pnl_finding *finding = &rx->findings->items[i];
        const bool of_code = pnl_finding_is(finding, PNL_CODE_EDP_DISPARITY) ||
                             pnl_finding_is(finding, PNL_CODE_EDP_INVALID_CODE);
        if (of_code ? with_codes && i >= rx->bad_run.findings
                    : i >= rx->parser.sound.findings && !pnl_finding_is(finding, PNL_CODE_EDP_SKEW))
            caused |= 1ULL << i;
    }
    return caused;
}

/* Whether the line in progress is the first after a whole and sound vertical blanking. */
static bool begins_frame(const struct pnl_edp_parser *p)
{
    const struct pnl_edp_video *video = &p->video;
    return p->line.visible && video->streaming && video->msa_in_frame && !video->misplaced_by &&
           video->blank_lines == video->msa.total[1] - video->msa.size[1];
}

/* The held rows are dropped, and the video ends before them. It is taken up again at an SR. */
static void take_slip(struct pnl_edp_rx *rx, struct pnl_slip slip)
{
    struct pnl_edp_parser *p = &rx->parser;
    struct pnl_raster *raster = p->video.raster;
    const bool with_codes = rx->bad_run.last >= slip.clock - (p->now - p->sound.at) - MAX_SKEW;
    rx->held_count = rx->held_starts = 0;
    rx->holding = false;
    const bool after_frame = begins_frame(p);
    pnl_edp_rx_stop(rx, PNL_STOP_END);
    /* A line is decoded at its end, so the raster has not seen that the next frame has begun. */
    if (after_frame)
        pnl_raster_check_limit(raster, p->video.last.time_ps, false);
    pnl_raster_mark(raster, PNL_SPAN_LOST, raster->now, slip.time_ps);
    p->garbled = rx->unknown.count ||
                 (with_codes ? rx->bad_run.garbled && p->sound.garbled : p->sound.garbled);
    slip.at = raster->now;
    pnl_slip_add(&rx->slip, slip);
    rx->slip.caused |= findings_of_slip(rx, with_codes);
}

static bool holds_enough(const struct pnl_edp_rx *rx)
{
    return rx->held_count == MAX_HELD ||
           rx->held_starts > (rx->knows_seed ? STARTS_IN_DOUBT : STARTS_HELD);
}

/* With `last_chance`, no row stays held. */
PNL_NOINLINE static void release_held(struct pnl_edp_rx *rx, bool last_chance)
{
    if (!rx->knows_seed)
        find_seed(rx);
    parse_held(rx, 0);
    while (rx->held_count && (last_chance || holds_enough(rx))) {
        const struct pnl_edp_shift shift =
            pnl_edp_symbol_shift(rx->held, rx->held_count, rx->lanes, rx->lfsr);
        rx->false_alarms += !shift.lanes;
        if (shift.lanes)
            take_slip(rx, (struct pnl_slip){.time_ps = rx->held[0].time_ps,
                                            .clock = rx->last_at + 1 - (int64_t)rx->held_count,
                                            .lanes = shift.lanes,
                                            .by = shift.by,
                                            .by_symbols = true});
        else
            parse_held(rx, TRUSTED_ROWS);
    }
}

static void judge_skew(struct pnl_edp_rx *rx, int64_t time_ps)
{
    char seen[64] = "";
    bool right = true;
    for (unsigned lane = 1; lane < rx->lanes; lane++) {
        const int64_t skew = rx->reset_at[lane] - rx->reset_at[0];
        right &= skew == 2LL * lane;
        pnl_append_item(seen, sizeof seen, "lane %u by %lld", lane, (long long)skew);
    }
    if (!right)
        pnl_findings_count(
            rx->findings, PNL_CODE_EDP_SKEW, time_ps,
            "The lanes trail lane 0 by the wrong number of symbols: %s. Delay lane n by "
            "2n symbols, and check the lane order.",
            seen);
}

static void track_training(struct pnl_edp_rx *rx, int64_t time_ps, uint64_t symbols)
{
    struct pnl_link_tracker *tracker = rx->parser.video.tracker;
    const struct pnl_edp_training *seen = &rx->patterns;
    if (!pnl_edp_training_take(&rx->patterns, rx->lanes, time_ps, symbols))
        return;
    tracker->status.training_pattern = seen->pattern;
    tracker->status.symbol_hz = seen->symbol_hz;
    tracker->status.edp.active_ps = seen->steady ? time_ps : 0;
    if (!seen->pattern)
        return;
    if (!rx->training)
        pnl_link_tracker_event(tracker, seen->from_ps, PNL_TRAINING_START);
    struct pnl_stop *stop = pnl_stops_current(&rx->parser.video.raster->stops);
    if (stop)
        stop->retrained = true;
    tracker->status.edp.patterns++;
    rx->training = true;
}

/* Publishes what the aligned lanes carry in the link status. */
PNL_NOINLINE static void update_link_status(struct pnl_edp_rx *rx)
{
    struct pnl_link_status *status = &rx->parser.video.tracker->status;
    struct pnl_edp_observed *observed = &status->edp;
    observed->active_ps = rx->last_ps > 0 ? rx->last_ps : 0;
    if (rx->last_ps > rx->first_ps)
        status->symbol_hz = (int64_t)(1e12 * (double)(rx->last_at - rx->first_at) /
                                      (double)(rx->last_ps - rx->first_ps));
    if (!status->video)
        return;
    observed->lanes = rx->scrambling <= PNL_SEED_FFFE ? rx->lanes : 0;
    observed->enhanced = rx->parser.starts[1] > rx->parser.starts[0];
    observed->alternate_seed = rx->scrambling == PNL_SEED_FFFE;
    observed->video_hz = status->symbol_hz;
    observed->spread_ppm = (int64_t)(1e6 * pnl_clock_monitor_variation(&rx->clock));
}

static unsigned earlier_symbol(const struct pnl_edp_rx *rx, unsigned lane, int64_t by)
{
    return rx->history[(uint64_t)(rx->now - by) % PNL_DESKEW_HISTORY] >> 16 * lane & 0x1ff;
}

/* Whether the previous symbol was an SR that starts a blanking. That excludes the second SR of an
 * enhanced sequence, and TPS4's SR BS BS SR. */
static bool follows_reset(const struct pnl_edp_rx *rx, unsigned lane)
{
    const unsigned symbol = earlier_symbol(rx, lane, 0), before = earlier_symbol(rx, lane, 2);
    if (earlier_symbol(rx, lane, 1) != PNL_SYMBOL_SR || before == PNL_SYMBOL_BF)
        return false;
    return symbol == PNL_SYMBOL_BF ||
           (symbol != PNL_SYMBOL_BS && symbol != PNL_SYMBOL_SR &&
            (before != PNL_SYMBOL_BS || earlier_symbol(rx, lane, 3) != PNL_SYMBOL_BS));
}

/* Passes on the symbols that the last lane had at `at`. */
static inline void take_aligned(struct pnl_edp_rx *rx, unsigned lanes, int64_t at, int64_t time_ps)
{
    uint64_t aligned = 0;
    rx->last_at = at;
    rx->last_ps = time_ps;
    for (unsigned lane = 0; lane < lanes; lane++)
        aligned |= rx->history[(uint64_t)(at - rx->delay[lane]) % PNL_DESKEW_HISTORY] &
                   0x1ffULL << 16 * lane;
    if (!rx->holding && (rx->scrambling == PNL_UNDECODABLE || parse(rx, time_ps, aligned)))
        return;
    rx->holding = true;
    rx->held[rx->held_count++] = (struct pnl_edp_held){time_ps, aligned};
    rx->held_starts += is_start(aligned);
    if (holds_enough(rx))
        release_held(rx, false);
}

/* The lanes are aligned on an SR, since nothing before one can be descrambled anyway. */
PNL_NOINLINE static void seek_alignment(struct pnl_edp_rx *rx, int64_t time_ps, uint64_t symbols)
{
    const int64_t at = rx->now - 1, at_ps = time_ps < 0 ? time_ps : rx->previous_ps;
    bool all = true;
    rx->previous_ps = time_ps;
    track_training(rx, time_ps, symbols);
    rx->starts_unaligned += (symbols & 0x1ff) == PNL_SYMBOL_BE;
    for (unsigned lane = 0; lane < rx->lanes; lane++) {
        if (at > rx->last_at - !rx->ever_aligned && follows_reset(rx, lane))
            rx->reset_at[lane] = at;
        all &= at - rx->reset_at[lane] <= MAX_SKEW;
    }
    /* Codes that are cut at the wrong bit may look like an SR. */
    if (!all || (rx->slip.count && at - rx->bad_run.last < BAD_RUN_GAP))
        return;
    for (unsigned lane = 0; lane < rx->lanes; lane++)
        rx->delay[lane] = (unsigned)(at - rx->reset_at[lane]);
    if (!rx->slip.count)
        judge_skew(rx, at_ps);
    if (rx->training)
        pnl_link_tracker_event(rx->parser.video.tracker, at_ps, PNL_TRAINING_END);
    rx->parser.video.tracker->status.training_pattern = 0;
    rx->training = false;
    rx->aligned = rx->ever_aligned = true;
    pnl_clock_monitor_init(&rx->clock, rx->setup->period_slack_ps, STOPPED_SYMBOLS);
    rx->first_at = at;
    rx->first_ps = at_ps;
    take_aligned(rx, rx->lanes, at, at_ps);
}

PNL_NOINLINE void pnl_edp_rx_stop(struct pnl_edp_rx *rx, enum pnl_stop_kind why)
{
    if (rx->held_count)
        release_held(rx, true);
    if (rx->aligned)
        update_link_status(rx);
    pnl_edp_parser_stop(&rx->parser, why, rx->last_ps);
    if (rx->aligned)
        pnl_judge_symbol_clock(&rx->clock, rx->findings);
    rx->parser.video.tracker->status.training_pattern = 0;
    rx->parser.video.tracker->status.edp.active_ps = 0;
    pnl_edp_training_restart(&rx->patterns);
    lose_alignment(rx);
}

static inline void receive(struct pnl_edp_rx *rx, unsigned lanes, int64_t time_ps, uint64_t symbols)
{
    rx->history[rx->now % PNL_DESKEW_HISTORY] = symbols;
    rx->training_run = (symbols & 0x1ff) == D10_2 ? rx->training_run + 1 : 0;
    if (rx->aligned && rx->training_run == TRAINING_RUN && rx->scrambling != PNL_UNSCRAMBLED)
        pnl_edp_rx_stop(rx, PNL_STOP_TRAINING);
    if (rx->aligned && !pnl_clock_monitor_edge(&rx->clock, time_ps))
        pnl_edp_rx_stop(rx, PNL_STOP_CLOCK);
    if (!rx->aligned)
        seek_alignment(rx, time_ps, symbols);
    if (rx->aligned) {
        take_aligned(rx, lanes, rx->now, time_ps);
        if (rx->now % REPORT_EVERY == 0)
            update_link_status(rx);
    }
    rx->now++;
}

static void take_unknown(struct pnl_edp_rx *rx, int64_t time_ps, unsigned unknown)
{
    if (rx->aligned) {
        pnl_occurrences_add(&rx->unknown, time_ps);
        rx->unknown_pins |= unknown;
        rx->parser.garbled = true;
    }
}

void pnl_edp_rx_symbols(struct pnl_edp_rx *rx, int64_t time_ps, uint64_t symbols, unsigned unknown)
{
    if (unknown)
        take_unknown(rx, time_ps, unknown);
    receive(rx, rx->lanes, time_ps, symbols);
}

static void bad_code(struct pnl_edp_rx *rx, int64_t time_ps, unsigned lane, unsigned code)
{
    if (rx->codes[code] & ANY_DISPARITY) {
        pnl_findings_count(rx->findings, PNL_CODE_EDP_DISPARITY, time_ps,
                           "Lane %u sends the code %03X at the wrong running disparity. Keep one "
                           "disparity per lane, and pass it from symbol to symbol within a clock.",
                           lane, code);
        return;
    }
    rx->parser.garbled = true;
    pnl_findings_count(rx->findings, PNL_CODE_EDP_INVALID_CODE, time_ps,
                       "Lane %u sends %03X, which is no 8b/10b code. Check the encoder's tables.",
                       lane, code);
}

/* Takes table entries or disparities. Sets PNL_CODE_AT_NEGATIVE in each lane that has either
 * bit. */
static inline uint64_t either_disparity(uint64_t lanes)
{
    return (lanes | lanes >> 1) & PNL_ALL_LANES * PNL_CODE_AT_NEGATIVE;
}

/* Once a run of bad codes fills the history, that shows whether a lane has slipped by some bits.
 * Until then its rows are held. */
static void follow_bad_run(struct pnl_edp_rx *rx, int64_t time_ps)
{
    struct pnl_edp_bad_run *run = &rx->bad_run;
    if (rx->now - run->last >= BAD_RUN_GAP)
        *run =
            (struct pnl_edp_bad_run){rx->now, time_ps, 0, rx->findings->count, rx->parser.garbled};
    run->last = rx->now;
    const int64_t length = rx->now - run->from;
    if (!rx->aligned || length > 8 * PNL_CODE_HISTORY)
        return;
    rx->holding = true;
    if (length <= PNL_CODE_HISTORY)
        return;
    const struct pnl_edp_shift shift =
        pnl_edp_bit_shift(rx->code_history, (uint64_t)rx->now + 1, rx->lanes, rx->codes);
    if (!shift.lanes)
        return;
    rx->held_count -= (size_t)length < rx->held_count ? (size_t)length : rx->held_count;
    if (!rx->knows_seed)
        find_seed(rx);
    parse_held(rx, rx->held_count > BAD_RUN_GAP ? rx->held_count - BAD_RUN_GAP : 0);
    take_slip(
        rx, (struct pnl_slip){
                .time_ps = run->from_ps, .clock = run->from, .lanes = shift.lanes, .by = shift.by});
}

/* `allowed` marks the lanes whose code is valid, as either_disparity() does. */
PNL_NOINLINE static void take_bad_codes(struct pnl_edp_rx *rx, int64_t time_ps, uint64_t codes,
                                        uint64_t allowed, unsigned unknown)
{
    if (!(codes & 0x3ff) && !(codes >> 16) && !unknown && rx->aligned)
        pnl_edp_rx_stop(rx, PNL_STOP_LINK); /* The transmitter is off. */
    follow_bad_run(rx, time_ps);
    for (unsigned lane = 0; lane < rx->lanes; lane++) {
        const unsigned code = codes >> 16 * lane & 0x3ff;
        if (!(uint16_t)(allowed >> 16 * lane) && rx->aligned && !unknown)
            bad_code(rx, time_ps, lane, code);
        if (!(rx->codes[code] & ANY_DISPARITY))
            rx->disparity |= (uint64_t)ANY_DISPARITY << 16 * lane;
    }
}

static inline void take_codes(struct pnl_edp_rx *rx, unsigned lanes, int64_t time_ps,
                              uint64_t codes, unsigned unknown)
{
    uint64_t entries = 0;
    rx->code_history[(uint64_t)rx->now % PNL_CODE_HISTORY] = codes;
    for (unsigned lane = 0; lane < lanes; lane++)
        entries |= (uint64_t)rx->codes[codes >> 16 * lane & 0x3ff] << 16 * lane;
    const uint64_t allowed = either_disparity(entries & rx->disparity),
                   leaves = entries >> 2 & PNL_ALL_LANES * ANY_DISPARITY;
    rx->disparity = leaves | (rx->disparity & ~(3 * either_disparity(leaves)));
    if (allowed != rx->parser.each_lane * PNL_CODE_AT_NEGATIVE)
        take_bad_codes(rx, time_ps, codes, allowed, unknown);
    rx->commas += (codes & 0x3ff) == 0x17c;
    rx->reversed_commas += (codes & 0x3ff) == 0x0fa;
    receive(rx, lanes, time_ps, entries & PNL_ALL_LANES * 0x1ff);
}

void pnl_edp_rx_codes(struct pnl_edp_rx *rx, int64_t time_ps, uint64_t codes, unsigned unknown)
{
    if (unknown)
        take_unknown(rx, time_ps, unknown);
    take_codes(rx, rx->lanes, time_ps, codes, unknown);
}

static inline void take_rows(struct pnl_edp_rx *rx, unsigned lanes, struct pnl_clock_walk *time,
                             const uint64_t *codes, size_t count)
{
    struct pnl_clock_walk now = *time;
    for (size_t i = 0; i < count; i++, pnl_clock_walk_next(&now))
        take_codes(rx, lanes, now.time_ps, codes[i], 0);
    *time = now;
}

PNL_FLATTEN void pnl_edp_rx_code_rows(struct pnl_edp_rx *rx, struct pnl_clock_walk *time,
                                      const uint64_t *codes, size_t count)
{
    if (rx->lanes == 1)
        take_rows(rx, 1, time, codes, count);
    else if (rx->lanes == 2)
        take_rows(rx, 2, time, codes, count);
    else
        take_rows(rx, 4, time, codes, count);
}
