/* package.h: a panel as a SystemVerilog package, for panel_i of pnl_lvds_top and pnl_edp_top. */
#pragma once
#include <stdio.h>

#include "panel/panel.h"

/* The link must carry the mode. */
bool package_write(FILE *file, const struct pnl_panel *panel, const struct pnl_mode *mode,
                   const struct pnl_link *link, struct pnl_error *error);
