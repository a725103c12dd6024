/* lead_in.h: starts video with a vertical blanking, twin of lead_in.sv. */
#pragma once
#include "video/video.h"

/* One field per register; zero is reset. */
struct pnl_edp_lead_in {
    bool ending; /* `run` has fallen, and stays low until the frame's end. */
    bool shown;
};

/* Whether the one line of the short first frame is under way. For an enabled lead-in only. */
static inline bool pnl_edp_lead_in_hides(const struct pnl_edp_lead_in *lead,
                                         const struct pnl_video_marks *pins)
{
    return !lead->shown && (pins->last_line || !pins->running);
}

static inline void pnl_edp_lead_in_tick(struct pnl_edp_lead_in *lead, bool rst, bool enable,
                                        bool run, const struct pnl_video_marks *pins)
{
    lead->ending = !rst && enable && pins->running && (lead->ending || !run);
    lead->shown = !rst && pins->running && (lead->shown || !pins->last_line);
}
