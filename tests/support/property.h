/* property.h: random signals, and what must hold for each of them. */
#pragma once
#include "cosim/plan.h"
#include "testing.h"

/* A small mode with any polarities and VS phase; often with porches of zero. */
struct pnl_mode random_mode(uint64_t *seed, bool even);

/* Any pattern, or a random image that lasts until the next call. */
struct pnl_content random_content(uint64_t *seed, const struct pnl_mode *mode);

/* A request with no panel, for exactly this signal. Free it with pnl_request_free(). */
struct pnl_request *request_of_signal(const struct pnl_signal *signal);

/* Model and RTL agree, the virtual panel gets mode and picture back, and, with nominal clocks, the
 * line-at-a-time model gives the same streams. `also` gets the blocks too, and may be NULL. */
void assert_plan_holds(const struct pnl_signal *signal, unsigned frames,
                       struct clock_offsets offsets, int seed, observer_fn *also);

/* Model and RTL agree through these steps. */
struct cosim_result assert_twins_agree(const struct plan *plan, const struct step *steps,
                                       size_t count, int seed);
