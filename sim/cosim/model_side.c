#include <stdlib.h>

#include "io/process.h"
#include "lvds/lvds_tx.h"
#include "side.h"
#include "vpanel/vpanel.h"

struct model_side {
    struct side side;
    struct settings settings;
    uint64_t *out[2];
    struct pnl_lvds_tx lvds;
    struct pnl_edp_tx edp;
};

static inline void put_video(struct model_side *m, const struct pnl_video *video, bool flag,
                             uint64_t words, uint64_t words_b)
{
    const struct pnl_video_marks *pins = &video->pins;
    const struct pnl_timing *timing = &video->timing;
    uint64_t *out = m->out[PIXEL_DOMAIN];
    out[0] = video->pattern.rgb | (uint64_t)(pins->de | pins->hs << 1 | pins->vs << 2) << 32;
    out[1] = timing->x | (uint64_t)timing->y << PIN_Y | (uint64_t)timing->active << PIN_REQUEST |
             (uint64_t)pins->running << PIN_RUNNING | (uint64_t)flag << PIN_TOGGLE;
    out[2] = words;
    out[3] = words_b;
    m->settings.video.picture.pixel = pixel_feed_step(&m->side.feed, out[1]);
    m->out[PIXEL_DOMAIN] += PIXEL_WORDS;
}

static inline uint64_t serial_pins(const struct pnl_lvds_serializer *link)
{
    return pnl_lvds_serializer_data(link) | (pnl_lvds_serializer_clock(link) ? PNL_LVDS_CLOCK : 0);
}

__attribute__((always_inline)) static inline void lvds_edge(void *context, unsigned edges)
{
    struct model_side *m = context;
    struct pnl_lvds_tx *tx = &m->lvds;
    if (link_rises(edges)) {
        pnl_lvds_tx_bit_tick(tx, m->settings.video.rst, m->settings.lvds.dual);
        *m->out[LINK_DOMAIN]++ = serial_pins(&tx->links[0]) | serial_pins(&tx->links[1])
                                                                  << PNL_LVDS_SECOND_LINK;
    }
    if (pixel_rises(edges)) {
        pnl_lvds_tx_pixel_tick(tx, &m->settings.video, &m->settings.lvds);
        put_video(m, &tx->video, tx->mapper.toggle, tx->mapper.words[0], tx->mapper.words[1]);
    }
}

__attribute__((always_inline)) static inline void edp_edge(void *context, unsigned edges)
{
    struct model_side *m = context;
    struct pnl_edp_tx *tx = &m->edp;
    if (!pixel_rises(edges) && !link_rises(edges))
        return;
    pnl_edp_tx_tick(tx, &m->settings.video, &m->settings.edp, pixel_rises(edges),
                    link_rises(edges));
    if (link_rises(edges)) {
        uint64_t *out = m->out[LINK_DOMAIN];
        for (unsigned n = 0; n < PNL_EDP_MAX_LANES; n++) {
            const struct pnl_edp_lane *lane = &tx->lanes[n];
            out[n] = lane->code | (uint64_t)lane->out.bytes << PIN_BYTES |
                     (uint64_t)(lane->out.k_and_negative & 3) << PIN_K |
                     (uint64_t)lane->out.roles << PIN_ROLES;
        }
        out[0] |= (uint64_t)tx->fifo.underflow << PIN_UNDERFLOW | (uint64_t)tx->pacer.idle
                                                                      << PIN_IDLE;
        m->out[LINK_DOMAIN] += MOST_LINK_WORDS;
    }
    if (pixel_rises(edges))
        put_video(m, &tx->video, tx->fifo.overflow, 0, 0);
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
    if (side->kind == PNL_LINK_EDP)
        walk_edges(&side->schedule, block->counts[PIXEL_DOMAIN], edp_edge, m);
    else
        walk_edges(&side->schedule, block->counts[PIXEL_DOMAIN], lvds_edge, m);
    block->end = side->schedule;
    block->counts[LINK_DOMAIN] =
        (size_t)(m->out[LINK_DOMAIN] - block->samples[LINK_DOMAIN]) / link_words(side->kind);
    block->stray.seen = false;
}

static void close_side(struct side *side)
{
    free(side);
}

struct side *model_side_open(enum pnl_link_kind kind)
{
    struct model_side *m = must_allocate(1, sizeof *m);
    m->side = (struct side){.kind = kind, .run = run, .close = close_side};
    pnl_edp_tx_init(&m->edp);
    return &m->side;
}
