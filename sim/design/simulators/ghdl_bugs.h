/* ghdl_bugs.h: bugs in the Verilog that `ghdl --synth` writes. The versions come from GHDL's
 * history, and are numbered as in tools.h. */
#pragma once
#include "support/pool.h"

/* The first release with each fix. */
enum ghdl_fix {
    GHDL_FIXED_CASE_DEFAULT = 3000, /* The default was left out. */
    GHDL_FIXED_CONSTANTS = 3000,    /* Constants over 32 bits were written as VHDL strings. */
    GHDL_FIXED_ABS = 3000,          /* abs was written in VHDL syntax. */
    GHDL_FIXED_SHIFT = 5000,        /* An arithmetic shift was a logical one. */
    GHDL_FIXED_DIVISION = 5000,     /* A signed division was unsigned. */
    GHDL_FIXED_MIN_MAX = 6000,      /* Signed min and max were written in VHDL syntax. */
    GHDL_AFTER_RESIZE = 7000 /* Before it, a narrowing resize lost the sign. No fix is known yet. */
};

/* Whether the line cuts a value short, and comes from a `resize` at `place`, FILE:LINE:COLUMN. */
bool ghdl_is_resize(struct pool *pool, const char *line, const char *place);

/* Returns such a line with the sign bit kept, if `gates` shows that the value is signed. */
const char *ghdl_fix_resize(struct pool *pool, const char *line, const char *gates);

/* Returns the netlist's line with its signed operation fixed, or unchanged if it needs no fix. */
const char *ghdl_fix_signed(struct pool *pool, unsigned version, const char *line);
