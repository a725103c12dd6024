/* fields.h: what the raster's own files share. */
#pragma once
#include "raster.h"

/* The mode that tells how much to expect, or NULL. */
const struct pnl_mode *pnl_raster_mode(const struct pnl_raster *raster);

static inline bool pnl_raster_in_vertical_blanking(const struct pnl_raster *r)
{
    return !(r->levels & PNL_PIN_DE) && 2 * (r->now - r->rise_at) > 3 * r->hints.line_clocks;
}

/* The most clocks allowed from the start of a frame's last line to the next frame. */
int64_t pnl_raster_longest_gap(const struct pnl_raster *raster);

/* These pass a field to the callbacks: as a whole frame, or as part of one. */
void pnl_raster_accept(struct pnl_raster *raster, const struct pnl_field *field);
void pnl_raster_show_part(struct pnl_raster *raster, const struct pnl_field *field,
                          struct pnl_part part);

/* Call it when the second field is complete, which shows whether the first was. */
void pnl_raster_accept_first_and_second(struct pnl_raster *raster);

/* A span of the timeline begins at this clock, which came at this time. */
void pnl_raster_mark(struct pnl_raster *raster, enum pnl_span_kind kind, int64_t at,
                     int64_t time_ps);

void pnl_raster_await_start(struct pnl_raster *raster);
