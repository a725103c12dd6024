/* record.h: a golden vector: a summary of what a run sent, as short text that diffs well. */
#pragma once
#include <stdio.h>

#include "cosim/picker.h"

enum { RECORD_FORMAT = 1 };
#define RECORD_HEADING "# Golden vector of: "

struct recorder;

/* With `excerpts`, the record also lists a few rows around the line and frame boundaries. */
struct recorder *recorder_new(const struct plan *plan, const struct pnl_request *request,
                              bool excerpts, struct pnl_error *error);

/* An observer_fn. */
bool recorder_observe(void *recorder, const struct block *block, const struct block *model,
                      struct pnl_error *error);

/* Writes the record's body and frees the recorder. If the virtual panel fails the run, `fault` gets
 * the reason. `waived` gets the codes that were waived. */
bool recorder_finish(struct recorder *recorder, FILE *file, struct pnl_code_set *waived,
                     struct pnl_error *fault);

/* Where two records first differ. `frame` is -1 if the difference is not in a stream's lines. */
struct record_difference {
    int64_t frame, line;
    char text[400];
};

/* Whether `stored` is a complete record and equal to `fresh`, ignoring comments. */
bool record_matches(const char *stored, const char *fresh, struct record_difference *difference);
