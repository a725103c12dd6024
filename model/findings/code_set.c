#include "code_set.h"

#include <stdio.h>
#include <string.h>

bool pnl_code_set_add(struct pnl_code_set *set, const char *code)
{
    if (pnl_code_set_has(set, code))
        return true;
    if (set->count == PNL_COUNT(set->codes))
        return false;
    struct pnl_code_text *added = &set->codes[set->count++];
    snprintf(added->text, sizeof added->text, "%s", code);
    return true;
}

bool pnl_code_set_has(const struct pnl_code_set *set, const char *code)
{
    for (size_t i = 0; i < set->count; i++)
        if (strcmp(set->codes[i].text, code) == 0)
            return true;
    return false;
}
