/* pitfalls.c: constructs from which Yosys, in 0.23 or 0.69, builds other logic than a simulator
 * runs, and says nothing. */
#include "tokens.h"

static bool is_array_of_own_type(const struct token *t)
{
    if (!verilog_is_name(t) || token_in(t, "function task module specparam") ||
        token_is(t - 1, ":"))
        return false;
    const bool is_packed = token_is(t + 1, "[");
    const struct token *name = is_packed ? token_past(t + 1) : t + 1;
    if (!verilog_is_name(name))
        return false;
    return is_packed ? token_in(name + 1, "; , ) = [")
                     : token_is(name + 1, "[") && token_in(token_past(name + 1), "; , )");
}

/* A real value is passed to a module with six decimals. */
static bool is_small_real(const struct token *t)
{
    return t->kind == TOKEN_NUMBER && !strchr(t->text, '\'') &&
           pnl_lower(t->text[strlen(t->text) - 1]) == 'e' && token_is(t + 1, "-");
}

/* Assignments in an initial block win over its $readmemh, whatever their order. */
static bool loads_assigned_memory(const struct token *t)
{
    if (!token_in(t, "$readmemh $readmemb") || !token_is(t + 1, "("))
        return false;
    const struct token *comma = t + 2;
    while (comma->kind != TOKEN_END && !token_in(comma, ", )"))
        comma = token_past(comma);
    for (; t->kind != TOKEN_END && !token_in(t, "initial module"); t--)
        if (token_is(t, comma[1].text) && token_is(t + 1, "["))
            return true;
    return false;
}

const char *verilog_pitfall(const struct token *first)
{
    for (const struct token *t = first; t->kind != TOKEN_END; t++) {
        if (t->kind == TOKEN_WORD && token_in(t + 1, "case casez casex") &&
            token_in(t, "unique priority"))
            return "a unique or priority case";
        if ((token_is(t + 1, "[") || token_is(t + 2, "[")) && is_array_of_own_type(t))
            return "an array of the design's own type";
        if (is_small_real(t))
            return "a very small real number";
        if (loads_assigned_memory(t))
            return "a memory that is assigned before its file is loaded";
    }
    return NULL;
}
