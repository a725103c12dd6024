/* setup.c: the public pnl_setup API, built on a request and its source. */
#include "setup.h"

#include <stdlib.h>

#include "catalogue/catalogue.h"
#include "edid/edid.h"
#include "mode/modeline.h"
#include "testbed/source.h"

#define GROUPS                                                                                     \
    (PNL_GROUP(MODE) | PNL_GROUP(PATTERN) | PNL_GROUP(STREAM) | PNL_GROUP(VERDICT) |               \
     PNL_GROUP(WAIVE) | PNL_GROUP(PARTIAL) | PNL_GROUP(VRR))

const char *pnl_version(void)
{
    return PNL_VERSION;
}

static bool choose_link(struct pnl_request *request, struct pnl_error *error)
{
    if (request->has_stream && request->stream == PNL_STREAM_PIXEL &&
        !pnl_link_stated(&request->link, PNL_KEY_LINK))
        pnl_link_request_set(&request->link, PNL_KEY_LINK, "parallel", NULL);
    return pnl_request_choose_link(request, error);
}

/* Reads the panel from the EDID if there is one, else looks up the name. */
static bool read_panel(const char *name, const uint8_t *edid, size_t size, struct pnl_panel *panel,
                       struct pnl_error *error)
{
    if (edid)
        return pnl_edid_parse(edid, size, panel, error);
    if (!name)
        return PNL_FAIL(error, "no panel is named");
    return pnl_is_modeline(name) ? pnl_panel_from_modeline(name, panel, error)
                                 : pnl_catalogue_find(name, panel, error);
}

static struct pnl_setup *open_setup(const char *name, const uint8_t *edid, size_t size,
                                    const char *line, struct pnl_error *error)
{
    struct pnl_setup *setup = calloc(1, sizeof *setup);
    struct pnl_panel *panel = calloc(1, sizeof *panel);
    struct pnl_options options = {0};
    bool ok = ((setup && panel) || PNL_FAIL(error, "out of memory")) &&
              read_panel(name, edid, size, panel, error) &&
              pnl_options_parse_line("pnl_setup", line, GROUPS, &options, error);
    if (ok) {
        setup->request = pnl_request_new(panel, &options, error);
        ok = setup->request && choose_link(setup->request, error);
    }
    pnl_options_free(&options);
    free(panel);
    if (ok)
        return setup;
    pnl_setup_free(setup);
    return NULL;
}

struct pnl_setup *pnl_setup_new(const char *panel, const char *options, struct pnl_error *error)
{
    return open_setup(panel, NULL, 0, options, error);
}

struct pnl_setup *pnl_setup_from_edid(const uint8_t *edid, size_t size, const char *options,
                                      struct pnl_error *error)
{
    return open_setup(NULL, edid, size, options, error);
}

void pnl_setup_free(struct pnl_setup *setup)
{
    if (setup)
        pnl_request_free(setup->request);
    free(setup);
}

bool pnl_setup_set_image(struct pnl_setup *setup, int32_t width, int32_t height, const uint8_t *rgb,
                         struct pnl_error *error)
{
    struct pnl_picture image;
    if (!pnl_picture_init(&image, width, height, 8, error))
        return false;
    for (size_t i = 0; i < (size_t)width * (size_t)height; i++, rgb += 3)
        image.pixels[i] = pnl_rgb(rgb[0], rgb[1], rgb[2]);
    pnl_request_set_image(setup->request, image);
    return true;
}

struct pnl_source *pnl_source_new(const struct pnl_setup *setup, const char *faults,
                                  struct pnl_error *error)
{
    if (setup)
        return pnl_source_open(setup->request, faults, error);
    pnl_error_set(error, "the setup is NULL");
    return NULL;
}

unsigned pnl_stream_lanes(enum pnl_stream_kind stream, const struct pnl_link *link)
{
    if (stream == PNL_STREAM_LVDS)
        return pnl_mapping_lanes(link->lvds.mapping) << link->lvds.dual;
    return stream == PNL_STREAM_PIXEL ? 0 : link->edp.lanes;
}

struct pnl_format pnl_setup_format(const struct pnl_setup *setup)
{
    const struct pnl_signal *signal = &setup->request->signal;
    const struct pnl_axis *h = &signal->mode.h, *v = &signal->mode.v;
    return (struct pnl_format){.clock_hz = signal->mode.clock_hz,
                               .hactive = h->active,
                               .hfront = h->front,
                               .hsync = h->sync,
                               .hback = h->back,
                               .vactive = v->active,
                               .vfront = v->front,
                               .vsync = v->sync,
                               .vback = v->back,
                               .hsync_high = h->polarity == PNL_ACTIVE_HIGH,
                               .vsync_high = v->polarity == PNL_ACTIVE_HIGH,
                               .bpc = signal->link.bpc,
                               .lanes = pnl_stream_lanes(setup->request->stream, &signal->link)};
}
