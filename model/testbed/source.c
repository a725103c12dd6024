/* source.c: generates a stream one clock at a time, with times and injected faults. */
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "faults.h"
#include "source.h"

enum { LVDS_CLOCK_WORD = 0x63 };

struct pnl_source {
    struct pnl_request *request;
    struct pnl_faults faults;
    struct pnl_signal sent;    /* The request's, with the faults in it. */
    struct pnl_picture faulty; /* Redrawn for each frame if a fault changes the picture. */
    struct pnl_stream *stream;
    struct pnl_rows left;
    uint64_t frame;
    struct pnl_clock_walk time;
};

uint64_t pnl_stream_edge_rate(enum pnl_stream_kind stream, const struct pnl_signal *signal)
{
    if (stream >= PNL_STREAM_EDP)
        return 2 * (uint64_t)pnl_edp_symbol_hz(signal->link.edp.rate);
    return 2 * (uint64_t)signal->mode.clock_hz / pnl_stream_row_values(stream, &signal->link);
}

static void draw_faulty_frame(struct pnl_source *s)
{
    pnl_content_draw(&s->request->signal.content, s->frame++, &s->faulty);
    pnl_faults_in_picture(&s->faults, &s->faulty);
}

static bool start(struct pnl_source *s, struct pnl_error *error)
{
    s->sent = s->request->signal;
    pnl_faults_in_settings(&s->faults, &s->sent);
    if (pnl_faults_change_picture(&s->faults)) {
        if (!pnl_picture_init(&s->faulty, s->sent.mode.h.active, s->sent.mode.v.active,
                              s->sent.link.bpc, error))
            return false;
        s->sent.content =
            (struct pnl_content){.pattern = PNL_PATTERN_EXTERNAL, .image = &s->faulty};
        draw_faulty_frame(s);
    }
    const struct pnl_clock clock = {pnl_stream_edge_rate(s->request->stream, &s->sent), 0};
    s->time = pnl_clock_walk_from(&clock, 0, 2);
    s->stream = pnl_stream_new(s->request->stream, &s->sent, error);
    return s->stream;
}

struct pnl_source *pnl_source_open(const struct pnl_request *request, const char *faults,
                                   struct pnl_error *error)
{
    struct pnl_source *source = pnl_allocate(sizeof *source, error);
    if (!source)
        return NULL;
    source->request = pnl_request_copy(request, error);
    if (source->request && pnl_faults_parse(faults, request, &source->faults, error) &&
        start(source, error))
        return source;
    pnl_source_free(source);
    return NULL;
}

void pnl_source_free(struct pnl_source *source)
{
    if (!source)
        return;
    pnl_stream_free(source->stream);
    pnl_picture_free(&source->faulty);
    pnl_request_free(source->request);
    free(source);
}

int64_t pnl_source_next(struct pnl_source *source, struct pnl_pins *pins)
{
    struct pnl_source *s = source;
    const enum pnl_stream_kind kind = s->request->stream;
    if (!s->left.count) {
        if (s->left.ends_frame && s->faulty.pixels)
            draw_faulty_frame(s);
        s->left = pnl_stream_line(s->stream);
    }
    const struct pnl_sample sample = pnl_stream_sample(kind, &s->sent.link, s->left.values);
    s->left.values += pnl_stream_row_values(kind, &s->sent.link);
    s->left.count--;
    *pins = (struct pnl_pins){.de = sample.de,
                              .hs = sample.hs,
                              .vs = sample.vs,
                              .r = sample.r,
                              .g = sample.g,
                              .b = sample.b,
                              .clock_lane = kind == PNL_STREAM_LVDS ? LVDS_CLOCK_WORD : 0,
                              .ends_frame = !s->left.count && s->left.ends_frame};
    memcpy(pins->lanes, sample.lanes, sizeof pins->lanes);
    if (s->faults.injected)
        pnl_faults_on_wires(&s->faults, sample.lane_count, pins);
    const int64_t time_ps = s->time.time_ps;
    pnl_clock_walk_next(&s->time);
    return time_ps;
}
