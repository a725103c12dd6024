/* rebuild.h: turns a main link's lines back into pixels and DE/HS/VS for the raster. */
#pragma once
#include "video.h"

#define PNL_EDP_MAX_PIXELS (PNL_MAX_TOTAL + 4) /* In a line, with those that pad the lanes. */

void pnl_edp_report_msa_mismatch(struct pnl_edp_video *v, int64_t time_ps, const char *field,
                                 int64_t stated, int64_t seen, const char *remark);

/* From the end of a visible line to the start of the next, with `lines` blank ones between. */
void pnl_edp_rebuild_blanking(struct pnl_edp_video *v, int64_t lines, int64_t time_ps);

void pnl_edp_rebuild_pixels(struct pnl_edp_video *v, const uint32_t *bytes, size_t byte_count,
                            int64_t time_ps);

/* Buffers a line until the first MSA, which gives the depth. */
void pnl_edp_keep_early_line(struct pnl_edp_video *v, const struct pnl_edp_line *line);
void pnl_edp_replay_early_lines(struct pnl_edp_video *v);
