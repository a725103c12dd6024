/* design.h: a user's design, as far as it must be understood to hand it to a simulator: its files,
 * their modules or entities, and what those need. */
#pragma once
#include "base/text.h"
#include "paths.h"
#include "support/map.h"

/* How a file came in. Of two units with one name, that of the earlier origin wins. */
enum origin { ORIGIN_NAMED, ORIGIN_FOLDER, ORIGIN_BESIDE, ORIGIN_OURS, ORIGIN_PROJECT };

enum hdl_direction { HDL_INPUT, HDL_OUTPUT, HDL_INOUT };

struct hdl_port {
    const char *name;
    enum hdl_direction direction;
    unsigned width; /* In Verilog, where it is written as a number; else 0. */
    bool pulled_up; /* An input of a cell that reads 1 when it is open. */
};

struct hdl_parameter {
    const char *name;
    const char *value; /* If it is a literal; else NULL. */
};

struct hdl_instance {
    const char *unit;
    struct names pins;      /* Those that are connected by name. */
    struct names used_pins; /* Of those, the ones whose nets go anywhere. */
    bool all_pins_used;     /* By position, or by a wildcard. */
    struct hdl_parameter *parameters;
    size_t parameter_count;
    struct hdl_unit *bound; /* NULL until found. */
};

/* A part is a VHDL architecture or package body, under the name of what it belongs to. */
enum unit_kind { UNIT_MODULE, UNIT_PACKAGE, UNIT_PART };

struct hdl_unit {
    const char *name;
    enum unit_kind kind;
    struct hdl_file *file;
    struct hdl_port *ports;
    struct hdl_parameter *parameters;
    struct hdl_instance *instances;
    size_t port_count, parameter_count, instance_count;
    struct names edges; /* Names whose edges it waits for. */
    bool is_empty, marked_top, needed;
};

struct hdl_file {
    const char *path, *folder; /* The folder is real. */
    const char *text;
    enum origin origin;
    bool is_vhdl, is_cell;
    struct hdl_unit **units;
    size_t unit_count;
    struct names packages, libraries; /* That it refers to; the libraries are VHDL's. */
    struct names strings, include_folders;
    const char *undefined_macro, *missing_include; /* The first of each. */
    struct names found_includes;                   /* By name, in the project. */
    const char *ambiguity;                         /* Of the first include that is in two places. */
    bool has_delays, has_assertions, shares_macros, needed;
};

/* What the user says. */
struct design_settings {
    struct pnl_texts sources, defines, parameters;
    const char *top;         /* Or NULL. */
    const char *data_folder; /* Ours, with cells/ and rtl/. */
};

struct design {
    struct pool pool;
    const struct design_settings *settings;
    /* These include what file lists say. */
    struct names defines, include_folders;
    struct names parameters; /* Of the top, each once, as NAME=VALUE. */
    const char *top_name;    /* Or NULL. */
    struct names ignored_options;

    struct map macros;       /* Of Verilog, as verilog_tokens.c keeps them. */
    struct hdl_file **files; /* All that were read. */
    size_t file_count;
    struct names project; /* The files around the design; see design_project(). */

    struct hdl_unit *top;
    struct hdl_file **order; /* The needed ones, as a compiler must get them. */
    size_t order_count;
    struct names unknown; /* Modules that are instantiated, and nowhere to be found. */
    struct names notes;   /* What was assumed. */
};

/* Reads the sources, chooses the top, and finds all that it needs. `simulator_macro` is defined
 * meanwhile. Free the design also after a failure. */
bool design_gather(struct design *design, const struct design_settings *settings,
                   const char *simulator_macro, struct pnl_error *error);
void design_free(struct design *design);

/* Whether a name in one unit means the other; VHDL ignores letter case. */
bool unit_is_named(const struct hdl_unit *unit, const char *name, bool from_vhdl);
const struct hdl_port *unit_port(const struct hdl_unit *unit, const char *name);

/* The outputs of vendor cells that no instance of the design reads. */
struct names design_unused_cell_outputs(struct design *design);
/* Their inputs with a pull-up that no instance leaves open. */
struct names design_tied_cell_inputs(struct design *design);
bool design_has_pll(const struct design *design);
