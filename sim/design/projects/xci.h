/* xci.h: the settings of one of Vivado's IP cores, from its .xci in XML or JSON. */
#pragma once
#include "support/pool.h"

struct xci {
    const char *module;    /* The name that the design instantiates. */
    const char *core;      /* Such as clk_wiz. */
    struct names settings; /* Each name is followed by its value. */
};

bool xci_read(struct pool *pool, const char *path, struct xci *xci, struct pnl_error *error);

/* A setting's value, or `fallback`. The names of those that Vivado derives start with C_. */
const char *xci_get(const struct xci *xci, const char *name, const char *fallback);

/* Whether a name from an .xci may stand in generated Verilog. */
bool xci_is_identifier(const char *name);
