#include "rx.h"

#include <stdlib.h>

#include "base/text.h"
#include "codes.h"
#include "vpanel/judge/clock.h"

enum {
    MOST_HELD = 1 << 17,
    STARTS_HELD = 16,
    WIDEST_SKEW = 24,
    TRAINING_RUN = 6,
    TRAINING_WINDOW = 340,
    STOPPED_SYMBOLS = 1024
};
enum { D10_2 = 0x4a, D11_6 = 0xcb, D30_3 = 0x7e };
enum { ANY_DISPARITY = PNL_CODE_AT_NEGATIVE | PNL_CODE_AT_POSITIVE };

/* The register's top byte decides the next eight output bits, and what they feed back. */
static void make_key_tables(struct pnl_edp_rx *rx)
{
    for (unsigned top = 0; top < 256; top++) {
        unsigned state = top << 8, key = 0;
        for (unsigned step = 0; step < 8; step++) {
            const unsigned output = state >> 15;
            state = (state << 1 & 0xffff) ^ (output ? 0x0039 : 0);
            key |= output << step;
        }
        rx->keys[top] = (uint8_t)key;
        rx->feedback[top] = (uint16_t)state;
    }
}

static void lose_alignment(struct pnl_edp_rx *rx)
{
    rx->aligned = false;
    for (unsigned lane = 0; lane < PNL_EDP_MAX_LANES; lane++)
        rx->reset_at[lane] = -WIDEST_SKEW - 1;
}

bool pnl_edp_rx_init(struct pnl_edp_rx *rx, const struct pnl_vpanel_setup *setup,
                     struct pnl_raster *raster, struct pnl_findings *findings,
                     struct pnl_link_watch *watch)
{
    *rx = (struct pnl_edp_rx){
        .setup = setup,
        .findings = findings,
        .lanes = setup->link.edp.lanes,
        .disparity = {ANY_DISPARITY, ANY_DISPARITY, ANY_DISPARITY, ANY_DISPARITY},
        .held = malloc(MOST_HELD * sizeof *rx->held)};
    pnl_edp_decode_table(rx->codes);
    make_key_tables(rx);
    lose_alignment(rx);
    return pnl_edp_parser_init(&rx->parser, setup, raster, findings, watch) && rx->held;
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

/* Rightly descrambled, VB-IDs have their unused bits clear, and dummies repeat. 0 to 200. */
static size_t plausibility(const struct pnl_edp_rx *rx, enum pnl_edp_scrambling scrambling)
{
    size_t vbids = 0, sound_vbids = 0, dummies = 1, repeats = 0;
    unsigned before = 0;
    uint16_t lfsr = 0;
    bool blanking = true;
    for (size_t i = 0; i < rx->held_count; i++) {
        const unsigned symbol = descramble(rx, scrambling, &lfsr, rx->held[i].symbols) & 0x1ff;
        const bool after_start = before == PNL_SYMBOL_BS || before == PNL_SYMBOL_SR;
        blanking = after_start || (blanking && symbol != PNL_SYMBOL_BE);
        if (blanking && !(symbol & PNL_EDP_K)) {
            vbids += after_start;
            sound_vbids += after_start && !(symbol & 0xc6);
            dummies++;
            repeats += symbol == before;
        }
        before = symbol;
    }
    return 100 * repeats / dummies + (vbids ? 100 * sound_vbids / vbids : 100);
}

static void release_held(struct pnl_edp_rx *rx)
{
    size_t best = 69; /* Chance gives about 6, and a few lucky VB-IDs not much more. */
    rx->scrambling = PNL_UNDECODABLE;
    for (int way = PNL_SEED_FFFF; way <= PNL_UNSCRAMBLED; way++) {
        const size_t points = plausibility(rx, (enum pnl_edp_scrambling)way);
        if (points > best) {
            best = points;
            rx->scrambling = (enum pnl_edp_scrambling)way;
        }
    }
    for (size_t i = 0; i < rx->held_count && rx->scrambling != PNL_UNDECODABLE; i++)
        pnl_edp_parser_push(&rx->parser, rx->held[i].time_ps,
                            descramble(rx, rx->scrambling, &rx->lfsr, rx->held[i].symbols));
    free(rx->held);
    rx->held = NULL;
}

static void judge_skew(struct pnl_edp_rx *rx, int64_t time_ps)
{
    char seen[64] = "";
    bool right = true;
    for (unsigned lane = 1; lane < rx->lanes; lane++) {
        const int64_t skew = rx->reset_at[lane] - rx->reset_at[0];
        right &= skew == 2LL * lane;
        pnl_append(seen, sizeof seen, "%slane %u by %lld", lane > 1 ? ", " : "", lane,
                   (long long)skew);
    }
    if (!right)
        pnl_findings_count(
            rx->findings, PNL_CODE_EDP_SKEW, time_ps,
            "The lanes trail lane 0 by the wrong number of symbols: %s. Delay lane n by "
            "2n symbols, and check the lane order.",
            seen);
}

/* Whole periods of every training pattern fit the window, so each has its own counts of symbols. */
static void watch_training(struct pnl_edp_rx *rx, int64_t time_ps, uint64_t symbols)
{
    static const unsigned counts[3][3] = {{340, 0, 0}, {204, 68, 68}, {80, 60, 200}};
    struct pnl_link_watch *watch = rx->parser.video.watch;
    struct pnl_training_window *w = &rx->window;
    if (!w->symbols++)
        w->from_ps = time_ps;
    for (unsigned lane = 0; lane < rx->lanes; lane++) {
        const unsigned symbol = symbols >> 16 * lane & 0x1ff;
        w->counts[0] += symbol == D10_2;
        w->counts[1] += symbol == PNL_SYMBOL_BS;
        w->counts[2] += symbol == D11_6 || symbol == D30_3;
    }
    if (w->symbols < TRAINING_WINDOW)
        return;
    watch->status.training_pattern = 0;
    for (unsigned i = 0; i < PNL_COUNT(counts); i++)
        if (w->counts[0] == counts[i][0] * rx->lanes && w->counts[1] == counts[i][1] * rx->lanes &&
            w->counts[2] == counts[i][2] * rx->lanes)
            watch->status.training_pattern = i + 1;
    watch->status.symbol_hz =
        time_ps > w->from_ps ? (TRAINING_WINDOW - 1) * PNL_PS_PER_SECOND / (time_ps - w->from_ps)
                             : 0;
    if (watch->status.training_pattern && !rx->training)
        pnl_link_watch_event(watch, w->from_ps, PNL_TRAINING_START);
    struct pnl_stop *stop = pnl_stops_current(&rx->parser.video.raster->stops);
    if (stop)
        stop->retrained |= watch->status.training_pattern != 0;
    rx->training |= watch->status.training_pattern != 0;
    *w = (struct pnl_training_window){0};
}

/* The lanes are aligned on an SR, since nothing before one can be descrambled anyway. */
static void seek_alignment(struct pnl_edp_rx *rx, int64_t time_ps, uint64_t symbols)
{
    const uint64_t before = rx->history[(rx->now + PNL_DESKEW_HISTORY - 1) % PNL_DESKEW_HISTORY];
    bool all = true;
    watch_training(rx, time_ps, symbols);
    rx->starts_unaligned += (symbols & 0x1ff) == PNL_SYMBOL_BE;
    for (unsigned lane = 0; lane < rx->lanes; lane++) {
        if ((symbols >> 16 * lane & 0x1ff) == PNL_SYMBOL_SR &&
            (before >> 16 * lane & 0x1ff) != PNL_SYMBOL_BF)
            rx->reset_at[lane] = rx->now;
        all &= rx->now - rx->reset_at[lane] <= WIDEST_SKEW;
    }
    if (!all)
        return;
    for (unsigned lane = 0; lane < rx->lanes; lane++)
        rx->delay[lane] = (unsigned)(rx->now - rx->reset_at[lane]);
    judge_skew(rx, time_ps);
    if (rx->training)
        pnl_link_watch_event(rx->parser.video.watch, time_ps, PNL_TRAINING_END);
    rx->parser.video.watch->status.training_pattern = 0;
    rx->training = false;
    rx->aligned = rx->ever_aligned = true;
    pnl_clock_watch_init(&rx->clock, rx->setup->period_slack_ps, STOPPED_SYMBOLS);
    rx->first_at = rx->now;
    rx->first_ps = time_ps;
}

void pnl_edp_rx_stop(struct pnl_edp_rx *rx, enum pnl_stop_kind why)
{
    if (rx->held && rx->held_count)
        release_held(rx);
    pnl_edp_parser_stop(&rx->parser, why, rx->last_ps);
    if (rx->aligned)
        pnl_judge_symbol_clock(&rx->clock, rx->findings);
    rx->parser.video.watch->status.training_pattern = 0;
    rx->window = (struct pnl_training_window){0};
    lose_alignment(rx);
}

static inline void receive(struct pnl_edp_rx *rx, int64_t time_ps, uint64_t symbols)
{
    rx->history[rx->now % PNL_DESKEW_HISTORY] = symbols;
    rx->training_run = (symbols & 0x1ff) == D10_2 ? rx->training_run + 1 : 0;
    if (rx->aligned && rx->training_run == TRAINING_RUN && rx->scrambling != PNL_UNSCRAMBLED)
        pnl_edp_rx_stop(rx, PNL_STOP_TRAINING);
    if (rx->aligned && !pnl_clock_watch_edge(&rx->clock, time_ps))
        pnl_edp_rx_stop(rx, PNL_STOP_CLOCK);
    if (!rx->aligned)
        seek_alignment(rx, time_ps, symbols);
    if (rx->aligned) {
        uint64_t aligned = 0;
        rx->last_at = rx->now;
        rx->last_ps = time_ps;
        for (unsigned lane = 0; lane < rx->lanes; lane++)
            aligned |= rx->history[(uint64_t)(rx->now - rx->delay[lane]) % PNL_DESKEW_HISTORY] &
                       0x1ffULL << 16 * lane;
        if (rx->held) {
            rx->held[rx->held_count++] = (struct pnl_edp_held){time_ps, aligned};
            rx->held_starts += (aligned & 0x1ff) == PNL_SYMBOL_BS;
            if (rx->held_count == MOST_HELD || rx->held_starts > STARTS_HELD)
                release_held(rx);
        } else if (rx->scrambling != PNL_UNDECODABLE) {
            pnl_edp_parser_push(&rx->parser, time_ps,
                                descramble(rx, rx->scrambling, &rx->lfsr, aligned));
        }
    }
    rx->now++;
}

static void take_unknown(struct pnl_edp_rx *rx, int64_t time_ps, unsigned unknown)
{
    if (rx->aligned) {
        pnl_repeat_add(&rx->unknown, time_ps);
        rx->unknown_pins |= unknown;
        rx->parser.garbled = true;
    }
}

void pnl_edp_rx_symbols(struct pnl_edp_rx *rx, int64_t time_ps, uint64_t symbols, unsigned unknown)
{
    if (unknown)
        take_unknown(rx, time_ps, unknown);
    receive(rx, time_ps, symbols);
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

void pnl_edp_rx_codes(struct pnl_edp_rx *rx, int64_t time_ps, uint64_t codes, unsigned unknown)
{
    if (unknown)
        take_unknown(rx, time_ps, unknown);
    if (!(codes & 0x3ff) && !(codes >> 16) && !unknown && rx->aligned)
        pnl_edp_rx_stop(rx, PNL_STOP_LINK); /* The transmitter is off. */
    rx->commas += (codes & 0x3ff) == 0x17c;
    rx->reversed_commas += (codes & 0x3ff) == 0x0fa;
    uint64_t symbols = 0;
    for (unsigned lane = 0; lane < rx->lanes; lane++) {
        const unsigned code = codes >> 16 * lane & 0x3ff, entry = rx->codes[code];
        const unsigned leaves = entry >> 2 & ANY_DISPARITY;
        if (!(entry & rx->disparity[lane]) && rx->aligned && !unknown)
            bad_code(rx, time_ps, lane, code);
        /* No branch on `leaves`: scrambled data makes it a coin toss. */
        const unsigned next = leaves | rx->disparity[lane] * !leaves;
        rx->disparity[lane] = entry & ANY_DISPARITY ? next : ANY_DISPARITY;
        symbols |= (uint64_t)(entry & 0x1ff) << 16 * lane;
    }
    receive(rx, time_ps, symbols);
}

static void judge_scrambling(struct pnl_edp_rx *rx)
{
    const struct pnl_link_request *required = &rx->setup->required;
    if (!rx->ever_aligned && rx->starts_unaligned)
        pnl_findings_add(
            rx->findings, PNL_CODE_EDP_NO_SR, PNL_NO_TIME,
            "%llu lines came but no SR%s, so nothing can be descrambled. Send the first "
            "and then every 512th BS as SR, and dump from before one.",
            (unsigned long long)rx->starts_unaligned,
            rx->lanes > 1 ? " on all lanes together" : "");
    else if (rx->scrambling >= PNL_UNSCRAMBLED)
        pnl_findings_add(
            rx->findings, PNL_CODE_EDP_SEED, rx->first_ps,
            "The data %s. The scrambler restarts from FFFF (FFFE with ASSR) after each "
            "SR, and advances on control symbols too.",
            rx->scrambling == PNL_UNSCRAMBLED ? "is not scrambled"
                                              : "descrambles with neither seed");
    else if (rx->ever_aligned && pnl_link_stated(required, PNL_KEY_ASSR) &&
             required->link.edp.assr != (rx->scrambling == PNL_SEED_FFFE))
        pnl_findings_add(
            rx->findings, PNL_CODE_EDP_SEED, rx->first_ps,
            "The scrambler's seed is %s, and the panel expects %s. Match it to DPCD 10A "
            "bit 0, or say --assr %s if that bit is %s.",
            required->link.edp.assr ? "FFFF" : "FFFE",
            required->link.edp.assr ? "FFFE (ASSR)" : "FFFF",
            required->link.edp.assr ? "off" : "on", required->link.edp.assr ? "clear" : "set");
}

static void judge_settings(struct pnl_edp_rx *rx, const struct pnl_link *found)
{
    const struct pnl_link_request *required = &rx->setup->required;
    const struct pnl_link *wanted = &required->link;
    const uint64_t *starts = rx->parser.starts;
    if (starts[0] && starts[1])
        pnl_findings_add(rx->findings, PNL_CODE_EDP_FRAMING, rx->first_ps,
                         "Default and enhanced framing are mixed. Send all BS and SR in one way.");
    else if (pnl_link_stated(required, PNL_KEY_FRAMING) && starts[!wanted->edp.enhanced])
        pnl_findings_add_as(
            rx->findings, PNL_CODE_EDP_FRAMING, PNL_WARNING, rx->first_ps,
            "The framing is %s, and the panel is set to %s. Match it to DPCD 101 bit 7.",
            pnl_link_value(found, PNL_KEY_FRAMING).text,
            pnl_link_value(wanted, PNL_KEY_FRAMING).text);
    if (pnl_link_stated(required, PNL_KEY_LANES) && rx->lanes != wanted->edp.lanes)
        pnl_findings_add_as(rx->findings, PNL_CODE_EDP_LANES,
                            rx->lanes > wanted->edp.lanes ? PNL_ERROR : PNL_WARNING, rx->first_ps,
                            "The stream uses %u lanes, and the panel has %u.", rx->lanes,
                            wanted->edp.lanes);
    if (pnl_link_stated(required, PNL_KEY_BPC) && rx->parser.video.has_msa &&
        found->bpc != wanted->bpc)
        pnl_findings_add_as(
            rx->findings, PNL_CODE_EDP_DEPTH, found->bpc > wanted->bpc ? PNL_ERROR : PNL_WARNING,
            rx->first_ps,
            "The MSA gives %u bpc, and the panel has %u. Say --bpc %u if that is meant.",
            found->bpc, wanted->bpc, found->bpc);
}

static double distance(double a, double b)
{
    return a > b ? a / b : b / a;
}

/* Measured where the samples have times; else as stated, or the rate that suits the mode best. */
static double symbol_rate(struct pnl_edp_rx *rx, double pixels_per_symbol, enum pnl_edp_rate *rate)
{
    const struct pnl_vpanel_setup *setup = rx->setup;
    const struct pnl_mode *mode = pnl_setup_modes(setup).items;
    const bool timed = rx->ever_aligned && rx->last_ps > rx->first_ps;
    if (!timed && pnl_link_stated(&setup->required, PNL_KEY_RATE)) {
        *rate = setup->required.link.edp.rate;
        return (double)pnl_edp_symbol_hz(*rate);
    }
    if (!timed && (!mode || pixels_per_symbol <= 0))
        return 0;
    const double hz =
        timed ? 1e12 * (double)(rx->last_at - rx->first_at) / (double)(rx->last_ps - rx->first_ps)
              : (double)mode->clock_hz / pixels_per_symbol;
    for (int other = PNL_RBR; other < PNL_EDP_RATES; other++)
        if (distance(hz, (double)pnl_edp_symbol_hz((enum pnl_edp_rate)other)) <=
            distance(hz, (double)pnl_edp_symbol_hz(*rate)))
            *rate = (enum pnl_edp_rate)other;
    if (timed && distance(hz, (double)pnl_edp_symbol_hz(*rate)) > 1.006)
        pnl_findings_add_as(
            rx->findings, PNL_CODE_EDP_RATE, setup->panel ? PNL_ERROR : PNL_WARNING, rx->first_ps,
            "Symbols come at %.2f MHz; the nearest link rate has %.0f MHz. Check the "
            "link clock, and the bench's timescale.",
            hz / 1e6, (double)pnl_edp_symbol_hz(*rate) / 1e6);
    return timed ? hz : (double)pnl_edp_symbol_hz(*rate);
}

int64_t pnl_edp_rx_finish(struct pnl_edp_rx *rx, int64_t end_ps, struct pnl_verdict *verdict)
{
    struct pnl_link *found = &verdict->link;
    const struct pnl_edp_video *video = &rx->parser.video;
    pnl_edp_rx_stop(rx, rx->aligned && pnl_clock_watch_has_stopped(&rx->clock, end_ps)
                            ? PNL_STOP_CLOCK
                            : PNL_STOP_END);
    if (rx->starts_unaligned && rx->ever_aligned)
        pnl_unchecked_add(&verdict->unchecked, "start-up",
                          "%llu lines come before an SR, and cannot be descrambled; dump from "
                          "before the first SR.",
                          (unsigned long long)rx->starts_unaligned);
    const double pixels_per_symbol = pnl_edp_video_finish(&rx->parser.video);
    found->edp.assr = rx->scrambling == PNL_SEED_FFFE;
    found->edp.enhanced = rx->parser.starts[1] > rx->parser.starts[0];
    if (rx->parser.unit && rx->parser.unit <= 64)
        found->edp.tu = (unsigned)rx->parser.unit;
    if (video->has_msa) {
        found->bpc = video->bpc;
        found->edp.measured_mvid = !(video->msa.misc0 & 1);
    }
    if (rx->reversed_commas > rx->commas) {
        rx->findings->count =
            0; /* Reversed data can look like SR, and all that follows is noise. */
        pnl_findings_add(
            rx->findings, PNL_CODE_EDP_BIT_ORDER, PNL_NO_TIME,
            "The 10-bit codes are in reverse order: bit 0 must be the first on the wire.");
        return 0;
    }
    judge_scrambling(rx);
    judge_settings(rx, found);

    /* Lines jitter by a symbol or two; digits finer than that are left out. */
    const double hz = pixels_per_symbol * symbol_rate(rx, pixels_per_symbol, &found->edp.rate);
    int64_t step = 1;
    while ((double)step < hz / 20000 && hz < 1e15 &&
           (double)step * video->line_symbols * (double)video->line_span < 4 * hz)
        step *= 10;
    return hz < 1e15 ? (int64_t)(hz / (double)step + 0.5) * step : 0;
}
