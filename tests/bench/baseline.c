/* baseline.c: the workloads that the benchmark holds beside the program. Options are those of sim.
 *
 *   baseline rtl PANEL ...     the Verilated RTL running free; traced to -o FILE if built for that
 *   baseline stepped PANEL ... the RTL alone, stepped and captured as the program does it
 *   baseline tick PANEL ...    the tick model alone, likewise
 *   baseline line PANEL ...    the line model alone, making the link's words or codes
 *
 * The first needs benches with plain clocks, and the second the program's own. Each prints the
 * number of link clocks that it ran. */
#include "commands/front/front.h"
#include <stdio.h>
#include <string.h>

struct free_run {
    struct shim shim;
    const char *trace;
    struct pnl_clock_walk pixel, link;
};

__attribute__((always_inline)) static inline void evaluate(void *context, unsigned edges)
{
    const struct shim *shim = &((struct free_run *)context)->shim;
    *shim->pix_clk = (edges & PIXEL_HIGH) != 0;
    *shim->link_clk = (edges & LINK_HIGH) != 0;
    shim->eval(shim->bench);
}

__attribute__((always_inline)) static inline void evaluate_and_dump(void *context, unsigned edges)
{
    struct free_run *run = context;
    evaluate(run, edges);
    run->shim.dump(run->shim.bench, run->trace,
                   (uint64_t)(edges & PIXEL_EDGE ? run->pixel.time_ps : run->link.time_ps));
    if (edges & PIXEL_EDGE)
        pnl_clock_walk_next(&run->pixel);
    if (edges & LINK_EDGE)
        pnl_clock_walk_next(&run->link);
}

static uint64_t run_rtl(const struct plan *plan, const char *trace)
{
    const struct clocks *clocks = &plan->clocks;
    struct schedule schedule = {.pair = pnl_clock_pair_start(&clocks->pixel, &clocks->link)};
    struct free_run run = {
        shim_open(plan->signal.link.kind == PNL_LINK_EDP ? SHIM_EDP : SHIM_LVDS, 1), trace,
        pnl_clock_walk_from(&clocks->pixel, 0, 1), pnl_clock_walk_from(&clocks->link, 0, 1)};
    for (const struct step *step = plan->steps; step < plan->steps + PNL_COUNT(plan->steps);
         step++) {
        settings_apply(&step->settings, &run.shim);
        if (run.shim.dump && trace)
            walk_edges(&schedule, step->clocks, evaluate_and_dump, &run);
        else
            walk_edges(&schedule, step->clocks, evaluate, &run);
    }
    run.shim.close(run.shim.bench);
    return schedule.link_edges / 2;
}

static uint64_t run_side(const struct plan *plan, enum sources source, struct pnl_error *error)
{
    const struct cosim cosim = plan_cosim(plan, source);
    struct cosim_result result;
    return cosim_run(&cosim, &result, error) ? result.cycles[LINK_DOMAIN] : 0;
}

static uint64_t run_line_model(const struct plan *plan, struct pnl_error *error)
{
    const bool edp = plan->signal.link.kind == PNL_LINK_EDP;
    struct pnl_stream *stream =
        pnl_stream_new(edp ? PNL_STREAM_EDP10 : PNL_STREAM_LVDS, &plan->signal, error);
    uint64_t rows = 0;
    for (uint64_t frames = 0; stream && frames < plan->frames;) {
        const struct pnl_rows line = pnl_stream_line(stream);
        rows += line.count;
        frames += line.ends_frame;
    }
    pnl_stream_free(stream);
    return edp ? rows / 2 : rows * 7;
}

int main(int argc, char **argv)
{
    struct pnl_options options;
    struct pnl_error error = {"usage: baseline rtl|stepped|tick|line PANEL [OPTION]..."};
    struct run run = {0};
    uint64_t clocks = 0;
    if (argc > 2 &&
        pnl_options_parse((const char *const *)argv + 1, UINT64_MAX, &options, &error) &&
        run_prepare(&run, &options, 1, &error))
        clocks = strcmp(argv[1], "line") == 0      ? run_line_model(&run.plan, &error)
                 : strcmp(argv[1], "tick") == 0    ? run_side(&run.plan, SOURCE_MODEL, &error)
                 : strcmp(argv[1], "stepped") == 0 ? run_side(&run.plan, SOURCE_RTL, &error)
                                                   : run_rtl(&run.plan, options.output);
    run_free(&run);
    if (clocks)
        printf("%llu\n", (unsigned long long)clocks);
    else
        fprintf(stderr, "%s\n", error.message);
    return clocks ? 0 : 2;
}
