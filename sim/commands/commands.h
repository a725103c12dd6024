/* commands.h: the program's commands. Each returns the exit status; with EXIT_REFUSED it has set
 * the error. */
#pragma once
#include "cli/options.h"

enum status { EXIT_PASSED, EXIT_FAILED, EXIT_REFUSED };

typedef enum status command_fn(const struct options *options, struct pnl_error *error);

command_fn command_list, command_info, command_sim, command_dut, command_waves, command_vectors,
    command_regress;
command_fn command_bringup, command_check, command_export;
