/* constants.h: a mode and its link as named constants in C, Verilog or VHDL. */
#pragma once
#include <stdio.h>

#include "stream/stream.h"

enum language { LANGUAGE_C, LANGUAGE_VERILOG, LANGUAGE_VHDL };

/* Refuses a value that the language's integers cannot hold. */
bool constants_write(FILE *file, enum language language, const char *panel,
                     const struct pnl_signal *signal, struct pnl_error *error);
