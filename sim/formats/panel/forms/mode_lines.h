/* mode_lines.h: one mode as Linux's tools print it. */
#pragma once
#include "formats/panel/offer/timing.h"

/* Zero is the state before the first line. */
struct listed_mode {
    struct timing timing;
    enum { MODE_PLAIN, MODE_CURRENT, MODE_PREFERRED } standing;
    int rows;  /* Read so far, of a mode that takes several lines. */
    int times; /* How often each line is sent. */
};

/* Takes a line of a kernel log, modetest, kmsprint, `xrandr --verbose` or edid-decode. Returns
 * whether it completes a mode. */
bool mode_lines_take(struct listed_mode *mode, const char *line);
