#include "cvt.h"

#include <libxcvt/libxcvt.h>
#include <stdio.h>
#include <stdlib.h>

/* With full blanking, libxcvt 0.1.3 differs from 0.1.2: a sync of a whole number of cells is one
 * cell wider, and a short back porch gets more lines. Use 0.1.2's values for both, so that a mode
 * name means the same timing on every machine. */
static void resolve_full_blanking(struct pnl_mode *mode, int cells, float hz)
{
    enum { CELL = 8, SYNC_PERCENT = 8, MIN_PORCH = 3, MIN_SYNC_AND_BACK_US = 550 };
    struct pnl_axis *h = &mode->h, *v = &mode->v;
    const int total = cells + h->front + h->sync + h->back;
    const int sync = (total * SYNC_PERCENT / 100 - 1) / CELL * CELL;
    h->front += h->sync - sync;
    h->sync = sync;
    const float line_us = (float)(1e6 / hz - MIN_SYNC_AND_BACK_US) / (float)(v->active + MIN_PORCH);
    const int back = (int)((double)MIN_SYNC_AND_BACK_US / line_us) + 1 - v->sync;
    v->back = back < MIN_PORCH ? MIN_PORCH : back;
}

bool cvt_mode(long width, long height, double hz, bool reduced, struct pnl_mode *mode,
              struct pnl_error *error)
{
    if (width < 64 || height < 16 || width > 16384 || height > 16384 || !(hz >= 10 && hz <= 1000))
        return PNL_FAIL(error,
                        "%ldx%ld at %g Hz is outside the limits for CVT: 64x16 to 16384x16384, at "
                        "10 to 1000 Hz",
                        width, height, hz);
    const int cells = (int)(width - width % 8);
    struct libxcvt_mode_info *cvt =
        libxcvt_gen_mode_info(cells, (int)height, (float)hz, reduced, false);
    if (!cvt)
        return PNL_FAIL(error, "out of memory");
    /* libxcvt widens 1360x768 to 1366 at the cost of the front porch, and starts the sync early. */
    const int early = (int)cvt->hdisplay != cells;
    const int start = cvt->hsync_start + early, end = cvt->hsync_end + early;
    *mode = (struct pnl_mode){
        .clock_hz = 1000 * (int64_t)cvt->dot_clock,
        .h = {width == 1366 && height == 768 ? 1366 : cells, start - cells, end - start,
              cvt->htotal - end, reduced ? PNL_ACTIVE_HIGH : PNL_ACTIVE_LOW},
        .v = {(int32_t)height, cvt->vsync_start - (int32_t)height,
              cvt->vsync_end - cvt->vsync_start, cvt->vtotal - cvt->vsync_end,
              reduced ? PNL_ACTIVE_LOW : PNL_ACTIVE_HIGH},
        .origins.derived = ~(1U << PNL_MODE_HACTIVE | 1U << PNL_MODE_VACTIVE)};
    free(cvt);
    if (!reduced)
        resolve_full_blanking(mode, cells, (float)hz);
    snprintf(mode->name, sizeof mode->name, "%dx%d", mode->h.active, mode->v.active);
    struct pnl_error cause;
    return pnl_mode_check(mode, &cause) ||
           PNL_FAIL(error, "CVT gives no usable mode for %ldx%ld at %g Hz: %s", width, height, hz,
                    cause.message);
}
