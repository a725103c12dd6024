/* dpcd_file.h: reads a real panel's DPCD from a dump or a log. */
#pragma once
#include "panel/dpcd.h"
#include "support/text.h"

/* Accepts rows such as "000: 11 0A 82", a hex dump, a Linux kernel log, or the bytes of
 * /dev/drm_dp_aux0. If a log has several sinks, the first eDP one is used. */
bool dpcd_parse(const struct bytes *bytes, struct pnl_dpcd *dpcd, struct pnl_error *error);

/* The same for a file. The error includes its path. */
bool dpcd_load(const char *path, struct pnl_dpcd *dpcd, struct pnl_error *error);
