/* monitor.h: a judge and its report, fed live. */
#pragma once
#include "instance.h"
#include "judge/judge.h"

struct monitor {
    struct instance instance;
    struct judge judge;
    struct report *report;
    bool coded;                 /* eDP: 10-bit codes. */
    int64_t edge_ps, period_ps; /* eDP: the clock's last edge and its period. */
    struct {
        unsigned pins, unknown;
        int64_t time_ps;
        bool pending;
    } lvds;
};

bool monitor_judge(struct monitor *monitor, int64_t time_ps, struct pnl_error *error);
