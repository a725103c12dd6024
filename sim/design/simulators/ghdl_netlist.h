/* ghdl_netlist.h: adapts the Verilog of `ghdl --synth` to the rest of the design: the top's name,
 * vendor cells, assertions, and names that are Verilog's keywords. It also works around
 * ghdl_bugs.h. */
#pragma once
#include "workspace.h"

struct netlist {
    struct workspace *workspace;
    const struct design *design;
    unsigned ghdl_version;
    const char *verilog;
    const char *vhdl;  /* The same netlist, needed only before GHDL_FIXED_CASE_DEFAULT. */
    const char *gates; /* The same in GHDL's raw form, if netlist_needs_gates(). */
    /* The entity, its new module name, and parameters that the module must accept and ignore. */
    const char *entity, *name;
    struct names parameters;
};

/* Whether `verilog` has a `resize` that narrows a value, for it does not show whether that is
 * signed. */
bool netlist_needs_gates(const struct netlist *netlist);

/* Returns NULL, and sets `refusal`, if the netlist cannot be trusted. */
const char *netlist_adapt(const struct netlist *netlist, const char **refusal);
