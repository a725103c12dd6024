/* cvt.h: modes by VESA's Coordinated Video Timings. */
#pragma once
#include "mode/mode.h"

/* The width is rounded down to a cell of 8 pixels, but for 1366x768: that has the porches and the
 * clock of 1360x768. All values but the size are marked as derived. */
bool cvt_mode(long width, long height, double hz, bool reduced, struct pnl_mode *mode,
              struct pnl_error *error);
