#include "word_rx.h"

#include <stdlib.h>
#include <string.h>

/* The window holds a few lines of the widest mode. */
enum { FIRST_LOOK = 1 << 13, WINDOW = 1 << 19 };

bool pnl_word_rx_init(struct pnl_word_rx *rx, const struct pnl_vpanel_setup *setup,
                      struct pnl_raster *raster, struct pnl_findings *findings)
{
    *rx = (struct pnl_word_rx){.setup = setup,
                               .raster = raster,
                               .findings = findings,
                               .next_look = FIRST_LOOK,
                               .held = malloc(WINDOW * sizeof *rx->held)};
    return rx->held != NULL;
}

void pnl_word_rx_free(struct pnl_word_rx *rx)
{
    free(rx->held);
    rx->held = NULL;
}

static void take_flags(struct pnl_word_rx *rx, const struct pnl_word *word)
{
    const unsigned unknown = word->bits[0] >> PNL_WORD_UNKNOWN_SHIFT & 0x3fff;
    if (!rx->raster->started)
        return;
    if (word->bits[0] & PNL_WORD_BAD_CLOCK)
        pnl_repeat_add(&rx->bad_clock, word->time_ps);
    if (unknown)
        pnl_repeat_add(&rx->unknown, word->time_ps);
    rx->unknown_pins |= unknown;
}

static inline void decode(struct pnl_word_rx *rx, const struct pnl_word *word)
{
    const struct pnl_link *link = &rx->setup->link;
    if (word->bits[0] & PNL_WORD_PAUSE) {
        pnl_raster_pause(rx->raster);
        return;
    }
    if (word->bits[0] >> PNL_WORD_UNKNOWN_SHIFT)
        take_flags(rx, word);
    const uint64_t pixel = link->kind == PNL_LINK_LVDS
                               ? pnl_lvds_decode(&rx->decoders[0], rx->previous[0], word->bits[0])
                               : word->bits[0] ^ rx->decoders[0].de_flip;
    const unsigned levels = pixel >> PNL_LEVELS_SHIFT & 7;
    pnl_raster_pixel(rx->raster, word->time_ps, levels, (uint32_t)pixel);
    /* DE, HS and VS count from the first link alone: not every design repeats them. */
    if (link->kind == PNL_LINK_LVDS && link->lvds.dual)
        pnl_raster_pixel(
            rx->raster, word->time_ps, levels,
            (uint32_t)pnl_lvds_decode(&rx->decoders[1], rx->previous[1], word->bits[1]));
    rx->previous[0] = word->bits[0];
    rx->previous[1] = word->bits[1];
}

static void lock(struct pnl_word_rx *rx, struct pnl_wiring_search search,
                 const struct pnl_wiring_result *found)
{
    const struct pnl_link *link = &rx->setup->link;
    const bool lvds = link->kind == PNL_LINK_LVDS, dual = lvds && link->lvds.dual;
    pnl_lvds_decoder_init(&rx->decoders[0], link->lvds.mapping, &found->wiring);
    if (lvds)
        pnl_wiring_judge(&search, found, rx->findings);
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
    }
    const int64_t period = found->period ? found->period : 2 * found->width;
    pnl_raster_lock(
        rx->raster,
        (struct pnl_raster_hints){(int32_t)(found->width << dual), period << dual, link->bpc},
        rx->skipped << dual);
    rx->de_low = found->wiring.de_low;
    rx->locked = true;
    for (size_t i = 0; i < rx->held_count; i++)
        decode(rx, &rx->held[i]);
    pnl_word_rx_free(rx);
}

static void look(struct pnl_word_rx *rx, bool last_chance)
{
    const struct pnl_wiring_search search = {rx->held, rx->held_count, 0, rx->setup};
    const bool full = rx->held_count == WINDOW;
    const struct pnl_wiring_result result = pnl_wiring_find(&search, full || last_chance);
    if (last_chance)
        for (size_t i = rx->held_count / 2; i < rx->held_count; i++)
            rx->early_unknown_pins |= rx->held[i].bits[0] >> PNL_WORD_UNKNOWN_SHIFT & 0x3fff;
    if (result.certain || (full && result.found) || last_chance) {
        lock(rx, search, &result);
    } else if (full) {
        rx->held_count = WINDOW / 2;
        rx->skipped += WINDOW / 2;
        memmove(rx->held, rx->held + WINDOW / 2, rx->held_count * sizeof *rx->held);
    } else {
        rx->next_look *= 2;
    }
}

void pnl_word_rx_push(struct pnl_word_rx *rx, const struct pnl_word *word)
{
    if (rx->locked) {
        decode(rx, word);
        return;
    }
    rx->held[rx->held_count++] = *word;
    if (rx->held_count == rx->next_look)
        look(rx, false);
}

void pnl_word_rx_flush(struct pnl_word_rx *rx)
{
    if (!rx->locked)
        look(rx, true);
}
