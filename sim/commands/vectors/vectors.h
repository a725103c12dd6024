/* vectors.h: writes a request's stream as text that $readmemh loads. */
#pragma once
#include "cosim/plan.h"

/* A `path` of "-" is standard output, and one that ends in .gz is compressed. */
bool vectors_write(const struct pnl_request *request, const struct plan *plan, enum sources source,
                   const char *path, uint64_t *rows, struct pnl_error *error);
