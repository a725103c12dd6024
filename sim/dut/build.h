/* build.h: a temporary folder where Verilator builds the bench around a user's transmitter.
 * Verilator and make read file names as syntax, so they see only links with plain names. */
#pragma once
#include "base/text.h"

/* Makes the folder. NULL on failure. */
char *build_folder_open(struct pnl_error *error);

/* Builds the --dut files into the program `folder`/obj/bench. A failed build's log goes to standard
 * error. */
bool build_bench(const char *folder, const struct pnl_texts *files, bool traced,
                 struct pnl_error *error);

/* Removes the folder, and frees its name, which may be NULL. */
void build_folder_close(char *folder);
