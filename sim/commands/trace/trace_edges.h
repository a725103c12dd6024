/* trace_edges.h: the loop over a block's edges, for trace.c and trace_vector.c to inline. */
#pragma once
#include "base/cpu.h"
#include "trace.h"

#define TRACE_INLINE __attribute__((always_inline)) static inline

/* One clock's position in a block. */
struct cursor {
    struct pnl_clock_walk walk;
    struct spread spread;
    int64_t time_ps; /* INT64_MAX after the last edge. */
    uint64_t edge, end;
    const uint64_t *rtl, *model; /* The samples of the next rising edge. */
    const uint64_t *held;        /* eDP: the last rising edge's sample, or NULL. */
};

/* The edges of a block that remain to be written. */
struct edges {
    struct cursor pixel, link;
    int64_t to_ps;
};

/* The parts that differ between the scalar and the vector path. */
struct trace_path {
    /* Stores an event for each changed signal, and returns the new end. It may overwrite eight
     * events past that. */
    uint32_t *(*changes)(const struct trace *trace, uint32_t *at, struct trace_group *group,
                         const uint64_t *sample, unsigned words);
    /* The same for the first or second symbols of an eDP sample. */
    uint32_t *(*symbols)(struct trace *trace, uint32_t *at, const uint64_t *sample,
                         unsigned second);
};

#if PNL_HAS_VECTOR_PATHS
void trace_edges_vector(struct trace *trace, const struct edges *edges);
#endif

TRACE_INLINE void cursor_next(struct cursor *c, bool spread)
{
    pnl_clock_walk_next(&c->walk);
    c->time_ps = ++c->edge == c->end ? INT64_MAX
                 : spread            ? spread_time(&c->spread, c->walk.time_ps)
                                     : c->walk.time_ps;
}

/* Compile-time constants; the loop is specialized for each combination. `plain` is the common case,
 * with no model pins and no spread clocks. */
struct edge_shape {
    struct trace_path path;
    unsigned link_words;
    bool plain;
};

TRACE_INLINE uint32_t *put_edge(struct trace *t, uint32_t *at, enum domain domain, struct cursor *c,
                                struct edge_shape shape)
{
    const unsigned words = domain == PIXEL_DOMAIN ? PIXEL_WORDS : shape.link_words;
    const bool rises = c->edge % 2 == 0, has_symbols = domain == LINK_DOMAIN && words > 1;
    *at++ = wave_event(t->clocks[domain], rises);
    if (rises) {
        at = shape.path.changes(t, at, &t->rtl[domain], c->rtl, words);
        if (!shape.plain && t->with_model) {
            at = shape.path.changes(t, at, &t->model[domain], c->model, words);
            c->model += words;
        }
        if (has_symbols) {
            c->held = c->rtl;
            at = shape.path.symbols(t, at, c->held, 0);
        }
        c->rtl += words;
    } else if (has_symbols && c->held) {
        at = shape.path.symbols(t, at, c->held, 1);
    }
    cursor_next(c, !shape.plain);
    return at;
}

TRACE_INLINE void put_edges(struct trace *t, const struct edges *edges, struct edge_shape shape)
{
    /* A moment needs room for its time, an event for each signal, and the path's overrun. */
    enum {
        MOMENTS = WRITER_SLACK / sizeof(uint32_t) / (WAVE_MAX_SIGNALS + 16),
        PREFETCH_EVENTS = 256
    };
    struct cursor pixel = edges->pixel, link = edges->link;
    const int64_t to_ps = edges->to_ps;
    int64_t written_ps = t->waves->time_ps;
    for (int64_t now = INT64_MIN; now < to_ps;) {
        uint32_t *at = wave_file_room(t->waves);
        for (unsigned i = 0; i < MOMENTS; i++) {
            now = pixel.time_ps < link.time_ps ? pixel.time_ps : link.time_ps;
            if (now >= to_ps)
                break;
            /* This buffer is still in the other thread's cache. */
            __builtin_prefetch(at + PREFETCH_EVENTS, 1);
            at = wave_store_time(at, &written_ps, now);
            if (pixel.time_ps == now)
                at = put_edge(t, at, PIXEL_DOMAIN, &pixel, shape);
            if (link.time_ps == now)
                at = put_edge(t, at, LINK_DOMAIN, &link, shape);
        }
        wave_file_stored(t->waves, at);
    }
    t->waves->time_ps = written_ps;
    /* The last sample's second symbols may fall in the next block. */
    if (link.held) {
        memmove(t->link_sample, link.held, sizeof t->link_sample);
        t->has_link_sample = true;
    }
}

TRACE_INLINE void trace_edges_by(struct trace *t, const struct edges *edges, struct trace_path path)
{
    const bool plain = !t->with_model && !edges->pixel.spread.ppm && !edges->link.spread.ppm;
    if (t->link.kind == PNL_LINK_EDP && plain)
        put_edges(t, edges, (struct edge_shape){path, MAX_LINK_WORDS, true});
    else if (t->link.kind == PNL_LINK_EDP)
        put_edges(t, edges, (struct edge_shape){path, MAX_LINK_WORDS, false});
    else if (plain)
        put_edges(t, edges, (struct edge_shape){path, 1, true});
    else
        put_edges(t, edges, (struct edge_shape){path, 1, false});
}
