/* choice.h: fills in a link's unstated settings so that it can carry a mode. */
#pragma once
#include "link.h"

/* Keeps the stated settings, and picks the smallest link that fits for the rest. Guessing the kind,
 * the LVDS format or the lane count adds a `link-guessed` note to `findings`, which may be NULL. If
 * nothing fits, `link` is the closest attempt and the error names a setting that would fit. */
bool pnl_link_choose(const struct pnl_link_request *request, const struct pnl_mode *mode,
                     struct pnl_link *link, struct pnl_findings *findings, struct pnl_error *error);

/* Whether a complete link is valid, and can carry the mode. */
bool pnl_link_check(const struct pnl_link *link, const struct pnl_mode *mode,
                    struct pnl_error *error);
