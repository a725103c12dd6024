/* plan.h: the usual run: reset, a lead-in, whole frames, and a little of the next. */
#pragma once
#include "cosim.h"
#include "testbed/testbed.h"

/* How the two clocks of an eDP source are off their nominal relation. */
struct clock_offsets {
    int64_t ppm;           /* Of the pixel clock. */
    int64_t phase_degrees; /* By which the link clock starts late; 0 to 359. */
};

struct clocks plan_clocks(const struct pnl_signal *signal, struct clock_offsets offsets,
                          int64_t start_ps);

/* eDP: spreads the link's clock downwards. Else: spreads both clocks about their rate. */
void plan_spread_clocks(struct clocks *clocks, enum pnl_link_kind kind, int64_t ppm);

/* Fails where a link of this kind cannot be spread so far. */
bool plan_may_spread(enum pnl_link_kind kind, int64_t ppm, struct pnl_error *error);

/* The most lines that a run with variable refresh adds to a frame. Fails where there is no room for
 * one. */
bool plan_stretch_for(const struct pnl_request *request, uint16_t *lines, struct pnl_error *error);

struct plan {
    struct pnl_signal signal;
    uint64_t frames;
    bool nominal; /* The clocks have no offsets. */
    int seed;     /* For the RTL's registers. */
    struct clocks clocks;
    struct step steps[5];     /* Reset, lead-in, video; the last two are for plan_stretch(). */
    struct pnl_picture image; /* The content's, fitted to the mode. */
    uint64_t first_pixel;     /* The pixel clock that puts the first pixel on the pins. */
};

/* Fails if the run would last past the limit of simulated time. Free it with plan_free(). */
bool plan_init(struct plan *plan, const struct pnl_signal *signal, uint64_t frames,
               struct clock_offsets offsets, struct pnl_error *error);
void plan_free(struct plan *plan);

/* Each of these may be called once. Fails if the mode then does not fit. */
bool plan_spread(struct plan *plan, int64_t ppm, struct pnl_error *error);

/* Variable refresh: the second frame gets that many lines more, and later ones half as many. */
void plan_stretch(struct plan *plan, uint16_t lines);

/* The caller adds the observer. */
struct cosim plan_cosim(const struct plan *plan, enum sources sources);

/* When a line of the first frame, or one counted on from there, starts at the parallel pins. */
int64_t plan_line_time(const struct plan *plan, int64_t line);

/* eDP: about when the BS that ends the first line is on lane 0. */
int64_t plan_first_bs_time(const struct plan *plan);

/* Shows a block's link pins to the virtual panel. */
void feed_vpanel(struct pnl_vpanel *vpanel, enum pnl_link_kind kind, const struct clocks *clocks,
                 const struct block *block);

/* Adds a finding for a mismatch and for each FIFO flag. */
void plan_report(const struct plan *plan, const struct cosim_result *result,
                 struct pnl_findings *findings);
