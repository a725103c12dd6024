/* aux_monitor.h: listens to the AUX line: decodes its frames, logs them, and finds faults. */
#pragma once
#include "findings/findings.h"

/* Gets one line of a readable log. */
typedef void pnl_log_fn(void *context, int64_t time_ps, const char *line);

struct pnl_aux_frame {
    int64_t start_ps, half_ps;
    unsigned zeros, count;
    uint8_t bytes[24];
};

/* Zero is idle, with no log. */
struct pnl_aux_monitor {
    pnl_log_fn *log;
    void *context;
    struct pnl_findings findings;

    bool level, in_data, in_sync;
    int64_t edge_ps, end_ps;
    unsigned short_runs, halves;
    bool first_half;
    struct pnl_aux_frame frame, request;
    bool awaiting_reply, unanswered;
    unsigned repeats, polls, restarts, rate, pattern;
};

/* Takes the line's level. Returns a request that has just ended, else NULL. */
const struct pnl_aux_frame *pnl_aux_monitor_level(struct pnl_aux_monitor *monitor, int64_t time_ps,
                                                  bool level);

static inline uint32_t pnl_aux_address(const struct pnl_aux_frame *request)
{
    return (uint32_t)((request->bytes[0] & 15) << 16 | request->bytes[1] << 8 | request->bytes[2]);
}
