#include "settings_judge.h"

#include "base/text.h"

enum { DSC_ENABLE = 0x160, CLEAR_SPREAD_PPM = 2000 };

static unsigned get(const struct pnl_negotiation *n, uint32_t address)
{
    return pnl_dpcd_get(&n->registers, address);
}

static bool knows(const struct pnl_negotiation *n, uint32_t address)
{
    return pnl_dpcd_knows(&n->registers, address);
}

static double gbps(enum pnl_edp_rate rate)
{
    return (double)pnl_edp_symbol_hz(rate) / 1e8;
}

static bool is_near(double seen_gbps, enum pnl_edp_rate rate)
{
    return seen_gbps > gbps(rate) * 0.98 && seen_gbps < gbps(rate) * 1.02;
}

/* The extended copy at 2200 may state more, so it must be known too, unless it is absent. */
static bool capability_is_known(const struct pnl_negotiation *n, uint32_t address)
{
    return knows(n, address) &&
           (address > 0x00e || !(get(n, 0x00e) & 0x80) || knows(n, PNL_DPCD_EXTENDED + address));
}

static void judge_rate(const struct pnl_negotiation *n, const struct pnl_sink_caps *caps,
                       uint32_t address, int64_t time_ps)
{
    const enum pnl_edp_rate rate = pnl_dpcd_selected_rate(&n->registers);
    const unsigned code = get(n, PNL_DPCD_RATE), index = get(n, PNL_DPCD_RATE_INDEX) & 7;
    if (address == PNL_DPCD_RATE && code && capability_is_known(n, 0x001) &&
        code != get(n, 0x001) && !(caps->coded_rates >> rate & 1))
        pnl_findings_count(
            n->findings, PNL_CODE_AUX_UNSUPPORTED, time_ps,
            "The source writes the rate %02X to DPCD 100, and the panel's highest in 001 is %02X. "
            "%s",
            code, get(n, 0x001),
            caps->coded_rates
                ? "Choose from 06, 0A, 14 and 1E, up to that."
                : "Choose from its table at 010, and write the index to 115 with 00 in 100.");
    if (address == PNL_DPCD_RATE_INDEX && knows(n, PNL_DPCD_RATE_TABLE + 2 * index + 1) &&
        !(get(n, PNL_DPCD_RATE_TABLE + 2 * index) | get(n, PNL_DPCD_RATE_TABLE + 2 * index + 1)))
        pnl_findings_count(
            n->findings, PNL_CODE_AUX_UNSUPPORTED, time_ps,
            "The source selects entry %u of the rate table in DPCD 115, and that entry is empty.",
            index);
}

void pnl_judge_write(const struct pnl_negotiation *negotiation, uint32_t address, int64_t time_ps)
{
    const struct pnl_negotiation *n = negotiation;
    const struct pnl_sink_caps caps = pnl_sink_caps_of(&n->registers);
    const unsigned value = get(n, address), pattern = pnl_dpcd_pattern(&n->registers),
                   lanes = value & 31;
    /* The first two are warnings: real panels have accepted them without advertising them. */
    const struct {
        uint32_t address, stated_in;
        const char *what;
        enum pnl_severity severity;
        bool used, stated;
    } uses[] = {
        {PNL_DPCD_LANES, 0x002, "enhanced framing", PNL_WARNING, value & 0x80, caps.enhanced},
        {PNL_DPCD_SPREAD, 0x003, "down-spread", PNL_WARNING, value & 0x10, caps.spread},
        {PNL_DPCD_SPREAD, 0x007, "variable refresh", PNL_ERROR, value & 0x80, caps.vrr},
        {PNL_DPCD_PATTERN, 0x002, "TPS3", PNL_ERROR, pattern == 3, caps.tps3},
        {PNL_DPCD_PATTERN, 0x003, "TPS4", PNL_ERROR, pattern == 4, caps.tps4},
        {PNL_DPCD_EDP_SETTINGS, 0x00d, "the alternate scrambler seed", PNL_ERROR, value & 1,
         caps.assr},
        {PNL_DPCD_PSR_ENABLE, PNL_DPCD_PSR_SUPPORT, "self refresh", PNL_ERROR, value & 1,
         caps.psr}};
    for (size_t i = 0; i < PNL_COUNT(uses); i++) {
        if (uses[i].address != address || !uses[i].used || uses[i].stated ||
            !capability_is_known(n, uses[i].stated_in))
            continue;
        const struct pnl_finding *earlier = pnl_findings_find(n->findings, PNL_CODE_AUX_UNSTATED);
        if (uses[i].severity == PNL_ERROR || !earlier)
            pnl_findings_count(n->findings,
                               uses[i].severity == PNL_ERROR ? PNL_CODE_AUX_UNSUPPORTED
                                                             : PNL_CODE_AUX_UNSTATED,
                               time_ps,
                               "The source sets %s in DPCD %03X, and the panel does not state it "
                               "in %03X. Use only what it states.",
                               uses[i].what, address, uses[i].stated_in);
    }
    judge_rate(n, &caps, address, time_ps);
    if (address == PNL_DPCD_LANES &&
        (lanes == 3 || lanes > (capability_is_known(n, 0x002) ? caps.lanes : 4)))
        pnl_findings_count(n->findings, PNL_CODE_AUX_UNSUPPORTED, time_ps,
                           "The source sets %u lanes in DPCD 101. A link has 1, 2 or 4, and this "
                           "panel at most %u.",
                           lanes, knows(n, 0x002) ? caps.lanes : 4);
    if (address == DSC_ENABLE && value & 1)
        pnl_findings_count(
            n->findings, PNL_CODE_EDP_DSC, time_ps,
            "The source switches DSC on in DPCD 160. A compressed stream cannot be judged here.");
}

void pnl_judge_levels(const struct pnl_negotiation *negotiation, unsigned lane, int64_t time_ps)
{
    const unsigned value = get(negotiation, PNL_DPCD_LEVELS + lane), swing = value & 3,
                   emphasis = value >> 3 & 3;
    char why[96] = "";
    if (value & 0xc0)
        pnl_append(why, sizeof why, "bits 7:6 are reserved");
    else if (swing + emphasis > 3)
        pnl_append(why, sizeof why, "swing %u with pre-emphasis %u does not exist", swing,
                   emphasis);
    if (*why)
        pnl_findings_count(negotiation->findings, PNL_CODE_AUX_DRIVE_LEVEL, time_ps,
                           "The source writes %02X to DPCD %03X for lane %u, and %s. Swing is bits "
                           "1:0 and pre-emphasis bits 4:3; their sum is at most 3.",
                           value, PNL_DPCD_LEVELS + lane, lane, why);
}

/* Whether the lanes run at the rate that is set, if one is. */
static void judge_symbol_rate(const struct pnl_negotiation *n, int64_t symbol_hz, int64_t time_ps)
{
    const enum pnl_edp_rate rate = pnl_dpcd_selected_rate(&n->registers);
    const double seen = (double)symbol_hz / 1e8;
    const bool by_table = !get(n, PNL_DPCD_RATE),
               ignored = !by_table && knows(n, PNL_DPCD_RATE_INDEX);
    if (rate < PNL_EDP_RATES && seen > 0 && !is_near(seen, rate))
        pnl_findings_count(
            n->findings, PNL_CODE_EDP_RATE, time_ps,
            "The lanes run at %.2f Gb/s, and the source has set the panel to %.2f in DPCD %s.%s",
            seen, gbps(rate), by_table ? "115" : "100",
            ignored ? " The index in 115 counts only with 00 in 100." : "");
}

void pnl_judge_pattern(const struct pnl_negotiation *negotiation, int64_t time_ps)
{
    const struct pnl_negotiation *n = negotiation;
    const struct pnl_link_status *link = n->link;
    const unsigned set = pnl_dpcd_pattern(&n->registers);
    if (!set || !link->edp.active_ps || time_ps - link->edp.active_ps > 50 * PNL_PS_PER_US)
        return;
    judge_symbol_rate(n, link->symbol_hz, time_ps);
    char carried[32] = "";
    pnl_append(carried, sizeof carried, link->training_pattern ? "TPS%u" : "no training pattern",
               link->training_pattern);
    if (link->training_pattern != set)
        pnl_findings_count(n->findings, PNL_CODE_AUX_TRAINING_PATTERN, time_ps,
                           "The source has set TPS%u in DPCD 102 and reads the panel's status, but "
                           "the lanes carry %s.",
                           set, carried);
}

static void judge_readiness(const struct pnl_negotiation *n, int64_t time_ps)
{
    const bool patterns = n->link->edp.patterns > n->patterns_before;
    const bool may_skip_aux =
        patterns && (!knows(n, 0x003) || pnl_sink_caps_of(&n->registers).trains_without_aux);
    if (knows(n, PNL_DPCD_POWER) && (get(n, PNL_DPCD_POWER) & 7) != 1)
        pnl_findings_count(n->findings, PNL_CODE_AUX_POWER_STATE, time_ps,
                           "Video is sent while DPCD 600 holds %02X, which powers the panel down. "
                           "Write 01 before training.",
                           get(n, PNL_DPCD_POWER));
    if (n->training == PNL_IN_TRAINING)
        pnl_findings_count(n->findings, PNL_CODE_AUX_NOT_TRAINED, time_ps,
                           "Video is sent while DPCD 102 still holds %02X, so the panel waits for "
                           "a training pattern. Write 00 to it first.",
                           get(n, PNL_DPCD_PATTERN));
    else if (n->training == PNL_TRAINING_FAILED)
        pnl_findings_count(n->findings, PNL_CODE_AUX_NOT_TRAINED, time_ps,
                           "Video is sent after a training that did not succeed: the last status "
                           "in DPCD 202 to 204 was %02X %02X %02X. "
                           "Each lane needs clock recovery, equalization and symbol lock, and the "
                           "lanes must be aligned.",
                           n->status[0], n->status[1], n->status[2]);
    else if (n->training == PNL_TRAINING_STALE && !may_skip_aux)
        pnl_findings_count(
            n->findings, PNL_CODE_AUX_NOT_TRAINED, time_ps,
            "Video is sent with no new training after the rate or the lanes were changed.");
    else if (n->training == PNL_NEVER_TRAINED && n->from_start && !may_skip_aux)
        pnl_findings_count(n->findings, PNL_CODE_AUX_NOT_TRAINED, time_ps,
                           "Video is sent to a panel that was never told to train in DPCD 102%s.",
                           patterns ? ", and that does not state training without AUX in 003" : "");
}

static void judge_format(const struct pnl_negotiation *n, int64_t time_ps)
{
    const struct pnl_edp_observed *observed = &n->link->edp;
    const unsigned lanes = get(n, PNL_DPCD_LANES) & 31;
    const bool enhanced = get(n, PNL_DPCD_LANES) & 0x80, assr = get(n, PNL_DPCD_EDP_SETTINGS) & 1;
    judge_symbol_rate(n, observed->video_hz, time_ps);
    if (observed->lanes != lanes)
        pnl_findings_count(
            n->findings, PNL_CODE_EDP_LANES, time_ps,
            "The stream uses %u lane%s, and the source has set the panel to %u in DPCD 101.",
            observed->lanes, observed->lanes == 1 ? "" : "s", lanes);
    if (observed->enhanced != enhanced)
        pnl_findings_count(
            n->findings, PNL_CODE_EDP_FRAMING, time_ps,
            "The stream has %s framing, and DPCD 101 bit 7 is %s%s. The two must agree.",
            observed->enhanced ? "enhanced" : "default", enhanced ? "set" : "clear",
            knows(n, 0x002) && !pnl_sink_caps_of(&n->registers).enhanced
                ? "; the panel does not state enhanced framing"
                : "");
    if (observed->alternate_seed != assr && (n->from_start || knows(n, PNL_DPCD_EDP_SETTINGS)))
        pnl_findings_count(n->findings, PNL_CODE_EDP_SEED, time_ps,
                           "The stream is scrambled from %s, and DPCD 10A bit 0 %s%s. The link "
                           "trains, and the panel shows noise or nothing.",
                           observed->alternate_seed ? "FFFE (ASSR)" : "FFFF",
                           assr                              ? "is set"
                           : knows(n, PNL_DPCD_EDP_SETTINGS) ? "is clear"
                                                             : "was never set",
                           knows(n, 0x00d) && !pnl_sink_caps_of(&n->registers).assr
                               ? "; the panel does not state ASSR"
                               : "");
    else if (get(n, PNL_DPCD_PATTERN) == 0x20)
        pnl_findings_count(n->findings, PNL_CODE_EDP_SEED, time_ps,
                           "The stream is scrambled, and DPCD 102 bit 5 has the panel's "
                           "descrambler off. Write 00 to end the training.");
    if (observed->spread_ppm >= CLEAR_SPREAD_PPM && !(get(n, PNL_DPCD_SPREAD) & 0x10) &&
        n->from_start)
        pnl_findings_count(n->findings, PNL_CODE_AUX_UNSTATED, time_ps,
                           "The link's clock is spread, and DPCD 107 bit 4 does not say so. Set it "
                           "before training.");
}

static void judge_psr_setup(const struct pnl_negotiation *n, int64_t time_ps)
{
    const int64_t needed_ps = pnl_sink_caps_of(&n->registers).psr_setup_ps,
                  lead_ps = n->link->edp.vsc_lead_ps;
    if ((get(n, PNL_DPCD_PSR_ENABLE) & 9) == 1 && knows(n, PNL_DPCD_PSR_SUPPORT + 1) && lead_ps &&
        lead_ps < needed_ps)
        pnl_findings_count(n->findings, PNL_CODE_AUX_PSR_SETUP, time_ps,
                           "The packet that starts self refresh comes %lld us before the next "
                           "frame, and the panel needs %lld us "
                           "(DPCD 071). Set DPCD 170 bit 3, or lengthen the vertical blanking.",
                           (long long)(lead_ps / PNL_PS_PER_US),
                           (long long)(needed_ps / PNL_PS_PER_US));
}

void pnl_judge_video(const struct pnl_negotiation *negotiation, int64_t time_ps)
{
    judge_readiness(negotiation, time_ps);
    if (negotiation->negotiated.agreed && negotiation->link->edp.lanes)
        judge_format(negotiation, time_ps);
    judge_psr_setup(negotiation, time_ps);
}

void pnl_judge_against_description(const struct pnl_negotiation *negotiation)
{
    const struct pnl_edp_observed *observed = &negotiation->link->edp;
    struct pnl_dpcd dpcd = *negotiation->described;
    pnl_dpcd_fill_gaps(&dpcd, NULL);
    const struct pnl_sink_caps caps = pnl_sink_caps_of(&dpcd);
    bool has_rate = !observed->video_hz;
    if (!observed->lanes || !pnl_dpcd_knows(&dpcd, 0))
        return;
    for (enum pnl_edp_rate rate = 0; rate < PNL_EDP_RATES; rate++)
        has_rate |= (caps.coded_rates | caps.listed_rates) >> rate & 1 &&
                    is_near((double)observed->video_hz / 1e8, rate);
    if (!has_rate)
        pnl_findings_count(negotiation->findings, PNL_CODE_EDP_RATE, PNL_NO_TIME,
                           "The lanes run at %.2f Gb/s, which the panel's DPCD does not offer.",
                           (double)observed->video_hz / 1e8);
    if (observed->lanes > caps.lanes)
        pnl_findings_count(negotiation->findings, PNL_CODE_EDP_LANES, PNL_NO_TIME,
                           "The stream uses %u lanes, and the panel's DPCD offers %u.",
                           observed->lanes, caps.lanes);
    if (observed->alternate_seed && !caps.assr && pnl_dpcd_knows(&dpcd, 0x00d))
        pnl_findings_count(
            negotiation->findings, PNL_CODE_EDP_SEED, PNL_NO_TIME,
            "The stream is scrambled from FFFE, and the panel's DPCD does not state ASSR.");
    if (observed->enhanced && !caps.enhanced)
        pnl_findings_count(
            negotiation->findings, PNL_CODE_AUX_UNSTATED, PNL_NO_TIME,
            "The stream has enhanced framing, which the panel's DPCD does not state.");
}
