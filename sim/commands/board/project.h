/* project.h: writes a board's project: top.sv, its RTL, constraints, a pin file and a README. */
#pragma once
#include "clocks.h"

struct project {
    char *paths[8]; /* The top-level files, and the folder rtl/. */
    size_t count;
    char **saved; /* The new names of the user's files that were moved aside. */
    size_t saved_count;
};

/* Writes all files or none. Call project_free() even after a failure. */
bool project_write(const struct pnl_request *request, const struct board_clocks *clocks,
                   const char *folder, struct project *project, struct pnl_error *error);
void project_free(struct project *project);
