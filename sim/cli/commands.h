/* commands.h: the program's commands. Each returns the exit status; with EXIT_REFUSED it has set
 * the error. */
#pragma once
#include "front/front.h"

typedef enum status command_fn(const struct pnl_options *options, struct pnl_error *error);

command_fn command_list, command_info, command_explain, command_export, command_board;
command_fn command_sim, command_waves, command_bringup, command_check, command_vectors,
    command_regress;

struct command {
    const char *name, *operand; /* The operand is NULL for none, and in brackets if optional. */
    command_fn *run;
    uint64_t groups; /* Of options. */
    const char *summary, *more_usage, *remarks, *example;
};

/* Ends with a NULL name. */
const struct command *command_table(void);

/* The error names the nearest. */
const struct command *command_find(const char *name, struct pnl_error *error);
