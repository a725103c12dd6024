#include "property.h"

#include <stdlib.h>

#include "cosim/picker.h"
#include "mode/modeline.h"

static struct pnl_axis random_axis(uint64_t *seed, int32_t longest, int32_t step)
{
    struct pnl_axis axis = {.active = step * random_between(seed, 1, longest),
                            .polarity = (enum pnl_polarity)random_between(seed, 0, 2)};
    int32_t *parts[] = {&axis.front, &axis.sync, &axis.back};
    while (pnl_axis_total(&axis) == axis.active)
        for (size_t i = 0; i < PNL_COUNT(parts); i++)
            *parts[i] =
                random_between(seed, 0, 3) ? step * random_between(seed, 1, longest / 6 + 1) : 0;
    return axis;
}

struct pnl_mode random_mode(uint64_t *seed, bool even)
{
    const int32_t step = even ? 2 : 1;
    struct pnl_mode mode = {.name = "random", .clock_hz = random_between(seed, 1000000, 165000000)};
    mode.h = random_axis(seed, random_between(seed, 0, 7) ? 70 : 1300, step);
    mode.v = random_axis(seed, 20, 1);
    mode.de_active_low = !random_between(seed, 0, 3);
    if (!random_between(seed, 0, 2))
        mode.vs_phase =
            step * random_between(seed, -mode.h.front / step, (mode.h.sync + mode.h.back) / step);
    return mode;
}

struct pnl_content random_content(uint64_t *seed, const struct pnl_mode *mode)
{
    static uint32_t pixels[3000 * 20];
    static struct pnl_picture image;
    struct pnl_content content = {
        .pattern = (enum pnl_pattern_kind)random_between(seed, 0, PNL_PATTERN_EXTERNAL)};
    content.seed = (uint32_t)random_between(seed, 0, (1 << 30) - 1);
    content.colour = (uint32_t)random_between(seed, 0, (1 << 30) - 1);
    if (content.pattern != PNL_PATTERN_EXTERNAL)
        return content;
    image = (struct pnl_picture){mode->h.active, mode->v.active, 10, pixels};
    for (int32_t i = 0; i < image.width * image.height; i++)
        pixels[i] = (uint32_t)random_between(seed, 0, (1 << 30) - 1);
    content.image = &image;
    return content;
}

struct expected_stream {
    struct picker picker;
    uint64_t *values;
    size_t count, seen;
    unsigned per_row;
    bool differs;
};

struct watch {
    const struct plan *plan;
    struct pnl_vpanel *vpanel;
    struct expected_stream streams[4];
    observer_fn *also;
};

static void compare_rows(void *context, const uint64_t *values, size_t count)
{
    struct expected_stream *s = context;
    for (size_t i = 0; i < count * s->per_row; i++)
        s->differs |=
            s->seen + count > s->count || values[i] != s->values[s->seen * s->per_row + i];
    s->seen += count;
}

static bool observe(void *context, const struct block *block, const struct block *model,
                    struct pnl_error *error)
{
    struct watch *w = context;
    feed_vpanel(w->vpanel, w->plan->signal.link.kind, &w->plan->clocks, block);
    for (struct expected_stream *s = w->streams; s < w->streams + PNL_COUNT(w->streams); s++)
        if (s->values)
            picker_take(&s->picker, block, compare_rows, s);
    return !w->also || w->also(NULL, block, model, error);
}

static void fail_for(const struct plan *plan, const char *what)
{
    const struct pnl_signal *signal = &plan->signal;
    char modeline[160], link[80];
    pnl_modeline_format(&signal->mode, modeline, sizeof modeline);
    pnl_link_describe(&signal->link, link, sizeof link);
    fail_msg("%s\n%s; VS phase %d; DE low %d; %s; TU %u; pattern %d", what, modeline,
             signal->mode.vs_phase, signal->mode.de_active_low, link, signal->link.edp.tu,
             signal->content.pattern);
}

static struct cosim_result run(const struct plan *plan, struct cosim cosim, int seed,
                               bool flags_fail)
{
    struct cosim_result result;
    struct pnl_findings findings = {0};
    cosim.seed = seed;
    assert_true(cosim_run(&cosim, &result, NULL));
    plan_report(plan, &result, &findings);
    if (result.mismatch.seen || (flags_fail && findings.count))
        fail_for(plan, findings.items[0].message);
    return result;
}

struct pnl_request *request_of_signal(const struct pnl_signal *signal)
{
    struct pnl_request *request = pnl_allocate(sizeof *request, NULL);
    assert_non_null(request);
    request->signal = *signal;
    request->link_chosen = true;
    return request;
}

void assert_plan_holds(const struct pnl_signal *signal, unsigned frames,
                       struct clock_offsets offsets, int seed, observer_fn *also)
{
    struct plan plan;
    struct pnl_verdict verdict;
    assert_true(plan_init(&plan, signal, frames, offsets, NULL));
    struct pnl_request *request = request_of_signal(signal);
    const struct pnl_pinout pinout = pnl_pinout_of_source(request);
    request->frames = frames;
    struct pnl_testbed *testbed = pnl_testbed_new(request, &pinout, NULL, NULL, NULL);
    struct watch watch = {.plan = &plan, .vpanel = testbed->vpanel, .also = also};
    for (enum pnl_stream_kind kind = PNL_STREAM_PIXEL;
         kind <= PNL_STREAM_EDP10 && !offsets.ppm && !offsets.phase_degrees; kind++) {
        struct expected_stream *s = &watch.streams[kind];
        *s = (struct expected_stream){.picker = picker_start(&plan, kind),
                                      .per_row = pnl_stream_row_values(kind, &signal->link)};
        s->values = pnl_stream_exists(kind, &signal->link)
                        ? stream_rows(kind, signal, frames, &s->count)
                        : NULL;
    }
    struct cosim cosim = plan_cosim(&plan, SOURCE_BOTH);
    cosim.observe = observe;
    cosim.context = &watch;
    run(&plan, cosim, seed, true);

    assert_true(pnl_testbed_finish(testbed, PNL_NO_TIME, &verdict, NULL));
    for (size_t i = 0; i < verdict.findings.count; i++)
        if (verdict.findings.items[i].severity == PNL_ERROR)
            fail_for(&plan, verdict.findings.items[i].message);
    if (verdict.frames != frames || verdict.timing.h.total != pnl_axis_total(&signal->mode.h) ||
        verdict.timing.v.total != pnl_axis_total(&signal->mode.v))
        fail_for(&plan, "the panel measured other frames or totals");
    for (size_t kind = 0; kind < PNL_COUNT(watch.streams); kind++) {
        if (watch.streams[kind].differs || watch.streams[kind].seen != watch.streams[kind].count)
            fail_for(&plan, pnl_stream_names()[kind]);
        free(watch.streams[kind].values);
    }
    pnl_testbed_free(testbed);
    pnl_request_free(request);
    plan_free(&plan);
}

struct cosim_result assert_twins_agree(const struct plan *plan, const struct step *steps,
                                       size_t count, int seed)
{
    struct cosim cosim = plan_cosim(plan, SOURCE_BOTH);
    cosim.steps = steps;
    cosim.step_count = count;
    return run(plan, cosim, seed, false);
}
