/* panel_json.h: what `list` and `info` both say of a panel. */
#pragma once
#include "report/json.h"

json_t *json_of_panel(const struct pnl_panel *panel, const struct pnl_link *link);
