/* netlist.h: adapts the Verilog of `ghdl --synth` to the rest of the design: the top's name, vendor
 * cells, assertions, and names that are Verilog's keywords. It also works around ghdl_bugs.h. */
#pragma once
#include "workspace.h"

struct netlist {
    struct workspace *workspace;
    const struct design *design;
    unsigned ghdl_version;
    const char *verilog;
    const char *vhdl; /* The same netlist, needed only before GHDL_FIXED_CASE_DEFAULT. */
    /* The entity, its new module name, and parameters that the module must accept and ignore. */
    const char *entity, *name;
    struct names parameters;
};

/* Returns NULL, and sets `refusal`, if the netlist cannot be trusted. */
const char *netlist_adapt(const struct netlist *netlist, const char **refusal);
