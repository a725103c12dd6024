/* tree_cells.c: the numbers in a devicetree value, with macros and simple arithmetic. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "tree.h"

enum { MOST_STEPS = 256 };

struct expression {
    const struct tree *tree;
    const char *at;
    int steps; /* Bounds the recursion, also through macros that name each other. */
    struct pnl_error *error;
};

static bool read_binary(struct expression *e, int lowest_rank, int64_t *value);

static bool read_macro(struct expression *e, int64_t *value)
{
    char name[96] = "";
    size_t length = 0;
    while (pnl_is_letter(e->at[length]) || pnl_is_digit(e->at[length]) || e->at[length] == '_')
        length++;
    pnl_append(name, sizeof name, "%.*s", (int)length, e->at);
    const struct tree_property *macro = tree_property(e->tree->macros, name);
    if (!length)
        return PNL_FAIL(e->error, "'%.20s' is not a number", e->at);
    if (!macro)
        return PNL_FAIL(e->error,
                        "the macro %s is not defined in this file; write its value instead", name);
    const char *resume = e->at + length;
    e->at = macro->value;
    const bool ok =
        read_binary(e, 0, value) &&
        (!*pnl_skip_spaces(e->at) || PNL_FAIL(e->error, "the macro %s is not a number", name));
    e->at = resume;
    return ok;
}

static bool read_term(struct expression *e, int64_t *value)
{
    e->at = pnl_skip_spaces(e->at);
    if (++e->steps > MOST_STEPS)
        return PNL_FAIL(e->error, "the expression is too long");
    if (pnl_is_digit(*e->at)) {
        char *end = NULL;
        const char *digits = e->at;
        *value = strtoll(digits, &end, 0);
        e->at = end + strspn(end, "uUlL");
        if (pnl_is_digit(*e->at) || pnl_is_letter(*e->at) || *e->at == '.' || *value > UINT32_MAX)
            return PNL_FAIL(e->error, "'%.*s' is not a 32-bit whole number",
                            (int)strcspn(digits, " >"), digits);
        return true;
    }
    if (*e->at != '(')
        return read_macro(e, value);
    e->at++;
    if (!read_binary(e, 0, value))
        return false;
    e->at = pnl_skip_spaces(e->at);
    if (*e->at != ')')
        return PNL_FAIL(e->error, "only + - * / << >> and | can be worked out, and here is '%.10s'",
                        e->at);
    e->at++;
    return true;
}

static int rank_of(const char *sign)
{
    if (*sign == '<' || *sign == '>')
        return sign[1] == *sign ? 2 : 0;
    return *sign == '|'                   ? 1
           : *sign == '+' || *sign == '-' ? 3
           : *sign == '*' || *sign == '/' ? 4
                                          : 0;
}

static int64_t apply(char sign, uint32_t left, uint32_t right)
{
    switch (sign) {
    case '+':
        return left + right;
    case '-':
        return left - right;
    case '*':
        return (uint32_t)(left * right);
    case '/':
        return right ? left / right : 0;
    case '|':
        return left | right;
    default:
        return right > 31 ? 0 : sign == '<' ? (uint32_t)(left << right) : left >> right;
    }
}

static bool read_binary(struct expression *e, int lowest_rank, int64_t *value)
{
    if (!read_term(e, value))
        return false;
    for (int rank; (rank = rank_of(pnl_skip_spaces(e->at))) > lowest_rank;) {
        const char *sign = pnl_skip_spaces(e->at);
        int64_t right = 0;
        e->at = sign + (rank == 2 ? 2 : 1);
        if (!read_binary(e, rank, &right))
            return false;
        *value = apply(*sign, (uint32_t)*value, (uint32_t)right);
    }
    return true;
}

bool tree_cells(const struct tree *tree, const struct tree_property *property, int64_t *cells,
                size_t room, size_t *count, struct pnl_error *error)
{
    struct expression e = {tree, property->value, 0, error};
    for (*count = 0; *(e.at += strspn(e.at, "<>, \t\n")); ++*count) {
        if (*count == room)
            return PNL_FAIL(error, "it has more than %zu number%s", room, room > 1 ? "s" : "");
        if (!read_term(&e, &cells[*count]))
            return false;
    }
    return *count || PNL_FAIL(error, "it has no value");
}
