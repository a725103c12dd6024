/* project.h: writes a board's project: top.sv, its RTL, constraints, a pin file and a README. */
#pragma once
#include "clocks.h"

struct project {
    char *paths[8]; /* Of the files at its top; rtl/ is one. */
    size_t count;
    char *saved[2]; /* Where an earlier top.sv or pin file that differed is now; or NULL. */
};

/* All files appear, or none. Free the project also after a failure. */
bool project_write(const struct pnl_request *request, const struct board_clocks *clocks,
                   const char *folder, struct project *project, struct pnl_error *error);
void project_free(struct project *project);
