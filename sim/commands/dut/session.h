/* session.h: what the two kinds of design share while they run: the simulation, and when it ends.
 */
#pragma once
#include "design/simulators/simulation.h"
#include "dut.h"
#include "judge/judge.h"

struct session {
    const struct pnl_request *request;
    const struct plan *plan;
    const struct dut_settings *settings;
    struct report *report;

    struct judge judge;
    struct pool pool;
    struct workspace workspace;
    struct design_settings sources;
    struct design design;
    struct build build;
    struct script script;
    struct simulation simulation;
    struct pnl_findings findings; /* What was assumed. */
    struct live *live;            /* Or NULL. */
    struct bench *bench;          /* Or NULL, for a board's top. */
    struct fst_pipe *fst;         /* Or NULL. */

    int64_t end_ps, frames_done_ps; /* The second is 0 until they have come. */
    bool waits_for_next_frame;
};

/* The time of so many of the mode's lines. */
int64_t session_lines_ps(const struct session *session, int64_t lines);
int64_t session_hang_limit_ms(const struct session *session);

void session_note(struct session *session, const char *format, ...) PNL_PRINTF(2, 3);

/* Starts the script. It waits until `usual_end_ps` for the frames, unless told otherwise. */
bool session_start(struct session *session, struct simulation_settings settings,
                   int64_t usual_end_ps, struct pnl_error *error);
bool session_read(struct session *session, const struct wire_record **records, size_t *count,
                  struct pnl_error *error);

/* Whether the pins have been watched for long enough. */
bool session_is_over(struct session *session, int64_t now_ps);

/* Gives the testbed what the run itself has found. */
void session_conclude(struct session *session, int64_t now_ps);
