#include "request.h"

#include <stdlib.h>

#include "dpcd_fit.h"
#include "link/choice.h"
#include "waive_option.h"

static bool take_panel(struct pnl_request *r, const struct pnl_panel *panel,
                       const struct pnl_options *options, struct pnl_error *error)
{
    if (!panel)
        return !options->mode ||
               PNL_FAIL(error, "--mode needs %s", options->duts.count ? "a PANEL" : "--panel");
    const struct pnl_mode *mode = pnl_panel_mode(panel, options->mode, error);
    if (!mode)
        return false;
    r->panel = *panel;
    r->has_panel = true;
    r->has_mode = options->mode || options->vs_phase.given;
    r->link = panel->link;
    r->signal.mode = *mode;
    r->signal.mode.vs_phase = (int32_t)pnl_number_or(options->vs_phase, mode->vs_phase);
    return true;
}

static bool take_pattern(struct pnl_request *r, const struct pnl_options *options,
                         struct pnl_error *error)
{
    if (options->pattern && options->image)
        return PNL_FAIL(error, "give --pattern or --image, not both");
    r->any_picture = options->pattern && pnl_same_name(options->pattern, "none");
    r->has_picture = options->pattern && !r->any_picture;
    return !r->has_picture || pnl_content_parse(options->pattern, &r->signal.content, error) ||
           pnl_option_refused("pattern", error);
}

static bool take_stream(struct pnl_request *r, const char *name, struct pnl_error *error)
{
    int index = 0;
    if (name && !pnl_choose("value", name, pnl_stream_names(), &index, error))
        return pnl_option_refused("stream", error);
    r->has_stream = name;
    r->stream = (enum pnl_stream_kind)index;
    return true;
}

struct pnl_request *pnl_request_new(const struct pnl_panel *panel,
                                    const struct pnl_options *options, struct pnl_error *error)
{
    struct pnl_request *r = pnl_allocate(sizeof *r, error);
    if (r && take_panel(r, panel, options, error) &&
        pnl_link_request_merge(&r->link, &options->link, error) &&
        take_pattern(r, options, error) && take_stream(r, options->stream, error) &&
        (pnl_waivers_parse(&options->waivers, panel, &r->waivers, error) ||
         pnl_option_refused("waive", error))) {
        r->given_link = options->link;
        r->frames = (uint64_t)pnl_number_or(options->frames, 0);
        r->frames_given = r->frames;
        r->variable_refresh = options->vrr;
        r->strict = options->strict;
        r->partial = options->partial;
        r->has_dut = options->duts.count;
        return r;
    }
    free(r);
    return NULL;
}

struct pnl_request *pnl_request_copy(const struct pnl_request *request, struct pnl_error *error)
{
    const struct pnl_picture *image = request->signal.content.image;
    struct pnl_request *copy = pnl_allocate(sizeof *copy, error);
    if (!copy)
        return NULL;
    *copy = *request;
    if (!image)
        return copy;
    if (!pnl_picture_init(&copy->image, image->width, image->height, image->bpc, error)) {
        free(copy);
        return NULL;
    }
    pnl_picture_fit(&copy->image, image);
    copy->signal.content.image = &copy->image;
    return copy;
}

void pnl_request_free(struct pnl_request *request)
{
    if (request)
        pnl_picture_free(&request->image);
    free(request);
}

void pnl_request_set_image(struct pnl_request *request, struct pnl_picture image)
{
    pnl_picture_free(&request->image);
    request->image = image;
    request->signal.content =
        (struct pnl_content){.pattern = PNL_PATTERN_EXTERNAL, .image = &request->image};
    request->has_picture = true;
    request->any_picture = false;
}

static enum pnl_stream_kind default_stream(const struct pnl_link *link)
{
    return link->kind == PNL_LINK_LVDS  ? PNL_STREAM_LVDS
           : link->kind == PNL_LINK_EDP ? PNL_STREAM_EDP
                                        : PNL_STREAM_PIXEL;
}

bool pnl_request_choose_link(struct pnl_request *request, struct pnl_error *error)
{
    struct pnl_request *r = request;
    const struct pnl_link *link = &r->signal.link;
    const char *needed = r->stream == PNL_STREAM_LVDS ? "lvds" : "edp";
    /* If the panel states no link, the requested stream decides it. */
    if (r->has_stream && r->stream != PNL_STREAM_PIXEL && !pnl_link_stated(&r->link, PNL_KEY_LINK))
        pnl_link_request_set(&r->link, PNL_KEY_LINK, needed, NULL);
    if (r->link.link.kind == PNL_LINK_TMDS && !r->has_dut)
        return PNL_FAIL(error, "panelsim has no TMDS transmitter: a tmds link is only for judging "
                               "your own design, with 'check' or 'sim --dut'");
    pnl_request_fit_dpcd(r);
    if (!pnl_link_choose(&r->link, &r->signal.mode, &r->signal.link, &r->notes, error))
        return false;
    r->link_chosen = true;
    r->stream = r->has_stream ? r->stream : default_stream(link);
    return pnl_stream_exists(r->stream, link) ||
           PNL_FAIL(error, "there is no %s stream, because the link is %s; add --link %s",
                    pnl_stream_names()[r->stream], pnl_link_name(link->kind), needed);
}
