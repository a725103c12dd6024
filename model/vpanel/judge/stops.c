#include "stops.h"

#include "base/text.h"
#include "vpanel/power/monitor.h"

static void describe(const struct pnl_stop *stop, enum pnl_link_kind link,
                     bool data_outlasted_clock, char *text, size_t size)
{
    static const char *const firsts[] = {
        [PNL_STOP_LINK] = "The whole link goes dead, or x",
        [PNL_STOP_DE] = "DE stops",
        [PNL_STOP_DE_STUCK] = "DE sticks at its active level",
        [PNL_STOP_NO_LINES] = "Symbols go on, but no BS comes any more",
        [PNL_STOP_IDLE] = "The VB-ID says that there is no video any more",
        [PNL_STOP_TRAINING] = "The link falls back to a training pattern"};
    const bool serial = link == PNL_LINK_LVDS || link == PNL_LINK_TMDS;
    const bool of_de = stop->kind == PNL_STOP_DE || stop->kind == PNL_STOP_DE_STUCK;
    pnl_append(text, size, "%s",
               stop->kind == PNL_STOP_CLOCK ? (serial ? "The clock lane stops" : "The clock stops")
               : of_de && link == PNL_LINK_EDP ? "Lines go on without pixels"
                                               : firsts[stop->kind]);
    if (stop->at_gap)
        pnl_append(text, size, " next to a gap in the dump, for longer than %s",
                   stop->kind == PNL_STOP_DE ? "a vertical blanking" : "a line");
    else
        pnl_append(text, size, " after %llu whole frame%s", (unsigned long long)stop->frames_before,
                   stop->frames_before == 1 ? "" : "s");
    if (of_de && link != PNL_LINK_EDP && !stop->at_gap)
        pnl_append(text, size, "; %s, and the clock %s",
                   stop->syncs_went_on ? "the syncs go on" : "the syncs stop too",
                   stop->then == PNL_STOP_CLOCK || stop->then == PNL_STOP_LINK ? "stops later"
                                                                               : "goes on");
    else if (stop->kind == PNL_STOP_CLOCK && data_outlasted_clock)
        pnl_append(text, size, "; the data lanes go on");
    if (stop->to_ps == PNL_NEVER)
        pnl_append(text, size, ". Video does not come back");
    else if (stop->from_ps >= 0)
        pnl_append(text, size, ". Video is back %.4g ms later",
                   (double)(stop->to_ps - stop->from_ps) / PNL_PS_PER_MS);
    else
        pnl_append(text, size, ". Video comes back later");
}

void pnl_judge_stops(const struct pnl_stops *stops, const struct pnl_power_monitor *power,
                     bool data_outlasted_clock, struct pnl_verdict *verdict)
{
    for (const struct pnl_stop *stop = stops->items; stop < stops->items + stops->count; stop++) {
        const bool clock = stop->kind == PNL_STOP_CLOCK;
        char text[256] = "";
        if (pnl_stop_is_intended(stop) ||
            (power && pnl_power_monitor_explains_stop(power, stop->from_ps, stop->to_ps))) {
            if (verdict->timeline.spans[stop->span].kind == PNL_SPAN_LOST)
                verdict->timeline.spans[stop->span].kind = PNL_SPAN_OFF;
            continue;
        }
        describe(stop, verdict->link.kind, data_outlasted_clock, text, sizeof text);
        pnl_findings_count(&verdict->findings, clock ? PNL_CODE_CLOCK_LOST : PNL_CODE_VIDEO_LOST,
                           stop->from_ps, "%s. %s %s", text,
                           pnl_code_row(clock ? PNL_CODE_CLOCK_LOST : PNL_CODE_VIDEO_LOST)->fix,
                           power ? "No power-down goes with it."
                                 : "If it is a power-down, let the power pins be seen too.");
    }
    if (stops->left_out)
        pnl_findings_count(&verdict->findings, PNL_CODE_VIDEO_LOST, PNL_NO_TIME,
                           "Video stops more than %zu times, which is too often to be judged.",
                           PNL_COUNT(stops->items));
}
