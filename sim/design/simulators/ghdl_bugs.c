#include "ghdl_bugs.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "design/paths/paths.h"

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

bool ghdl_is_resize(struct pool *pool, const char *line, const char *place)
{
    enum { TAB_STOP = 8 };
    const char *colon = place ? strchr(place, ':') : NULL;
    if (!colon || !strstr(line, "// trunc"))
        return false;
    struct pool scratch = {0};
    char *end = NULL;
    const char *at =
        path_text(&scratch, pool_format(pool, "%.*s", (int)(colon - place), place), NULL);
    for (long n = strtol(colon + 1, &end, 10); at && n > 1; n--)
        at = pnl_next_line(at);
    const long column = *end ? strtol(end + 1, NULL, 10) : 0;
    for (long n = 0; at && *at && n + 1 < column; at++)
        n = *at == '\t' ? (n / TAB_STOP + 1) * TAB_STOP : n + 1;
    const bool found =
        at && pnl_starts_with(at, "resize") && !is_identifier_char(at[strlen("resize")]);
    pool_free(&scratch);
    return found;
}

/* The net n6_o, or n6, is the output of `%6:$o{...} := $strunc` in the raw form. */
const char *ghdl_fix_resize(struct pool *pool, const char *line, const char *gates)
{
    struct operation o;
    const char *slice = strrchr(line, '[');
    if (!slice || sscanf(line, " assign %199s = %599[^[]", o.out, o.a) != 2 || *o.out != 'n')
        return line;
    const char *gate = strstr(gates, pool_format(pool, "%%%ld:$o", strtol(o.out + 1, NULL, 10)));
    if (!gate || !pnl_starts_with(gate + strcspn(gate, " "), " := $strunc"))
        return line;
    const long top = strtol(slice + 1, NULL, 10);
    const char *rest = top ? pool_format(pool, ", %s[%ld:0]", o.a, top - 1) : "";
    return pool_format(pool, "  assign %s = {$signed(%s) < 0%s};", o.out, o.a, rest);
}
