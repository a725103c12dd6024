/* link_tracker.h: keeps the link's status, and reports its changes to the power monitor. */
#pragma once
#include "monitor.h"
#include "vpanel/common/types.h"

struct pnl_link_watch {
    struct pnl_link_status status;
    struct pnl_power_monitor *monitor; /* May be NULL. */
};

static inline void pnl_link_watch_event(const struct pnl_link_watch *watch, int64_t time_ps,
                                        int event)
{
    if (watch->monitor)
        pnl_power_monitor_event(watch->monitor, time_ps, event);
}

/* Video is on the link at this time. */
static inline void pnl_link_watch_video(struct pnl_link_watch *watch, int64_t time_ps)
{
    if (!watch->status.video) {
        watch->status.video = true;
        watch->status.no_video_flag = false;
        watch->status.video_since_ps = time_ps;
        pnl_link_watch_event(watch, time_ps, PNL_VIDEO_ON);
    }
    watch->status.last_line_ps = time_ps;
}

static inline void pnl_link_watch_pause(struct pnl_link_watch *watch)
{
    if (watch->status.video)
        pnl_link_watch_event(watch, watch->status.last_line_ps,
                             watch->status.vsc_active ? PNL_LINK_ASLEEP : PNL_VIDEO_OFF);
    watch->status.video = watch->status.vsc_active = false;
}
