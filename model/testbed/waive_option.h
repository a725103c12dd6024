/* waive_option.h: turns the values of --waive into finding codes. */
#pragma once
#include "base/text.h"
#include "findings/code_set.h"
#include "panel/panel.h"

/* Each value is a list with commas. The panel's own intervals and notes have codes too; if it is
 * NULL, any interval's code is taken. An unknown code is an error that suggests the nearest. */
bool pnl_waivers_parse(const struct pnl_texts *values, const struct pnl_panel *panel,
                       struct pnl_code_set *waivers, struct pnl_error *error);
