/* protocol.h: what passes between `panelsim sim --dut` and the bench that it builds. */
#pragma once
#include "front/front.h"

/* In the bench's environment: the command's words in quotes, and a file for its exit status. A
 * refusal's message follows the digit. */
#define DUT_WORDS "PANELSIM_DUT_WORDS"
#define DUT_STATUS "PANELSIM_DUT_STATUS"

/* The options, as both sides read them. */
struct dut_run {
    struct run run;
    bool waves, bytes; /* `bytes`: eDP is taken before 8b/10b. */
    int64_t timeout_ps;
};

/* Free it with run_free(), also after a failure. */
bool dut_run_prepare(struct dut_run *dut, const struct pnl_options *options,
                     struct pnl_error *error);
