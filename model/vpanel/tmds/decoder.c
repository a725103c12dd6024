#include "decoder.h"

#include "picture/picture.h"
#include "vpanel/common/types.h"

enum {
    VIDEO_PREAMBLE = 1, /* CTL3 to CTL0. */
    ISLAND_PREAMBLE = 5,
    GUARD_WORDS = 2,
    PACKET_WORDS = 32,
    STOPPED_AFTER = 4, /* Repeats of an invalid word after which a lane counts as stopped. */
};

void pnl_tmds_decoder_init(struct pnl_tmds_decoder *decoder, const struct pnl_tmds_codes *codes,
                           const struct pnl_tmds_wiring *wiring)
{
    *decoder = (struct pnl_tmds_decoder){.codes = codes, .wiring = wiring, .syncs = wiring->idle};
}

void pnl_tmds_decoder_pause(struct pnl_tmds_decoder *decoder)
{
    decoder->period = PNL_TMDS_LOST;
    decoder->started = false;
    decoder->last_line = decoder->length = 0;
    decoder->before_pause = decoder->of_this_line = decoder->faults;
}

static void log_fault(struct pnl_tmds_fault_log *log, struct pnl_tmds_fault_log fault)
{
    if (!log->count++) {
        *log = fault;
        log->count = 1;
    }
    log->lanes |= 1U << fault.lane;
}

static void fault(struct pnl_tmds_decoder *d, const struct pnl_tmds_words *words,
                  enum pnl_tmds_fault kind, unsigned lane, const char *expected)
{
    const struct pnl_tmds_fault_log entry = {.time_ps = words->time_ps,
                                             .x = d->period == PNL_TMDS_VIDEO ? d->length : -1,
                                             .lane = d->wiring->wire_of[lane],
                                             .word = words->lanes[lane],
                                             .expected = expected};
    if (d->period == PNL_TMDS_LOST)
        return;
    log_fault(&d->faults.of[kind], entry);
    if (!d->started)
        log_fault(&d->of_this_line.of[kind], entry);
}

static void end_line(struct pnl_tmds_decoder *d)
{
    d->lines++;
    d->started |= d->length == d->last_line;
    d->last_line = d->length;
    if (d->started)
        return;
    d->faults = d->of_this_line;
    d->of_this_line = d->before_pause;
}

static void begin(struct pnl_tmds_decoder *d, int period)
{
    if (d->period == PNL_TMDS_VIDEO)
        end_line(d);
    /* The first line after a reset has no back porch to take its levels from. */
    if (period == PNL_TMDS_VIDEO && !d->started) {
        d->syncs = d->wiring->idle;
        d->of_this_line = d->before_pause;
    }
    for (unsigned lane = 0; lane < PNL_TMDS_LANES; lane++) {
        d->lanes[lane].disparity = 0;
        d->lanes[lane].follows_rule = d->period != PNL_TMDS_LOST;
    }
    d->period = period;
    d->length = 0;
}

/* An unexpected word is a bad code or, if it keeps repeating, a stopped lane. */
static void unexpected_word(struct pnl_tmds_decoder *d, const struct pnl_tmds_words *words,
                            unsigned lane, const char *expected)
{
    struct pnl_tmds_lane *l = &d->lanes[lane];
    fault(d, words, ++l->misses >= STOPPED_AFTER ? PNL_TMDS_STOPPED : PNL_TMDS_BAD_CODE, lane,
          expected);
}

static void take_control(struct pnl_tmds_decoder *d, const struct pnl_tmds_words *words)
{
    int bits[PNL_TMDS_LANES];
    if (d->period == PNL_TMDS_ISLAND && d->length % PACKET_WORDS != 2LL * GUARD_WORDS)
        fault(d, words, PNL_TMDS_BAD_CODE, 0, "the rest of a data island's packet");
    if (d->period != PNL_TMDS_CONTROL)
        begin(d, PNL_TMDS_CONTROL);
    for (unsigned lane = 0; lane < PNL_TMDS_LANES; lane++) {
        bits[lane] = pnl_tmds_control(words->lanes[lane]);
        if (bits[lane] < 0)
            unexpected_word(d, words, lane, "a control word, as on the other lanes");
    }
    d->syncs = bits[0] < 0 ? d->syncs : (unsigned)bits[0];
    const unsigned preamble = bits[1] < 0 || bits[2] < 0 ? 0 : (unsigned)(bits[1] | bits[2] << 2);
    d->length = preamble == d->preamble ? d->length : 0;
    d->preamble = preamble;
}

static bool is_video_guard(const struct pnl_tmds_words *words, unsigned lane)
{
    return words->lanes[lane] == (lane == 1 ? PNL_TMDS_GUARD_B : PNL_TMDS_GUARD_A);
}

static unsigned count_video_guards(const struct pnl_tmds_words *words)
{
    return (unsigned)is_video_guard(words, 0) + is_video_guard(words, 1) + is_video_guard(words, 2);
}

/* DVI may send any control bits, so a preamble alone does not imply a guard band. */
static int period_after_control(const struct pnl_tmds_decoder *d,
                                const struct pnl_tmds_words *words)
{
    const bool announced = d->period == PNL_TMDS_CONTROL && d->length >= PNL_TMDS_PREAMBLE,
               hdmi = d->wiring->hdmi;
    const bool island_guard = words->lanes[1] == PNL_TMDS_GUARD_B &&
                              words->lanes[2] == PNL_TMDS_GUARD_B &&
                              pnl_tmds_island_bits(words->lanes[0]) >= 12;
    const bool video_guard = count_video_guards(words) == PNL_TMDS_LANES;
    if (announced && d->preamble == ISLAND_PREAMBLE && (hdmi || island_guard))
        return PNL_TMDS_ISLAND;
    if ((announced && d->preamble == VIDEO_PREAMBLE && (hdmi || video_guard)) ||
        (hdmi && video_guard && !d->lines))
        return PNL_TMDS_GUARD;
    /* A capture may begin within an island, which looks like pixels. */
    return hdmi && d->period == PNL_TMDS_LOST ? PNL_TMDS_LOST : PNL_TMDS_VIDEO;
}

static void take_island(struct pnl_tmds_decoder *d, const struct pnl_tmds_words *words)
{
    const int bits = pnl_tmds_island_bits(words->lanes[0]);
    const bool edge =
        d->length % PACKET_WORDS >= GUARD_WORDS && d->length % PACKET_WORDS < 2LL * GUARD_WORDS;
    d->syncs = bits < 0 ? d->syncs : (unsigned)bits & 3;
    for (unsigned lane = 0; lane < PNL_TMDS_LANES; lane++) {
        const bool guard = lane && words->lanes[lane] == PNL_TMDS_GUARD_B;
        if (lane && d->length < GUARD_WORDS && !guard)
            unexpected_word(d, words, lane, "a data island's guard band");
        else if (guard ? d->length >= GUARD_WORDS && !edge
                       : pnl_tmds_island_bits(words->lanes[lane]) < 0)
            unexpected_word(d, words, lane, "a word of a data island");
    }
}

static uint32_t take_pixel(struct pnl_tmds_decoder *d, const struct pnl_tmds_words *words)
{
    unsigned bytes[PNL_TMDS_LANES];
    for (unsigned lane = 0; lane < PNL_TMDS_LANES; lane++) {
        struct pnl_tmds_lane *l = &d->lanes[lane];
        const struct pnl_tmds_code code = d->codes->of[words->lanes[lane]];
        bytes[lane] = pnl_tmds_byte(words->lanes[lane]);
        if (!code.is_pixel)
            unexpected_word(d, words, lane, "one of the 460 words for a pixel");
        else if (l->follows_rule && !pnl_tmds_balances(code, l->disparity))
            fault(d, words, PNL_TMDS_UNBALANCED, lane, NULL);
        l->follows_rule = l->follows_rule && code.is_pixel && pnl_tmds_balances(code, l->disparity);
        l->disparity = l->follows_rule ? l->disparity + code.disparity : 0;
    }
    pnl_tmds_extremes_add(&d->lanes[0].extremes, bytes[0]);
    return pnl_rgb(bytes[2], bytes[1], bytes[0]);
}

/* Positive for blanking, negative for data. Lanes stuck at one level do not vote. */
static int count_votes(struct pnl_tmds_decoder *d, const struct pnl_tmds_words *words)
{
    int votes = 0;
    for (unsigned lane = 0; lane < PNL_TMDS_LANES; lane++) {
        struct pnl_tmds_lane *l = &d->lanes[lane];
        const unsigned word = words->lanes[lane], wire = d->wiring->wire_of[lane];
        const bool same = word == l->word, level = word == 0 || word == PNL_TMDS_MASK;
        l->repeats = same ? l->repeats + (l->repeats < STOPPED_AFTER) : 0;
        l->misses = same ? l->misses : 0;
        l->word = word;
        if (words->unknown >> wire & 1)
            fault(d, words, PNL_TMDS_UNKNOWN, lane, NULL);
        else if (level && l->repeats == STOPPED_AFTER)
            fault(d, words, PNL_TMDS_STOPPED, lane, NULL);
        else if (!(level && same) && !(d->wiring->silent >> wire & 1))
            votes += pnl_tmds_control(word) >= 0 ? 1 : -1;
    }
    return votes;
}

unsigned pnl_tmds_decode(struct pnl_tmds_decoder *decoder, const struct pnl_tmds_words *words,
                         uint32_t *rgb)
{
    struct pnl_tmds_decoder *d = decoder;
    const int votes = count_votes(d, words);
    if (votes == 0 && d->period == PNL_TMDS_LOST)
        d->syncs = d->wiring->idle;
    else if (votes >= 0)
        take_control(d, words);
    else if (d->period == PNL_TMDS_LOST || d->period == PNL_TMDS_CONTROL)
        begin(d, period_after_control(d, words));
    /* An encoder may send its guard band for as long as it is held in reset. */
    else if (d->period == PNL_TMDS_GUARD && d->length >= GUARD_WORDS &&
             (d->preamble == VIDEO_PREAMBLE || d->lines ||
              count_video_guards(words) < PNL_TMDS_LANES))
        begin(d, PNL_TMDS_VIDEO);

    *rgb = d->period == PNL_TMDS_VIDEO ? take_pixel(d, words) : 0;
    if (d->period == PNL_TMDS_ISLAND)
        take_island(d, words);
    for (unsigned lane = 0; d->period == PNL_TMDS_GUARD && lane < PNL_TMDS_LANES; lane++)
        if (!is_video_guard(words, lane))
            unexpected_word(d, words, lane, "the guard band that the preamble announced");
    d->length++;
    return (d->period == PNL_TMDS_VIDEO ? PNL_PIN_DE : 0) | (d->syncs & 1 ? PNL_PIN_HS : 0) |
           (d->syncs & 2 ? PNL_PIN_VS : 0);
}
