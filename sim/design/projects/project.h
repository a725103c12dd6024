/* project.h: what an IDE's project file says about a design. */
#pragma once
#include "support/pool.h"

enum entry_role {
    ENTRY_SOURCE,
    ENTRY_GLOBAL, /* A Verilog header that is read before all sources. */
    ENTRY_HEADER, /* Read only where it is included. */
    ENTRY_SPARE,  /* A source that is not in the top's hierarchy. */
    ENTRY_IP,     /* An .xci. */
    ENTRY_CONSTRAINTS,
    ENTRY_DATA, /* A memory file. */
    ENTRY_INCLUDE_FOLDER,
    ENTRY_SOURCE_FOLDER, /* It is searched for modules, and for includes. */
    ENTRY_UNREAD,        /* A schematic, a block design or a netlist. */
    ENTRY_LEFT_OUT       /* Disabled, or only for simulation. */
};

struct project_entry {
    enum entry_role role;
    const char *written; /* As in the project file. */
    const char *folder;  /* What that is relative to. */
    const char *library; /* Of VHDL; "" for the default one. */
    const char *path;    /* The real path, or NULL if it was not found. */
};

/* A setting whose value only a Tcl interpreter could tell. */
struct project_doubt {
    const char *option; /* The one that settles it: "top", "define" or "param". */
    const char *name;   /* Of the macro or parameter; "" if that is unknown too. */
    const char *place;  /* FILE:LINE */
    const char *entity; /* It matters only if this is the top; or NULL. */
};

struct project {
    struct pool *pool;
    const char *path, *folder; /* Real paths. */
    struct project_entry *entries;
    size_t entry_count;
    const char *top;         /* Or "". */
    const char *default_top; /* Without `top`, this is the top if there is such a module; or "". */
    struct names defines, parameters; /* NAME or NAME=VALUE */
    struct names entities;   /* Empty, or for each parameter the only top that it is for, or "". */
    bool reads_data_at_home; /* The IDE looks for memory files in the project's folder. */
    struct project_doubt *doubts;
    size_t doubt_count;
    struct names moved;   /* Real paths of the files that were found under another name. */
    struct names missing; /* Those that were not found, as written. */
    struct names nearby;  /* Cached by locate.c. */
};

bool project_is_file(const char *path);

/* The macro that its IDE defines for synthesis, or NULL. */
const char *project_macro(const char *path);

/* Reads the file, and looks for the files that it lists. NULL on failure. */
struct project *project_read(struct pool *pool, const char *path, struct pnl_error *error);

/* Whether the project, which may be NULL, uses the file at this real path; or has it, but not for
 * synthesis. */
bool project_uses(const struct project *project, const char *path);
bool project_leaves_out(const struct project *project, const char *path);
