/* overrides.h: which entries of a run.ini give way to the command line. */
#pragma once
#include "entries.h"

/* Removes them. The entries' keys are as options.def spells them, and their values are valid. */
void overrides_apply(struct pool *pool, struct entries *entries, const struct pnl_options *given,
                     uint64_t groups);

/* Removes what belongs to the file's panel, for a run with this other one: the pick, the mode, and
 * the link settings that the other panel states or does not have. */
void overrides_change_panel(struct entries *entries, const char *panel, unsigned pick);
