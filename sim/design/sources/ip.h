/* ip.h: modules that Vivado generates from an .xci. */
#pragma once
#include "choice.h"

/* `found` is the best unit in the sources, or NULL. Unless that is the user's own and fits, an .xci
 * of its name decides, and sets `decided`: a clock wizard or a memory gives a generated module,
 * and other IP gives NULL in the place of an empty stub. */
bool ip_search(const struct query *q, struct hdl_unit **found, bool *decided,
               struct pnl_error *error);

/* A clause on the IP core of this name and why it has no model, or NULL if there is none. */
const char *ip_why_unknown(struct design *design, const char *name);
