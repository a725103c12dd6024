#include "protocol.h"

bool dut_run_prepare(struct dut_run *dut, const struct options *options, struct pnl_error *error)
{
    static const char *const waves[] = {"none", "full", NULL}, *const streams[] = {"edp10", "edp",
                                                                                   NULL};
    int traced = 0, bytes = 0;
    *dut = (struct dut_run){0};
    if (!option_choice(options, OPT_WAVES, waves, &traced, error) ||
        !option_choice(options, OPT_STREAM, streams, &bytes, error) ||
        !run_prepare(&dut->run, options, 2, error))
        return false;
    const struct plan *plan = &dut->run.plan;
    if (options->values[OPT_STREAM] && plan->signal.link.kind != PNL_LINK_EDP)
        return PNL_FAIL(error, "--stream is for eDP, and the link is %s",
                        pnl_link_name(plan->signal.link.kind));
    const int64_t lines = ((int64_t)plan->frames + 2) * pnl_axis_total(&plan->signal.mode.v);
    dut->waves = traced;
    dut->bytes = bytes;
    dut->timeout_ps = plan_line_time(plan, lines) + 5 * PNL_PS_PER_MS;
    return option_quantity(options, OPT_TIMEOUT, PNL_UNIT_PS, &dut->timeout_ps, error);
}
