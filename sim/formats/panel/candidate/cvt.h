/* cvt.h: modes by VESA's Coordinated Video Timings. */
#pragma once
#include "mode/mode.h"

/* The width is rounded down to a multiple of 8, except for 1366x768, which gets the porches and
 * clock of 1360x768. All values except the size are marked as derived. */
bool cvt_mode(long width, long height, double hz, bool reduced, struct pnl_mode *mode,
              struct pnl_error *error);
