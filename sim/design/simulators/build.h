/* build.h: builds a design into a program that speaks harness/wire.h, with the first simulator that
 * accepts it. */
#pragma once
#include "findings/findings.h"
#include "ports.h"
#include "workspace.h"

/* In the order of the values of --simulator. */
enum simulator { SIMULATOR_VERILATOR, SIMULATOR_ICARUS, SIMULATOR_GHDL, SIMULATOR_ANY };

/* In the order of the values of --netlist. */
enum netlist_use { NETLIST_AUTO, NETLIST_ON, NETLIST_OFF };

enum omission { LEFT_OUT_MISSING, LEFT_OUT_STUB, LEFT_OUT_UNDECLARED };

/* Something that the simulation lacks, and whose signals therefore read 0. */
struct left_out {
    const char *name;
    enum omission why;
    /* The bits of the top's outputs that it can affect, if it is not a stub. */
    struct reached {
        const char *port;
        unsigned place; /* From the rightmost bit. */
    } * reached;
    size_t reached_count;
};

struct left_outs {
    struct left_out *items;
    size_t count;
};

struct build_settings {
    enum simulator simulator;
    enum netlist_use netlist;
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
    struct left_outs left_out;
    bool from_cache, through_ghdl; /* through_ghdl: its VHDL was synthesized. */
    bool through_yosys;
    const char *yosys_folder; /* Cached by yosys_data_folder(). */
    const char *untraced;     /* Why Yosys could not tell what is safe to leave out, or NULL. */
};

/* The caller sets the first four members. This may gather the design again, for another simulator.
 * If the build fails, its first errors go to standard error. */
bool build_design(struct build *build, struct pnl_error *error);

const char *build_simulator_name(const struct build *build);
