/* plan.h: the standard run: reset, a lead-in, whole frames, and the start of one more. */
#pragma once
#include "cosim.h"
#include "testbed/testbed.h"

/* How far the two clocks of an eDP source deviate from nominal. */
struct clock_offsets {
    int64_t ppm;           /* The pixel clock's frequency error. */
    int64_t phase_degrees; /* The link clock's delay, from 0 to 359. */
};

struct clocks plan_clocks(const struct pnl_signal *signal, struct clock_offsets offsets,
                          int64_t start_ps);

/* For eDP, down-spreads the link clock. For other links, centre-spreads both clocks. */
void plan_spread_clocks(struct clocks *clocks, enum pnl_link_kind kind, int64_t ppm);

/* Fails if `ppm` exceeds the limit for this kind of link. */
bool plan_may_spread(enum pnl_link_kind kind, int64_t ppm, struct pnl_error *error);

/* Finds the most lines that variable refresh may add to a frame. Fails if it may add none. */
bool plan_stretch_for(const struct pnl_request *request, uint16_t *lines, struct pnl_error *error);

struct plan {
    struct pnl_signal signal;
    uint64_t frames;
    bool nominal; /* The clocks have no offsets. */
    int seed;     /* For the RTL's initial register values. */
    struct clocks clocks;
    struct step steps[5];     /* Reset, lead-in, video; the last two are for plan_stretch(). */
    struct pnl_picture image; /* The content's image, fitted to the mode. */
    uint64_t first_pixel;     /* The pixel clock that puts the first pixel on the pins. */
};

/* Fails if the run would exceed the limit on simulated time. Free it with plan_free(). */
bool plan_init(struct plan *plan, const struct pnl_signal *signal, uint64_t frames,
               struct clock_offsets offsets, struct pnl_error *error);
void plan_free(struct plan *plan);

/* Spreads the clocks; call it at most once. Fails if the mode no longer fits the link. */
bool plan_spread(struct plan *plan, int64_t ppm, struct pnl_error *error);

/* Variable refresh: adds `lines` to the second frame, and half as many to later ones. Call it at
 * most once. */
void plan_stretch(struct plan *plan, uint16_t lines);

/* The caller adds the observer. */
struct cosim plan_cosim(const struct plan *plan, enum sources sources);

/* When a line starts at the parallel pins. Lines count from the start of the first frame. */
int64_t plan_line_time(const struct plan *plan, int64_t line);

/* eDP: roughly when the BS that ends the first line is on lane 0. */
int64_t plan_first_bs_time(const struct plan *plan);

/* Feeds a block's link pins to the virtual panel. */
void feed_vpanel(struct pnl_vpanel *vpanel, enum pnl_link_kind kind, const struct clocks *clocks,
                 const struct block *block);

/* Adds a finding for a mismatch and for each FIFO flag. */
void plan_report(const struct plan *plan, const struct cosim_result *result,
                 struct pnl_findings *findings);
