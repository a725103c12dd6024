#include "assumptions.h"

#include <stdlib.h>

#include "scan.h"

static bool has(const struct assumptions *assumptions, const char *definitions)
{
    for (unsigned i = 0; i < assumptions->count; i++)
        if (strcmp(assumptions->items[i].definitions, definitions) == 0)
            return true;
    return false;
}

static void add(struct assumptions *assumptions, struct assumption assumption)
{
    if (has(assumptions, assumption.definitions))
        return;
    if (assumptions->count < PNL_COUNT(assumptions->items))
        assumptions->items[assumptions->count++] = assumption;
    else
        assumptions->overflowed = true;
}

void undefined_macros_add_numbers(struct undefined_macros *undefined, const char *condition)
{
    const unsigned most_above = strpbrk(condition, "<>") != NULL;
    for (const char *at = condition; *at; at = skip_token(at))
        for (unsigned above = 0; pnl_is_digit(*at) && above <= most_above; above++)
            if (undefined->number_count < PNL_COUNT(undefined->numbers))
                undefined->numbers[undefined->number_count++] = strtoull(at, NULL, 0) + above;
}

void assumptions_add_for(struct assumptions *assumptions, const struct undefined_macros *undefined,
                         bool after_missing_header)
{
    for (unsigned n = 0; undefined->name_count && n <= undefined->number_count; n++) {
        struct assumption all = {"", after_missing_header};
        for (unsigned i = 0; i < undefined->name_count; i++) {
            struct assumption one = {"", after_missing_header};
            pnl_append(one.definitions, sizeof one.definitions, "%s %llu", undefined->names[i],
                       n ? undefined->numbers[n - 1] : 1);
            pnl_append(all.definitions, sizeof all.definitions, "%s%s", i ? "\n" : "",
                       one.definitions);
            add(assumptions, one);
        }
        add(assumptions, all);
    }
}

void assumptions_add_nested(struct assumptions *assumptions, struct assumption outer,
                            const struct assumptions *inner)
{
    for (const struct assumption *a = inner->items; a < inner->items + inner->count; a++) {
        struct assumption both = {"", a->after_missing_header};
        pnl_append(both.definitions, sizeof both.definitions, "%s\n%s", outer.definitions,
                   a->definitions);
        if (!has(assumptions, a->definitions))
            add(assumptions, both);
    }
}
