/* messages.h: makes sense of what a simulator prints, for simulation.c. */
#pragma once
#include "simulation.h"

/* Takes one whole line: passes it on, or makes it a finding. */
void messages_take(struct simulation *simulation, const char *line);

/* After each block: ends the run if the design has failed by then. */
void messages_settle(struct simulation *simulation, enum wire_state state);

/* The simulator has gone without a last block. `status` is that of waitpid(). */
void messages_of_exit(struct simulation *simulation, int status);
