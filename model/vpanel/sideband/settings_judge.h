/* settings_judge.h: the verdicts on a negotiation's registers as they stand. */
#pragma once
#include "negotiation.h"

/* Whether the panel has what was just written to this register. */
void pnl_judge_write(const struct pnl_negotiation *negotiation, uint32_t address, int64_t time_ps);

/* Whether the lanes carry the training pattern that is set, as its status is read. */
void pnl_judge_pattern(const struct pnl_negotiation *negotiation, int64_t time_ps);

/* Whether the panel was ready for the video on the lanes, and expects it in that form. */
void pnl_judge_video(const struct pnl_negotiation *negotiation, int64_t time_ps);

/* Where no negotiation was seen: whether the described DPCD offers what the lanes carry. */
void pnl_judge_against_description(const struct pnl_negotiation *negotiation);
