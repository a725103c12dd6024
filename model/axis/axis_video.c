#include "axis_video.h"

#include "picture/picture.h"

enum { BRIDGE_STAGES = 2 };

static uint32_t count_mask(const struct pnl_axis_video *a)
{
    return (2U << a->depth_log2) - 1;
}

bool pnl_axis_video_ready(const struct pnl_axis_video *axis)
{
    const uint32_t filled = (axis->written.count - axis->taken.far) & count_mask(axis);
    return !axis->write_rst.left && filled != 1U << axis->depth_log2;
}

/* Colour `place` of the oldest beat, from the lowest, at `bpc` bits. */
static unsigned colour(const struct pnl_axis_video *a, unsigned place, unsigned bpc)
{
    const unsigned value = a->head.data >> place * a->bpc & ((1U << a->bpc) - 1);
    return (value << a->bpc | value) >> (2 * a->bpc - bpc);
}

/* Returns whether the oldest beat is taken. */
static bool follow_frame(struct pnl_axis_video *a, const struct pnl_axis_video_in *in)
{
    const bool there = a->taken.count != a->written.far;
    const bool starts = there && a->head.user, line_ends = in->x == (uint16_t)(in->hactive - 1);
    const bool wanted = in->request && (a->showing || (in->x == 0 && in->y == 0));
    const bool shown = wanted && there && starts != a->showing;
    const bool dropped = there && !starts && !a->showing;

    a->underflow = wanted && !there && a->begun;
    a->early = shown ? a->head.last && !line_ends : wanted && starts;
    a->late = shown ? line_ends && !a->head.last : dropped && a->locked;
    a->begun |= shown;
    a->pixel = shown ? pnl_rgb(colour(a, 2, in->bpc), colour(a, a->rgb_order, in->bpc),
                               colour(a, !a->rgb_order, in->bpc))
                     : 0;
    if (a->underflow || a->early || a->late) {
        a->showing = a->locked = false;
    } else if (shown) {
        a->showing = !line_ends || in->y != (uint16_t)(in->vactive - 1);
        a->locked = true;
    }
    if (in->pix_rst || a->read_rst.left) {
        a->showing = a->begun = a->locked = a->underflow = a->early = a->late = false;
        a->pixel = 0;
    }
    return shown || dropped;
}

void pnl_axis_video_tick(struct pnl_axis_video *axis, const struct pnl_axis_video_in *in,
                         bool stream_edge, bool pixel_edge)
{
    struct pnl_axis_video *a = axis;
    const bool read_rst = a->read_rst.left, write_rst = a->write_rst.left;
    const bool stores = in->valid && pnl_axis_video_ready(a);
    const uint32_t mask = count_mask(a);
    if (stream_edge)
        pnl_gray_count_far_tick(&a->taken, write_rst);
    if (pixel_edge) {
        const bool takes = follow_frame(a, in);
        a->head = a->memory[(a->taken.count + takes) & mask >> 1];
        pnl_gray_count_far_tick(&a->written, read_rst);
        pnl_gray_count_tick(&a->taken, read_rst, takes, mask);
        pnl_reset_bridge_tick(&a->read_rst, a->rst);
    }
    if (stream_edge) {
        if (stores)
            a->memory[a->written.count & mask >> 1] = in->beat;
        pnl_gray_count_tick(&a->written, write_rst, stores, mask);
        pnl_reset_bridge_tick(&a->write_rst, read_rst);
        a->rst = in->rst;
    }
    pnl_reset_bridge_follow(&a->read_rst, a->rst, BRIDGE_STAGES);
    pnl_reset_bridge_follow(&a->write_rst, a->read_rst.left, BRIDGE_STAGES);
}
