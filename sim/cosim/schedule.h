/* schedule.h: the order in which the edges of the two clocks occur. The shim includes this as
 * C++. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

#include "base/clock.h"
#include "spread.h"

#define ALWAYS_INLINE __attribute__((always_inline)) static inline

enum domain { PIXEL_DOMAIN, LINK_DOMAIN };

struct clocks {
    struct pnl_clock pixel, link; /* The link clock's rate is 0 on a parallel link. */
    struct spread spreads[2];     /* By domain. */
};

/* A position in the sequence of both clocks' edges. */
struct schedule {
    struct pnl_clock_pair pair;
    uint64_t pixel_edges, link_edges;

    /* Used if only the link clock is spread. `pair` then counts in picoseconds, and these give its
     * steps. */
    struct spread spread;
    struct pnl_clock_walk walks[2];
};

struct schedule schedule_start(const struct clocks *clocks);

/* The time from the domain's current edge to its next. It is defined in this header so that a bench
 * links on its own. */
__attribute__((noinline, unused)) static int64_t schedule_spread_step(struct schedule *schedule,
                                                                      enum domain domain)
{
    const struct spread spread = domain == LINK_DOMAIN ? schedule->spread : (struct spread){0};
    struct pnl_clock_walk *walk = &schedule->walks[domain];
    const int64_t before = spread_time(&spread, walk->time_ps);
    pnl_clock_walk_next(walk);
    return spread_time(&spread, walk->time_ps) - before;
}

/* Bits for walk_edges(): which clocks have an edge, and their levels after it. */
enum { PIXEL_EDGE = 1, LINK_EDGE = 2, PIXEL_HIGH = 4, LINK_HIGH = 8 };

static inline bool pixel_rises(unsigned edges)
{
    return (edges & (PIXEL_EDGE | PIXEL_HIGH)) == (PIXEL_EDGE | PIXEL_HIGH);
}

static inline bool link_rises(unsigned edges)
{
    return (edges & (LINK_EDGE | LINK_HIGH)) == (LINK_EDGE | LINK_HIGH);
}

typedef void edge_fn(void *context, unsigned edges);

struct edge_walk {
    struct schedule *schedule;
    struct pnl_clock_pair pair;
    uint64_t link_edges;
    bool spread;
    void *context;
};

ALWAYS_INLINE void walk_link_edge(struct edge_walk *walk, edge_fn *edge, unsigned edges)
{
    walk->schedule->link_edges = ++walk->link_edges;
    edge(walk->context, LINK_EDGE | edges);
    walk->pair.lead +=
        walk->spread ? schedule_spread_step(walk->schedule, LINK_DOMAIN) : walk->pair.link_step;
}

/* Walks one pixel clock edge, and the link clock edges before the next. Each kind of edge has a
 * separate call, so that the compiler can specialize it. */
ALWAYS_INLINE void walk_half_clock(struct edge_walk *walk, edge_fn *edge, unsigned pixel)
{
    if (walk->pair.lead != 0)
        edge(walk->context, PIXEL_EDGE | pixel | (walk->link_edges % 2 ? LINK_HIGH : 0));
    else if (walk->link_edges % 2)
        walk_link_edge(walk, edge, PIXEL_EDGE | pixel);
    else
        walk_link_edge(walk, edge, PIXEL_EDGE | pixel | LINK_HIGH);
    walk->schedule->pixel_edges++;
    walk->pair.lead -=
        walk->spread ? schedule_spread_step(walk->schedule, PIXEL_DOMAIN) : walk->pair.pixel_step;
    if (walk->pair.lead < 0 && walk->link_edges % 2)
        walk_link_edge(walk, edge, pixel);
    while (walk->pair.lead < 0) {
        walk_link_edge(walk, edge, pixel | LINK_HIGH);
        if (walk->pair.lead >= 0)
            break;
        walk_link_edge(walk, edge, pixel);
    }
}

ALWAYS_INLINE void walk_clocks(struct schedule *schedule, size_t pixel_clocks, bool spread,
                               edge_fn *edge, void *context)
{
    struct edge_walk walk = {schedule, schedule->pair, schedule->link_edges, spread, context};
    for (size_t i = 0; i < pixel_clocks; i++) {
        walk_half_clock(&walk, edge, PIXEL_HIGH);
        walk_half_clock(&walk, edge, 0);
    }
    schedule->pair.lead = walk.pair.lead;
}

/* Calls `edge` for each moment at which a clock changes, in order. Inlined, along with `edge`. */
ALWAYS_INLINE void walk_edges(struct schedule *schedule, size_t pixel_clocks, edge_fn *edge,
                              void *context)
{
    if (schedule->spread.ppm)
        walk_clocks(schedule, pixel_clocks, true, edge, context);
    else
        walk_clocks(schedule, pixel_clocks, false, edge, context);
}
