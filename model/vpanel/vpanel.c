#include "state.h"

#include <stdlib.h>

#include "vpanel/lvds/steady.h"
#include "vpanel/lvds/unknown.h"

static bool take_frame(void *context, const struct pnl_picture *frame, int64_t time_ps)
{
    struct pnl_vpanel *vpanel = context;
    const uint64_t index = vpanel->raster.frames - 1;
    const bool right = pnl_picture_judge_frame(&vpanel->pictures, index, frame, time_ps);
    vpanel->tracker.status.frame_crc = pnl_picture_crc(frame);
    if (vpanel->setup.on_frame)
        vpanel->setup.on_frame(vpanel->setup.context, index, frame,
                               vpanel->tracker.status.frame_crc);
    return right;
}

static void take_part(void *context, const struct pnl_part *part)
{
    pnl_picture_judge_part(&((struct pnl_vpanel *)context)->pictures, part);
}

static bool check_link(const struct pnl_link *link, struct pnl_error *error)
{
    const unsigned lanes = link->edp.lanes;
    if (link->kind == PNL_LINK_EDP && lanes != 1 && lanes != 2 && lanes != 4)
        return PNL_FAIL(error, "an eDP link has 1, 2 or 4 lanes, not %u", lanes);
    if (link->kind == PNL_LINK_PARALLEL && (link->bpc < 1 || link->bpc > 10))
        return PNL_FAIL(error, "a colour has 1 to 10 bits, not %u", link->bpc);
    if (link->kind > PNL_LINK_TMDS || link->lvds.mapping >= PNL_MAPPINGS)
        return PNL_FAIL(error, "there is no such link or mapping");
    return true;
}

static unsigned lvds_wires(const struct pnl_vpanel_setup *setup)
{
    const unsigned data = (1U << pnl_mapping_lanes(setup->link.lvds.mapping)) - 1;
    const unsigned second = data | (setup->second_clock ? PNL_LVDS_CLOCK : 0);
    return data | PNL_LVDS_CLOCK | (setup->link.lvds.dual ? second << PNL_LVDS_SECOND_LINK : 0);
}

struct pnl_vpanel *pnl_vpanel_new(const struct pnl_vpanel_setup *setup, struct pnl_error *error)
{
    if (!check_link(&setup->link, error))
        return NULL;
    struct pnl_vpanel *v = calloc(1, sizeof *v);
    if (v) {
        v->setup = *setup;
        if (setup->link.kind == PNL_LINK_LVDS)
            v->setup.link.bpc = pnl_mapping_bpc(setup->link.lvds.mapping);
        v->lvds_wires = lvds_wires(setup);

        v->gaps = (struct pnl_gaps){.clock_ps = PNL_NO_TIME, .notable_ps = INT64_MAX};
        v->limit = setup->ends_with_frames ? malloc(sizeof *v->limit) : NULL;
        v->pictures.setup = &v->setup;
        v->pictures.raster = &v->raster;
        v->tracker.monitor = setup->power;
        pnl_raster_init(
            &v->raster, &v->setup,
            (struct pnl_frame_callbacks){take_frame, take_part, pnl_frame_limit_mark, v},
            &v->tracker.status);
        pnl_lvds_sampler_init(&v->sampler, setup);
        if (setup->link.kind == PNL_LINK_TMDS)
            v->tmds = pnl_tmds_rx_new(&v->words);
        if ((v->tmds || setup->link.kind != PNL_LINK_TMDS) &&
            (v->limit || !setup->ends_with_frames) &&
            (setup->link.kind == PNL_LINK_EDP
                 ? pnl_edp_rx_init(&v->edp, &v->setup, &v->raster, &v->findings, &v->tracker)
                 : pnl_word_rx_init(&v->words, &v->setup, &v->raster, &v->findings)))
            return v;
    }
    pnl_vpanel_free(v);
    pnl_error_set(error, "out of memory");
    return NULL;
}

void pnl_vpanel_free(struct pnl_vpanel *vpanel)
{
    if (!vpanel)
        return;
    pnl_edp_rx_free(&vpanel->edp);
    pnl_tmds_rx_free(vpanel->tmds);
    pnl_word_rx_free(&vpanel->words);
    pnl_picture_judge_free(&vpanel->pictures);
    pnl_raster_free(&vpanel->raster);
    free(vpanel->limit);
    free(vpanel);
}

static inline bool accepts(struct pnl_vpanel *vpanel, enum pnl_link_kind kind)
{
    vpanel->samples++;
    return vpanel->setup.link.kind == kind ||
           PNL_FAIL(&vpanel->raster.failure, "%s samples were fed to a panel whose link is %s",
                    pnl_link_name(kind), pnl_link_name(vpanel->setup.link.kind));
}

static void flush_words(struct pnl_vpanel *v)
{
    struct pnl_word word;
    if (v->tmds)
        pnl_tmds_rx_pause(v->tmds);
    if (pnl_lvds_sampler_flush(&v->sampler, &word))
        pnl_word_rx_push(&v->words, &word);
}

static void stop(struct pnl_vpanel *v, enum pnl_stop_kind why, int64_t time_ps)
{
    v->unwatched = why == PNL_STOP_UNWATCHED;
    if (v->setup.link.kind == PNL_LINK_EDP) {
        pnl_edp_rx_stop(&v->edp, why);
        return;
    }
    flush_words(v);
    pnl_lvds_sampler_pause(&v->sampler);
    if (!v->unwatched)
        pnl_link_tracker_pause(&v->tracker);
    pnl_word_rx_stop(&v->words, why, time_ps);
}

/* A clock that has stood still for a millisecond was switched off. */
static inline void stop_if_switched_off(struct pnl_vpanel *v, int64_t time_ps)
{
    if (time_ps - v->tracker.status.last_line_ps >= PNL_PS_PER_MS && v->tracker.status.video &&
        !v->unwatched)
        stop(v,
             v->edp.aligned && time_ps - v->edp.last_ps < PNL_PS_PER_MS ? PNL_STOP_NO_LINES
                                                                        : PNL_STOP_CLOCK,
             time_ps);
}

static inline void note_pause(struct pnl_gaps *gaps, int64_t time_ps)
{
    if (time_ps - gaps->clock_ps > gaps->notable_ps)
        pnl_gaps_pause(gaps, time_ps, true);
    gaps->clock_ps = time_ps;
}

static inline void note_clock(struct pnl_vpanel *vpanel, int64_t time_ps)
{
    note_pause(&vpanel->gaps, time_ps);
    stop_if_switched_off(vpanel, time_ps);
    vpanel->unwatched = false;
    pnl_link_tracker_video(&vpanel->tracker, time_ps);
}

void pnl_vpanel_rgb(struct pnl_vpanel *vpanel, int64_t time_ps, unsigned levels, uint32_t rgb,
                    unsigned unknown)
{
    if (!accepts(vpanel, PNL_LINK_PARALLEL))
        return;
    note_clock(vpanel, time_ps);
    const uint64_t bits = (rgb & pnl_white(vpanel->setup.link.bpc)) |
                          (uint64_t)(levels & 7) << PNL_LEVELS_SHIFT |
                          (uint64_t)(unknown & 31) << PNL_WORD_UNKNOWN_SHIFT;
    pnl_word_rx_push(&vpanel->words, &(struct pnl_word){time_ps, {bits, 0}});
}

void pnl_vpanel_lvds_pins(struct pnl_vpanel *vpanel, int64_t time_ps, unsigned pins,
                          unsigned unknown)
{
    struct pnl_word word;
    if (!accepts(vpanel, PNL_LINK_LVDS))
        return;
    pins &= vpanel->lvds_wires;
    unknown &= vpanel->lvds_wires;
    /* If clock and data are all unknown, the link is off, which is not a fault. */
    const bool was_off = vpanel->lvds_off;
    vpanel->lvds_off = unknown == vpanel->lvds_wires;
    if (vpanel->lvds_off) {
        if (!was_off)
            pnl_vpanel_pause(vpanel);
        return;
    }
    if (pins & ~vpanel->sampler.pins & PNL_LVDS_CLOCK)
        note_clock(vpanel, time_ps);
    if (pnl_lvds_sampler_pins(&vpanel->sampler, time_ps, (pins & 0xffff) | unknown << 16, &word))
        pnl_word_rx_push(&vpanel->words, &word);
}

static bool take_steady_periods(struct pnl_vpanel *v, struct pnl_steady_samples *samples)
{
    struct pnl_word words[256];
    const size_t before = samples->count,
                 count = pnl_lvds_take_steady(&v->sampler, samples, words, PNL_COUNT(words));
    if (!count)
        return false;
    v->samples += before - samples->count;
    pnl_link_tracker_video(&v->tracker, v->sampler.lanes[0].rise_ps);
    v->gaps.clock_ps = v->sampler.lanes[0].rise_ps;
    pnl_word_rx_push_all(&v->words, words, count);
    return true;
}

void pnl_vpanel_lvds_samples(struct pnl_vpanel *vpanel, struct pnl_clock_walk time,
                             const uint64_t *pins, size_t count)
{
    struct pnl_steady_samples samples = {pins, count, time, vpanel->lvds_wires};
    while (samples.count) {
        if (samples.pins - pins >= PNL_STEADY_LOOK_BACK &&
            samples.pins[0] & ~samples.pins[-1] & PNL_LVDS_CLOCK &&
            take_steady_periods(vpanel, &samples))
            continue;
        pnl_vpanel_lvds_pins(vpanel, samples.time.time_ps, (uint16_t)*samples.pins++, 0);
        pnl_clock_walk_next(&samples.time);
        samples.count--;
    }
}

static uint64_t lanes_to_bytes(uint64_t words)
{
    uint64_t bytes = 0;
    for (unsigned lane = 0; lane < PNL_LVDS_MAX_LANES; lane++)
        bytes |= (words >> 7 * lane & 0x7f) << 8 * lane;
    return bytes;
}

void pnl_vpanel_lvds_words(struct pnl_vpanel *vpanel, int64_t time_ps, uint64_t first,
                           uint64_t second, unsigned unknown)
{
    struct pnl_word word = {time_ps, {lanes_to_bytes(first), lanes_to_bytes(second)}};
    pnl_word_set_unknown(&word, unknown);
    note_pause(&vpanel->gaps, time_ps);
    if (accepts(vpanel, PNL_LINK_LVDS))
        pnl_word_rx_push(&vpanel->words, &word);
}

static inline void note_symbol(struct pnl_vpanel *vpanel, int64_t time_ps)
{
    note_pause(&vpanel->gaps, time_ps);
    if (vpanel->gaps.awaits_edp_line)
        pnl_gaps_follow_edp(vpanel, time_ps);
}

void pnl_vpanel_edp_symbols(struct pnl_vpanel *vpanel, int64_t time_ps, uint64_t symbols,
                            unsigned unknown)
{
    if (!accepts(vpanel, PNL_LINK_EDP))
        return;
    pnl_edp_rx_symbols(&vpanel->edp, time_ps, symbols, unknown);
    note_symbol(vpanel, time_ps);
}

void pnl_vpanel_edp_codes(struct pnl_vpanel *vpanel, int64_t time_ps, uint64_t codes,
                          unsigned unknown)
{
    if (!accepts(vpanel, PNL_LINK_EDP))
        return;
    pnl_edp_rx_codes(&vpanel->edp, time_ps, codes, unknown);
    note_symbol(vpanel, time_ps);
}

void pnl_vpanel_edp_code_rows(struct pnl_vpanel *vpanel, struct pnl_clock_walk *time,
                              const uint64_t *codes, size_t count)
{
    if (!count || !accepts(vpanel, PNL_LINK_EDP))
        return;
    vpanel->samples += count - 1;
    pnl_edp_rx_code_rows(&vpanel->edp, time, codes, count);
    vpanel->gaps.clock_ps = time->time_ps;
}

void pnl_vpanel_tmds_pins(struct pnl_vpanel *vpanel, int64_t time_ps, unsigned pins,
                          unsigned unknown)
{
    const unsigned wires = 7 | PNL_LVDS_CLOCK;
    if (!accepts(vpanel, PNL_LINK_TMDS))
        return;
    if (pins & ~pnl_tmds_rx_last_pins(vpanel->tmds) & PNL_LVDS_CLOCK)
        note_clock(vpanel, time_ps);
    pnl_tmds_rx_pins(vpanel->tmds, time_ps, (pins & wires) | (unknown & wires) << 16);
}

void pnl_vpanel_tmds_words(struct pnl_vpanel *vpanel, int64_t time_ps, uint32_t words,
                           unsigned unknown)
{
    if (!accepts(vpanel, PNL_LINK_TMDS))
        return;
    note_clock(vpanel, time_ps);
    pnl_tmds_rx_words(vpanel->tmds, time_ps, words, unknown);
}

void pnl_vpanel_pause(struct pnl_vpanel *vpanel)
{
    stop(vpanel, PNL_STOP_LINK, PNL_NO_TIME);
}

void pnl_vpanel_dump_off(struct pnl_vpanel *vpanel, int64_t time_ps)
{
    pnl_gaps_end_stretch(vpanel, time_ps);
    stop(vpanel, PNL_STOP_UNWATCHED, time_ps);
}

void pnl_vpanel_dump_on(struct pnl_vpanel *vpanel, int64_t time_ps)
{
    stop(vpanel, PNL_STOP_UNWATCHED, time_ps);
    pnl_gaps_begin_stretch(vpanel, time_ps);
}

struct pnl_edge_meter *pnl_vpanel_edges(struct pnl_vpanel *vpanel)
{
    return &vpanel->edges;
}

void pnl_vpanel_runt(struct pnl_vpanel *vpanel, int64_t time_ps, int64_t width_ps)
{
    if (vpanel->setup.link.kind != PNL_LINK_EDP)
        pnl_word_rx_runt(&vpanel->words, time_ps, width_ps);
    else if (vpanel->edp.aligned)
        pnl_clock_monitor_runt(&vpanel->edp.clock, time_ps, width_ps);
}

void pnl_vpanel_end_at(struct pnl_vpanel *vpanel, int64_t end_ps)
{
    struct pnl_vpanel *v = vpanel;
    if (v->ended)
        return;
    v->ended = true;
    v->end_ps = end_ps;
    if (v->gaps.notable_ps != INT64_MAX)
        pnl_gaps_end_stretch(v, end_ps);
    v->data_outlasted_clock = pnl_lvds_sampler_outlasted_clock(&v->sampler);
    stop_if_switched_off(v, end_ps);
    if (v->setup.link.kind == PNL_LINK_EDP)
        return;
    flush_words(v);
    pnl_word_rx_finish(&v->words, end_ps);
}

uint64_t pnl_vpanel_lines(const struct pnl_vpanel *vpanel)
{
    return vpanel->raster.width.total;
}

const struct pnl_link_status *pnl_vpanel_status(const struct pnl_vpanel *vpanel)
{
    return &vpanel->tracker.status;
}

bool pnl_vpanel_broken(const struct pnl_vpanel *vpanel)
{
    return *vpanel->raster.failure.message || vpanel->pictures.out_of_memory;
}
