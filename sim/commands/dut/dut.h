/* dut.h: `panelsim sim --dut`: builds a user's design, runs it, and judges its pins as it runs. */
#pragma once
#include "cosim/plan.h"
#include "design/simulators/build.h"
#include "pinfind/pinfind.h"
#include "report/report.h"

#define DUT_WAVES "dut.vcd"

/* DUT_WAVES_WINDOW covers the start of the run, up to a few lines after the first vertical
 * blanking. */
enum dut_waves { DUT_WAVES_NONE, DUT_WAVES_WINDOW, DUT_WAVES_FULL };

struct dut_settings {
    const struct pnl_texts *sources, *defines, *parameters, *clocks, *drives, *keys, *stubs;
    const char *top; /* Or NULL. */
    struct pin_hints pins;
    enum simulator simulator;
    enum netlist_use netlist;
    struct pnl_number timeout_ps, hang_limit_ps;
    struct pnl_number input_mapping; /* An enum pnl_mapping, for a bridge's LVDS inputs. */
    enum dut_waves waves;
    bool live;
    bool bytes; /* Sample eDP before 8b/10b coding. */
};

/* Runs until request->frames have arrived or, if that is 0, until the window is closed. Then
 * finishes the report. */
bool dut_run(const struct pnl_request *request, const struct plan *plan,
             const struct dut_settings *settings, struct report *report, struct pnl_error *error);
