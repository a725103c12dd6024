/* sources.h: finds the files of rtl/ that a top needs. */
#pragma once
#include <stddef.h>

#include "base/error.h"

struct source_file {
    char *name; /* Named after the module, so that tools can find it. */
    char *text;
    bool needed;
};

/* May be zero-initialized. */
struct sources {
    struct source_file *files;
    size_t count;
};

/* Reads the installed RTL and marks what `top` uses, directly or not. Call sources_free() even
 * after a failure. */
bool sources_gather(struct sources *sources, const char *top, struct pnl_error *error);
void sources_free(struct sources *sources);
