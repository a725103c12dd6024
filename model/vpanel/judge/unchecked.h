/* unchecked.h: reports what the virtual panel could not check, and why there is no frame. */
#pragma once
#include "vpanel/raster/raster.h"

/* `clocks` is the number of link clocks seen. `lack` says what an eDP link failed to send, or is
 * NULL. */
void pnl_report_no_frame(const struct pnl_raster *raster, uint64_t clocks, int64_t end_ps,
                         const char *lack, struct pnl_verdict *verdict);

void pnl_list_unchecked_video(const struct pnl_raster *raster, struct pnl_verdict *verdict);
