/* tools.h: the simulators, for build.c. Each fails only where trying another would not help; if it
 * merely refuses the design, it sets `refusal` to what it printed. */
#pragma once
#include "build.h"

/* The Verilog of a design, by the names of the workspace. */
struct verilog {
    const char *top;
    struct names options, files; /* The options are -D and -I. */
    struct names parameters;     /* Each is NAME=VALUE, with the value as Verilog has it. */
    bool has_delays, has_assertions;
};

bool verilator_build(struct build *build, const struct verilog *verilog, const char **refusal,
                     struct pnl_error *error);
bool icarus_build(struct build *build, const struct verilog *verilog, const char **refusal,
                  struct pnl_error *error);
bool ghdl_build(struct build *build, const char **refusal, struct pnl_error *error);

/* Adds the design's VHDL to `verilog`, through GHDL's synthesis. */
bool ghdl_convert(struct build *build, struct verilog *verilog, const char **refusal,
                  struct pnl_error *error);

/* Runs a tool in the workspace. `output` is as for child_run(). */
bool tool_run(struct build *build, const struct names *words, const char *output,
              const char **refusal, struct pnl_error *error);

/* The same in another folder. */
bool tool_run_in(struct build *build, const char *folder, const struct names *words,
                 const char *output, const char **refusal, struct pnl_error *error);

/* The standard output of a command that must work, whatever the design. NULL on failure, for
 * which `who` is blamed. */
const char *tool_ask(struct build *build, const char *who, const char *const *command,
                     struct pnl_error *error);

struct tool {
    const char *program, *version_option, *oldest, *packages;
};

struct tool_version {
    const char *text; /* All that the tool says of itself. */
    unsigned number;  /* 5006 for 5.006, and 11000 for 11.0. */
};

/* Fails if the tool is missing or too old. */
bool tool_version(struct build *build, const struct tool *tool, struct tool_version *version,
                  struct pnl_error *error);

/* Fails with the package's name if the program is not installed. */
bool tool_is_there(struct build *build, const char *program, const char *package,
                   struct pnl_error *error);

/* Each NAME=VALUE as .NAME(VALUE), for an instance of the top. */
struct names tool_parameter_overrides(struct pool *pool, const struct verilog *verilog);

/* Writes pnl_board.sv for build->ports. */
bool tool_write_wrapper(struct build *build, const struct verilog *verilog,
                        struct pnl_error *error);

/* Writes stage.c, for a VPI module. */
bool tool_write_vpi_source(struct build *build, struct pnl_error *error);

/* A file of ours, by its name in the workspace. */
const char *tool_data(struct build *build, const char *folder, const char *name);

void tool_add_signal(struct build *build, const char *name, bool is_input, unsigned first_bit,
                     unsigned width);
