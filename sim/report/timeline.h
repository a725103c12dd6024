/* timeline.h: draws the whole run as one bar: start-up, frames, gaps, and where each finding first
 * occurs. */
#pragma once
#include <stdio.h>

#include "vpanel/common/types.h"

void timeline_put_html(FILE *file, const struct pnl_verdict *verdict);
