/* rx_verdict.c: judges a main link's settings at the end of a run. */
#include "rx.h"

/* Settings negotiated over AUX override the panel's description. The sideband checks those. */
static struct pnl_edp_negotiated negotiated_of(const struct pnl_edp_rx *rx)
{
    return rx->setup->negotiated ? *rx->setup->negotiated : (struct pnl_edp_negotiated){0};
}

static void judge_scrambling(struct pnl_edp_rx *rx)
{
    const struct pnl_link_request *required = &rx->setup->required;
    if (!rx->ever_aligned && rx->starts_unaligned)
        pnl_findings_add(
            rx->findings, PNL_CODE_EDP_NO_SR, PNL_NO_TIME,
            "%llu lines came but no SR%s, so nothing can be descrambled. Send the first "
            "and then every 512th BS as SR, and dump from before one.",
            (unsigned long long)rx->starts_unaligned,
            rx->lanes > 1 ? " on all lanes together" : "");
    else if (rx->scrambling >= PNL_UNSCRAMBLED)
        pnl_findings_add(
            rx->findings, PNL_CODE_EDP_SEED, rx->first_ps,
            "The data %s. The scrambler restarts from FFFF (FFFE with ASSR) after each "
            "SR, and advances on control symbols too.",
            rx->scrambling == PNL_UNSCRAMBLED ? "is not scrambled"
                                              : "descrambles with neither seed");
    else if (rx->ever_aligned && !negotiated_of(rx).seed_agreed &&
             pnl_link_stated(required, PNL_KEY_ASSR) &&
             required->link.edp.assr != (rx->scrambling == PNL_SEED_FFFE))
        pnl_findings_add(
            rx->findings, PNL_CODE_EDP_SEED, rx->first_ps,
            "The scrambler's seed is %s, and the panel expects %s. Match it to DPCD 10A "
            "bit 0, or say --assr %s if that bit is %s.",
            required->link.edp.assr ? "FFFF" : "FFFE",
            required->link.edp.assr ? "FFFE (ASSR)" : "FFFF",
            required->link.edp.assr ? "off" : "on", required->link.edp.assr ? "clear" : "set");
}

static void judge_settings(struct pnl_edp_rx *rx, const struct pnl_link *found)
{
    const struct pnl_link_request *required = &rx->setup->required;
    const struct pnl_link *wanted = &required->link;
    const uint64_t *starts = rx->parser.starts;
    if (starts[0] && starts[1])
        pnl_findings_add(rx->findings, PNL_CODE_EDP_FRAMING, rx->first_ps,
                         "Default and enhanced framing are mixed. Send all BS and SR in one way.");
    else if (!negotiated_of(rx).ever_agreed && pnl_link_stated(required, PNL_KEY_FRAMING) &&
             starts[!wanted->edp.enhanced])
        pnl_findings_add_as(
            rx->findings, PNL_CODE_EDP_FRAMING, PNL_WARNING, rx->first_ps,
            "The framing is %s, and the panel is set to %s. Match it to DPCD 101 bit 7.",
            pnl_link_value(found, PNL_KEY_FRAMING).text,
            pnl_link_value(wanted, PNL_KEY_FRAMING).text);
    if (pnl_link_stated(required, PNL_KEY_LANES) &&
        (negotiated_of(rx).ever_agreed ? rx->lanes > wanted->edp.lanes
                                       : rx->lanes != wanted->edp.lanes))
        pnl_findings_add_as(rx->findings, PNL_CODE_EDP_LANES,
                            rx->lanes > wanted->edp.lanes ? PNL_ERROR : PNL_WARNING, rx->first_ps,
                            "The stream uses %u lanes, and the panel has %u.", rx->lanes,
                            wanted->edp.lanes);
    if (pnl_link_stated(required, PNL_KEY_BPC) && rx->parser.video.has_msa &&
        found->bpc != wanted->bpc)
        pnl_findings_add_as(
            rx->findings, PNL_CODE_EDP_DEPTH, found->bpc > wanted->bpc ? PNL_ERROR : PNL_WARNING,
            rx->first_ps,
            "The MSA gives %u bpc, and the panel has %u. Say --bpc %u if that is meant.",
            found->bpc, wanted->bpc, found->bpc);
}

static double distance(double a, double b)
{
    return a > b ? a / b : b / a;
}

/* Measured if the samples have times; else as stated, or the rate that best suits the mode. */
static double symbol_rate(struct pnl_edp_rx *rx, double pixels_per_symbol, enum pnl_edp_rate *rate)
{
    const struct pnl_vpanel_setup *setup = rx->setup;
    const struct pnl_mode *mode = pnl_setup_modes(setup).items;
    const bool timed = rx->ever_aligned && rx->last_ps > rx->first_ps;
    if (!timed && pnl_link_stated(&setup->required, PNL_KEY_RATE)) {
        *rate = setup->required.link.edp.rate;
        return (double)pnl_edp_symbol_hz(*rate);
    }
    if (!timed && (!mode || pixels_per_symbol <= 0))
        return 0;
    const double hz =
        timed ? 1e12 * (double)(rx->last_at - rx->first_at) / (double)(rx->last_ps - rx->first_ps)
              : (double)mode->clock_hz / pixels_per_symbol;
    /* A rate that needs a rate table is chosen only on a close match. */
    for (enum pnl_edp_rate other = 0; other < PNL_EDP_RATES; other++) {
        const double off = distance(hz, (double)pnl_edp_symbol_hz(other));
        if (off <= distance(hz, (double)pnl_edp_symbol_hz(*rate)) &&
            (off <= 1.006 || pnl_edp_rate_row(other)->kind != PNL_RATE_LISTED))
            *rate = other;
    }
    const bool rate_is_known =
        negotiated_of(rx).ever_agreed || !setup->panel || !pnl_dpcd_is_empty(&setup->panel->dpcd) ||
        (pnl_link_stated(&setup->required, PNL_KEY_RATE) && setup->required.link.edp.rate == *rate);
    if (pnl_edp_rate_row(*rate)->kind == PNL_RATE_LISTED && !rate_is_known)
        pnl_findings_add_as(rx->findings, PNL_CODE_EDP_RATE, PNL_WARNING, rx->first_ps,
                            "The link runs at %s, which a panel takes only if its rate table lists "
                            "it. Say --rate %s if it does.",
                            pnl_edp_rate_row(*rate)->label, pnl_edp_rate_name(*rate));
    if (timed && distance(hz, (double)pnl_edp_symbol_hz(*rate)) > 1.006)
        pnl_findings_add_as(
            rx->findings, PNL_CODE_EDP_RATE, setup->panel ? PNL_ERROR : PNL_WARNING, rx->first_ps,
            "Symbols come at %.2f MHz; the nearest link rate has %.0f MHz. Check the "
            "link clock, and the bench's timescale.",
            hz / 1e6, (double)pnl_edp_symbol_hz(*rate) / 1e6);
    return timed ? hz : (double)pnl_edp_symbol_hz(*rate);
}

int64_t pnl_edp_rx_finish(struct pnl_edp_rx *rx, int64_t end_ps, struct pnl_verdict *verdict)
{
    struct pnl_link *found = &verdict->link;
    const struct pnl_edp_video *video = &rx->parser.video;
    pnl_edp_rx_stop(rx, rx->aligned && pnl_clock_monitor_has_stopped(&rx->clock, end_ps)
                            ? PNL_STOP_CLOCK
                            : PNL_STOP_END);
    if (rx->starts_unaligned && rx->ever_aligned)
        pnl_unchecked_add(&verdict->unchecked, "start-up",
                          "%llu lines come before an SR, and cannot be descrambled; dump from "
                          "before the first SR.",
                          (unsigned long long)rx->starts_unaligned);
    if (video->range_unknown)
        pnl_unchecked_add(&verdict->unchecked, "refresh-range",
                          "Frames vary in length, and no limit is known; state refresh or vtotal "
                          "in the panel's [limits].");
    const double pixels_per_symbol = pnl_edp_video_finish(&rx->parser.video);
    found->edp.assr = rx->scrambling == PNL_SEED_FFFE;
    found->edp.enhanced = rx->parser.starts[1] > rx->parser.starts[0];
    if (rx->parser.unit && rx->parser.unit <= 64)
        found->edp.tu = (unsigned)rx->parser.unit;
    if (video->has_msa) {
        found->bpc = video->bpc;
        found->edp.measured_mvid = !(video->msa.misc0 & 1);
    }
    if (rx->reversed_commas > rx->commas) {
        rx->slip.count = 0;
        rx->findings->count =
            0; /* Reversed data can look like SR, and all that follows is noise. */
        pnl_findings_add(
            rx->findings, PNL_CODE_EDP_BIT_ORDER, PNL_NO_TIME,
            "The 10-bit codes are in reverse order: bit 0 must be the first on the wire.");
        return 0;
    }
    judge_scrambling(rx);
    judge_settings(rx, found);

    /* Lines jitter by a symbol or two, so round off the digits that are only noise. */
    const double hz = pixels_per_symbol * symbol_rate(rx, pixels_per_symbol, &found->edp.rate);
    int64_t step = 1;
    while ((double)step < hz / 20000 && hz < 1e15 &&
           (double)step * video->line_symbols * (double)video->line_span < 4 * hz)
        step *= 10;
    return hz < 1e15 ? (int64_t)(hz / (double)step + 0.5) * step : 0;
}
