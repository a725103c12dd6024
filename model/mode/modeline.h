/* modeline.h: X11 modelines, bare or as cvt, xrandr and Xorg logs print them. */
#pragma once
#include <stddef.h>

#include "mode.h"

/* Whether the line has nine numbers in a row, or the word "modeline" and a number. */
bool pnl_is_modeline(const char *line);

/* Reads `[Modeline] [NAME] MHZ H HSS HSE HT V VSS VSE VT [FLAG]...` from the first line. */
bool pnl_modeline_parse(const char *line, struct pnl_mode *mode, struct pnl_error *error);

/* Writes a line that pnl_modeline_parse() and xorg.conf accept, without a newline. */
void pnl_modeline_format(const struct pnl_mode *mode, char *line, size_t size);
