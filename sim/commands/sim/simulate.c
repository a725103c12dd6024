#include "simulate.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "commands/trace/trace.h"
#include "judge/judge.h"
#include "report/view.h"
#include "support/process.h"

struct waves {
    bool wanted;
    int64_t from_ps, to_ps;
    struct view_span shown;
};

struct sim {
    const struct pnl_request *request;
    const struct plan *plan;
    struct report *report;
    struct judge judge;
    bool is_repeat; /* A second run, only to trace a mismatch. */
    struct waves waves;
    FILE *file;
    struct trace trace;
};

/* The time span that GTKWave opens on. LVDS and parallel: the last pixels of a line, close enough
 * to see single bits. eDP: the end of the last active line, with BS, VB-ID and the start of the
 * MSA. */
static struct view_span default_view(const struct plan *plan)
{
    const struct pnl_mode *mode = &plan->signal.mode;
    const int64_t pixel_ps = PNL_PS_PER_SECOND / mode->clock_hz;
    const int64_t de_fall = plan_line_time(plan, mode->v.active > 1 ? mode->v.active - 2 : 0) +
                            mode->h.active * PNL_PS_PER_SECOND / mode->clock_hz;
    if (plan->signal.link.kind != PNL_LINK_EDP)
        return (struct view_span){de_fall - 10 * pixel_ps, de_fall + 6 * pixel_ps, de_fall};
    const int64_t symbol_ps = PNL_PS_PER_SECOND / pnl_edp_symbol_hz(plan->signal.link.edp.rate);
    const int64_t start = plan_first_bs_time(plan) + plan_line_time(plan, mode->v.active - 1) -
                          plan_line_time(plan, 0);
    return (struct view_span){start - 5 * symbol_ps, start + 17 * symbol_ps, -1};
}

static bool parse_span(const char *text, const struct plan *plan, struct waves *waves,
                       struct pnl_error *error)
{
    const char *colon = strchr(text, ':');
    const int64_t end =
        plan_line_time(plan, (int64_t)plan->frames * pnl_axis_total(&plan->signal.mode.v) + 2);
    struct pnl_range range;
    if (!colon)
        return PNL_FAIL(
            error,
            "unknown value '%.60s'; choose from window, full, none, or FROM:TO as in 1ms:1.2ms",
            text);
    char *dotted = must_format("%.*s..%s", (int)(colon - text), text, colon + 1);
    const bool read = pnl_parse_range(dotted, PNL_UNIT_PS, &range, error);
    free(dotted);
    if (!read)
        return false;
    if (range.min >= range.max || range.min >= end)
        return PNL_FAIL(error, "'%.60s' holds no part of the run, which lasts %.3f ms", text,
                        (double)end / PNL_PS_PER_MS);
    const int64_t width = waves->shown.to - waves->shown.from;
    waves->from_ps = range.min;
    waves->to_ps = range.max;
    if (waves->shown.from < range.min || waves->shown.to > range.max)
        waves->shown = (struct view_span){range.min, range.min + width, -1};
    return true;
}

static bool choose_waves(const char *text, const struct plan *plan, struct waves *waves,
                         struct pnl_error *error)
{

    const struct pnl_axis *v = &plan->signal.mode.v;
    *waves = (struct waves){!pnl_same_name(text, "none"), 0, INT64_MAX, default_view(plan)};
    if (pnl_same_name(text, "window")) {
        waves->from_ps = v->active > 2 ? plan_line_time(plan, v->active - 2) : 0;
        waves->to_ps = plan_line_time(plan, pnl_axis_total(v) + 2);
        return true;
    }
    return !waves->wanted || pnl_same_name(text, "full") || parse_span(text, plan, waves, error) ||
           pnl_option_refused("waves", error);
}

static bool observe(void *context, const struct block *block, const struct block *model,
                    struct pnl_error *error)
{
    struct sim *sim = context;
    const struct plan *plan = sim->plan;
    if (!sim->is_repeat)
        feed_vpanel(sim->judge.testbed->vpanel, plan->signal.link.kind, &plan->clocks, block);
    if (sim->waves.wanted)
        trace_block(&sim->trace, &plan->clocks, block, model, sim->waves.from_ps, sim->waves.to_ps);
    if (sim->waves.wanted && sim->trace.waves->out.stopped)
        return false; /* writer_finish() reports the cause. */
    return !*sim->report->failure.message || PNL_FAIL(error, "%s", sim->report->failure.message);
}

static bool start_waves(struct sim *sim, bool with_model, struct pnl_error *error)
{
    const struct pnl_request *request = sim->request;
    char comment[256] = "", link[64];
    pnl_link_describe(&request->signal.link, link, sizeof link);
    pnl_append(comment, sizeof comment, "%s, mode %s, %s", request->panel.name,
               request->signal.mode.name, link);
    if (sim->file)
        outputs_drop(&sim->report->outputs, sim->file);
    sim->file = report_open_waves(sim->report, error);
    struct wave_file *waves =
        sim->file ? wave_file_start(sim->file, sim->report->setup.wave_format, "", comment, error)
                  : NULL;
    if (!waves)
        return false;
    wave_file_scope(waves, false, "rtl");
    trace_declare(&sim->trace, waves, &request->signal.link, with_model);
    wave_file_scope(waves, true, NULL);
    if (sim->waves.from_ps < sim->plan->clocks.pixel.start_ps) {
        wave_file_time(waves, 0);
        trace_blank(&sim->trace, false);
    }
    return true;
}

static bool run(struct sim *sim, struct cosim *cosim, struct cosim_result *result,
                struct pnl_error *error)
{

    cosim->threaded = true;
    cosim->observe = observe;
    cosim->context = sim;
    if (sim->waves.wanted && !start_waves(sim, cosim->past_mismatch, error))
        return false;
    const bool ran = cosim_run(cosim, result, error);
    char *name =
        must_format("%s/%s", sim->report->folder, wave_file_name(sim->report->setup.wave_format));
    const bool written = !sim->waves.wanted || wave_file_finish(sim->trace.waves, name, error);
    free(name);
    return ran && written;
}

/* The run repeats exactly, so a second one can trace just the clocks around the mismatch. */
static bool trace_mismatch(struct sim *sim, const struct mismatch *mismatch,
                           struct pnl_error *error)
{
    const struct plan *plan = sim->plan;
    const int64_t line_ps = plan_line_time(plan, 1) - plan_line_time(plan, 0),
                  at = mismatch->time_ps;
    const int64_t half_view = (sim->waves.shown.to - sim->waves.shown.from) / 2;
    struct step steps[PNL_COUNT(plan->steps)];
    uint64_t left = mismatch->pixel_clock + (uint64_t)pnl_axis_total(&plan->signal.mode.h) + 32;
    for (size_t i = 0; i < PNL_COUNT(steps); i++) {
        steps[i] = plan->steps[i];
        steps[i].clocks = steps[i].clocks < left ? steps[i].clocks : left;
        left -= steps[i].clocks;
    }
    struct cosim cosim = plan_cosim(plan, SOURCE_BOTH);
    struct cosim_result repeated;
    cosim.steps = steps;
    cosim.past_mismatch = true;
    sim->waves = (struct waves){true,
                                at - 2 * line_ps,
                                INT64_MAX,
                                {at > half_view ? at - half_view : 0, at + half_view, at}};
    sim->is_repeat = true;
    return run(sim, &cosim, &repeated, error);
}

static bool conclude(struct sim *sim, const struct cosim_result *result, struct pnl_error *error)
{
    struct report *report = sim->report;

    const struct pnl_link *link = &sim->plan->signal.link;
    const bool mismatched = result->mismatch.seen;
    const unsigned long long pixels = result->cycles[PIXEL_DOMAIN],
                             links = result->cycles[LINK_DOMAIN];
    sim->judge.testbed->cut_short = mismatched;
    plan_report(sim->plan, result, &sim->judge.testbed->findings);
    if (!judge_finish(&sim->judge, PNL_NO_TIME, error))
        return false;

    char link_cycles[64] = "";
    if (links)
        pnl_append(link_cycles, sizeof link_cycles, " and %llu %s clocks", links,
                   link->kind == PNL_LINK_EDP ? "link" : "bit");
    report_add_fact(report, "Compared", "%llu pixel clocks%s, %s", pixels, link_cycles,
                    mismatched ? "up to a mismatch" : "model and RTL equal on every edge");
    json_object_update_new(report->extra,
                           json_pack("{sI sI sI si}", "cycles", (json_int_t)(pixels + links),
                                     "pixel_cycles", (json_int_t)pixels, "link_cycles",
                                     (json_int_t)links, "mismatches", mismatched));
    if (!sim->waves.wanted)
        return true;
    struct gtkw view;
    if (!view_open(&view, report, NULL, sim->waves.shown, error))
        return false;
    trace_view(&view, link, mismatched);
    return view_close(&view, report, error);
}

bool simulate(const struct pnl_request *request, const struct plan *plan, const char *waves,
              struct report *report, struct pnl_error *error)
{
    const struct pnl_pinout pinout = pnl_pinout_of_source(request);
    struct sim *sim = must_allocate(1, sizeof *sim);
    struct cosim cosim = plan_cosim(plan, SOURCE_BOTH);
    struct cosim_result result;
    *sim = (struct sim){.request = request,
                        .plan = plan,
                        .report = report,
                        .judge = {.on_frame = report_take_frame, .context = report}};
    const bool ok = judge_start(&sim->judge, request, &pinout, error) &&
                    choose_waves(waves ? waves : "window", plan, &sim->waves, error) &&
                    run(sim, &cosim, &result, error) &&
                    (!result.mismatch.seen || trace_mismatch(sim, &result.mismatch, error)) &&
                    conclude(sim, &result, error) &&
                    report_finish(report, request, &sim->judge.verdict, error);
    judge_free(&sim->judge);
    free(sim);
    return ok;
}
