#include "edges.h"

#include <stdlib.h>

#include "base/text.h"

/* Fewer changes than this may come from an asynchronous reset. */
enum { MANY_CHANGES = 8 };

void pnl_judge_duty(const struct pnl_edge_meter *meter, int64_t video_ps,
                    struct pnl_findings *findings)
{
    const struct pnl_narrow_run *run = meter->narrow, *end = run + meter->narrow_count;
    while (run < end && run->last_ps <= video_ps)
        run++;
    if (run == end || pnl_findings_find(findings, PNL_CODE_CLOCK_DUTY))
        return;
    pnl_findings_add(
        findings, PNL_CODE_CLOCK_DUTY, run->first_ps > video_ps ? run->first_ps : video_ps,
        "The clock is %s for %.3f ns of its %.3f ns. The limit of 1/%u of a period is "
        "assumed; see the datasheet. %s",
        run->high ? "high" : "low", (double)run->width_ps / 1e3, (double)run->period_ps / 1e3,
        run->one_in, pnl_code_row(PNL_CODE_CLOCK_DUTY)->fix)
        ->count = run->count;
}

/* An analyser puts some changes into the edge's sample by chance, so there it takes most of them.
 */
static bool is_on_edge(const struct pnl_edge_meter *meter, bool rising, unsigned pin)
{
    const uint64_t near = meter->near[rising][pin].count;
    const bool most = 2 * near > meter->changes[pin];
    if (meter->sampled)
        return most && near >= MANY_CHANGES;
    return near >= MANY_CHANGES || (most && near >= 2);
}

static void report_edge(const struct pnl_edge_meter *meter, const struct pnl_vpanel_setup *setup,
                        bool rising, unsigned pins, struct pnl_findings *findings)
{
    static const char *const names[PNL_EDGE_PINS] = {"DE", "HS", "VS", "the colours"};
    const unsigned first = (unsigned)__builtin_ctz(pins);
    const int64_t offset_ps = meter->offset_ps[rising][first];
    const bool only_syncs = !(pins & ~(unsigned)(PNL_PIN_HS | PNL_PIN_VS));
    char list[48] = "", when[48] = "";
    for (unsigned pin = 0; pin < PNL_EDGE_PINS; pin++)
        if (pins >> pin & 1)
            pnl_append_item(list, sizeof list, "%s", names[pin]);
    if (offset_ps)
        pnl_append(when, sizeof when, "%.3g ns %s", (double)llabs(offset_ps) / 1e3,
                   offset_ps > 0 ? "after" : "before");
    pnl_findings_add_as(findings, PNL_CODE_DATA_EDGE,
                        only_syncs ? pnl_sync_severity(setup) : PNL_ERROR,
                        setup->untimed ? PNL_NO_TIME : meter->near[rising][first].first_ps,
                        "The panel samples on the %s clock edge, and these change %s it: %s. %s",
                        rising ? "rising" : "falling", offset_ps ? when : "with", list,
                        pnl_code_row(PNL_CODE_DATA_EDGE)->fix);
}

void pnl_judge_data_edge(const struct pnl_edge_meter *meter, const struct pnl_vpanel_setup *setup,
                         struct pnl_verdict *verdict)
{
    const struct pnl_mode *mode = verdict->mode;
    if (!mode || !setup->panel_is_parallel ||
        pnl_mode_origin(mode, PNL_MODE_DATA_EDGE) == PNL_GUESSED)
        return;
    const bool rising = mode->data_edge == PNL_DATA_ON_FALLING;
    unsigned pins = 0;
    bool doubtful = meter->too_coarse;
    for (unsigned pin = 0; pin < PNL_EDGE_PINS; pin++) {
        const struct pnl_occurrences *near = &meter->near[rising][pin];
        pins |= (unsigned)(is_on_edge(meter, rising, pin) && near->first_ps < verdict->judged_to_ps)
                << pin;
        doubtful |= meter->sampled && near->count;
    }
    if (pins)
        report_edge(meter, setup, rising, pins, &verdict->findings);
    else if (!meter->sees_changes)
        pnl_unchecked_add(&verdict->unchecked, "data-edge",
                          "The pins must change on the %s clock edge, which these samples do not "
                          "show; check a dump that has the panel's clock pin.",
                          pnl_data_edge_name(mode->data_edge));
    else if (doubtful)
        pnl_unchecked_add(&verdict->unchecked, "data-edge",
                          "The samples are too far apart to tell on which clock edge the pins "
                          "change; take eight or more in a period.");
}
