/* aux_monitor.h: decodes, logs and checks the frames on the AUX line. */
#pragma once
#include "findings/findings.h"
#include "log.h"

struct pnl_aux_frame {
    int64_t start_ps, half_ps;
    unsigned zeros, count;
    uint8_t bytes[24];
};

/* Zero is idle. */
struct pnl_aux_monitor {
    bool level, in_data, in_sync;
    int64_t edge_ps, end_ps;
    unsigned short_runs, halves;
    bool first_half;
    struct pnl_aux_frame frame, request; /* The last frame of any kind, and the last request. */
    bool awaiting_reply, unanswered;
    unsigned repeats;
};

enum pnl_aux_event { PNL_AUX_NOTHING, PNL_AUX_REQUEST, PNL_AUX_REPLY };

/* Takes the line's level, and says whether `frame` has just ended. A reply is one to `request`. */
enum pnl_aux_event pnl_aux_monitor_level(struct pnl_aux_monitor *monitor, const struct pnl_log *log,
                                         struct pnl_findings *findings, int64_t time_ps,
                                         bool level);

static inline uint32_t pnl_aux_address(const struct pnl_aux_frame *request)
{
    return (uint32_t)((request->bytes[0] & 15) << 16 | request->bytes[1] << 8 | request->bytes[2]);
}
