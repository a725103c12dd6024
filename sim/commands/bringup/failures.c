#include "failures.h"

#include "base/text.h"

static void report_too_slow(const struct bringup_setup *setup, struct pnl_findings *findings)
{
    const struct pnl_sink_caps caps = pnl_sink_caps_of(&setup->dpcd);
    const struct pnl_training_terms *wanted = &setup->control.link.wanted;
    char offered[160] = "", needed[160] = "";
    for (enum pnl_edp_rate rate = 0; rate < PNL_EDP_RATES; rate++) {
        const struct pnl_edp_rate_row *row = pnl_edp_rate_row(rate);
        if ((caps.coded_rates | caps.listed_rates) >> rate & 1)
            pnl_append(offered, sizeof offered, "%s%s", *offered ? ", " : "", row->label);
        if (wanted->rates >> row->code & 1 && !*needed)
            pnl_append(needed, sizeof needed, "%s%s", row->label,
                       wanted->rates >> row->code > 1 ? " or more" : "");
    }
    pnl_findings_add(findings, PNL_CODE_AUX_LINK_TOO_SLOW, PNL_NO_TIME,
                     "The panel's DPCD offers %u lane%s of %s, and the source needs %u of %s at %u "
                     "bpc, so it switched the panel off.",
                     caps.lanes, caps.lanes == 1 ? "" : "s", *offered ? offered : "no known rate",
                     wanted->lanes, needed, setup->request->signal.link.bpc);
}

void bringup_report_failure(const struct bringup_setup *setup, unsigned failure,
                            const struct pnl_lock *lock, struct pnl_findings *findings)
{
    static const struct {
        enum pnl_code code;
        const char *what;
    } failures[] = {
        [PNL_FAIL_AUX_NACK] = {PNL_CODE_AUX_NACK, "The panel refused an AUX request"},
        [PNL_FAIL_AUX_DEFER] =
            {PNL_CODE_AUX_DEFER_LIMIT,
             "The panel deferred one AUX request, or cut its answer short, 32 times"},
        [PNL_FAIL_AUX_SILENT] = {PNL_CODE_AUX_TIMEOUT,
                                 "The panel did not answer one AUX request in five tries"},
        [PNL_FAIL_NO_HPD] = {PNL_CODE_AUX_NO_HPD, "The panel did not raise HPD within 500 ms"},
        [PNL_FAIL_CLOCK_RECOVERY] =
            {PNL_CODE_AUX_CLOCK_RECOVERY,
             "Link training failed in clock recovery, and the mode fits no lower rate"},
        [PNL_FAIL_EQUALIZATION] =
            {PNL_CODE_AUX_EQUALIZATION,
             "Link training failed in equalization, and the mode fits no lower rate"},
        [PNL_FAIL_PSR] = {PNL_CODE_AUX_PSR,
                          "The panel did not enter or leave self refresh in 256 polls"},
        [PNL_FAIL_PLL] = {PNL_CODE_BRINGUP_TIMEOUT, "The transceiver was not ready within 100 ms"},
    };
    char lack[128] = "";
    if ((failure == PNL_FAIL_CLOCK_RECOVERY || failure == PNL_FAIL_EQUALIZATION) &&
        pnl_lock_missing_step(&lock->last) < PNL_STEPS) {
        pnl_append(lack, sizeof lack, " In the last try, ");
        pnl_lock_describe(&lock->last, lack, sizeof lack);
        pnl_append(lack, sizeof lack, ".");
    }
    if (failure == PNL_FAIL_SINK_TOO_SLOW)
        report_too_slow(setup, findings);
    else
        pnl_findings_add(findings, failures[failure].code, PNL_NO_TIME,
                         "%s, so the source switched it off.%s See aux.log.",
                         failures[failure].what, lack);
}
