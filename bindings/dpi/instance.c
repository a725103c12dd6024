#include "instance.h"

#include <stdlib.h>

#include "support/process.h"

bool instance_open(struct instance *instance, const char *name, const char *panel,
                   const char *options, uint64_t groups, struct pnl_error *error)
{
    instance->name = must_format("%s", name);
    instance->option_text = must_format("%s", options);
    if (!pnl_options_parse_line(instance->name, options, groups, &instance->options, error))
        return false;
    instance->request = front_request(*panel ? panel : NULL, &instance->options, error);
    return instance->request;
}

void instance_close(struct instance *instance)
{
    pnl_request_free(instance->request);
    pnl_options_free(&instance->options);
    free(instance->option_text);
    free(instance->name);
}
