/* fields.h: what the raster's own files share. */
#pragma once
#include "raster.h"

/* The mode that tells how much to expect, or NULL. */
const struct pnl_mode *pnl_raster_mode(const struct pnl_raster *raster);

static inline bool pnl_raster_in_vertical_blanking(const struct pnl_raster *r)
{
    return !(r->levels & PNL_PIN_DE) && 2 * (r->now - r->rise_at) > 3 * r->hints.line_clocks;
}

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

/* A field has ended at this time, by the start of the next or by a stop. */
void pnl_raster_check_limit(struct pnl_raster *raster, int64_t time_ps, bool by_stop);

/* After a gap in the dump: it ends; the syncs in `changed` are about to change; DE had a pulse of a
 * wrong width; the first line has come; the samples stop. */
void pnl_raster_resume(struct pnl_raster *raster, int64_t time_ps);
void pnl_raster_resumed_syncs(struct pnl_raster *raster, unsigned changed);
void pnl_raster_resumed_pulse(struct pnl_raster *raster, int64_t width);
void pnl_raster_resumed_line(struct pnl_raster *raster);
void pnl_raster_resumed_stop(struct pnl_raster *raster);
