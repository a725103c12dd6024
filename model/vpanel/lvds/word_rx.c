#include "word_rx.h"

#include <stdlib.h>
#include <string.h>

#include "base/cpu.h"
#include "unknown.h"
#include "vpanel/raster/fields.h"

/* The window holds a few lines of the widest mode. */
enum { FIRST_TRY = 1 << 13, WINDOW = 1 << 19 };

#define MARKS (PNL_WORD_PAUSE | PNL_WORD_RUNT)

static pnl_word_fn take_realigned;

bool pnl_word_rx_init(struct pnl_word_rx *rx, const struct pnl_vpanel_setup *setup,
                      struct pnl_raster *raster, struct pnl_findings *findings)
{
    *rx = (struct pnl_word_rx){.setup = setup,
                               .raster = raster,
                               .findings = findings,
                               .lvds = setup->link.kind == PNL_LINK_LVDS,
                               .dual = setup->link.kind == PNL_LINK_LVDS && setup->link.lvds.dual,
                               .next_try = FIRST_TRY,
                               .held = malloc(WINDOW * sizeof *rx->held)};
    return rx->held && (!rx->lvds || pnl_realigner_init(&rx->realigner, setup, take_realigned, rx));
}

void pnl_word_rx_free(struct pnl_word_rx *rx)
{
    pnl_realigner_free(&rx->realigner);
    free(rx->held);
}

static unsigned ignored_pins(const struct pnl_word_rx *rx, const struct pnl_word *word)
{
    const uint64_t pixel = rx->lvds
                               ? pnl_lvds_decode(&rx->decoders[0], rx->previous[0], word->bits[0])
                               : word->bits[0] ^ rx->decoders[0].de_flip;
    const bool de = pixel >> PNL_LEVELS_SHIFT & PNL_PIN_DE,
               reads_syncs = pnl_sync_severity(rx->setup) == PNL_ERROR;
    if (rx->lvds)
        return pnl_word_ignored_lanes(word, de, reads_syncs);
    return (de ? 0U : PNL_PIN_COLOUR) | (reads_syncs ? 0U : PNL_PIN_HS | PNL_PIN_VS);
}

static void follow_undriven(struct pnl_word_rx *rx, const struct pnl_word *word)
{
    const unsigned lanes = pnl_word_undriven_lanes(word);
    if (!rx->raster->width.total)
        rx->undriven = lanes;
    else if (rx->raster->started)
        rx->undriven &= rx->undriven_to == rx->raster->now ? lanes : 0;
    rx->undriven_to = rx->raster->now + (rx->dual ? 2 : 1);
}

PNL_NOINLINE static void stop(struct pnl_word_rx *rx, enum pnl_stop_kind why, int64_t time_ps)
{
    pnl_raster_stop(rx->raster, why, why == PNL_STOP_UNWATCHED ? time_ps : rx->clock.last_ps);
    pnl_clock_monitor_restart(&rx->clock);
}

/* Returns whether the word has a pixel. */
PNL_NOINLINE static bool take_flags(struct pnl_word_rx *rx, const struct pnl_word *word)
{
    const unsigned unknown = word->bits[0] >> PNL_WORD_UNKNOWN_SHIFT & 0x3fff;
    const unsigned harmless = unknown & ignored_pins(rx, word);
    const bool started = rx->raster->started;
    if (word->bits[0] & PNL_WORD_PAUSE)
        stop(rx, (enum pnl_stop_kind)word->bits[1], word->time_ps);
    else if (word->bits[0] & PNL_WORD_RUNT && started)
        pnl_clock_monitor_runt(&rx->clock, word->time_ps, (int64_t)word->bits[1]);
    if (word->bits[0] & MARKS)
        return false;
    if (rx->lvds)
        follow_undriven(rx, word);
    if (!started || pnl_clock_monitor_has_stopped(&rx->clock, word->time_ps))
        return true;
    if (word->bits[0] & PNL_WORD_JUMP)
        pnl_clock_monitor_jump(&rx->clock, word->time_ps);
    if (word->bits[0] & PNL_WORD_BAD_CLOCK)
        pnl_occurrences_add(&rx->bad_clock, word->time_ps);
    if (unknown)
        pnl_occurrences_add(unknown == harmless ? &rx->harmless : &rx->unknown, word->time_ps);
    rx->unknown_pins |= unknown & ~harmless;
    rx->harmless_pins |= harmless;
    return true;
}

/* DE, HS and VS count from the first link. */
static inline void decode_second_link(struct pnl_word_rx *rx, const struct pnl_word *word,
                                      uint64_t first)
{
    const uint64_t second = pnl_lvds_decode(&rx->decoders[1], rx->previous[1], word->bits[1]);
    pnl_raster_pixel(rx->raster, word->time_ps, first >> PNL_LEVELS_SHIFT & 7, (uint32_t)second);
    if (!rx->raster->started)
        return;
    pnl_lane_activity_add(&rx->activity, 1, word->bits[1]);
    rx->second_has_de |= second >> PNL_LEVELS_SHIFT & PNL_PIN_DE;
    if ((first ^ second) >> PNL_LEVELS_SHIFT & PNL_PIN_DE)
        pnl_occurrences_add(&rx->links_differ, word->time_ps);
}

static inline void decode_lvds(struct pnl_word_rx *rx, const struct pnl_word *word)
{
    const uint64_t pixel = pnl_lvds_decode(&rx->decoders[0], rx->previous[0], word->bits[0]);
    pnl_raster_pixel(rx->raster, word->time_ps, pixel >> PNL_LEVELS_SHIFT & 7, (uint32_t)pixel);
    if (rx->raster->started)
        pnl_lane_activity_add(&rx->activity, 0, word->bits[0]);
    if (rx->dual)
        decode_second_link(rx, word, pixel);
    rx->previous[0] = word->bits[0];
    rx->previous[1] = word->bits[1];
}

static inline void decode(struct pnl_word_rx *rx, const struct pnl_word *word)
{
    if (word->bits[0] >= PNL_WORD_LOWEST_FLAG && !take_flags(rx, word))
        return;
    /* Start-up edges are ignored, and must not look like one long period. */
    if (!rx->raster->started)
        pnl_clock_monitor_restart(&rx->clock);
    else if (!pnl_clock_monitor_edge(&rx->clock, word->time_ps))
        stop(rx, PNL_STOP_CLOCK, word->time_ps);
    if (rx->lvds) {
        decode_lvds(rx, word);
        return;
    }
    const uint64_t pixel = word->bits[0] ^ rx->decoders[0].de_flip;
    pnl_raster_pixel(rx->raster, word->time_ps, pixel >> PNL_LEVELS_SHIFT & 7, (uint32_t)pixel);
}

/* Uses the second half of the buffer, since the first may be start-up. */
static int64_t rough_clock_hz(const struct pnl_word_rx *rx)
{
    size_t count = rx->held_count;
    while (count && rx->held[count - 1].bits[0] & PNL_WORD_PAUSE)
        count--;
    const size_t periods = count / 2;
    const int64_t span =
        periods < 8 ? 0 : rx->held[count - 1].time_ps - rx->held[count - 1 - periods].time_ps;
    return span > 0 ? (int64_t)pnl_scale(periods << rx->dual, PNL_PS_PER_SECOND, (uint64_t)span)
                    : 0;
}

/* The first half of the buffer may be start-up. */
static void note_activity_without_lines(struct pnl_word_rx *rx)
{
    for (size_t i = rx->held_count / 2; i < rx->held_count; i++) {
        const struct pnl_word *word = &rx->held[i];
        if (word->bits[0] & MARKS)
            continue;
        pnl_lane_activity_add(&rx->activity, 0, word->bits[0]);
        pnl_lane_activity_add(&rx->activity, 1, word->bits[1]);
    }
}

static void lock(struct pnl_word_rx *rx, struct pnl_wiring_search search,
                 const struct pnl_wiring_result *found)
{
    const struct pnl_link *link = &rx->setup->link;
    const bool lvds = rx->lvds, dual = rx->dual;
    pnl_lvds_decoder_init(&rx->decoders[0], link->lvds.mapping, &found->wiring);
    if (lvds)
        pnl_wiring_judge(&search, found, rx->findings);
    rx->inverted = found->wiring.inverted;
    rx->locked_ps = found->found ? found->time_ps : PNL_NO_TIME;
    if (dual) {
        search.link = 1;
        const struct pnl_wiring_result second = pnl_wiring_find(&search, true);
        const bool own = second.found && second.width == found->width &&
                         second.wiring.late == found->wiring.late;
        struct pnl_lvds_wiring shared = found->wiring;
        shared.inverted = 0;
        pnl_lvds_decoder_init(&rx->decoders[1], link->lvds.mapping, own ? &second.wiring : &shared);
        if (own)
            pnl_wiring_judge(&search, &second, rx->findings);
        rx->inverted |= own ? second.wiring.inverted << PNL_LVDS_SECOND_LINK : 0;
    }
    const int64_t period = found->period ? found->period : 2 * found->width;
    pnl_raster_lock(
        rx->raster,
        (struct pnl_raster_hints){(int32_t)(found->width << dual), period << dual, link->bpc},
        rx->skipped << dual);
    pnl_clock_monitor_init(&rx->clock, rx->setup->period_slack_ps, period);
    rx->rough_clock_hz = rough_clock_hz(rx);
    rx->de_low = found->wiring.de_low;
    rx->locked = true;
    for (size_t i = 0; i < rx->held_count; i++)
        decode(rx, &rx->held[i]);
    if (!rx->raster->width.total)
        note_activity_without_lines(rx);
    free(rx->held);
    rx->held = NULL;
}

PNL_NOINLINE static void try_lock(struct pnl_word_rx *rx, bool last_chance)
{
    if (!rx->crossed)
        rx->crossed =
            pnl_de_swap_find(&rx->swap, rx->held, rx->held_count, rx->setup, rx->findings);
    const struct pnl_wiring_search search = {rx->held, rx->held_count, 0, rx->setup};
    const bool full = rx->held_count == WINDOW;
    const struct pnl_wiring_result result = pnl_wiring_find(&search, full || last_chance);
    if (last_chance)
        for (size_t i = rx->held_count / 2; i < rx->held_count; i++)
            rx->early_unknown_pins |= rx->held[i].bits[0] >> PNL_WORD_UNKNOWN_SHIFT & 0x3fff;
    if (last_chance || (!result.glitches && (result.certain || (full && result.found)))) {
        lock(rx, search, &result);
    } else if (full) {
        rx->held_count = WINDOW / 2;
        rx->skipped += WINDOW / 2;
        memmove(rx->held, rx->held + WINDOW / 2, rx->held_count * sizeof *rx->held);
    } else {
        rx->next_try *= 2;
    }
}

static inline void take(struct pnl_word_rx *rx, const struct pnl_word *word)
{
    struct pnl_word uncrossed;
    if (rx->crossed) {
        uncrossed = pnl_de_swap_undo(&rx->swap, *word);
        word = &uncrossed;
    }
    if (rx->locked) {
        decode(rx, word);
        return;
    }
    rx->held[rx->held_count++] = *word;
    if (rx->held_count == rx->next_try)
        try_lock(rx, false);
}

static void take_realigned(void *context, const struct pnl_word *word)
{
    take(context, word);
}

void pnl_word_rx_push(struct pnl_word_rx *rx, const struct pnl_word *word)
{
    if (!rx->lvds || pnl_realigner_skips(&rx->realigner, word))
        take(rx, word);
    else
        pnl_realigner_push(&rx->realigner, word);
}

PNL_FLATTEN void pnl_word_rx_push_all(struct pnl_word_rx *rx, const struct pnl_word *words,
                                      size_t count)
{
    for (size_t i = 0; i < count; i++)
        pnl_word_rx_push(rx, &words[i]);
}

/* A buffered marker repeats the previous word's levels, so that it does not look like an edge. */
static void push_mark(struct pnl_word_rx *rx, uint64_t flag, int64_t time_ps, uint64_t value)
{
    if (rx->lvds)
        pnl_realigner_flush(&rx->realigner);
    const uint64_t levels = !rx->locked && rx->held_count
                                ? rx->held[rx->held_count - 1].bits[0] & (PNL_WORD_LOWEST_FLAG - 1)
                                : 0;
    take(rx, &(struct pnl_word){time_ps, {flag | levels, value}});
}

void pnl_word_rx_runt(struct pnl_word_rx *rx, int64_t time_ps, int64_t width_ps)
{
    push_mark(rx, PNL_WORD_RUNT, time_ps, (uint64_t)width_ps);
}

void pnl_word_rx_stop(struct pnl_word_rx *rx, enum pnl_stop_kind why, int64_t time_ps)
{
    push_mark(rx, PNL_WORD_PAUSE, time_ps, why);
}

/* With no line and no lane that moves, only a run of two frames shows that none will come. */
static bool lines_are_overdue(const struct pnl_word_rx *rx, unsigned moving)
{
    const struct pnl_mode *mode = pnl_raster_mode(rx->raster);
    return moving || (mode && rx->raster->now > 2 * pnl_mode_frame_clocks(mode));
}

/* A colour lane may rightly be still, so it counts only beside a still control lane, or where it is
 * high in a blanking that is otherwise black. The picture shows the rest. */
static void find_idle_lanes(struct pnl_word_rx *rx)
{
    const unsigned first = (1U << pnl_mapping_lanes(rx->setup->link.lvds.mapping)) - 1,
                   second = rx->dual ? first << PNL_LVDS_SECOND_LINK : 0,
                   control = 1U << PNL_LVDS_CONTROL_LANE;
    const unsigned low = pnl_lanes_at_level(&rx->activity, false) & (first | second),
                   high = pnl_lanes_at_level(&rx->activity, true) & (first | second),
                   still = low | high;
    const unsigned undriven = rx->undriven_to == rx->raster->now ? rx->undriven & still : 0;
    unsigned dead = 0;
    if (rx->raster->width.total) {
        dead = undriven | (rx->inverted & ~high ? 0 : rx->inverted);
        if (still & control << PNL_LVDS_SECOND_LINK && !(still & control))
            dead |= still & second & ~(still << PNL_LVDS_SECOND_LINK);
    } else if (still & control && lines_are_overdue(rx, (first | second) & ~still)) {
        dead = still;
    }
    rx->idle = (struct pnl_idle_lanes){low & dead & ~undriven, high & dead & ~undriven,
                                       dead & undriven, rx->locked_ps};
    rx->unknown_pins &= ~rx->idle.undriven;
    rx->harmless_pins &= ~rx->idle.undriven;
    rx->early_unknown_pins &= ~rx->idle.undriven;
}

static void judge_second_link(const struct pnl_word_rx *rx)
{
    const unsigned idle = rx->idle.low | rx->idle.high | rx->idle.undriven;
    const bool miswired = pnl_findings_reach(rx->findings, PNL_ERROR);
    if (!rx->links_differ.count || (miswired && !rx->setup->diagnose_all) ||
        idle >> (PNL_LVDS_SECOND_LINK + PNL_LVDS_CONTROL_LANE) & 1)
        return;
    pnl_findings_add(rx->findings, PNL_CODE_LVDS_SECOND_LINK, rx->links_differ.first_ps,
                     "%s A receiver that takes DE from each link drops or moves every other "
                     "column. Send the same DE, HS and VS on both.",
                     rx->second_has_de ? "DE on the second link is not in step with the first's."
                                       : "The second link never has DE.")
        ->count = rx->second_has_de ? rx->links_differ.count : 1;
}

void pnl_word_rx_finish(struct pnl_word_rx *rx, int64_t end_ps)
{
    if (rx->lvds)
        pnl_realigner_flush(&rx->realigner);
    if (!rx->locked)
        try_lock(rx, true);
    stop(rx, pnl_clock_monitor_has_stopped(&rx->clock, end_ps) ? PNL_STOP_CLOCK : PNL_STOP_END,
         end_ps);
    if (!rx->lvds)
        return;
    find_idle_lanes(rx);
    for (int link = 0; link < 2; link++)
        pnl_wiring_report_inverted(&rx->setup->link.lvds, link,
                                   (rx->inverted & ~rx->idle.high) >> link * PNL_LVDS_SECOND_LINK,
                                   rx->locked_ps, rx->findings);
    judge_second_link(rx);
}
