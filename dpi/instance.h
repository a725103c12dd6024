/* instance.h: a module's parameters, read as the options of a command. */
#pragma once
#include "cli/target.h"

/* Zero is closed. */
struct instance {
    char *name;
    const char **words;
    struct options options;
    struct target *target;
};

/* An empty `panel` is none. Close the instance also after a failure. */
bool instance_open(struct instance *instance, const char *name, const char *panel,
                   const char *options, uint64_t allowed, struct pnl_error *error);
void instance_close(struct instance *instance);

/* To standard error, with the instance's name. */
void instance_complain(const struct instance *instance, const struct pnl_error *error);
