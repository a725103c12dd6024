#include "pinout.h"

static struct pnl_pinout of_link(const struct pnl_link *link)
{
    return (struct pnl_pinout){.kind = link->kind,
                               .dual = link->kind == PNL_LINK_LVDS && link->lvds.dual,
                               .second_clock = true};
}

struct pnl_pinout pnl_pinout_of(const struct pnl_request *request)
{
    if (request->stream == PNL_STREAM_PIXEL)
        return (struct pnl_pinout){
            .kind = PNL_LINK_PARALLEL, .width = request->signal.link.bpc, .pixel_stream = true};
    return of_link(&request->signal.link);
}

struct pnl_pinout pnl_pinout_of_source(const struct pnl_request *request)
{
    struct pnl_pinout pinout = of_link(&request->signal.link);
    pinout.starts_with_frame = pinout.driven_by_request = true;
    return pinout;
}

static void resolve_lvds(const struct pnl_pinout *pinout, const struct pnl_link_request *wanted,
                         struct pnl_lvds_format *format, struct pnl_findings *findings)
{
    const unsigned lanes = pinout->width;
    if (!pnl_link_stated(wanted, PNL_KEY_MAPPING)) {
        format->mapping = lanes == 3 ? PNL_JEIDA_18 : lanes == 4 ? PNL_VESA_24 : PNL_VESA_30;
        if (lanes > 3)
            pnl_findings_add(
                findings, PNL_CODE_LINK_GUESSED, PNL_NO_TIME,
                "The mapping is not given, so %u lanes are read as %s. Override it with --mapping.",
                lanes, pnl_mapping_name(format->mapping));
    } else if (lanes < pnl_mapping_lanes(format->mapping)) {
        pnl_findings_add(findings, PNL_CODE_LVDS_MAPPING, PNL_NO_TIME,
                         "The dump has %u data lanes, and the panel's mapping %s needs %u.", lanes,
                         pnl_mapping_name(format->mapping), pnl_mapping_lanes(format->mapping));
    }
    if (pnl_link_stated(wanted, PNL_KEY_DUAL) && format->dual && !pinout->dual)
        pnl_findings_add(findings, PNL_CODE_LINK_MISMATCH, PNL_NO_TIME,
                         "The panel has two LVDS links, and only one was found. Name the second "
                         "with --signal d0b=NAME and so on.");
    /* If a single link is stated, ignore a second one in the dump. */
    format->dual = pinout->dual && (format->dual || !pnl_link_stated(wanted, PNL_KEY_DUAL));
}

/* The request's link, with unstated settings taken from the dump's header. */
static struct pnl_link_request wanted_link(const struct pnl_pinout *pinout,
                                           const struct pnl_request *request)
{
    struct pnl_link_request wanted = request->link;
    for (enum pnl_link_key key = 0; key < PNL_LINK_KEYS; key++)
        if (pnl_link_stated(&pinout->said, key) && !pnl_link_stated(&wanted, key))
            pnl_link_request_set(&wanted, key, pnl_link_value(&pinout->said.link, key).text, NULL);
    return wanted;
}

void pnl_pinout_resolve_link(const struct pnl_pinout *pinout, const struct pnl_request *request,
                             struct pnl_vpanel_setup *setup, struct pnl_findings *findings)
{
    const enum pnl_link_kind kind = pinout->kind;
    struct pnl_link_request *wanted = &setup->required;
    *wanted = pinout->driven_by_request ? (struct pnl_link_request){~0U, request->signal.link}
                                        : wanted_link(pinout, request);
    if (pinout->no_link ||
        (request->link_chosen && !pinout->width && kind == request->signal.link.kind)) {
        setup->link = request->link_chosen ? request->signal.link : pnl_link_defaults(wanted);
        return;
    }
    if (pnl_link_stated(wanted, PNL_KEY_LINK) && wanted->link.kind != kind) {
        const bool parallel = kind == PNL_LINK_PARALLEL;
        wanted->stated &= 1U << PNL_KEY_BPC;
        if (!pinout->pixel_stream)
            pnl_findings_add_as(findings, PNL_CODE_LINK_MISMATCH, parallel ? PNL_NOTE : PNL_ERROR,
                                PNL_NO_TIME, "The panel's link is %s, and these are %s pins%s.",
                                pnl_link_name(wanted->link.kind), pnl_link_name(kind),
                                parallel ? ", so only timing and picture are judged" : "");
    }
    wanted->link.kind = kind;
    setup->link = pnl_link_defaults(wanted);
    if (kind == PNL_LINK_LVDS)
        resolve_lvds(pinout, wanted, &setup->link.lvds, findings);
    else if (kind == PNL_LINK_EDP)
        setup->link.edp.lanes = pinout->width;
    else if (kind == PNL_LINK_PARALLEL && pinout->width)
        setup->link.bpc = pinout->width;
}
