#include "pacer.h"

static uint8_t start_line(struct pnl_edp_pacer *p, const struct pnl_edp_pacer_in *in)
{
    p->busy = true;
    p->visible = p->next_visible;
    p->last = p->next_last;
    p->vblank = p->last || !p->visible;
    p->left = in->line_bytes;
    p->position = p->fraction = 0;
    return p->visible ? PNL_ROLE_BE : PNL_ROLE_DUMMY;
}

static inline uint8_t next_role(struct pnl_edp_pacer *p, const struct pnl_edp_pacer_in *in)
{
    if (!p->busy)
        return PNL_ROLE_DUMMY;
    if (p->left == 0) {
        p->busy = false;
        return PNL_ROLE_BS;
    }
    const uint32_t position = p->position;
    const bool unit_ends = position + 1 == in->tu_size;
    if (position == 0) {
        p->valid = (p->fraction + in->tu_valid) >> 16;
        p->fraction = (p->fraction + in->tu_valid) & 0xffff;
    }
    p->position = unit_ends ? 0 : position + 1;
    p->left -= position < p->valid;
    if (!p->visible)
        return PNL_ROLE_DUMMY;
    if (position < p->valid)
        return PNL_ROLE_PIXEL;
    return unit_ends ? PNL_ROLE_FE : position == p->valid ? PNL_ROLE_FS : PNL_ROLE_DUMMY;
}

void pnl_edp_pacer_tick(struct pnl_edp_pacer *pacer, const struct pnl_edp_pacer_in *in)
{
    struct pnl_edp_pacer *p = pacer;
    if (in->rst) {
        *p = (struct pnl_edp_pacer){.idle = true};
        return;
    }
    p->idle = !(p->running & 2) && !p->wait && !p->busy;
    p->roles[0] = p->wait == 1 ? start_line(p, in) : next_role(p, in);
    p->roles[1] = next_role(p, in);

    if ((p->toggle ^ p->toggle >> 1) & 2) {
        p->wait = (uint8_t)pnl_edp_start_delay(in->tu_size);
        p->next_visible = in->steer->line_visible;
        p->next_last = in->steer->line_last;
    } else if (p->wait) {
        p->wait--;
    }
    p->toggle = (uint8_t)((p->toggle << 1 | in->steer->line_toggle) & 7);
    p->running = (uint8_t)((p->running << 1 | in->running) & 3);
}
