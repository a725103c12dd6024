/* diagram.h: the drawings in report.html, as inline SVG. */
#pragma once
#include <stdio.h>

#include "vpanel/power/monitor.h"
#include "vpanel/vpanel.h"

/* One line and one frame. Short parts are drawn wider than to scale, so that they can be read. */
void diagram_timing(FILE *file, const struct pnl_measured *timing);

/* The first power cycle, with its events evenly spaced and each interval that lies in it. */
void diagram_sequence(FILE *file, const struct pnl_power_verdict *power);
