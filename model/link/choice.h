/* choice.h: fills in a link's unstated settings so that it can carry a mode. */
#pragma once
#include "link.h"

/* Keeps what is stated and takes the smallest link that fits for the rest. A guess at the kind,
 * the LVDS format or the lane count adds a `link-guessed` note to `findings`, which may be NULL.
 * Where nothing fits, `link` is the nearest attempt and the error names a setting that would. */
bool pnl_link_choose(const struct pnl_link_request *request, const struct pnl_mode *mode,
                     struct pnl_link *link, struct pnl_findings *findings, struct pnl_error *error);

/* Whether a complete link is a possible one, and can carry the mode. */
bool pnl_link_check(const struct pnl_link *link, const struct pnl_mode *mode,
                    struct pnl_error *error);
