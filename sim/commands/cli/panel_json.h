/* panel_json.h: the JSON for a panel, shared by `list` and `info`. */
#pragma once
#include "report/json.h"

json_t *json_of_panel(const struct pnl_panel *panel, const struct pnl_link *link);
