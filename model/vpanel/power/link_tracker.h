/* link_tracker.h: keeps the link's status, and reports its changes to the power monitor. */
#pragma once
#include "monitor.h"
#include "vpanel/common/types.h"

struct pnl_link_tracker {
    struct pnl_link_status status;
    struct pnl_power_monitor *monitor; /* May be NULL. */
};

static inline void pnl_link_tracker_event(const struct pnl_link_tracker *tracker, int64_t time_ps,
                                          int event)
{
    if (tracker->monitor)
        pnl_power_monitor_event(tracker->monitor, time_ps, event);
}

/* Video is on the link at this time. */
static inline void pnl_link_tracker_video(struct pnl_link_tracker *tracker, int64_t time_ps)
{
    if (!tracker->status.video) {
        tracker->status.video = true;
        tracker->status.no_video_flag = false;
        tracker->status.video_since_ps = time_ps;
        pnl_link_tracker_event(tracker, time_ps, PNL_VIDEO_ON);
    }
    tracker->status.last_line_ps = time_ps;
}

static inline void pnl_link_tracker_pause(struct pnl_link_tracker *tracker)
{
    if (tracker->status.video)
        pnl_link_tracker_event(tracker, tracker->status.last_line_ps,
                               tracker->status.vsc_active ? PNL_LINK_ASLEEP : PNL_VIDEO_OFF);
    tracker->status.video = tracker->status.vsc_active = false;
}
