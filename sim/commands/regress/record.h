/* record.h: a golden vector: what a run sent, boiled down to small text that diffs well. */
#pragma once
#include <stdio.h>

#include "cosim/picker.h"

enum { RECORD_FORMAT = 1 };
#define RECORD_HEADING "# Golden vector of: "

struct recorder;

/* With `excerpts`, a few rows around the line and frame edges are kept readable. */
struct recorder *recorder_new(const struct plan *plan, const struct pnl_request *request,
                              bool excerpts, struct pnl_error *error);

/* An observer_fn. */
bool recorder_observe(void *recorder, const struct block *block, const struct block *model,
                      struct pnl_error *error);

/* Writes the record's body and frees the recorder. Says in `fault` why the panel failed, if it did.
 */
bool recorder_finish(struct recorder *recorder, FILE *file, struct pnl_error *fault);

/* Where two records first differ. The frame is -1 where no line of a stream does. */
struct record_difference {
    int64_t frame, line;
    char text[400];
};

/* Whether `stored` is a whole record that says the same as `fresh`, comments aside. */
bool record_matches(const char *stored, const char *fresh, struct record_difference *difference);
