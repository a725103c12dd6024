/* edges.h: judges a clock's duty, and the edge on which parallel pins change. */
#pragma once
#include "vpanel/common/edge_meter.h"
#include "vpanel/common/types.h"

/* Video began at `video_ps`; what the clock did before that is start-up. */
void pnl_judge_duty(const struct pnl_edge_meter *meter, int64_t video_ps,
                    struct pnl_findings *findings);

/* Where the verdict's mode states an edge, judges it or lists it as unchecked. */
void pnl_judge_data_edge(const struct pnl_edge_meter *meter, const struct pnl_vpanel_setup *setup,
                         struct pnl_verdict *verdict);
