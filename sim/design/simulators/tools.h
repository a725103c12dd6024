/* tools.h: the interface between build.c and each simulator. If a tool rejects the design, its
 * function sets `refusal` to the tool's output and returns true, so that another tool can be tried.
 * Returning false ends the build. */
#pragma once
#include "build.h"

/* A design's Verilog files and options, with workspace paths. */
struct verilog {
    const char *top;
    struct names options, files; /* The options are -D and -I. */
    struct names own_files;      /* Those of `files` that are not our cells. */
    struct names from_vhdl;      /* Those of `own_files` that GHDL wrote. */
    struct names libraries;      /* Files whose modules count only where no other defines them. */
    const char *stubs;           /* The file of empty modules that precedes all others, or NULL. */
    struct names parameters;     /* NAME=VALUE, where VALUE is a Verilog literal. */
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

/* Runs a command that does not depend on the design, and returns its standard output. On failure it
 * returns NULL, and the error names `who`. */
const char *tool_query(struct build *build, const char *who, const char *const *command,
                       struct pnl_error *error);

struct tool {
    const char *program, *version_option, *oldest, *packages;
};

struct tool_version {
    const char *text; /* The tool's whole version message. */
    unsigned number;  /* 5006 for 5.006, and 11000 for 11.0. */
};

/* Fails if the tool is missing or too old. */
bool tool_version(struct build *build, const struct tool *tool, struct tool_version *version,
                  struct pnl_error *error);

/* Fails with the package's name if the program is not installed. */
bool tool_is_installed(struct build *build, const char *program, const char *package,
                       struct pnl_error *error);

/* Adds the files to a command line, in order. `library_option` precedes each library. */
void tool_add_files(struct pool *pool, const struct verilog *verilog, const char *library_option,
                    struct names *words);

/* Each NAME=VALUE as .NAME(VALUE), for an instance of the top. */
struct names tool_parameter_overrides(struct pool *pool, const struct verilog *verilog);

/* Writes pnl_board.sv for build->ports. */
bool tool_write_wrapper(struct build *build, const struct verilog *verilog,
                        struct pnl_error *error);

/* Writes harness.c, the source of the VPI module. */
bool tool_write_vpi_source(struct build *build, struct pnl_error *error);

/* Where sim/design/harness is installed, within the data folder. */
#define HARNESS_FOLDER "stage"
/* The workspace path of one of panelsim's data files. */
const char *tool_data(struct build *build, const char *folder, const char *name);

void tool_add_signal(struct build *build, const char *name, bool is_input, unsigned first_bit,
                     unsigned width);
