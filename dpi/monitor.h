/* monitor.h: a virtual panel and its report, fed live. */
#pragma once
#include "instance.h"
#include "report/report.h"

struct monitor {
    struct instance instance;
    struct report *report;
    struct pnl_vpanel *vpanel;
    struct pnl_findings findings; /* About the wiring. */
    bool coded;                   /* eDP: 10-bit codes. */
    int64_t edge_ps, period_ps;   /* eDP: of the clock. */
    struct {
        unsigned wired, pins, unknown;
        int64_t time_ps;
        bool pending, paused;
    } lvds;
};

/* Ends the run at this time, and leaves what the panel found in the report's verdict. */
bool monitor_judge(struct monitor *monitor, int64_t time_ps, struct pnl_error *error);
