#include "expression.h"

#include <math.h>
#include <stdlib.h>

#include "scan.h"

enum { MAX_STEPS = 512 };
#define LARGEST 1e18

bool expression_unknown(struct expression *e, const char *name, size_t length)
{
    return PNL_FAIL(e->error, "the macro %.*s is not defined in this file; write its value instead",
                    (int)(length < 80 ? length : 80), name);
}

static bool read_literal(struct expression *e, struct number *number)
{
    const char *digits = e->at;
    char *end = NULL;
    const bool binary = pnl_starts_with(digits, "0b");
    const char after = digits[strspn(digits, "0123456789")];
    number->real = after == '.' || pnl_lower(after) == 'e';
    number->value = number->real ? strtod(digits, &end)
                                 : (double)strtoull(digits + 2 * binary, &end, binary ? 2 : 0);
    /* Python and C++ allow thousands separators. */
    for (; (*end == '_' || *end == '\'') && strspn(end + 1, "0123456789") == 3; end += 4)
        number->value = number->value * 1000 + (double)strtoul(end + 1, NULL, 10);
    e->at = end + strspn(end, "uUlLfF");
    if (is_name_character(*e->at) || *e->at == '.' || number->value > LARGEST)
        return PNL_FAIL(e->error, "'%.*s' is not a number", (int)strcspn(digits, " >,;\n") % 40,
                        digits);
    return true;
}

/* Digits with underscores anywhere among them. */
static double read_digits(const char **at, int base)
{
    double value = 0;
    for (; **at == '_' || (unsigned)pnl_hex_digit(**at) < (unsigned)base; ++*at)
        value = **at == '_' ? value : value * base + pnl_hex_digit(**at);
    return value;
}

/* As 040, 10'd640, 'h280 or 16#280#. */
static bool read_hdl_literal(struct expression *e, struct number *number)
{
    static const char letters[] = "bodh";
    static const int bases[] = {2, 8, 10, 16};
    const char *first = e->at, *at = first;
    const double lead = read_digits(&at, 10);
    bool ok = true;
    if (*at == '.' || pnl_is_letter(*at))
        return read_literal(e, number);
    number->value = lead;
    if (*at == '\'') {
        at += 1 + (pnl_lower(at[1]) == 's');
        const char *letter = *at ? strchr(letters, pnl_lower(*at++)) : NULL;
        ok = letter && pnl_hex_digit(*at) >= 0;
        number->value = ok ? read_digits(&at, bases[letter - letters]) : 0;
        ok = ok && (*first == '\'' || number->value < pow(2, lead));
    } else if (*at == '#' && lead <= 16) {
        at++;
        number->value = read_digits(&at, (int)lead);
        ok = *at == '#';
        at += ok;
    }
    e->at = at;
    return (ok && !is_name_character(*at) && number->value <= LARGEST) ||
           PNL_FAIL(e->error, "'%.*s' is not a number", (int)strcspn(first, " ,;\n") % 40, first);
}

static bool read_bracketed(struct expression *e, struct number *number)
{
    e->at = pnl_skip_spaces(e->at) + 1;
    if (!expression_read(e, number))
        return false;
    e->at = pnl_skip_spaces(e->at);
    if (*e->at != ')')
        return PNL_FAIL(e->error, "a ')' is missing before '%.10s'", e->at);
    e->at++;
    return true;
}

/* Knows the macros that often wrap a clock value, since a pasted snippet lacks their headers. */
static bool read_name(struct expression *e, struct number *number)
{
    const char *name = e->at;
    const size_t length = name_length(name);
    e->at += length;
    const bool called = *pnl_skip_spaces(e->at) == '(';
    const double scale = phrase_is_in(name, length, "const|int|UINT32_C|UINT16_C") ? 1
                         : phrase_is_in(name, length, "KHZ|DT_FREQ_K")             ? 1e3
                         : phrase_is_in(name, length, "MHZ|DT_FREQ_M")             ? 1e6
                                                                                   : 0;
    if (called && (scale || phrase_is_in(name, length, "KHZ2PICOS"))) {
        if (!read_bracketed(e, number))
            return false;
        number->value = scale ? number->value * scale : trunc(1e9 / fmax(number->value, 1));
        return fabs(number->value) <= LARGEST || PNL_FAIL(e->error, "the number is too large");
    }
    if (phrase_is_in(name, length, "true|false")) {
        *number = (struct number){length == 4, false};
        return true;
    }
    return e->resolve ? e->resolve(e, name, length, number) : expression_unknown(e, name, length);
}

/* The length of a cast such as `(uint16_t)` at `text`, or 0. */
static size_t cast_length(const char *text)
{
    const char *at = skip_blanks(text + 1), *first = at;
    for (size_t length; (length = name_length(at)); at = skip_blanks(at + length))
        if (!phrase_is_in(at, length, "unsigned|signed|int|long|short|u8|u16|u32|u64|const") &&
            !(length > 2 && strncmp(at + length - 2, "_t", 2) == 0))
            return 0;
    return *at == ')' && at > first ? (size_t)(at + 1 - text) : 0;
}

bool expression_read_term(struct expression *e, struct number *number)
{
    e->at = pnl_skip_spaces(e->at);
    const char first = *e->at;
    *number = (struct number){0};
    if (++e->steps > MAX_STEPS)
        return PNL_FAIL(e->error, "the expression is too long");
    if (e->hdl && (pnl_is_digit(first) || first == '\''))
        return read_hdl_literal(e, number);
    if (pnl_is_digit(first))
        return read_literal(e, number);
    if (is_name_character(first))
        return read_name(e, number);
    if (first == '(' && !cast_length(e->at))
        return read_bracketed(e, number);
    if (!first || !strchr("(+-!~", first))
        return PNL_FAIL(e->error, "'%.*s' is not a number", (int)strcspn(e->at, ";\n") % 24, e->at);
    e->at += first == '(' ? cast_length(e->at) : 1;
    if (!expression_read_term(e, number))
        return false;
    if (first == '(')
        *number = (struct number){trunc(number->value), false};
    else if (first != '+')
        number->value = first == '!' ? number->value == 0 : -number->value - (first == '~');
    return true;
}

/* An operator comes before any that is a prefix of it. */
static const struct operation {
    char sign[3], id;
    int rank;
} operations[] = {{"||", 'o', 1}, {"&&", 'a', 2}, {"==", '=', 6}, {"!=", '!', 6}, {"<=", 'l', 7},
                  {">=", 'g', 7}, {"<<", 'L', 8}, {">>", 'R', 8}, {"|", '|', 3},  {"^", '^', 4},
                  {"&", '&', 5},  {"<", '<', 7},  {">", '>', 7},  {"+", '+', 9},  {"-", '-', 9},
                  {"*", '*', 10}, {"/", '/', 10}, {"%", '%', 10}};

static const struct operation *operation_at(const char *text)
{
    for (size_t i = 0; i < PNL_COUNT(operations); i++)
        if (pnl_starts_with(text, operations[i].sign))
            return &operations[i];
    return NULL;
}

static double apply(char id, double a, double b, bool real)
{
    const int64_t x = (int64_t)a, y = (int64_t)b;
    const int shift = (int)fmin(fmax(b, 0), 64);
    const char *const ids = "oa=!lg<>LR|^&+-*/%";
    const double quotient = b == 0 ? INFINITY : a / b;
    const double results[] = {x || y,
                              x && y,
                              a == b,
                              a != b,
                              a <= b,
                              a >= b,
                              (a < b),
                              (a > b),
                              ldexp(a, shift),
                              floor(ldexp(a, -shift)),
                              (double)(x | y),
                              (double)(x ^ y),
                              (double)(x & y),
                              a + b,
                              a - b,
                              a * b,
                              real ? quotient : trunc(quotient),
                              fmod(a, b)};
    return results[strchr(ids, id) - ids];
}

static bool read_binary(struct expression *e, int lowest_rank, struct number *left)
{
    if (!expression_read_term(e, left))
        return false;
    for (const struct operation *op;
         (op = operation_at(pnl_skip_spaces(e->at))) && op->rank > lowest_rank;) {
        struct number right;
        e->at = pnl_skip_spaces(e->at) + strlen(op->sign);
        if (!read_binary(e, op->rank, &right))
            return false;
        left->real |= right.real;
        left->value = apply(op->id, left->value, right.value, left->real);
        if (!(fabs(left->value) <= LARGEST))
            return PNL_FAIL(e->error, "the expression overflows or divides by zero");
    }
    return true;
}

bool expression_read(struct expression *e, struct number *number)
{
    if (!read_binary(e, 0, number))
        return false;
    if (*pnl_skip_spaces(e->at) != '?')
        return true;
    struct number choices[2];
    for (int i = 0; i < 2; i++) {
        e->at = pnl_skip_spaces(e->at);
        if (*e->at != "?:"[i])
            return PNL_FAIL(e->error, "a '?' lacks its ':'");
        e->at++;
        if (!expression_read(e, &choices[i]))
            return false;
    }
    *number = choices[number->value == 0];
    return true;
}
