/* view.h: a run's waves.gtkw, and the filter files that it needs beside it. */
#pragma once
#include "formats/waves/gtkw.h"
#include "report.h"

struct view_span {
    int64_t from, to, marker; /* In the dump's time unit; the marker may be -1. */
};

/* Starts the file. `dump` is NULL for the run's own waves. End it with view_close(). */
bool view_open(struct gtkw *view, struct report *report, const char *dump, struct view_span span,
               struct pnl_error *error);
bool view_close(struct gtkw *view, struct report *report, struct pnl_error *error);
