#include "rx.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

/* The window holds a few lines of the widest mode. */
enum { FIRST_TRY = 1 << 11, WINDOW = 1 << 16, ENOUGH_PERIODS = 4, ALL_LANES = 7 };

struct pnl_tmds_rx {
    pnl_tmds_pixel_fn *on_pixel;
    void *context;
    struct pnl_tmds_codes codes;
    struct pnl_tmds_sampler sampler;
    struct pnl_tmds_wiring wiring;
    struct pnl_tmds_aligner aligner;
    struct pnl_tmds_decoder decoder;
    bool serial, locked;
    unsigned latency;

    struct pnl_findings of_wiring;
    bool saw_control;
    unsigned silent, moving, unknown; /* Bit n: wire n, in the buffered words. */

    size_t held_count, next_try;
    struct pnl_tmds_words held[WINDOW];
};

struct pnl_tmds_rx *pnl_tmds_rx_new(pnl_tmds_pixel_fn *on_pixel, void *context)
{
    struct pnl_tmds_rx *rx = calloc(1, sizeof *rx);
    if (!rx)
        return NULL;
    rx->on_pixel = on_pixel;
    rx->context = context;
    rx->next_try = FIRST_TRY;
    pnl_tmds_codes_init(&rx->codes);
    pnl_tmds_sampler_init(&rx->sampler);
    pnl_tmds_decoder_init(&rx->decoder, &rx->codes, &rx->wiring);
    return rx;
}

void pnl_tmds_rx_free(struct pnl_tmds_rx *rx)
{
    free(rx);
}

static void decode(struct pnl_tmds_rx *rx, const struct pnl_tmds_words *raw)
{
    const struct pnl_tmds_words words = pnl_tmds_align(&rx->aligner, &rx->wiring, raw);
    uint32_t rgb = 0;
    if (rx->latency) {
        rx->latency--;
        return;
    }
    const unsigned levels = pnl_tmds_decode(&rx->decoder, &words, &rgb);
    rx->on_pixel(rx->context, words.time_ps, levels, rgb);
}

/* The first half of the window may be start-up. */
static void note_activity(struct pnl_tmds_rx *rx)
{
    unsigned unknown = ALL_LANES;
    for (size_t i = rx->held_count / 2; i < rx->held_count; i++) {
        unknown &= rx->held[i].unknown;
        for (unsigned wire = 0; wire < PNL_TMDS_LANES; wire++) {
            const unsigned word = rx->held[i].lanes[wire];
            const bool moves = rx->serial ? word && word != PNL_TMDS_MASK
                                          : word != rx->held[rx->held_count / 2].lanes[wire];
            rx->moving |= (unsigned)moves << wire;
        }
    }
    rx->unknown |= unknown;
}

static void lock(struct pnl_tmds_rx *rx, const struct pnl_tmds_wiring *wiring)
{
    rx->wiring = *wiring;
    rx->locked = true;
    rx->latency = pnl_tmds_align_latency(wiring);
    rx->saw_control |= wiring->silent != ALL_LANES;
    rx->silent |= wiring->periods ? wiring->silent : 0;
    note_activity(rx);
    if (!rx->of_wiring.count)
        pnl_tmds_wiring_judge(wiring, !rx->serial, rx->held[0].time_ps, &rx->of_wiring);
    for (size_t i = 0; i < rx->held_count; i++)
        decode(rx, &rx->held[i]);
    rx->held_count = 0;
}

static void try_lock(struct pnl_tmds_rx *rx, bool last_chance)
{
    const struct pnl_tmds_wiring wiring =
        pnl_tmds_wiring_find(rx->held, rx->held_count, &rx->codes);
    const bool full = rx->held_count == WINDOW;
    /* Lanes may start at different times, so one that is silent gets the whole window. */
    if (last_chance || (wiring.periods >= ENOUGH_PERIODS && (full || !wiring.silent))) {
        lock(rx, &wiring);
    } else if (full) {
        note_activity(rx);
        rx->saw_control |= wiring.silent != ALL_LANES;
        for (size_t i = 0; i < WINDOW / 4; i++)
            rx->on_pixel(rx->context, rx->held[i].time_ps, 0, 0);
        rx->held_count -= WINDOW / 4;
        memmove(rx->held, rx->held + WINDOW / 4, rx->held_count * sizeof *rx->held);
    } else {
        rx->next_try *= 2;
    }
}

static void take(struct pnl_tmds_rx *rx, const struct pnl_tmds_words *words)
{
    if (rx->locked) {
        decode(rx, words);
        return;
    }
    rx->held[rx->held_count++] = *words;
    if (rx->held_count == rx->next_try)
        try_lock(rx, false);
}

void pnl_tmds_rx_pins(struct pnl_tmds_rx *rx, int64_t time_ps, uint32_t pins)
{
    struct pnl_tmds_words words;
    rx->serial = true;
    if (!pnl_tmds_sampler_pins(&rx->sampler, time_ps, pins, &words))
        return;
    /* Lock needs a steady clock, and some serializers slip a few bits to find their phase. */
    if (rx->sampler.jumped && !rx->locked)
        rx->held_count = 0;
    else
        take(rx, &words);
}

uint32_t pnl_tmds_rx_last_pins(const struct pnl_tmds_rx *rx)
{
    return rx->sampler.pins;
}

void pnl_tmds_rx_words(struct pnl_tmds_rx *rx, int64_t time_ps, uint32_t words, unsigned unknown)
{
    take(rx, &(struct pnl_tmds_words){
                 time_ps,
                 {words & PNL_TMDS_MASK, words >> 10 & PNL_TMDS_MASK, words >> 20 & PNL_TMDS_MASK},
                 unknown & ALL_LANES});
}

void pnl_tmds_rx_pause(struct pnl_tmds_rx *rx)
{
    if (rx->held_count)
        try_lock(rx, true);
    rx->locked = false;
    rx->next_try = FIRST_TRY;
    pnl_tmds_sampler_pause(&rx->sampler);
    pnl_tmds_decoder_pause(&rx->decoder);
}

/* Reports the faults that make all other checks of the link meaningless. */
static bool judge_dead_lanes(const struct pnl_tmds_rx *rx, struct pnl_findings *findings)
{
    const struct pnl_tmds_fault_log *unknown = &rx->decoder.faults.of[PNL_TMDS_UNKNOWN],
                                    *stopped = &rx->decoder.faults.of[PNL_TMDS_STOPPED];
    const bool lines = rx->decoder.lines;
    const unsigned unknown_lanes = lines ? unknown->lanes : rx->saw_control ? 0 : rx->unknown;
    if (unknown_lanes)
        pnl_findings_add(findings, PNL_CODE_UNKNOWN_VALUE, lines ? unknown->time_ps : PNL_NO_TIME,
                         "There is x or z on %s after start-up. Look for a register without reset, "
                         "or an undriven wire.",
                         pnl_tmds_lane_list(unknown_lanes))
            ->count = lines ? unknown->count : 1;
    else if (rx->silent & ~rx->moving)
        pnl_findings_add(findings, PNL_CODE_TMDS_LANE_STOPPED, PNL_NO_TIME,
                         "Nothing is sent on %s. Look for a missing connection, or a serializer "
                         "that stays in reset.",
                         pnl_tmds_lane_list(rx->silent & ~rx->moving));
    else if (rx->silent || (!rx->saw_control && rx->moving))
        pnl_findings_add(findings, PNL_CODE_TMDS_BAD_CODE, PNL_NO_TIME,
                         "No control word comes on %s, at any alignment, so no receiver would "
                         "lock. Send one of the four control words throughout blanking.",
                         pnl_tmds_lane_list(rx->silent ? rx->silent : rx->moving));
    else if (stopped->count && lines)
        pnl_findings_add(findings, PNL_CODE_TMDS_LANE_STOPPED, stopped->time_ps,
                         "The signal on %s stops while the clock goes on. Look for a reset or a "
                         "gate on its encoder or serializer.",
                         pnl_tmds_lane_list(stopped->lanes));
    else
        return false;
    return true;
}

static void judge_codes(const struct pnl_tmds_faults *faults, struct pnl_findings *findings)
{
    const struct pnl_tmds_fault_log *bad = &faults->of[PNL_TMDS_BAD_CODE],
                                    *unbalanced = &faults->of[PNL_TMDS_UNBALANCED];
    char bits[11] = "", where[40] = "";
    for (int bit = 0; bit < 10; bit++)
        bits[bit] = (char)('0' + (bad->word >> (9 - bit) & 1));
    if (bad->x >= 0)
        pnl_append(where, sizeof where, " at x = %lld", (long long)bad->x);
    if (bad->count)
        pnl_findings_add(findings, PNL_CODE_TMDS_BAD_CODE, bad->time_ps,
                         "Lane %u sends %s (bit 9 first)%s, where a receiver expects %s. Check "
                         "that lane's encoder and serializer.",
                         bad->lane, bits, where, bad->expected)
            ->count = bad->count;
    else if (unbalanced->count)
        pnl_findings_add(findings, PNL_CODE_TMDS_DISPARITY, unbalanced->time_ps,
                         "Lane %u leaves the rule of DC balance at x = %lld. Receivers decode such "
                         "words all the same. Check the encoder's disparity counter, which starts "
                         "each line at 0.",
                         unbalanced->lane, (long long)unbalanced->x)
            ->count = unbalanced->count;
}

bool pnl_tmds_rx_judge(const struct pnl_tmds_rx *rx, struct pnl_findings *findings)
{
    if (pnl_tmds_sampler_judge(&rx->sampler, rx->decoder.started, findings) ||
        judge_dead_lanes(rx, findings))
        return true;
    pnl_findings_append(findings, &rx->of_wiring);
    if (rx->decoder.lines)
        judge_codes(&rx->decoder.faults, findings);
    return pnl_findings_find(findings, PNL_CODE_TMDS_BAD_CODE);
}

bool pnl_tmds_rx_judge_blue(const struct pnl_tmds_rx *rx, struct pnl_verdict *verdict)
{
    const enum pnl_polarity expected =
                                verdict->mode ? verdict->mode->h.polarity : PNL_POLARITY_UNSTATED,
                            seen = verdict->timing.h.polarity;
    const bool hs_is_known = expected != PNL_POLARITY_UNSTATED && seen != PNL_POLARITY_UNSTATED;
    if (rx->wiring.hdmi || (hs_is_known && seen == expected) ||
        !pnl_tmds_looks_inverted(rx->decoder.lanes[0].extremes))
        return false;
    const struct pnl_finding *others =
        pnl_findings_find(&verdict->findings, PNL_CODE_TMDS_PAIR_INVERTED);
    if (others && hs_is_known) {
        pnl_tmds_name_inverted(&verdict->findings.items[others - verdict->findings.items],
                               rx->wiring.inverted | 1U << rx->wiring.wire_of[0]);
        return true;
    }
    pnl_findings_add_as(&verdict->findings, PNL_CODE_TMDS_PAIR_INVERTED,
                        hs_is_known ? PNL_ERROR : PNL_WARNING, PNL_NO_TIME,
                        "The + and - wires of lane %u %s exchanged: blue is FE and 01 where "
                        "pictures have 00 and FF%s. Swap them, or invert the words there.",
                        rx->wiring.wire_of[0], hs_is_known ? "are" : "seem to be",
                        hs_is_known ? ", and HS is upside down" : "");
    return hs_is_known;
}
