/* dpcd_file.h: reads a real panel's DPCD from the forms in which people have it. */
#pragma once
#include "panel/dpcd.h"
#include "support/text.h"

/* Takes rows such as "000: 11 0A 82", a hex dump, a Linux kernel log, or the bytes of
 * /dev/drm_dp_aux0. Of several sinks in a log, it takes the first that shows itself as eDP. */
bool dpcd_parse(const struct bytes *bytes, struct pnl_dpcd *dpcd, struct pnl_error *error);

/* The same from a file, which the error names. */
bool dpcd_load(const char *path, struct pnl_dpcd *dpcd, struct pnl_error *error);
