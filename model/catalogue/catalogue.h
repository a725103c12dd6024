/* catalogue.h: the panels that are built in. */
#pragma once
#include "panel/panel.h"

unsigned pnl_builtin_count(void);
bool pnl_builtin_at(unsigned index, struct pnl_panel *panel, struct pnl_error *error);

/* Any letter case, with or without the suffix. The error suggests the nearest name. */
bool pnl_builtin_find(const char *name, struct pnl_panel *panel, struct pnl_error *error);
