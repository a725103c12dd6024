/* build.h: makes a design into a program that speaks harness/wire.h, with whichever simulator can.
 */
#pragma once
#include "findings/findings.h"
#include "ports.h"
#include "workspace.h"

/* In the order of the values of --simulator. */
enum simulator { SIMULATOR_VERILATOR, SIMULATOR_ICARUS, SIMULATOR_GHDL, SIMULATOR_ANY };

struct build_settings {
    enum simulator simulator;
    bool in_bench; /* The top has our port names, and goes into pnl_dut_bench. */
    bool traced;
};

struct build {
    struct workspace *workspace;
    struct design *design;
    struct build_settings settings;
    struct pnl_findings *findings;

    enum simulator simulator;
    struct ports ports;
    struct names command;
    const char *folder;    /* To run it in. */
    const char *top_scope; /* In its waves. */
    struct wire_signal *signals;
    size_t signal_count;
    bool from_cache, through_ghdl; /* The second: its VHDL was synthesized. */
};

/* The first four members are set. It may gather the design anew, for another simulator. A failed
 * build's first errors go to standard error. */
bool build_design(struct build *build, struct pnl_error *error);

const char *build_simulator_name(const struct build *build);
