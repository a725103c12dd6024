/* settings_judge.h: checks the negotiated registers against the capabilities and the link. */
#pragma once
#include "negotiation.h"

/* Checks that the panel supports what was just written to this register. */
void pnl_judge_write(const struct pnl_negotiation *negotiation, uint32_t address, int64_t time_ps);

/* Checks that the swing and pre-emphasis in the lane's register exist. */
void pnl_judge_levels(const struct pnl_negotiation *negotiation, unsigned lane, int64_t time_ps);

/* On a status read, checks that the lanes carry the programmed training pattern. */
void pnl_judge_pattern(const struct pnl_negotiation *negotiation, int64_t time_ps);

/* Checks that the panel was trained for the video on the lanes, and set to its format. */
void pnl_judge_video(const struct pnl_negotiation *negotiation, int64_t time_ps);

/* If no negotiation was seen: checks that the described DPCD supports what the lanes carry. */
void pnl_judge_against_description(const struct pnl_negotiation *negotiation);
