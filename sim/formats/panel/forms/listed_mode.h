/* listed_mode.h: parses one mode as Linux's tools print it. */
#pragma once
#include "formats/panel/candidate/timing.h"

/* Zero-initialize it before the first line. */
struct listed_mode {
    struct timing timing;
    enum { MODE_PLAIN, MODE_CURRENT, MODE_PREFERRED } priority;
    int rows;  /* Parser state, for a mode that spans several lines. */
    int times; /* How many times each line is scanned. */
};

/* Takes a line of a kernel log, modetest, kmsprint, `xrandr --verbose` or edid-decode. Returns
 * whether it completes a mode. */
bool listed_mode_parse_line(struct listed_mode *mode, const char *line);
