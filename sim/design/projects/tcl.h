/* tcl.h: splits a Tcl script into commands and words. Nothing is evaluated. */
#pragma once
#include "support/pool.h"

struct tcl_word {
    const char *text; /* Without its braces or quotes. */
    bool is_computed; /* It has a $variable or a [command], which are left as written. */
};

struct tcl_command {
    struct tcl_word *words;
    size_t count; /* At least 1. */
    unsigned line;
    bool is_conditional; /* It is in the body of an `if`, a loop or a procedure. */
};

struct tcl_script {
    struct tcl_command *commands;
    size_t count;
};

/* A word that starts with # or // begins a comment, as in Gowin's and nextpnr's constraints. */
struct tcl_script tcl_split(struct pool *pool, const char *text);

/* The word after an option such as -name, or NULL. */
const struct tcl_word *tcl_option(const struct tcl_command *command, const char *option);

/* The command of a word that is just [command], or NULL. */
const struct tcl_command *tcl_inner(struct pool *pool, const struct tcl_word *word);
