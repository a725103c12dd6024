/* top_module.h: which module of a Verilog file is the design. */
#pragma once

/* The one that is named like the file, else the first; NULL if there is none. It is a plain
 * identifier. Free it with free(). */
char *top_module(const char *source, const char *path);
