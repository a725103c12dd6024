/* session.h: the state of a `sim --dut` run, shared by bench.c and board.c, and the rule for when
 * it ends. */
#pragma once
#include "design/simulators/simulation.h"
#include "dut.h"
#include "judge/judge.h"

/* How long a board may take to start its video. */
enum { START_MS = 50 };

struct session {
    const struct pnl_request *request;
    const struct plan *plan; /* With no panel, its mode only sets the scale of time. */
    const struct dut_settings *settings;
    struct report *report;

    struct judge judge;
    struct pool pool;
    struct workspace workspace;
    struct design_settings sources;
    struct design design;
    struct build build;
    struct stimulus stimulus;
    struct simulation simulation;
    struct pnl_findings findings; /* Notes on what was assumed. */
    struct pnl_unchecked unchecked;
    struct live *live;           /* Or NULL. */
    struct bench *bench;         /* NULL for a board's top. */
    struct source *source;       /* On a bridge's inputs, or NULL. */
    struct pnl_request expected; /* With a source, `request` points to this shallow copy. */
    struct fst_pipe *fst;        /* Or NULL. */
    bool untimed;         /* The board clock runs at a made-up rate, so no rate may be reported. */
    bool follows_colours; /* See inner_colours.h. */

    int64_t end_ps, frames_done_ps; /* frames_done_ps is 0 until all frames have arrived. */
    bool waits_for_next_frame;
    uint64_t lines_done; /* The active lines that had come at frames_done_ps. */
};

/* The duration of this many lines of the mode. */
int64_t session_lines_ps(const struct session *session, int64_t lines);
int64_t session_hang_limit_ms(const struct session *session);

void session_note(struct session *session, const char *format, ...) PNL_PRINTF(2, 3);

/* Makes a simulation of a traced build write a VCD to `path`. */
void session_ask_for_waves(struct session *session, struct simulation_settings *settings,
                           const char *path);

/* Starts the simulation. It waits for the frames until `default_end_ps`, or as --timeout says. */
bool session_start(struct session *session, struct simulation_settings settings,
                   int64_t default_end_ps, struct pnl_error *error);
bool session_read(struct session *session, const struct wire_record **records, size_t *count,
                  struct pnl_error *error);

/* Whether the pins have been watched for long enough. */
bool session_is_over(struct session *session, int64_t now_ps);

/* Adds the session's and the simulator's findings to the testbed. */
void session_conclude(struct session *session, int64_t now_ps);
