/* instance.h: a module's parameters, read as the options of a command. */
#pragma once
#include "commands/front/front.h"

/* A zeroed instance is closed. */
struct instance {
    char *name;
    char *option_text; /* As it was given. */
    struct pnl_options options;
    struct pnl_request *request;
};

/* `panel` may be empty. Call instance_close() even after a failure. */
bool instance_open(struct instance *instance, const char *name, const char *panel,
                   const char *options, uint64_t groups, struct pnl_error *error);
void instance_close(struct instance *instance);
