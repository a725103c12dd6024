#include "rx.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

/* The window holds a few lines of the widest mode. */
enum { FIRST_TRY = 1 << 11, WINDOW = 1 << 16, ENOUGH_PERIODS = 4, ALL_LANES = 7 };

/* A link with many faults that were no slip is not searched for one any more. */
enum { FIRST_DOUBT = 1 << 8, MAX_FALSE_ALARMS = 16 };

/* A slip may make a valid but wrong word or two before its first bad one, so pixels wait. */
enum { TORN_WORDS = 4 };

struct pnl_tmds_rx {
    struct pnl_word_rx *pixels;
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

    /* After a bad word, the next are held until they show whether a lane has slipped. */
    bool in_doubt;
    struct pnl_word doubtful;            /* The bad word's pixel. */
    struct pnl_tmds_faults sound_faults; /* Those up to the last blanking before it. */
    unsigned false_alarms;
    int64_t clocks;  /* Pixels pushed so far. */
    int64_t jump_ps; /* When the clock lane last had an odd period. */
    struct pnl_slip slip;
    struct pnl_word delayed[TORN_WORDS];
    unsigned delayed_count;

    size_t held_count, next_try;
    struct pnl_tmds_words held[WINDOW];
};

struct pnl_tmds_rx *pnl_tmds_rx_new(struct pnl_word_rx *pixels)
{
    struct pnl_tmds_rx *rx = calloc(1, sizeof *rx);
    if (!rx)
        return NULL;
    rx->pixels = pixels;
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

static void push(struct pnl_tmds_rx *rx, const struct pnl_word *pixel)
{
    struct pnl_word *oldest = &rx->delayed[rx->clocks++ % TORN_WORDS];
    if (rx->delayed_count == TORN_WORDS)
        pnl_word_rx_push(rx->pixels, oldest);
    else
        rx->delayed_count++;
    *oldest = *pixel;
}

static void flush_delayed(struct pnl_tmds_rx *rx)
{
    for (; rx->delayed_count; rx->delayed_count--)
        pnl_word_rx_push(rx->pixels, &rx->delayed[(rx->clocks - rx->delayed_count) % TORN_WORDS]);
}

static uint64_t count_bad_words(const struct pnl_tmds_decoder *decoder)
{
    return decoder->faults.of[PNL_TMDS_BAD_CODE].count;
}

static void decode(struct pnl_tmds_rx *rx, const struct pnl_tmds_words *raw, bool trusted)
{
    const struct pnl_tmds_words words = pnl_tmds_align(&rx->aligner, &rx->wiring, raw);
    const uint64_t bad_words = count_bad_words(&rx->decoder);
    const bool started = rx->decoder.started;
    uint32_t rgb = 0;
    if (rx->latency) {
        rx->latency--;
        return;
    }
    const uint64_t levels = pnl_tmds_decode(&rx->decoder, &words, &rgb);
    const struct pnl_word pixel = {words.time_ps, {rgb | levels << PNL_LEVELS_SHIFT, 0}};
    rx->in_doubt = count_bad_words(&rx->decoder) > bad_words && started && !trusted &&
                   rx->false_alarms < MAX_FALSE_ALARMS;
    if (rx->in_doubt) {
        rx->doubtful = pixel;
        return;
    }
    if (trusted || (rx->decoder.length == 1 && rx->decoder.period == PNL_TMDS_CONTROL))
        rx->sound_faults = rx->decoder.faults;
    push(rx, &pixel);
}

/* Decodes the held words up to one in doubt, and keeps the rest. */
static void decode_held(struct pnl_tmds_rx *rx, size_t trusted)
{
    size_t done = 0;
    for (rx->in_doubt = false; done < rx->held_count && !rx->in_doubt; done++)
        decode(rx, &rx->held[done], done < trusted);
    rx->held_count -= done;
    memmove(rx->held, rx->held + done, rx->held_count * sizeof *rx->held);
    rx->next_try = FIRST_DOUBT;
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
    if (!rx->of_wiring.count && !rx->slip.count)
        pnl_tmds_wiring_judge(wiring, !rx->serial, rx->held[0].time_ps, &rx->of_wiring);
    decode_held(rx, 0);
}

/* If a lane slips within the window, the first lines have the wiring to begin with. */
static struct pnl_tmds_wiring first_wiring(const struct pnl_tmds_rx *rx,
                                           const struct pnl_tmds_wiring *whole)
{
    struct pnl_tmds_wiring wiring = *whole;
    for (size_t count = FIRST_DOUBT; count < rx->held_count; count += count / 4) {
        const struct pnl_tmds_wiring first = pnl_tmds_wiring_find(rx->held, count, &rx->codes);
        int late = 0;
        if (first.periods < ENOUGH_PERIODS)
            continue;
        if (pnl_tmds_moved_wires(&first, whole, &late) || (first.hdmi && !whole->hdmi))
            return first;
        if (!memcmp(first.wire_of, whole->wire_of, sizeof first.wire_of) &&
            first.inverted == whole->inverted)
            wiring.idle = first.idle;
        break;
    }
    return wiring;
}

static void try_lock(struct pnl_tmds_rx *rx, bool last_chance)
{
    const struct pnl_tmds_wiring wiring =
        pnl_tmds_wiring_find(rx->held, rx->held_count, &rx->codes);
    const bool full = rx->held_count == WINDOW;
    /* Lanes may start at different times, so one that is silent gets the whole window. */
    if (last_chance || (wiring.periods >= ENOUGH_PERIODS && (full || !wiring.silent))) {
        const struct pnl_tmds_wiring first = first_wiring(rx, &wiring);
        lock(rx, &first);
    } else if (full) {
        note_activity(rx);
        rx->saw_control |= wiring.silent != ALL_LANES;
        for (size_t i = 0; i < WINDOW / 4; i++)
            push(rx, &(struct pnl_word){.time_ps = rx->held[i].time_ps});
        rx->held_count -= WINDOW / 4;
        memmove(rx->held, rx->held + WINDOW / 4, rx->held_count * sizeof *rx->held);
    } else {
        rx->next_try *= 2;
    }
}

static void start_anew(struct pnl_tmds_rx *rx)
{
    rx->locked = rx->in_doubt = false;
    rx->next_try = FIRST_TRY;
    pnl_tmds_decoder_pause(&rx->decoder);
}

/* The video ends before the bad word, and the held words are a new start-up. */
static void take_slip(struct pnl_tmds_rx *rx, unsigned wires, int late)
{
    const int64_t time_ps = rx->doubtful.time_ps;
    const bool of_clock = wires == ALL_LANES && rx->jump_ps &&
                          llabs(time_ps - rx->jump_ps) < FIRST_DOUBT * rx->sampler.period_ps;
    pnl_slip_add(
        &rx->slip,
        (struct pnl_slip){.time_ps = of_clock && rx->jump_ps < time_ps ? rx->jump_ps : time_ps,
                          .clock = rx->clocks,
                          .at = rx->clocks,
                          .lanes = wires,
                          .by = late,
                          .of_clock = of_clock});
    rx->decoder.faults = rx->sound_faults;
    rx->delayed_count = 0;
    pnl_word_rx_stop(rx->pixels, PNL_STOP_END, time_ps);
    start_anew(rx);
}

static void settle_doubt(struct pnl_tmds_rx *rx, bool last_chance)
{
    const struct pnl_tmds_wiring now = pnl_tmds_wiring_find(rx->held, rx->held_count, &rx->codes);
    int late = 0;
    if (now.periods < 2 && !last_chance && rx->held_count < WINDOW) {
        rx->next_try *= 2;
        return;
    }
    const unsigned wires = pnl_tmds_moved_wires(&rx->wiring, &now, &late);
    if (wires) {
        take_slip(rx, wires, late);
        return;
    }
    rx->false_alarms++;
    push(rx, &rx->doubtful);
    decode_held(rx, FIRST_DOUBT / 2);
}

/* With `last_chance`, no word stays held. */
static void work_off(struct pnl_tmds_rx *rx, bool last_chance)
{
    while (last_chance ? rx->held_count || rx->in_doubt : rx->held_count >= rx->next_try) {
        if (rx->in_doubt)
            settle_doubt(rx, last_chance);
        else
            try_lock(rx, last_chance);
    }
}

static void take(struct pnl_tmds_rx *rx, const struct pnl_tmds_words *words)
{
    if (rx->locked && !rx->in_doubt) {
        decode(rx, words, false);
        return;
    }
    rx->held[rx->held_count++] = *words;
    work_off(rx, false);
}

void pnl_tmds_rx_pins(struct pnl_tmds_rx *rx, int64_t time_ps, uint32_t pins)
{
    struct pnl_tmds_words words;
    rx->serial = true;
    if (!pnl_tmds_sampler_pins(&rx->sampler, time_ps, pins, &words))
        return;
    /* The period after an odd one is a jump too. */
    if (rx->sampler.jumped && words.time_ps - rx->jump_ps > 2 * rx->sampler.period_ps)
        rx->jump_ps = words.time_ps;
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
    work_off(rx, true);
    flush_delayed(rx);
    start_anew(rx);
    pnl_tmds_sampler_pause(&rx->sampler);
}

const struct pnl_slip *pnl_tmds_rx_slip(const struct pnl_tmds_rx *rx)
{
    return &rx->slip;
}

/* Reports the faults that make all other checks of the link meaningless. */
static void judge_dead_lanes(const struct pnl_tmds_rx *rx, struct pnl_findings *findings)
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
    if (rx->silent & ~rx->moving)
        pnl_findings_add(findings, PNL_CODE_TMDS_LANE_STOPPED, PNL_NO_TIME,
                         "Nothing is sent on %s. Look for a missing connection, or a serializer "
                         "that stays in reset.",
                         pnl_tmds_lane_list(rx->silent & ~rx->moving));
    else if (rx->silent || (!rx->saw_control && rx->moving))
        pnl_findings_add(findings, PNL_CODE_TMDS_BAD_CODE, PNL_NO_TIME,
                         "No control word comes on %s, at any alignment, so no receiver would "
                         "lock. Send one of the four control words throughout blanking.",
                         pnl_tmds_lane_list(rx->silent ? rx->silent : rx->moving));
    if (stopped->count && lines)
        pnl_findings_add(findings, PNL_CODE_TMDS_LANE_STOPPED, stopped->time_ps,
                         "The signal on %s stops while the clock goes on. Look for a reset or a "
                         "gate on its encoder or serializer.",
                         pnl_tmds_lane_list(stopped->lanes));
}

/* A bad word upsets the balance too. */
static void judge_codes(const struct pnl_tmds_faults *faults, int64_t until_ps, bool diagnose_all,
                        struct pnl_findings *findings)
{
    const struct pnl_tmds_fault_log *bad = &faults->of[PNL_TMDS_BAD_CODE],
                                    *unbalanced = &faults->of[PNL_TMDS_UNBALANCED];
    char bits[11] = "", where[40] = "";
    for (int bit = 0; bit < 10; bit++)
        bits[bit] = (char)('0' + (bad->word >> (9 - bit) & 1));
    if (bad->x >= 0)
        pnl_append(where, sizeof where, " at x = %lld", (long long)bad->x);
    const bool has_bad_word = bad->count && bad->time_ps < until_ps;
    if (has_bad_word)
        pnl_findings_add(findings, PNL_CODE_TMDS_BAD_CODE, bad->time_ps,
                         "Lane %u sends %s (bit 9 first)%s, where a receiver expects %s. Check "
                         "that lane's encoder and serializer.",
                         bad->lane, bits, where, bad->expected)
            ->count = bad->count;
    if (unbalanced->count && (!has_bad_word || diagnose_all))
        pnl_findings_add(findings, PNL_CODE_TMDS_DISPARITY, unbalanced->time_ps,
                         "Lane %u leaves the rule of DC balance at x = %lld. Receivers decode such "
                         "words all the same. Check the encoder's disparity counter, which starts "
                         "each line at 0.",
                         unbalanced->lane, (long long)unbalanced->x)
            ->count = unbalanced->count;
}

bool pnl_tmds_rx_judge(const struct pnl_tmds_rx *rx, int64_t until_ps, bool diagnose_all,
                       struct pnl_findings *findings)
{
    struct pnl_findings dead = {0};
    pnl_tmds_sampler_judge(&rx->sampler, rx->decoder.started, &dead);
    judge_dead_lanes(rx, &dead);
    pnl_findings_remove_from(&dead, until_ps);
    if (dead.count && !diagnose_all) {
        pnl_findings_put(findings, &dead.items[0]);
        return true;
    }
    pnl_findings_append(findings, &dead);
    pnl_findings_append(findings, &rx->of_wiring);
    if (rx->decoder.lines)
        judge_codes(&rx->decoder.faults, until_ps, diagnose_all, findings);
    return dead.count || pnl_findings_find(findings, PNL_CODE_TMDS_BAD_CODE);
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
