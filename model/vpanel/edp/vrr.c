#include "vrr.h"

#include "vpanel/common/longest_frame.h"

/* With no stated range, a frame this many times the nominal length counts as a stop. */
enum { MAX_STRETCH = 16 };

static void take_axis(struct pnl_edp_msa *msa, int i, const struct pnl_axis *axis)
{
    msa->total[i] = pnl_axis_total(axis);
    msa->start[i] = axis->sync + axis->back;
    msa->sync[i] = axis->sync;
    msa->sync_low[i] = axis->polarity != PNL_ACTIVE_HIGH;
}

/* The mode with the MSA's size, preferably also with its totals. NULL if there is none. */
static const struct pnl_mode *mode_for(const struct pnl_edp_msa *msa,
                                       const struct pnl_vpanel_setup *setup)
{
    const struct pnl_mode *modes = pnl_setup_modes(setup).items, *best = NULL;
    int best_score = -1;
    for (size_t i = 0; i < pnl_setup_modes(setup).count; i++) {
        const int score = 2 * (pnl_axis_total(&modes[i].h) == msa->total[0]) +
                          (pnl_axis_total(&modes[i].v) == msa->total[1]);
        if (modes[i].h.active == msa->size[0] && modes[i].v.active == msa->size[1] &&
            score > best_score) {
            best = &modes[i];
            best_score = score;
        }
    }
    return best;
}

static bool is_consistent(const struct pnl_edp_msa *msa, int i)
{
    return msa->total[i] > msa->size[i] && pnl_edp_msa_front_porch(msa, i) >= 0 &&
           msa->start[i] >= msa->sync[i];
}

bool pnl_edp_resolve_timing(struct pnl_edp_msa *msa, const struct pnl_edp_msa *held,
                            const struct pnl_vpanel_setup *setup)
{
    const struct pnl_mode *mode = mode_for(msa, setup);
    const bool own_total = is_consistent(msa, 0);
    for (int i = 0; i < 2; i++) {
        const struct pnl_axis least = {.active = msa->size[i], .front = 1, .sync = 1, .back = 1};
        if (held) {
            msa->total[i] = held->total[i];
            msa->start[i] = held->start[i];
            msa->sync[i] = held->sync[i];
            msa->sync_low[i] = held->sync_low[i];
        } else if (!is_consistent(msa, i) || (i && mode)) {
            take_axis(msa, i, !mode ? &least : i ? &mode->v : &mode->h);
        }
    }
    return own_total;
}

struct pnl_range pnl_edp_frame_range(const struct pnl_edp_msa *msa,
                                     const struct pnl_vpanel_setup *setup, int64_t line_hz)
{
    if (!setup->panel)
        return (struct pnl_range){false, msa->size[1] + 1, (int64_t)MAX_STRETCH * msa->total[1]};
    const struct pnl_limits *limits = &setup->panel->limits;
    const bool has_fastest = limits->refresh.stated && limits->refresh.max > 0 &&
                             limits->refresh.max < PNL_UNBOUNDED && line_hz;
    /* A rate in whole hertz may be rounded by up to 0.5 Hz. */
    const int64_t by_rate = has_fastest ? 2 * line_hz / (2 * limits->refresh.max + 1) : 0;
    const int64_t by_total = limits->v.total.stated ? limits->v.total.min : 0,
                  least = by_rate > by_total ? by_rate : by_total;
    const int64_t most = pnl_longest_frame(limits, line_hz + line_hz / 100);
    return (struct pnl_range){most > 0, least && least < msa->total[1] ? least : msa->total[1],
                              !most                  ? (int64_t)MAX_STRETCH * msa->total[1]
                              : most > msa->total[1] ? most
                                                     : msa->total[1]};
}
