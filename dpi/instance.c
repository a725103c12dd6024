#include "instance.h"

#include <stdlib.h>

#include "api/words.h"
#include "io/process.h"
#include "io/text.h"

bool instance_open(struct instance *instance, const char *name, const char *panel,
                   const char *options, uint64_t allowed, struct pnl_error *error)
{
    instance->name = must_format("%s", name);
    instance->words = pnl_split_words(instance->name, options, error);
    if (!instance->words || !options_parse(instance->words, allowed, &instance->options, error))
        return false;
    if (instance->options.operand)
        return PNL_FAIL(error, "'%.80s' is no option; a name with spaces goes in quotes",
                        instance->options.operand);
    instance->target = target_open(*panel ? panel : NULL, &instance->options, error);
    return instance->target;
}

void instance_close(struct instance *instance)
{
    target_free(instance->target);
    free(instance->words);
    free(instance->name);
}

void instance_complain(const struct instance *instance, const struct pnl_error *error)
{
    char *message = text_printable(error->message);
    fflush(stdout);
    fprintf(stderr, "panelsim: %s: %s\n", instance->name, message);
    free(message);
}
