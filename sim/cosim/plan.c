#include "plan.h"

#include <stdio.h>

#include "link/edp_budget.h"
#include "vpanel/common/longest_frame.h"

enum { FIRST_EDGE_PS = 1000, LONGEST_RUN_SECONDS = 3600, MAX_EDP_SPREAD_PPM = 5000 };

struct clocks plan_clocks(const struct pnl_signal *signal, struct clock_offsets offsets,
                          int64_t start_ps)
{
    const struct pnl_link *link = &signal->link;
    const int64_t hz = signal->mode.clock_hz + signal->mode.clock_hz * offsets.ppm / 1000000;
    struct clocks clocks = {.pixel = {2 * (uint64_t)hz, start_ps}, .link = {0, start_ps}};
    if (link->kind == PNL_LINK_LVDS)
        clocks.link.edges_per_second = (link->lvds.dual ? 7 : 14) * (uint64_t)hz;
    if (link->kind == PNL_LINK_EDP) {
        /* Two symbols per clock make one symbol per edge. */
        const int64_t symbol_hz = pnl_edp_symbol_hz(link->edp.rate);
        clocks.link.edges_per_second = (uint64_t)symbol_hz;
        clocks.link.start_ps += 2 * PNL_PS_PER_SECOND * offsets.phase_degrees / 360 / symbol_hz;
    }
    return clocks;
}

bool plan_init(struct plan *plan, const struct pnl_signal *signal, uint64_t frames,
               struct clock_offsets offsets, struct pnl_error *error)
{
    const struct pnl_mode *mode = &signal->mode;
    const uint64_t run_clock = pnl_signal_run_clock(signal),
                   line = (uint64_t)pnl_axis_total(&mode->h);
    const uint64_t frame_clocks = frames * (uint64_t)pnl_mode_frame_clocks(mode);
    *plan = (struct plan){.signal = *signal,
                          .frames = frames,
                          .nominal = !offsets.ppm && !offsets.phase_degrees,
                          .clocks = plan_clocks(signal, offsets, FIRST_EDGE_PS),
                          .first_pixel = run_clock + PNL_VIDEO_LATENCY};
    if (frame_clocks / (uint64_t)mode->clock_hz >= LONGEST_RUN_SECONDS)
        return PNL_FAIL(error, "%llu frames are past the limit of one hour of simulated time",
                        (unsigned long long)frames);
    if (signal->content.image) {
        if (!pnl_picture_init(&plan->image, mode->h.active, mode->v.active, signal->link.bpc,
                              error))
            return false;
        pnl_picture_fit(&plan->image, signal->content.image);
    }
    /* Run into the next frame, so that the panel can measure the last frame's blanking. */
    const uint64_t tail = signal->link.kind == PNL_LINK_EDP ? 3 * line + 32 : 2 * line + 32;
    const uint64_t clocks[] = {PNL_RESET_CLOCKS, run_clock - PNL_RESET_CLOCKS, frame_clocks + tail,
                               0, 0};
    for (size_t i = 0; i < PNL_COUNT(plan->steps); i++) {
        plan->steps[i] = (struct step){settings_for(signal), clocks[i]};
        plan->steps[i].settings.video.rst = i == 0;
        plan->steps[i].settings.video.run = i >= 2;
    }
    return true;
}

void plan_free(struct plan *plan)
{
    pnl_picture_free(&plan->image);
}

void plan_spread_clocks(struct clocks *clocks, enum pnl_link_kind kind, int64_t ppm)
{
    clocks->spreads[LINK_DOMAIN] = (struct spread){ppm, clocks->link.start_ps};
    if (kind == PNL_LINK_EDP)
        clocks->link.edges_per_second -= clocks->link.edges_per_second * (uint64_t)ppm / 2000000;
    else
        clocks->spreads[PIXEL_DOMAIN] = clocks->spreads[LINK_DOMAIN];
}

bool plan_may_spread(enum pnl_link_kind kind, int64_t ppm, struct pnl_error *error)
{
    const int most = kind == PNL_LINK_EDP ? MAX_EDP_SPREAD_PPM : SPREAD_MAX_PPM;
    return ppm <= most || PNL_FAIL(error, "--spread: the limit on %s is %s", pnl_link_name(kind),
                                   pnl_format_quantity(most, PNL_UNIT_PERCENT).text);
}

bool plan_spread(struct plan *plan, int64_t ppm, struct pnl_error *error)
{
    bool ok = plan_may_spread(plan->signal.link.kind, ppm, error);
    for (size_t i = 0; ok && i < PNL_COUNT(plan->steps); i++)
        ok = settings_spread(&plan->steps[i].settings, &plan->signal, ppm, error);
    plan_spread_clocks(&plan->clocks, plan->signal.link.kind, ok ? ppm : 0);
    plan->nominal &= !ppm;
    return ok;
}

bool plan_stretch_for(const struct pnl_request *request, uint16_t *lines, struct pnl_error *error)
{
    const struct pnl_mode *mode = &request->signal.mode;
    const int64_t total = pnl_axis_total(&mode->v), usual = total + (total + 3) / 4;
    int64_t most =
        pnl_longest_frame(&request->panel.limits, mode->clock_hz / pnl_axis_total(&mode->h));
    most = most && most < usual ? most : usual < PNL_MAX_TOTAL ? usual : PNL_MAX_TOTAL;
    *lines = (uint16_t)(most - total);
    if (request->signal.link.kind != PNL_LINK_EDP)
        return PNL_FAIL(error, "--vrr is for eDP");
    return most > total ||
           PNL_FAIL(error,
                    "--vrr: the panel's limits allow no frame longer than this mode's %lld lines",
                    (long long)total);
}

void plan_stretch(struct plan *plan, uint16_t lines)
{
    const uint64_t frame = (uint64_t)pnl_mode_frame_clocks(&plan->signal.mode),
                   line = (uint64_t)pnl_axis_total(&plan->signal.mode.h);
    struct step *steps = plan->steps + 2;
    if (plan->frames < 2)
        return;
    /* A frame's length is sampled at its start, so the setting changes in the middle of the frame
     * before. */
    steps[2].clocks =
        steps[0].clocks + line * (lines + (plan->frames - 2) * (lines / 2)) - frame - frame / 2;
    steps[0].clocks = frame / 2;
    steps[1].clocks = frame;
    steps[1].settings.edp.vstretch = lines;
    steps[2].settings.edp.vstretch = lines / 2;
    plan->nominal = false;
}

struct cosim plan_cosim(const struct plan *plan, enum sources sources)
{
    return (struct cosim){.link = plan->signal.link,
                          .clocks = plan->clocks,
                          .image = plan->image.pixels ? &plan->image : NULL,
                          .steps = plan->steps,
                          .step_count = PNL_COUNT(plan->steps),
                          .sources = sources,
                          .seed = plan->seed};
}

int64_t plan_line_time(const struct plan *plan, int64_t line)
{
    const uint64_t clocks = (uint64_t)(line * pnl_axis_total(&plan->signal.mode.h));
    return pnl_clock_time(&plan->clocks.pixel, 2 * (plan->first_pixel + clocks));
}

int64_t plan_first_bs_time(const struct plan *plan)
{
    const struct pnl_link *link = &plan->signal.link;
    struct pnl_edp_budget budget;
    pnl_edp_budget(&plan->signal.mode, &link->edp, link->bpc, &budget, NULL);
    const int64_t symbols =
        2 * (7 + (int64_t)pnl_edp_start_delay(link->edp.tu)) + budget.active_symbols;
    return pnl_clock_time(&plan->clocks.pixel, 2 * (plan->first_pixel + link->edp.lanes + 1)) +
           symbols * PNL_PS_PER_SECOND / pnl_edp_symbol_hz(link->edp.rate);
}

static void feed_even_codes(struct pnl_vpanel *vpanel, struct pnl_clock_walk time,
                            const uint64_t *sample, size_t clocks)
{
    while (clocks) {
        uint64_t rows[512];
        size_t count = 0;
        for (; clocks && count < PNL_COUNT(rows); clocks--, sample += MAX_LINK_WORDS) {
            rows[count++] = pins_edp_codes(sample, 0);
            rows[count++] = pins_edp_codes(sample, 1);
        }
        pnl_vpanel_edp_code_rows(vpanel, &time, rows, count);
    }
}

void feed_vpanel(struct pnl_vpanel *vpanel, enum pnl_link_kind kind, const struct clocks *clocks,
                 const struct block *block)
{
    const enum domain domain = kind == PNL_LINK_PARALLEL ? PIXEL_DOMAIN : LINK_DOMAIN;
    const uint64_t *sample = block->samples[domain];
    struct pnl_clock_walk time =
        pnl_clock_walk_from(domain == PIXEL_DOMAIN ? &clocks->pixel : &clocks->link,
                            2 * block_first(block, domain), kind == PNL_LINK_EDP ? 1 : 2);
    const struct spread spread = clocks->spreads[domain];
    if (kind == PNL_LINK_LVDS && !spread.ppm) {
        pnl_vpanel_lvds_samples(vpanel, time, sample, block->counts[domain]);
        return;
    }
    if (kind == PNL_LINK_EDP && !spread.ppm) {
        feed_even_codes(vpanel, time, sample, block->counts[domain]);
        return;
    }
    for (size_t i = 0; i < block->counts[domain]; i++, pnl_clock_walk_next(&time)) {
        if (kind == PNL_LINK_EDP) {
            pnl_vpanel_edp_codes(vpanel, spread_time(&spread, time.time_ps),
                                 pins_edp_codes(sample + i * MAX_LINK_WORDS, 0), 0);
            pnl_clock_walk_next(&time);
            pnl_vpanel_edp_codes(vpanel, spread_time(&spread, time.time_ps),
                                 pins_edp_codes(sample + i * MAX_LINK_WORDS, 1), 0);
        } else if (kind == PNL_LINK_LVDS) {
            const struct pnl_clock_walk once = {.time_ps = spread_time(&spread, time.time_ps),
                                                .divisor = 1};
            pnl_vpanel_lvds_samples(vpanel, once, sample + i, 1);
        } else {
            const uint64_t row = sample[i * PIXEL_WORDS];
            pnl_vpanel_rgb(vpanel, spread_time(&spread, time.time_ps), (unsigned)(row >> 32),
                           (uint32_t)row, 0);
        }
    }
}

void plan_report(const struct plan *plan, const struct cosim_result *result,
                 struct pnl_findings *findings)
{
    const struct mismatch *mismatch = &result->mismatch;
    if (mismatch->seen) {
        const uint64_t line = (uint64_t)pnl_axis_total(&plan->signal.mode.h),
                       lines = (uint64_t)pnl_axis_total(&plan->signal.mode.v);
        const unsigned long long clock = mismatch->pixel_clock - plan->first_pixel;
        char place[96] = "before frame 0, line 0, pixel 0";
        if (mismatch->pixel_clock >= plan->first_pixel)
            snprintf(place, sizeof place, "frame %llu, line %llu, pixel %llu", clock / line / lines,
                     clock / line % lines, clock % line);
        mismatch_report(mismatch, place, findings);
    }
    fifo_report(result, findings);
}
