#include <stdlib.h>
#include <string.h>

#include "edp/vsc.h"
#include "lvds/lvds_tx.h"
#include "side.h"
#include "support/process.h"
#include "top/bridges.h"

struct model_side {
    struct side side;
    struct settings settings;
    uint64_t *out[2];
    struct pnl_lvds_tx lvds;
    struct pnl_edp_tx_core edp;
    bool in_top;
    struct pnl_top_bridges bridges;
    struct pnl_top_levels control;
};

/* Adds the video pins to the link's own `words`, and stores the sample. */
static inline void put_video(struct model_side *m, const struct pnl_video *video, uint64_t *words)
{
    VIDEO_PIXEL_PINS(PIN_PACK)
    memcpy(m->out[PIXEL_DOMAIN], words, PIXEL_WORDS * sizeof *words);
    m->out[PIXEL_DOMAIN] += PIXEL_WORDS;
    m->settings.video.picture.pixel = pixel_feed_step(&m->side.feed, words[1]);
}

/* The state that each bit clock uses, copied out of the side so that it can stay in registers. */
struct lvds_run {
    struct model_side *m;
    struct pnl_lvds_serializer links[2];
    uint64_t *out;
    bool rst, dual, in_top;
};

static void lvds_pixel_tick(struct model_side *m)
{
    struct pnl_lvds_tx *tx = &m->lvds;
    uint64_t words[PIXEL_WORDS] = {0};
    pnl_lvds_tx_pixel_tick(tx, &m->settings.video, &m->settings.lvds);
    LVDS_PIXEL_PINS(PIN_PACK)
    put_video(m, &tx->video, words);
}

ALWAYS_INLINE void lvds_edge(void *context, unsigned edges)
{
    struct lvds_run *run = context;
    struct model_side *m = run->m;
    if (link_rises(edges)) {
        struct pnl_lvds_serializer *links = run->links;
        uint64_t words[1] = {0};
        pnl_lvds_tx_bit_tick(&m->lvds, links, run->rst, run->dual);
        LVDS_LINK_PINS(PIN_PACK)
        *run->out++ = words[0];
    }
    if (!pixel_rises(edges))
        return;
    lvds_pixel_tick(m);
    if (run->in_top) {
        pnl_reset_bridge_tick(&m->bridges.pix_cleared, m->control.pix_rst);
        run->rst = m->settings.video.rst = m->bridges.pix_cleared.left;
    }
}

ALWAYS_INLINE void walk_lvds(struct model_side *m, size_t clocks, bool dual)
{
    struct pnl_lvds_serializer *links = m->lvds.links;
    struct lvds_run run = {
        m, {links[0], links[1]}, m->out[LINK_DOMAIN], m->settings.video.rst, dual, m->in_top};
    walk_edges(&m->side.schedule, clocks, lvds_edge, &run);
    links[0] = run.links[0];
    links[1] = run.links[1];
    m->out[LINK_DOMAIN] = run.out;
}

static void run_lvds(struct model_side *m, size_t clocks)
{
    if (m->settings.lvds.dual)
        walk_lvds(m, clocks, true);
    else
        walk_lvds(m, clocks, false);
}

static inline uint64_t lane_word(const struct pnl_edp_lane *lane)
{
    uint64_t words[1] = {0};
    EDP_LANE_PINS(PIN_PACK)
    return words[0];
}

ALWAYS_INLINE void edp_edge(void *context, unsigned edges)
{
    struct model_side *m = context;
    struct pnl_edp_tx_core *tx = &m->edp;
    if (!pixel_rises(edges) && !link_rises(edges))
        return;
    pnl_edp_tx_core_tick(tx, &m->settings.video, &m->settings.edp, pixel_rises(edges),
                         link_rises(edges));
    if (link_rises(edges)) {
        uint64_t *words = m->out[LINK_DOMAIN];
        for (unsigned n = 0; n < PNL_EDP_MAX_LANES; n++)
            words[n] = lane_word(&tx->lanes[n]);
        EDP_LINK_PINS(PIN_PACK)
        m->out[LINK_DOMAIN] += MAX_LINK_WORDS;
    }
    if (pixel_rises(edges)) {
        uint64_t words[PIXEL_WORDS] = {0};
        struct pnl_video spare;
        EDP_PIXEL_PINS(PIN_PACK)
        put_video(m, pnl_edp_tx_core_video(tx, &m->settings.edp, &spare), words);
    }
}

ALWAYS_INLINE void edp_top_edge(void *context, unsigned edges)
{
    struct model_side *m = context;
    struct settings *s = &m->settings;
    if (!pixel_rises(edges) && !link_rises(edges))
        return;
    const struct pnl_top_levels seen = pnl_top_bridges_levels(&m->bridges);
    if (seen.psr != s->psr)
        pnl_edp_vsc(s->edp.format.lanes, seen.psr, s->edp.sdp);
    s->psr = seen.psr;
    s->video.rst = seen.pix_rst;
    s->video.run = seen.run;
    s->edp.rst = seen.link_rst;
    s->edp.training = seen.training;
    s->edp.sdp_send = seen.sdp_send;
    edp_edge(m, edges);
    pnl_top_bridges_tick(&m->bridges, &m->control, pixel_rises(edges), link_rises(edges));
}

static void run_top(struct model_side *m, size_t clocks)
{
    struct settings *s = &m->settings;
    m->control = (struct pnl_top_levels){.pix_rst = s->video.rst,
                                         .run = s->video.run,
                                         .sdp_send = s->edp.sdp_send,
                                         .psr = s->psr,
                                         .training = (uint8_t)s->edp.training};
    if (m->control.pix_rst || !m->side.schedule.pixel_edges) /* Clocks stop only with the link. */
        pnl_top_bridges_hold(&m->bridges, m->side.kind == PNL_LINK_EDP ? PNL_EDP_TOP_STAGES
                                                                       : PNL_LVDS_TOP_STAGES);
    if (m->side.kind == PNL_LINK_EDP) {
        pnl_edp_vsc(s->edp.format.lanes, s->psr, s->edp.sdp);
        walk_edges(&m->side.schedule, clocks, edp_top_edge, m);
    } else {
        s->video.run = true;
        s->video.rst = m->bridges.pix_cleared.left;
        run_lvds(m, clocks);
    }
}

static void run(struct side *side, struct block *block)
{
    struct model_side *m = (struct model_side *)side;
    const uint32_t pixel = m->settings.video.picture.pixel;
    m->settings = *block->settings;
    m->settings.video.picture.pixel = pixel;
    m->settings.edp.rst = m->settings.video.rst;
    m->out[PIXEL_DOMAIN] = block->samples[PIXEL_DOMAIN];
    m->out[LINK_DOMAIN] = block->samples[LINK_DOMAIN];
    block->start = side->schedule;
    if (m->in_top)
        run_top(m, block->counts[PIXEL_DOMAIN]);
    else if (side->kind == PNL_LINK_EDP)
        walk_edges(&side->schedule, block->counts[PIXEL_DOMAIN], edp_edge, m);
    else
        run_lvds(m, block->counts[PIXEL_DOMAIN]);
    block->end = side->schedule;
    block->counts[LINK_DOMAIN] =
        (size_t)(m->out[LINK_DOMAIN] - block->samples[LINK_DOMAIN]) / link_words(side->kind);
    block->glitch.seen = false;
}

static void close_side(struct side *side)
{
    free(side);
}

struct side *model_side_open(enum pnl_link_kind kind, bool in_top)
{
    struct model_side *m = must_allocate(1, sizeof *m);
    m->side = (struct side){.kind = kind, .run = run, .close = close_side};
    m->in_top = in_top;
    pnl_edp_tx_core_init(&m->edp);
    return &m->side;
}
