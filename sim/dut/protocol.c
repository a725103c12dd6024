#include "protocol.h"

bool dut_run_prepare(struct dut_run *dut, const struct pnl_options *options,
                     struct pnl_error *error)
{
    static const char *const waves[] = {"none", "full", NULL};
    int traced = 0;
    *dut = (struct dut_run){0};
    if (options->waves && !pnl_choose("value", options->waves, waves, &traced, error))
        return pnl_option_refused("waves", error);
    if (!run_prepare(&dut->run, options, 2, error))
        return false;
    const struct plan *plan = &dut->run.plan;
    if (options->stream && dut->run.request->stream < PNL_STREAM_EDP)
        return PNL_FAIL(error, "--stream is for eDP: edp10 or edp");
    const int64_t lines = ((int64_t)plan->frames + 2) * pnl_axis_total(&plan->signal.mode.v);
    dut->waves = traced;
    dut->bytes = options->stream && dut->run.request->stream == PNL_STREAM_EDP;
    dut->timeout_ps =
        pnl_number_or(options->timeout, plan_line_time(plan, lines) + 5 * PNL_PS_PER_MS);
    return true;
}
