/* report.h: the result of a run, and the forms that it is written in. */
#pragma once
#include <jansson.h>
#include <stdio.h>

#include "formats/waves/wave_format.h"
#include "guesses.h"
#include "support/outputs.h"
#include "testbed/request.h"
#include "vpanel/power/monitor.h"
#include "vpanel/vpanel.h"

/* A line such as "Compared: 18 million cycles". */
struct report_fact {
    const char *label;
    char *text; /* It may have several lines, and is not yet printable. */
};

/* Where a run's result goes. The strings must outlive the report. */
struct report_setup {
    const char *command;
    const char *out, *junit; /* May be NULL. */
    bool json;
    enum wave_format wave_format;
    const char *command_line; /* Quoted for a shell. May be NULL. */
    int64_t seed;             /* 0 for a run with no randomness. */
};

struct report {
    struct report_setup setup;
    char *folder;
    struct outputs outputs;
    const char *waves;        /* The name of this run's wave file, or NULL. */
    const char *other_waves;  /* Another name that stale waves may have, or NULL. */
    struct pnl_error failure; /* Set by report_take_frame(), which cannot return an error. */

    const char *subject; /* The panel's or the dump's name. */
    const struct pnl_panel *panel;
    struct pnl_verdict verdict; /* Set by report_finish(). */
    /* Write only the first frame as a PNG. */
    bool first_frame_only;
    void (*on_frame)(void *context, const struct pnl_picture *frame); /* May be NULL. */
    void *on_frame_context;
    uint32_t *crcs;
    size_t frame_count;
    size_t distinct[256], distinct_count; /* The frames that repeat no earlier one. */
    struct report_fact *facts;
    size_t fact_count;
    struct guesses guesses;
    /* Adds more files once the verdict is known. May be NULL. */
    bool (*write_more)(const void *context, struct report *report,
                       const struct pnl_request *request, struct pnl_error *error);
    const void *write_more_context;
    json_t *extra; /* More keys for the JSON object. */
};

/* Returns `out`, or if that is NULL, waves/out/`stem``below` with `stem` made safe as a file name.
 * The caller frees it. */
char *report_folder(const char *out, const char *stem, const char *below);

/* Takes ownership of `folder`. */
struct report *report_new(struct report_setup setup, char *folder, const char *subject);
void report_free(struct report *report);

/* Opens a file in the run's folder; NULL on failure. */
FILE *report_open(struct report *report, const char *name, struct pnl_error *error);

/* Opens the run's wave file, named after its format. */
FILE *report_open_waves(struct report *report, struct pnl_error *error);

/* The text may have any length, and "\n" between its lines. `label` must outlive the report. */
void report_add_fact(struct report *report, const char *label, const char *format, ...)
    PNL_PRINTF(3, 4);

/* A pnl_frame_fn whose context is the report. It writes the frame as frameN.png. */
void report_take_frame(void *context, uint64_t index, const struct pnl_picture *frame,
                       uint32_t crc);

/* Writes and commits every file, and prints the result. */
bool report_finish(struct report *report, const struct pnl_request *request,
                   const struct pnl_verdict *verdict, struct pnl_error *error);

/* One measured quantity, with the mode's value and the panel's limits. Unknown fields are empty. */
struct report_row {
    const char *label;
    char measured[40], expected[40], limits[80];
    bool differs;
};

enum { REPORT_ROWS = 12 };
void report_rows(const struct report *report, struct report_row rows[REPORT_ROWS]);

/* One interval of the power sequence, in milliseconds. Unknown fields are empty. */
struct interval_row {
    char edges[64], measured[24], min[24], max[24], margin[24];
};
struct interval_row report_interval_row(const struct pnl_interval *interval);

/* Writes a text such as "LVDS, jeida-18, single link: 3 lanes at 482.3 Mb/s". `clock_hz` may be
 * 0. */
void report_describe_link(const struct pnl_link *link, int64_t clock_hz, char *text, size_t size);

/* Such as "d0", or "d0b" on the second link. */
struct pnl_label report_lane_name(const struct pnl_skew *skew, unsigned lane);

/* The first frame with the same CRC as this one. Only frames in `distinct` are searched. */
size_t report_first_identical(const struct report *report, size_t frame);

/* The index of the finding at this rank: errors, with the off-nominal ones last, then warnings,
 * waived findings and notes. */
size_t report_nth_by_severity(const struct pnl_verdict *verdict, size_t rank);

/* Lists the codes of the consequences of the finding at this index, separated by commas.
 * Waived ones are marked. */
void report_list_consequences(const struct pnl_verdict *verdict, size_t finding, char *text,
                              size_t size);

/* The message, with its time and count where it has them. Free it with free(). */
char *report_finding_text(const struct pnl_finding *finding);

/* The same with its effect, unless that is none, as in "... [dark]" or "... [waived error, dark]".
 * `verdict` is NULL for a finding that belongs to no run. */
char *report_tagged_text(const struct pnl_verdict *verdict, const struct pnl_finding *finding);
