/* sources.h: finds the files of rtl/ that a top needs. */
#pragma once
#include <stddef.h>

#include "base/error.h"

struct source_file {
    char *name; /* A module's file is named after it, so that tools find it by that. */
    char *text;
    bool needed;
};

/* Zero is empty. */
struct sources {
    struct source_file *files;
    size_t count;
};

/* Reads the installed RTL, and marks what `top` uses, directly or not. Free it also on failure. */
bool sources_gather(struct sources *sources, const char *top, struct pnl_error *error);
void sources_free(struct sources *sources);
