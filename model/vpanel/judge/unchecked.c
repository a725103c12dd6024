#include "unchecked.h"

#include <stdio.h>

/* Reports a pin that has not toggled for two frames, where a longer simulation would not help. */
static bool report_dead_pin(const struct pnl_raster *r, uint64_t clocks, int64_t end_ps,
                            struct pnl_verdict *verdict)
{
    const struct pnl_mode *mode = verdict->mode;
    const double frame_ps = 1e12 / (mode ? pnl_mode_refresh_hz(mode) : 60);
    const uint64_t lines = r->start_up.hs.period[0].total;
    if (!clocks && (double)end_ps > 2 * frame_ps)
        pnl_findings_add(
            &verdict->findings, PNL_CODE_PIN_DEAD, PNL_NO_TIME,
            "The clock never ticks in %.4g ms. Check its connection, its PLL and its reset.",
            (double)end_ps / PNL_PS_PER_MS);
    else if (!r->width.total && r->start_up.pulses < 2 &&
             lines > (mode ? 2U * (unsigned)pnl_axis_total(&mode->v) : 2400U))
        pnl_findings_add(&verdict->findings, PNL_CODE_PIN_DEAD, PNL_NO_TIME,
                         "DE never pulses, while HS does for %llu lines. Check its connection, and "
                         "what enables it.",
                         (unsigned long long)lines);
    else
        return false;
    return true;
}

void pnl_report_no_frame(const struct pnl_raster *raster, uint64_t clocks, int64_t end_ps,
                         const char *lack, struct pnl_verdict *verdict)
{
    const struct pnl_mode *mode = verdict->mode;
    const int64_t hz = verdict->timing.clock_hz ? verdict->timing.clock_hz
                       : mode                   ? mode->clock_hz
                                                : 0;
    const long long lines = (long long)raster->width.total;
    if (!lines && raster->setup->no_de && raster->resumed.gaps) {
        pnl_findings_add(&verdict->findings, PNL_CODE_NO_FRAME, raster->last_ps,
                         "With no DE pin, only lines that follow the start of a VS pulse can be "
                         "placed, and no window has one. Trigger on VS, or capture DE too.");
        return;
    }
    if (report_dead_pin(raster, clocks, end_ps, verdict))
        return;
    if (!lines && mode && raster->now > 2 * pnl_mode_frame_clocks(mode)) {
        pnl_findings_add(
            &verdict->findings, PNL_CODE_NO_FRAME, raster->last_ps,
            "No line comes in the time of %lld frames, though the clock runs. Look for a reset or "
            "an enable that holds the design, "
            "or outputs that are not connected. Simulate longer only if it waits on purpose.",
            (long long)(raster->now / pnl_mode_frame_clocks(mode)));
        return;
    }
    /* With no mode or clock, assume one frame at 60 Hz. */
    double more_ms = 1000.0 / 60;
    if (hz && mode)
        more_ms = 1e3 *
                  (double)(raster->missing_clocks > 0 ? raster->missing_clocks
                                                      : pnl_mode_frame_clocks(mode)) /
                  (double)hz;
    char seen[64];
    if (lines)
        snprintf(seen, sizeof seen, "only %lld active lines came", lines);
    else
        snprintf(seen, sizeof seen, "%s",
                 !clocks ? "the pins never change"
                 : lack  ? lack
                         : "DE never pulses as it does in a line");
    pnl_findings_add(&verdict->findings, PNL_CODE_NO_FRAME, raster->last_ps,
                     "No whole frame: %s. Simulate %s %.3g ms more%s.%s", seen,
                     mode && lines ? "at least" : "about", more_ms * 1.01,
                     mode ? "" : " (a frame at 60 Hz; with a panel given, this is exact)",
                     !raster->setup->partial &&
                             (lines || pnl_raster_has_only_blanking(raster, &verdict->timing))
                         ? " Or say --partial, to judge just what is there."
                         : "");
}

void pnl_list_unchecked_video(const struct pnl_raster *raster, struct pnl_verdict *verdict)
{
    const struct pnl_raster *r = raster;
    const struct pnl_measured *timing = &verdict->timing;
    const struct pnl_start_up *start_up = &r->start_up;
    struct pnl_unchecked *list = &verdict->unchecked;
    const bool long_start =
        timing->v.total > 0 && start_up->clocks > 2 * (int64_t)timing->h.total * timing->v.total;
    if (!r->frames)
        pnl_unchecked_add(list, "frame",
                          "No whole frame came, so its height and totals are not known; dump a "
                          "frame and the start of the next.");
    else if (timing->v.total == PNL_UNKNOWN)
        pnl_unchecked_add(
            list, "v-total",
            "No vertical blanking was seen to its end; dump the start of the next frame too.");
    if (!r->width.total) {
        pnl_unchecked_add(
            list, "h-active",
            "No DE pulse was seen whole; capture more samples, or trigger just before DE rises.");
        return;
    }
    if (timing->h.total == PNL_UNKNOWN)
        pnl_unchecked_add(list, "h-total",
                          "No line was seen to its end; dump the start of the next line too.");
    if (!timing->clock_hz || r->last_ps < 0)
        pnl_unchecked_add(
            list, "clock",
            "The samples have no times; use a dump that has, or give --sample-rate for a capture.");
    if (timing->h.polarity == PNL_POLARITY_UNSTATED)
        pnl_unchecked_add(list, "hsync", "HS never pulses; send it if the panel needs it.");
    if (timing->v.polarity == PNL_POLARITY_UNSTATED)
        pnl_unchecked_add(list, "vsync", "VS never pulses%s.",
                          r->frames ? "; send it if the panel needs it"
                                    : "; dump a vertical blanking");
    if (start_up->pulses > 1 || long_start)
        pnl_unchecked_add(list, "start-up",
                          "The first %lld clocks, with %llu odd DE pulses, come before the first "
                          "good line; keep the panel dark until then.",
                          (long long)start_up->clocks, (unsigned long long)start_up->pulses);
    if (r->unwatched_ps >= 0)
        pnl_unchecked_add(list, "not-dumped",
                          "The pins are not in the dump for a while from %s; leave dumping on.",
                          pnl_format_quantity(r->unwatched_ps, PNL_UNIT_PS).text);
    else if (r->resumed.gaps)
        pnl_unchecked_add(list, "not-dumped",
                          "The time between the windows is not in the capture; take one long one.");
    if (r->resumed.too_short)
        pnl_unchecked_add(list, "after-gap",
                          "No line is seen after %llu of the gaps, in too short a time to tell "
                          "whether video goes on; dump more than a vertical blanking.",
                          (unsigned long long)r->resumed.too_short);
    if (r->later_frames)
        pnl_unchecked_add(list, "later-frames",
                          "No picture was looked at in %llu more frame%s; raise --frames.",
                          (unsigned long long)r->later_frames, r->later_frames == 1 ? "" : "s");
}
