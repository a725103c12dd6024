/* design.h: a user's design, parsed just enough to hand it to a simulator: its files, their modules
 * or entities, and their dependencies. */
#pragma once
#include "base/text.h"
#include "design/paths/paths.h"
#include "support/map.h"

/* How a file was found. If two units have the same name, the earlier origin wins. */
enum origin { ORIGIN_NAMED, ORIGIN_FOLDER, ORIGIN_BESIDE, ORIGIN_OURS, ORIGIN_PROJECT };

enum hdl_direction { HDL_INPUT, HDL_OUTPUT, HDL_INOUT };

struct hdl_port {
    const char *name;
    enum hdl_direction direction;
    unsigned width;      /* 0 if unknown, as in VHDL or for an expression. */
    const char *top_bit; /* A Verilog vector's left bound, as written; else NULL. */
    bool pulled_up;      /* A cell input that reads 1 when unconnected. */
};

struct hdl_parameter {
    const char *name;
    const char *value; /* If it is a literal; else NULL. */
    unsigned line;     /* Where a Verilog instance sets it. */
    const char *type;  /* A VHDL entity's generic has one, in lower case. */
};

struct hdl_instance {
    const char *unit;
    const char *name;                 /* NULL in VHDL. */
    struct names pins;                /* Those that are connected by name. */
    struct names used_pins;           /* Those of `pins` whose nets are used elsewhere. */
    bool all_pins_used;               /* Connected by position or by a wildcard. */
    struct hdl_parameter *parameters; /* Those that are set by name, also with defparam. */
    size_t parameter_count;
    size_t pins_by_place, parameters_by_place;
    bool has_wildcard;      /* Connected by .* */
    struct hdl_unit *bound; /* NULL until found. */
};

/* Code whose result depends on when a simulator runs a process. */
struct hdl_race {
    const char *fault;    /* A clause that follows the variable's name. */
    const char *variable; /* NULL if there is none. */
    unsigned line;
    bool only_at_port; /* It is an output, and nothing else in the module reads it. */
};

/* UNIT_PART is a VHDL architecture or package body. It has the name of its entity or package. */
enum unit_kind { UNIT_MODULE, UNIT_PACKAGE, UNIT_PART };

struct hdl_unit {
    const char *name;
    enum unit_kind kind;
    struct hdl_file *file;
    struct hdl_port *ports;
    struct hdl_parameter *parameters;
    struct hdl_instance *instances;
    size_t port_count, parameter_count, instance_count;
    struct names edges; /* Signals whose edges it uses. */
    struct hdl_race race;
    bool is_empty, marked_top, marked_black_box, needed;
};

struct hdl_include {
    const char *from;        /* The real path of the file with the directive; NULL below a macro. */
    size_t start, length;    /* Of the directive's operand in that file's text. */
    const char *name;        /* As written. */
    const char *path, *text; /* The real path; both NULL if the file is missing. */
    bool is_rewritten;       /* `text` is not what the file holds. */
    bool is_respelled;       /* Only Windows would find the file by `name`. */
};

struct hdl_file {
    const char *path, *folder; /* The folder is a real path, without links. */
    const char *text;
    enum origin origin;
    bool is_vhdl, is_cell;
    bool is_library; /* One of Yosys's cell libraries. Only its needed units count. */
    struct hdl_unit **units;
    size_t unit_count;
    struct names packages, libraries; /* Those that it refers to. Only VHDL has libraries. */
    struct names strings, include_folders;
    const char *undefined_macro, *missing_include; /* The first of each. */
    /* Includes that were found by searching the project. */
    struct names found_includes;
    struct hdl_include *includes; /* Those that the preprocessor follows, at any depth. */
    size_t include_count;
    /* An error for the first include that is found twice. */
    const char *ambiguity;
    bool has_delays, has_assertions, shares_macros, needed;
    bool is_vendor_model;  /* It reads the global reset of a vendor's bench, as in glbl.GSR. */
    const char *pitfall;   /* What Yosys would read differently without a word, or NULL. */
    struct names pin_nets; /* The names at instances' pins, which need no declaration. */
    bool has_checks;       /* Assertions, $error and the like. */
    bool is_rewritten;     /* `text` is not what the file holds. */
    bool hides_code;       /* It lost more than a preamble to translate_off. */
    bool hides_checks;     /* It lost an assertion, $error or the like to translate_off. */
    bool keeps_code;       /* More than a preamble stays under translate_off. */
    bool is_listed;        /* A project file brought it in. */
    const char *library;   /* The VHDL library that a project file gives it, or NULL. */
};

/* The user's options. */
struct design_settings {
    struct pnl_texts sources, defines, parameters;
    const char *top;         /* Or NULL. */
    const char *data_folder; /* See platform_data_folder(). */
    struct pnl_texts stubs;  /* Modules to leave out. */
    bool as_simulator;       /* Keep what is under translate_off. */
};

struct design {
    struct pool pool;
    const struct design_settings *settings;
    const char *tool_macros; /* As given to design_gather(). */
    /* From both the options and the file lists. */
    struct names defines, include_folders;
    struct names parameters; /* The top's, as NAME=VALUE, without duplicates. */
    const char *top_name;    /* Or NULL. */

    /* From file lists alone. */
    const char *listed_top;         /* Or NULL. */
    struct names listed_parameters; /* Each is NAME=VALUE or MODULE.NAME=VALUE. */
    struct names ignored_options;

    struct project **projects; /* The project files that were given. */
    size_t project_count;
    const struct project *folder_project;   /* The only one in a given folder, or NULL. */
    struct names ip_files, folder_ip_files; /* .xci files: those named, and those in folders. */

    struct map macros;       /* Verilog macros; see verilog_tokens.c. */
    struct hdl_file **files; /* All that were read. */
    size_t file_count;
    struct names project; /* Cached by files_of_project(). */
    struct map texts;     /* Cached by files_text(). */

    struct hdl_unit *top;
    struct hdl_file **order; /* The needed files, in compile order. */
    size_t order_count;
    struct names unknown; /* Modules that are instantiated, but were not found or are stubs. */
    bool hides_checks;    /* Of any needed file. */
    struct names hollow;  /* Those of `unknown` that a source declares, with outputs and no body. */
    struct names given_stubs; /* Those of `hollow` whose file the user named for that purpose. */
    struct names notes;       /* What was assumed. */
};

/* Reads the sources, chooses the top, and finds its dependencies, with the space-separated
 * `tool_macros` defined. Call design_free() even after a failure. */
bool design_gather(struct design *design, const struct design_settings *settings,
                   const char *tool_macros, struct pnl_error *error);
void design_free(struct design *design);

/* Takes unknown modules from the cell libraries in Yosys's data folder, where they have a model. */
bool design_use_library(struct design *design, const char *folder, struct pnl_error *error);

/* Every instance in the needed units, with the file that it is in. */
struct hdl_uses {
    struct hdl_use {
        struct hdl_file *file;
        struct hdl_instance *instance;
    } * items;
    size_t count;
};
struct hdl_uses design_uses(struct design *design);

/* Whether the user asked to leave this module out. */
bool design_has_stub(const struct design *design, const char *name);

/* Whether the pin is connected to something that is used elsewhere. */
bool instance_uses_pin(const struct hdl_instance *instance, const char *pin);

/* Whether `name` refers to the unit. Case is ignored if either side is VHDL. */
bool unit_is_named(const struct hdl_unit *unit, const char *name, bool from_vhdl);
/* The parameter of this name, or else one that differs only in letter case, or NULL. */
const struct hdl_parameter *unit_parameter(const struct hdl_unit *unit, const char *name);
/* The same, but letter case counts where the unit's language says so. */
const struct hdl_parameter *unit_declared_parameter(const struct hdl_unit *unit, const char *name);
const struct hdl_port *unit_port(const struct hdl_unit *unit, const char *name);

/* The outputs of vendor cells that no instance of the design reads. */
struct names design_unused_cell_outputs(struct design *design);
/* The pulled-up inputs of vendor cells that every instance connects. */
struct names design_tied_cell_inputs(struct design *design);
bool design_has_language(const struct design *design, bool vhdl);
bool design_has_pll(const struct design *design);
