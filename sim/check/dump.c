#include "dump.h"

#include "base/text.h"

bool dump_open(struct dump *dump, const struct options *options,
               const struct pnl_link_request *request, struct pnl_error *error)
{
    struct pnl_link_request link = *request;
    struct input *input = &dump->input;
    *dump = (struct dump){.options = options};
    if (!input_open(input, options->operand, error) || !input_next(input, error))
        return false;
    const char *start = input->at;
    while (start < input->end && pnl_is_space(*start))
        start++;
    dump->is_stream =
        start < input->end && *start != '$' && (options->values[OPT_STREAM] || *start == '/');
    return dump->is_stream ? stream_dump_open(dump, &link, error)
                           : vcd_dump_open(dump, &link, error);
}

bool dump_feed(struct dump *dump, struct pnl_vpanel *vpanel, struct pnl_error *error)
{
    if (!(dump->is_stream ? stream_dump_feed(dump, vpanel, error)
                          : vcd_dump_feed(dump, vpanel, error)))
        return false;
    if (dump->input.cut)
        pnl_findings_add(
            &dump->findings, "dump-cut", PNL_WARNING, dump->is_stream ? PNL_NO_TIME : dump->end_ps,
            "The dump is cut off, as when a simulator is killed. It is judged up to the cut.");
    return true;
}

void dump_close(struct dump *dump)
{
    input_close(&dump->input);
    vcd_header_free(&dump->header);
}

static void settle_lvds(struct dump *dump, const struct pnl_link_request *request, unsigned lanes,
                        bool dual)
{
    struct pnl_lvds_format *format = &dump->setup.link.lvds;
    if (!pnl_link_stated(request, PNL_KEY_MAPPING)) {
        format->mapping = lanes == 3 ? PNL_JEIDA_18 : lanes == 4 ? PNL_VESA_24 : PNL_VESA_30;
        if (lanes > 3)
            pnl_findings_add(
                &dump->findings, "link-guessed", PNL_NOTE, PNL_NO_TIME,
                "The mapping is not given, so %u lanes are read as %s. Override it with --mapping.",
                lanes, pnl_mapping_name(format->mapping));
    } else if (lanes < pnl_mapping_lanes(format->mapping)) {
        pnl_findings_add(&dump->findings, "lvds-mapping", PNL_ERROR, PNL_NO_TIME,
                         "The dump has %u data lanes, and the panel's mapping %s needs %u.", lanes,
                         pnl_mapping_name(format->mapping), pnl_mapping_lanes(format->mapping));
    }
    if (pnl_link_stated(request, PNL_KEY_DUAL) && format->dual && !dual)
        pnl_findings_add(&dump->findings, "link-mismatch", PNL_ERROR, PNL_NO_TIME,
                         "The panel has two LVDS links, and only one was found. Name the second "
                         "with --signal d0b=NAME and so on.");
    /* Where one link is stated, a second in the dump is not connected. */
    format->dual = dual && (format->dual || !pnl_link_stated(request, PNL_KEY_DUAL));
}

void dump_settle_link(struct dump *dump, const struct pnl_link_request *request,
                      enum pnl_link_kind kind, unsigned width, bool dual)
{
    struct pnl_link_request found = *request;
    const bool other_kind = pnl_link_stated(request, PNL_KEY_LINK) && request->link.kind != kind;
    if (other_kind) {
        found.stated &= 1U << PNL_KEY_BPC;
        pnl_findings_add(
            &dump->findings, "link-mismatch", kind == PNL_LINK_PARALLEL ? PNL_NOTE : PNL_ERROR,
            PNL_NO_TIME, "The panel's link is %s, and these are %s pins%s.",
            pnl_link_name(request->link.kind), pnl_link_name(kind),
            kind == PNL_LINK_PARALLEL ? ", so only timing and picture are judged" : "");
    }
    found.link.kind = kind;
    dump->has_link = true;
    dump->setup.link = pnl_link_defaults(&found);
    dump->setup.required = found;
    if (kind == PNL_LINK_LVDS)
        settle_lvds(dump, &found, width, dual);
    else if (kind == PNL_LINK_EDP)
        dump->setup.link.edp.lanes = width;
    else if (width)
        dump->setup.link.bpc = width;
}
