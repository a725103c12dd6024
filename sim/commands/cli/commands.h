/* commands.h: the program's commands. Each returns the exit status; with EXIT_REFUSED it has set
 * the error. */
#pragma once
#include "commands/front/front.h"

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

/* Whether the options of `waves` ask for a run other than the one that may be there. */
bool waves_asks_for_run(const struct pnl_options *options);

/* The folder of the run that these options ask for, told before it starts, and also where it cannot
 * start. NULL where that cannot be told. Free it with free(). */
char *run_folder_ahead(const struct pnl_options *options);

/* Ends with a NULL name. */
const struct command *command_table(void);

/* The command of that name, or else the one whose name is most like it. */
const struct command *command_nearest(const char *name);

/* The error names the nearest. */
const struct command *command_find(const char *name, struct pnl_error *error);
