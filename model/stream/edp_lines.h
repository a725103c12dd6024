/* edp_lines.h: the eDP half of a stream. The tick model finds each line's start through its
 * synchronizers; this computes it from the two clock frequencies. */
#pragma once
#include "stream.h"

struct pnl_edp_lines;

/* `signal` must fit its link, and outlive the result. NULL where memory runs out. */
struct pnl_edp_lines *pnl_edp_lines_new(const struct pnl_signal *signal, bool encoded);
void pnl_edp_lines_free(struct pnl_edp_lines *lines);

bool pnl_edp_lines_started(const struct pnl_edp_lines *lines);

/* From reset up to the first BE. */
struct pnl_rows pnl_edp_lines_idle(struct pnl_edp_lines *lines);

/* Line `y` of a frame. `pixels` has zeros behind the line, up to a multiple of the lanes. */
struct pnl_rows pnl_edp_lines_next(struct pnl_edp_lines *lines, int32_t y, const uint32_t *pixels);
