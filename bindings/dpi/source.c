/* source.c: plays the model into a user's bench. */
#include <stdlib.h>

#include "imports.h"
#include "instance.h"
#include "support/process.h"
#include "support/text.h"
#include "testbed/source.h"
#include "vpanel/vpanel.h"

struct source {
    struct instance instance;
    enum pnl_stream_kind stream;
    struct pnl_source *model;
    struct pnl_pins pins;
    unsigned slots_left; /* LVDS: bits of the words in `pins` that are still to be sent. */
};

/* A pixel row, as in stream.h. */
static uint64_t pixel_row(const struct pnl_pins *pins)
{
    return (uint64_t)(pins->de | pins->hs << 1 | pins->vs << 2) << 32 |
           pnl_rgb(pins->r, pins->g, pins->b);
}

static bool start(struct source *s, const char *faults, int bpc, struct pnl_error *error)
{
    struct pnl_request *request = s->instance.request;
    if (!request->has_panel)
        return PNL_FAIL(error, "a source needs a PANEL");
    if (s->stream == PNL_STREAM_PIXEL) {
        char depth[16];
        snprintf(depth, sizeof depth, "%d", bpc);
        request->link = (struct pnl_link_request){0};
        pnl_link_request_set(&request->link, PNL_KEY_LINK, "parallel", NULL);
        if (!pnl_link_request_set(&request->link, PNL_KEY_BPC, depth, error))
            return false;
    }
    request->has_stream = true;
    request->stream = s->stream;
    if (pnl_request_choose_link(request, error))
        s->model = pnl_source_open(request, faults, error);
    return s->model;
}

struct source *pnl_dpi_source_open(const char *name, const char *panel, const char *options,
                                   const char *faults, int stream, int bpc)
{
    struct source *s = must_allocate(1, sizeof *s);
    struct pnl_error error;
    s->stream = (enum pnl_stream_kind)stream;
    if (instance_open(&s->instance, name, panel, options, PANEL_GROUPS | PICTURE_GROUPS, &error) &&
        start(s, faults, bpc, &error))
        return s;
    text_print_message("%s: %s", s->instance.name, error.message);
    pnl_dpi_source_close(s);
    return NULL;
}

void pnl_dpi_source_close(struct source *source)
{
    pnl_source_free(source->model);
    instance_close(&source->instance);
    free(source);
}

double pnl_dpi_source_rate(const struct source *source)
{
    const uint64_t edges = pnl_stream_edge_rate(source->stream, &source->instance.request->signal);
    return (double)edges * (source->stream == PNL_STREAM_LVDS ? 7 : 1) / 2;
}

static unsigned next_lvds_slot(struct source *s)
{
    const struct pnl_lvds_format *format = &s->instance.request->signal.link.lvds;
    const unsigned lanes = pnl_mapping_lanes(format->mapping);
    if (!s->slots_left) {
        pnl_source_next(s->model, &s->pins);
        s->slots_left = 7;
    }
    const unsigned bit = --s->slots_left;
    unsigned levels = 0;
    for (unsigned link = 0; link <= format->dual; link++) {
        unsigned one = (s->pins.clock_lane >> bit & 1U) * PNL_LVDS_CLOCK;
        for (unsigned lane = 0; lane < lanes; lane++)
            one |= (s->pins.lanes[link * lanes + lane] >> bit & 1U) << lane;
        levels |= one << link * PNL_LVDS_SECOND_LINK;
    }
    return levels;
}

long long pnl_dpi_source_next(struct source *source)
{
    if (source->stream == PNL_STREAM_LVDS)
        return next_lvds_slot(source);
    pnl_source_next(source->model, &source->pins);
    if (source->stream == PNL_STREAM_PIXEL)
        return (long long)pixel_row(&source->pins);
    long long row = 0;
    for (unsigned lane = 0; lane < PNL_EDP_MAX_LANES; lane++)
        row |= (long long)source->pins.lanes[lane] << 16 * lane;
    return row;
}
