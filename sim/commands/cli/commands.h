/* commands.h: the program's commands. Each returns the exit status; with EXIT_REFUSED it has set
 * the error. */
#pragma once
#include "commands/front/front.h"

typedef enum status command_fn(const struct pnl_options *options, struct pnl_error *error);

command_fn command_list, command_info, command_explain, command_export, command_board;
command_fn command_sim, command_waves, command_bringup, command_check, command_vectors,
    command_regress;

struct command {
    const char *name, *operand; /* NULL for no operand; in brackets if optional. */
    command_fn *run;
    uint64_t groups; /* The option groups that it accepts. */
    const char *summary, *more_usage, *notes, *example;
};

/* Whether the options of `waves` require a new run, rather than opening an earlier one. */
bool waves_asks_for_run(const struct pnl_options *options);

/* The output folder of the run that these options ask for, even if that run cannot start. NULL if
 * it cannot be known in advance. The caller frees it. */
char *predict_run_folder(const struct pnl_options *options);

/* Ends with a NULL name. */
const struct command *command_table(void);

/* The command with this name, or else with the most similar name. */
const struct command *command_nearest(const char *name);

/* For an unknown name, the error suggests the most similar command. */
const struct command *command_find(const char *name, struct pnl_error *error);
