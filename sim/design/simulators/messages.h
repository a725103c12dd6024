/* messages.h: interprets what a simulator prints, for simulation.c. */
#pragma once
#include "simulation.h"

/* Takes one line, and either prints it or turns it into a finding. */
void messages_take(struct simulation *simulation, const char *line);

/* Call it after each block. Ends the run if the design has failed. */
void messages_end_block(struct simulation *simulation, enum wire_state state);

/* Call it if the simulator exits without a final block. `status` is from waitpid(). */
void messages_of_exit(struct simulation *simulation, int status);
