#include "pattern.h"

static uint32_t bar_colour(const struct pnl_pattern *p)
{
    const unsigned bar = p->bar.level;
    return pnl_rgb(!(bar & 2), !(bar & 4), !(bar & 1)) * 0x3ff;
}

/* `tint` 0 to 3: red, green, blue, grey. */
static uint32_t shade_colour(const struct pnl_pattern *p, unsigned tint)
{
    return tint == 3 ? pnl_rgb(1, 1, 1) * p->shade.level
                     : (uint32_t)p->shade.level << (20 - 10 * tint);
}

static uint32_t testcard_colour(const struct pnl_pattern *p)
{
    const unsigned band = p->band.level & 7;
    if (p->border)
        return UINT32_MAX;
    if (band < 2)
        return bar_colour(p);
    if (band < 6)
        return shade_colour(p, band - 2);
    return band == 6 ? p->walk : p->noise;
}

/* May set bits above the depth. */
static uint32_t colour(const struct pnl_pattern *p, const struct pnl_pattern_in *in)
{
    switch (p->kind) {
    case PNL_PATTERN_TESTCARD:
        return testcard_colour(p);
    case PNL_PATTERN_BARS:
        return bar_colour(p);
    case PNL_PATTERN_GREY_RAMP:
        return shade_colour(p, 3);
    case PNL_PATTERN_COLOUR_RAMP:
        return shade_colour(p, p->band.level >> 1 & 3);
    case PNL_PATTERN_CHECKERBOARD:
        return p->dark_square ? 0 : UINT32_MAX;
    case PNL_PATTERN_BORDER:
        return p->border ? UINT32_MAX : 0;
    case PNL_PATTERN_WALKING_BIT:
        return p->walk;
    case PNL_PATTERN_NOISE:
        return p->noise;
    case PNL_PATTERN_SOLID:
        return in->colour;
    case PNL_PATTERN_MOVING:
        return pnl_rgb((p->x + p->frame) & 0x3ffU, (p->y + p->frame) & 0x3ffU,
                       (p->x + p->y + 4 * p->frame) & 32 ? 0x3ff : 0);
    default:
        return in->pixel;
    }
}

/* Up through red, then green, then blue, and round again. */
static uint32_t next_walk(uint32_t walk, unsigned bpc)
{
    const uint32_t top_bits = pnl_rgb(1, 1, 1) << (bpc - 1);
    const uint32_t leaving = (walk & top_bits) >> (bpc - 1);
    return ((walk << 1) & pnl_white(bpc) & ~pnl_rgb(1, 1, 1)) | leaving >> 10 | (leaving & 1) << 20;
}

static uint32_t next_noise(uint32_t noise)
{
    const uint32_t first = noise ^ noise << 13, second = first ^ first >> 17;
    return second ^ second << 5;
}

void pnl_pattern_tick(struct pnl_pattern *pattern, bool rst, const struct pnl_timing *timing,
                      const struct pnl_pattern_in *in)
{
    struct pnl_pattern *p = pattern;
    if (rst) {
        *p = (struct pnl_pattern){0};
        return;
    }
    p->rgb = p->active ? colour(p, in) & pnl_white(in->bpc) : 0;

    p->active = timing->active;
    if (!timing->active)
        return;
    p->x = timing->x & 0x3ff;
    p->y = timing->y & 0x3ff;
    p->dark_square = (timing->x ^ timing->y) & 1;
    p->border = timing->line_start || timing->x == timing->width - 1 || timing->y == 0 ||
                timing->y == timing->height - 1;
    pnl_ramp_tick(&p->bar, timing->line_start, true, 8, timing->width);
    pnl_ramp_tick(&p->shade, timing->line_start, true, 1 << in->bpc, timing->width);
    pnl_ramp_tick(&p->band, timing->frame_start, timing->line_start, 8, timing->height);
    p->walk = timing->line_start ? pnl_rgb(1, 0, 0) : next_walk(p->walk, in->bpc);
    p->noise = timing->frame_start ? in->seed ^ 0x9e3779b9 : next_noise(p->noise);
    if (timing->frame_start) {
        p->kind = (uint8_t)in->pattern;
        p->frame = (uint8_t)((p->frame + p->started) % PNL_MOVING_FRAMES);
        p->started = true;
    }
}
