/* signal_option.h: reads the --signal options. */
#pragma once
#include "base/text.h"
#include "pinmap/roles.h"

/* Takes each ROLE=NAME, or ROLE=none. */
bool roles_from_options(struct roles *roles, const struct signals *signals,
                        const struct pnl_texts *given, struct pnl_error *error);
