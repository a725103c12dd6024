/* rtl_files.h: finds the files of rtl/ that a top needs. */
#pragma once
#include <stddef.h>

#include "base/error.h"

struct rtl_file {
    char *name; /* Named after the module, so that tools can find it. */
    char *text;
    bool needed;
};

/* May be zero-initialized. */
struct rtl_files {
    struct rtl_file *files;
    size_t count;
};

/* Reads the installed RTL and marks what `top` uses, directly or not. Call rtl_files_free() even
 * after a failure. */
bool rtl_files_read(struct rtl_files *rtl, const char *top, struct pnl_error *error);
void rtl_files_free(struct rtl_files *rtl);
