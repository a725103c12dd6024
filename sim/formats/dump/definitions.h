/* definitions.h: turns the scopes and variables of a VCD or an FST into the dump's signals. */
#pragma once
#include "dump.h"
#include "timeline.h"

enum { LONGEST_NAME = 4096 };

/* Start with `dump` set and the rest zero. Names and comments are given without their spaces. */
struct definitions {
    struct dump *dump;
    struct timeline timeline; /* The reader sets `tick_fs`, if the file has a timescale. */
    bool is_ila;
    bool is_ours; /* The header names panelsim as the writer. */
    bool has_comment;
    int64_t analyser_hz; /* As sigrok states it. */
    char path[LONGEST_NAME];
    size_t path_ends[LONGEST_NAME / 2], depth;
};

/* These two fail only at a size limit. A variable belongs to the current scope. */
bool definitions_enter(struct definitions *definitions, const char *scope, struct pnl_error *error);
bool definitions_add(struct definitions *definitions, struct declaration variable,
                     struct pnl_error *error);
void definitions_leave(struct definitions *definitions);
void definitions_writer(struct definitions *definitions, const char *text);
void definitions_comment(struct definitions *definitions, const char *text);

/* Sets the dump's clocking and time unit, and returns its timeline. */
struct timeline definitions_end(struct definitions *definitions);
