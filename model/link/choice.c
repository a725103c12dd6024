#include "choice.h"

#include <stdio.h>

#include "base/text.h"
#include "edp_budget.h"

/* Assumed limits: of a typical panel on one link, and of a typical 7:1 receiver. */
enum { USUAL_LVDS_HZ = 85000000, FASTEST_LVDS_HZ = 112000000 };

static const char *odd_field(const struct pnl_mode *mode)
{
    return mode->h.active % 2   ? "active width"
           : mode->h.front % 2  ? "front porch"
           : mode->h.sync % 2   ? "sync"
           : mode->h.back % 2   ? "back porch"
           : mode->vs_phase % 2 ? "VS phase"
                                : NULL;
}

static bool wants_dual(const struct pnl_mode *mode)
{
    return mode->clock_hz > USUAL_LVDS_HZ && !odd_field(mode);
}

/* Lower is better: common rates first, then less capacity, then more lanes. */
static unsigned rank_of(const struct pnl_edp_format *format)
{
    const struct pnl_edp_rate_row *rate = pnl_edp_rate_row(format->rate);
    return (unsigned)rate->kind << 16 | format->lanes * rate->code << 4 | (8 - format->lanes);
}

/* Picks the best-ranked lanes and rate that fit, keeping the fixed ones. If none fit, picks the
 * last. */
static bool fit_edp(const struct pnl_mode *mode, bool fixed_lanes, bool fixed_rate,
                    struct pnl_link *link, struct pnl_error *error)
{
    const struct pnl_edp_format stated = link->edp;
    struct pnl_edp_format size = stated;
    struct pnl_edp_budget budget;
    bool found = false, fits = false;
    for (size.lanes = 1; size.lanes <= PNL_EDP_MAX_LANES; size.lanes *= 2)
        for (size.rate = 0; size.rate < PNL_EDP_RATES; size.rate++) {
            if ((fixed_lanes && size.lanes != stated.lanes) ||
                (fixed_rate ? size.rate != stated.rate
                            : pnl_edp_rate_row(size.rate)->kind == PNL_RATE_LISTED))
                continue;
            const bool earlier = rank_of(&size) < rank_of(&link->edp);
            const bool carries = pnl_edp_budget(mode, &size, link->bpc, &budget, NULL);
            if (!found || (carries ? !fits || earlier : !fits && !earlier)) {
                link->edp = size;
                fits = carries;
            }
            found = true;
        }
    return pnl_edp_budget(mode, &link->edp, link->bpc, &budget, error);
}

/* Prefers another rate, then other lanes, then less depth. */
static void suggest_edp(const struct pnl_mode *mode, struct pnl_link link, char *text, size_t size)
{
    for (; link.bpc >= 6; link.bpc -= 2) {
        struct pnl_link other = link;
        if (fit_edp(mode, true, false, &other, NULL) || fit_edp(mode, false, false, &other, NULL)) {
            snprintf(text, size, "the nearest setting that fits is --lanes %u --rate %s --bpc %u",
                     other.edp.lanes, pnl_edp_rate_name(other.edp.rate), other.bpc);
            return;
        }
    }
    snprintf(text, size, "no eDP setting fits; --link parallel takes any mode");
}

/* Whether the pixels alone are more than the widest link carries. */
static bool needs_dsc(const struct pnl_mode *mode, struct pnl_link link)
{
    struct pnl_edp_budget budget;
    link.edp.lanes = PNL_EDP_MAX_LANES;
    link.edp.rate = PNL_EDP_RATES - 1;
    pnl_edp_budget(mode, &link.edp, link.bpc, &budget, NULL);
    return budget.payload_bps > budget.capacity_bps;
}

static bool choose_edp(const struct pnl_link_request *request, const struct pnl_mode *mode,
                       struct pnl_link *link, struct pnl_error *error)
{
    struct pnl_error reason = {""};
    if (fit_edp(mode, pnl_link_stated(request, PNL_KEY_LANES),
                pnl_link_stated(request, PNL_KEY_RATE), link, &reason))
        return true;
    char described[64], advice[96];
    pnl_link_describe(link, described, sizeof described);
    suggest_edp(mode, *link, advice, sizeof advice);
    return PNL_FAIL(
        error, "mode %s does not fit %s: %s; %s%s", mode->name, described, reason.message,
        needs_dsc(mode, *link) ? "at this depth it needs DSC, which panelsim does not model; " : "",
        advice);
}

static void note_guess(const struct pnl_link_request *request, const struct pnl_link *link,
                       struct pnl_findings *findings)
{
    static const enum pnl_link_key guessable[] = {PNL_KEY_LINK, PNL_KEY_MAPPING, PNL_KEY_DUAL,
                                                  PNL_KEY_LANES};
    char options[96] = "", described[64];
    for (size_t i = 0; i < PNL_COUNT(guessable); i++)
        if (pnl_link_has(link->kind, guessable[i]) && !pnl_link_stated(request, guessable[i]))
            pnl_append_item(options, sizeof options, "--%s%s", pnl_link_keys()[guessable[i]],
                            guessable[i] == PNL_KEY_LANES ? ", --rate" : "");
    pnl_link_describe(link, described, sizeof described);
    if (*options && findings)
        pnl_findings_add(findings, PNL_CODE_LINK_GUESSED, PNL_NO_TIME,
                         "The link (%s) is a guess: the panel's description does not give all of "
                         "it. Override it with %s.",
                         described, options);
}

bool pnl_link_choose(const struct pnl_link_request *request, const struct pnl_mode *mode,
                     struct pnl_link *link, struct pnl_findings *findings, struct pnl_error *error)
{
    struct pnl_link_request with_kind = *request;
    if (!pnl_link_stated(request, PNL_KEY_LINK))
        with_kind.link.kind = mode->clock_hz / (wants_dual(mode) ? 2 : 1) <= FASTEST_LVDS_HZ
                                  ? PNL_LINK_LVDS
                                  : PNL_LINK_EDP;
    *link = pnl_link_defaults(&with_kind);
    if (!pnl_mode_check(mode, error))
        return false;
    if (link->kind == PNL_LINK_LVDS && !pnl_link_stated(request, PNL_KEY_DUAL))
        link->lvds.dual = wants_dual(mode);
    if (link->kind == PNL_LINK_LVDS && link->lvds.dual && odd_field(mode))
        return PNL_FAIL(error,
                        "a dual link carries pixels in pairs, but mode %s (%d/%d/%d/%d) has "
                        "an odd horizontal %s",
                        mode->name, mode->h.active, mode->h.front, mode->h.sync, mode->h.back,
                        odd_field(mode));
    if (link->kind == PNL_LINK_EDP && !choose_edp(request, mode, link, error))
        return false;
    note_guess(request, link, findings);
    return true;
}

bool pnl_link_check(const struct pnl_link *link, const struct pnl_mode *mode,
                    struct pnl_error *error)
{
    const struct pnl_edp_format *edp = &link->edp;
    const bool depth_exists = link->bpc == 6 || link->bpc == 8 || link->bpc == 10;
    const bool lvds_exists =
        link->lvds.mapping < PNL_MAPPINGS && link->bpc == pnl_mapping_bpc(link->lvds.mapping);
    const bool edp_exists = (edp->lanes == 1 || edp->lanes == 2 || edp->lanes == 4) &&
                            edp->rate < PNL_EDP_RATES && edp->tu >= 32 && edp->tu <= 64;
    if (!depth_exists || link->kind > PNL_LINK_TMDS ||
        (link->kind == PNL_LINK_LVDS && !lvds_exists) ||
        (link->kind == PNL_LINK_EDP && !edp_exists))
        return PNL_FAIL(
            error,
            "the link has a depth, mapping, lane count, rate or TU size that does not exist");
    struct pnl_link chosen;
    return pnl_link_choose(&(struct pnl_link_request){~0U, *link}, mode, &chosen, NULL, error);
}
