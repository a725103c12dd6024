#include "ghdl_bugs.h"

#include <stdio.h>
#include <string.h>

/* `assign out = a sign b;` */
struct operation {
    char out[200];
    char a[600];
    char sign[2];
    char b[600];
};

static const char *fix_shift(struct pool *pool, const char *line)
{
    const char *shift = strstr(line, "= $signed(") ? strstr(line, ") >> ") : NULL;
    if (!shift)
        return NULL;
    return pool_format(pool, "%.*s) >>> %s", (int)(shift - line), line, shift + strlen(") >> "));
}

static const char *fix_abs(struct pool *pool, const char *line)
{
    struct operation o;
    if (sscanf(line, " %199s <= std_logic_vector(abs $signed(%599[^)]", o.out, o.a) != 2)
        return NULL;
    return pool_format(pool, "  assign %s = $signed(%s) < 0 ? -%s : %s;", o.out, o.a, o.a, o.a);
}

static const char *fix_min_max(struct pool *pool, const char *line)
{
    struct operation o;
    if (sscanf(line, " %199s <= %599s when %*s %1[<>] %*s else %599[^;]", o.out, o.a, o.sign,
               o.b) != 4)
        return NULL;
    return pool_format(pool, "  assign %s = $signed(%s) %s $signed(%s) ? %s : %s;", o.out, o.a,
                       o.sign, o.b, o.a, o.b);
}

/* GHDL names the gate in a comment. */
static bool read_gate(const char *line, const char *comment, struct operation *o)
{
    return strstr(line, comment) &&
           sscanf(line, " assign %199s = %599s %1[/%] %599[^;]", o->out, o->a, o->sign, o->b) == 4;
}

static const char *make_signed(struct pool *pool, const char *line, const char *comment)
{
    struct operation o;
    if (!read_gate(line, comment, &o))
        return NULL;
    return pool_format(pool, "  assign %s = $signed(%s) %s $signed(%s);", o.out, o.a, o.sign, o.b);
}

/* The result of VHDL's mod has the sign of the divisor. */
static const char *fix_mod(struct pool *pool, const char *line)
{
    struct operation o;
    if (!read_gate(line, "; // smod", &o))
        return NULL;
    const char *a = pool_format(pool, "$signed(%s)", o.a);
    const char *b = pool_format(pool, "$signed(%s)", o.b);
    const char *rest = pool_format(pool, "%s %% %s", a, b);
    return pool_format(pool, "  assign %s = %s != 0 && (%s < 0) != (%s < 0) ? %s + %s : %s;", o.out,
                       rest, a, b, rest, b, rest);
}

const char *ghdl_fix_signed(struct pool *pool, unsigned version, const char *line)
{
    const char *fixed = NULL;
    if (version < GHDL_FIXED_ABS)
        fixed = fix_abs(pool, line);
    if (!fixed && version < GHDL_FIXED_SHIFT)
        fixed = fix_shift(pool, line);
    if (!fixed && version < GHDL_FIXED_DIVISION)
        fixed = make_signed(pool, line, "; // sdiv");
    if (!fixed && version < GHDL_FIXED_MIN_MAX)
        fixed = fix_min_max(pool, line);
    /* Every release up to 6.0 writes rem and mod as unsigned. */
    if (!fixed)
        fixed = make_signed(pool, line, "; // srem");
    if (!fixed)
        fixed = fix_mod(pool, line);
    return fixed ? fixed : line;
}
