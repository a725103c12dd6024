/* ghdl_bugs.h: what releases of GHDL get wrong in the Verilog of `ghdl --synth`. The versions are
 * from GHDL's history, and are numbered as in tools.h. */
#pragma once
#include "support/pool.h"

/* The first release that has each right. */
enum ghdl_fix {
    GHDL_FIXED_CASE_DEFAULT = 3000, /* The default was left out. */
    GHDL_FIXED_CONSTANTS = 3000,    /* Those of over 32 bits were VHDL's strings. */
    GHDL_FIXED_ABS = 3000,          /* It was written in VHDL. */
    GHDL_FIXED_SHIFT = 5000,        /* An arithmetic shift was a logical one. */
    GHDL_FIXED_DIVISION = 5000,     /* A signed division was unsigned. */
    GHDL_FIXED_MIN_MAX = 6000       /* The signed ones were written in VHDL. */
};

/* A line of the netlist with its signed operation put right; else the line itself. */
const char *ghdl_fix_signed(struct pool *pool, unsigned version, const char *line);
