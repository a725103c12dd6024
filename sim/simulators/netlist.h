/* netlist.h: mends the Verilog that GHDL 2.0 writes for a synthesized design. That release loses a
 * case's default, and writes signed operations, wide constants and keywords wrongly. */
#pragma once
#include "workspace.h"

struct netlist {
    struct workspace *workspace;
    const struct design *design;
    const char *verilog, *vhdl; /* The same netlist in both forms. The second has the defaults. */
    /* What the top module is to be called, and parameters that it must accept and ignore. */
    const char *entity, *name;
    struct names parameters;
};

/* NULL where it has something that cannot be trusted, which `refusal` then says. */
const char *netlist_mend(const struct netlist *netlist, const char **refusal);
