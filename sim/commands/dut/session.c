#include "session.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

#include "formats/fst/from_vcd.h"
#include "live.h"
#include "support/process.h"

enum { DEFAULT_HANG_LIMIT_MS = 30000, LINES_OF_NEXT_FRAME = 3 };

int64_t session_lines_ps(const struct session *session, int64_t lines)
{
    return plan_line_time(session->plan, lines) - plan_line_time(session->plan, 0);
}

int64_t session_hang_limit_ms(const struct session *session)
{
    const int64_t ps =
        pnl_number_or(session->settings->hang_limit_ps, DEFAULT_HANG_LIMIT_MS * PNL_PS_PER_MS);
    return ps / PNL_PS_PER_MS + (ps < PNL_PS_PER_MS);
}

void session_note(struct session *session, const char *format, ...)
{
    char text[sizeof session->findings.items[0].message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    pnl_findings_add(&session->findings, PNL_CODE_DESIGN_ASSUMED, PNL_NO_TIME, "%s", text);
}

static void update_window(void *context)
{
    live_update(((struct session *)context)->live);
}

/* The simulator writes through a link to the report's temporary file, which is committed with the
 * other outputs. */
static bool start_vcd(struct session *s, const char *link, struct pnl_error *error)
{
    struct report *report = s->report;
    report->waves = DUT_WAVES;
    if (!report_open(report, DUT_WAVES, error))
        return false;
    const char *path =
        outputs_current_name(&report->outputs, path_in(&s->pool, report->folder, DUT_WAVES));
    const char *real = path_real(&s->pool, path);
    return (real && symlink(real, link) == 0) ||
           PNL_FAIL(error, "cannot write %s: %s", path, strerror(errno));
}

/* The simulator writes VCD into a pipe, and we convert it to FST. */
static bool start_fst(struct session *s, const char *pipe, struct pnl_error *error)
{
    struct report *report = s->report;
    FILE *file = report_open_waves(report, error);
    report->other_waves = DUT_WAVES;
    if (file)
        s->fst =
            fst_pipe_start(pipe, file, path_in(&s->pool, report->folder, report->waves), error);
    return s->fst;
}

void session_ask_for_waves(struct session *session, struct simulation_settings *settings,
                           const char *path)
{
    const char *option = session->build.simulator == SIMULATOR_GHDL ? "--vcd" : "+pnl_waves";
    names_add(&session->pool, &settings->arguments,
              pool_format(&session->pool, "%s=%s", option, path));
}

bool session_start(struct session *session, struct simulation_settings settings,
                   int64_t default_end_ps, struct pnl_error *error)
{
    struct session *s = session;
    s->end_ps = pnl_number_or(s->settings->timeout_ps,
                              s->request->frames ? default_end_ps : LATEST_DUMP_PS);
    s->end_ps = s->end_ps < LATEST_DUMP_PS ? s->end_ps : LATEST_DUMP_PS;
    s->stimulus.plan.end_ps = LATEST_DUMP_PS;
    if (s->settings->waves) {
        const char *link = workspace_path(&s->workspace, DUT_WAVES);
        if (!(s->report->setup.wave_format == WAVE_FST ? start_fst : start_vcd)(s, link, error))
            return false;
        session_ask_for_waves(s, &settings, link);
    }
    if (s->settings->waves == DUT_WAVES_WINDOW && s->build.simulator != SIMULATOR_GHDL) {
        const struct pnl_axis *v = &s->plan->signal.mode.v;
        const int64_t end_ps =
            plan_line_time(s->plan, pnl_axis_total(v) - v->active + 8) + PNL_PS_PER_MS / 10;
        names_add(&s->pool, &settings.arguments,
                  pool_format(&s->pool, "+pnl_waves_end=%lld", (long long)end_ps));
    }
    if (s->live) {
        if (!live_bind_keys(s->live, error))
            return false;
        settings.on_wait = update_window;
    }
    settings.context = s;
    settings.hang_limit_ms = session_hang_limit_ms(s);
    return simulation_start(&s->simulation, &s->build, &s->stimulus, settings, error);
}

static int64_t frame_ps(const struct session *s)
{
    return session_lines_ps(s, pnl_axis_total(&s->plan->signal.mode.v));
}

bool session_read(struct session *session, const struct wire_record **records, size_t *count,
                  struct pnl_error *error)
{
    const int64_t expected_ps = frame_ps(session) * (int64_t)(session->plan->frames + 1);
    const int64_t now_ps = session->simulation.time_ps;
    const int64_t end_ps = now_ps < expected_ps ? expected_ps : session->end_ps;
    if (!session->live)
        progress_show("Simulating", (uint64_t)now_ps,
                      (uint64_t)(now_ps < end_ps ? end_ps : now_ps));
    return simulation_read(&session->simulation, records, count, error);
}

static void await_next_frame_of_mode(struct session *s, int64_t now_ps)
{
    const struct pnl_axis *v = &s->plan->signal.mode.v;
    if (!s->frames_done_ps) {
        s->frames_done_ps = now_ps;
        s->end_ps =
            now_ps + session_lines_ps(s, pnl_axis_total(v) - v->active + LINES_OF_NEXT_FRAME);
    }
    if (now_ps >= s->end_ps && !s->waits_for_next_frame) {
        /* If no further frame has started, wait long enough for the panel to report lost video. */
        s->waits_for_next_frame = true;
        if (pnl_vpanel_status(s->judge.testbed->vpanel)->last_line_ps <
            now_ps - session_lines_ps(s, LINES_OF_NEXT_FRAME))
            s->end_ps = now_ps + 2 * frame_ps(s) + 2 * PNL_PS_PER_MS;
    }
}

/* With no mode, lines are counted, and a frame lasts no longer than its share of the run so far. */
static void await_any_next_frame(struct session *s, int64_t now_ps)
{
    const uint64_t lines = pnl_vpanel_lines(s->judge.testbed->vpanel);
    if (!s->frames_done_ps) {
        s->frames_done_ps = now_ps;
        s->lines_done = lines;
        s->end_ps = now_ps + 2 * now_ps / (int64_t)s->request->frames + 2 * PNL_PS_PER_MS;
    }
    if (lines >= s->lines_done + LINES_OF_NEXT_FRAME)
        s->end_ps = now_ps;
}

bool session_is_over(struct session *session, int64_t now_ps)
{
    struct session *s = session;
    /* Run into the next frame, so that the panel can measure the last frame's blanking. */
    if (s->request->frames && s->report->frame_count >= s->request->frames)
        (s->request->has_panel ? await_next_frame_of_mode : await_any_next_frame)(s, now_ps);
    return now_ps >= s->end_ps || (s->live && live_is_closed(s->live));
}

void session_conclude(struct session *session, int64_t now_ps)
{
    struct session *s = session;
    struct pnl_testbed *testbed = s->judge.testbed;
    progress_clear();
    testbed->explains_no_video |= s->simulation.failed;
    testbed->why_too_few = now_ps >= s->end_ps ? "If the design is slow to start, raise --timeout."
                           : s->simulation.ended ? "The design ended the simulation."
                                                 : "The window was closed.";
    pnl_findings_append(&testbed->findings, &s->simulation.findings);
    pnl_findings_append(&testbed->findings, &s->findings);
    pnl_unchecked_append(&testbed->unchecked, &s->unchecked);
}
