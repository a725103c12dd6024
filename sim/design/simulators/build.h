/* build.h: builds a design into a program that speaks harness/wire.h, with the first simulator that
 * accepts it. */
#pragma once
#include "findings/findings.h"
#include "ports.h"
#include "workspace.h"

/* In the order of the values of --simulator. */
enum simulator { SIMULATOR_VERILATOR, SIMULATOR_ICARUS, SIMULATOR_GHDL, SIMULATOR_ANY };

struct build_settings {
    enum simulator simulator;
    bool in_bench; /* The top has panelsim's port names, and goes into pnl_dut_bench. */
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
    const char *folder;    /* The working directory for the run. */
    const char *top_scope; /* The top's scope in the waves. */
    struct wire_signal *signals;
    size_t signal_count;
    bool from_cache, through_ghdl; /* through_ghdl: its VHDL was synthesized. */
};

/* The caller sets the first four members. This may gather the design again, for another simulator.
 * If the build fails, its first errors go to standard error. */
bool build_design(struct build *build, struct pnl_error *error);

const char *build_simulator_name(const struct build *build);
