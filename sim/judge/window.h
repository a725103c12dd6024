/* window.h: makes a DE from the syncs, as a monitor or a panel in HV mode does. */
#pragma once
#include "findings/findings.h"
#include "pinmap/pin_map.h"

struct window {
    const struct sampling *sampling;
    int64_t x, y; /* From the leading edges of HS and VS. */
    bool started, has_x, has_y;
    bool hs_was, vs_was, vs_pending, row_is_active;
    int64_t margin; /* Pixels by which the dump may have moved a colour. */
    uint64_t pixels, hs_pulses, vs_pulses;
    uint64_t lit_outside;
    int64_t lit_ps, lit_x, lit_y; /* Of the first of those. */
};

/* One pixel. Returns whether it is in the picture. */
bool window_step(struct window *window, int64_t time_ps, bool hs, bool vs, bool lit);

/* After a gap in the dump. */
void window_restart(struct window *window);

/* Whether a sync has been missing for longer than any mode allows. */
bool window_lacks_hs(const struct window *window);
bool window_lacks_vs(const struct window *window);

void window_judge(const struct window *window, bool timed, struct pnl_findings *findings);
