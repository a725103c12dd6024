#include "run.h"

bool run_prepare(struct run *run, const struct options *options, int64_t default_frames,
                 struct pnl_error *error)
{
    struct clock_offsets offsets = {0};
    int64_t frames = default_frames, seed = 1;
    *run = (struct run){0};
    if (!option_integer(options, OPT_FRAMES, 1, 100000, &frames, error) ||
        !option_integer(options, OPT_PPM, -20000, 20000, &offsets.ppm, error) ||
        !option_integer(options, OPT_PHASE, 0, 359, &offsets.phase_degrees, error) ||
        !option_integer(options, OPT_SEED, 1, INT32_MAX, &seed, error))
        return false;
    run->seed = (int)seed;
    run->target = target_open_linked(options, error);
    if (!run->target)
        return false;
    if (offsets.phase_degrees && run->target->signal.link.kind != PNL_LINK_EDP)
        return PNL_FAIL(error, "--phase is for eDP; other links have only related clocks");
    return plan_init(&run->plan, &run->target->signal, (uint64_t)frames, offsets, error);
}

void run_free(struct run *run)
{
    plan_free(&run->plan);
    target_free(run->target);
}
