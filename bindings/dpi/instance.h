/* instance.h: a module's parameters, read as the options of a command. */
#pragma once
#include "commands/front/front.h"

/* Zero is closed. */
struct instance {
    char *name;

    struct pnl_options options;
    struct pnl_request *request;
};

/* An empty `panel` is none. Close the instance also after a failure. */
bool instance_open(struct instance *instance, const char *name, const char *panel,
                   const char *options, uint64_t groups, struct pnl_error *error);
void instance_close(struct instance *instance);

/* To standard error, with the instance's name. */
void instance_complain(const struct instance *instance, const struct pnl_error *error);
