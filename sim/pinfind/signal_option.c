#include "signal_option.h"

#include <stdlib.h>
#include <string.h>

#include "support/process.h"

/* Analysers separate the levels of a path with / or |, where nets have dots. */
static bool same_levels(const char *scope, const char *typed, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (scope[i] != typed[i] && (scope[i] != '.' || !strchr("/|", typed[i])))
            return false;
    return true;
}

/* 2 for the whole path, 1 for a tail of it, else 0. */
static int match(const struct net *net, const char *name)
{
    const size_t own = strlen(net->name), scope = strlen(net->scope), length = strlen(name);
    if (length < own || strcmp(name + length - own, net->name) != 0)
        return 0;
    if (length == own)
        return scope ? 1 : 2;
    const size_t lead = length - own - 1;
    if (!same_levels(".", name + lead, 1) || lead > scope ||
        !same_levels(net->scope + scope - lead, name, lead))
        return 0;
    return lead == scope ? 2 : net->scope[scope - lead - 1] == '.';
}

static void list_net(char *text, size_t size, const struct net *net)
{
    pnl_append(text, size, "%s%s%s%s", *text ? ", " : "", net->scope, *net->scope ? "." : "",
               net->name);
}

/* If nothing has that name, sets `net` to NULL and succeeds. `index`, unless NULL, is a bit that
 * the net must have. */
static bool find_net(const struct signals *signals, const char *name, const long *index,
                     const struct net **net, struct pnl_error *error)
{
    char matches[400] = "";
    bool differ = false;
    *net = NULL;
    for (const struct net *other = signals->nets; other < signals->nets + signals->net_count;
         other++) {
        const int how =
            index && other->split && net_place_of(other, *index) < 0 ? 0 : match(other, name);
        if (how == 2) {
            *net = other;
            return true;
        }
        if (how) {
            list_net(matches, sizeof matches, other);
            differ |= *net && (*net)->vars->id != other->vars->id;
            *net = *net && (*net)->depth <= other->depth ? *net : other;
        }
    }
    return !differ || PNL_FAIL(error, "'%s' fits several signals: %s", name, matches);
}

static bool refuse_name(const struct signals *signals, const char *name, struct pnl_error *error)
{
    const char *leaf = strrchr(name, '.') ? strrchr(name, '.') + 1 : name;
    const struct net *nearest = NULL;
    unsigned least = UINT32_MAX;
    char text[400] = "";
    for (const struct net *net = signals->nets; net < signals->nets + signals->net_count; net++)
        if (pnl_name_distance(leaf, net->name) < least) {
            least = pnl_name_distance(leaf, net->name);
            nearest = net;
        }
    if (nearest)
        list_net(text, sizeof text, nearest);
    return PNL_FAIL(error, "the dump has no signal '%s'%s%s", name,
                    nearest ? "; the nearest is " : "", text);
}

static bool add_named(struct roles *roles, int role, const struct signals *signals, char *name,
                      struct pnl_error *error)
{
    const struct net *net = NULL;
    char *open = strrchr(name, '['), *end = NULL;
    if (!find_net(signals, name, NULL, &net, error))
        return false;
    if (net) {
        roles_add(roles, role, tap_whole(net));
        return true;
    }
    const long left = open ? strtol(open + 1, &end, 10) : 0,
               right = open && *end == ':' ? strtol(end + 1, &end, 10) : left;
    if (!open || strcmp(end, "]") != 0 || labs(left) > INT32_MAX || labs(right) > INT32_MAX)
        return refuse_name(signals, name, error);
    open[open > name && open[-1] == ' ' ? -1 : 0] = '\0';
    if (!find_net(signals, name, &left, &net, error))
        return false;
    if (!net)
        return refuse_name(signals, name, error);
    const int64_t high = net_place_of(net, left), low = net_place_of(net, right);
    if (high < 0 || low < 0 || low - high >= (int64_t)PNL_COUNT(roles->pins[0].taps))
        return PNL_FAIL(error, "%s has only the bits [%d:%d]", name,
                        net_index_at(net, net->width - 1), net_index_at(net, 0));
    if (high >= low)
        roles_add(roles, role, (struct tap){net, (unsigned)low, (unsigned)(high - low + 1)});
    /* A range in the other direction than the net's reverses the bits. */
    for (int64_t place = low; high < low && place >= high; place--)
        roles_add(roles, role, (struct tap){net, (unsigned)place, 1});
    return true;
}

static bool check_width(const struct pin_taps *pin, int role, struct pnl_error *error)
{
    const unsigned width = pin->width;
    const bool real = pin->taps[0].net->vars->is_real;
    if (role == ROLE_VDD || role == ROLE_VLED)
        return width == 1 || (real && pin->count == 1) ||
               PNL_FAIL(error, "a supply is one bit or a real, and this has %u bits", width);
    if (role >= ROLE_R && role <= ROLE_B)
        return width <= WIDEST_COLOUR ||
               PNL_FAIL(error, "a colour has at most 16 bits, and this has %u", width);
    if (role == ROLE_RGB)
        return (width % 3 == 0 && width <= 3 * WIDEST_COLOUR) || width == 8 || width == 16 ||
               PNL_FAIL(error, "%u bits do not make three colours; select them, as in NAME[23:0]",
                        width);
    if (role >= ROLE_LANE0 && role < ROLE_K0)
        return ((width >= 8 && width <= 10) || width == 16 || width == 18 || width == 20 ||
                width == 32 || width == 36 || width == 40) ||
               PNL_FAIL(error,
                        "a lane has 1, 2 or 4 symbols of 8, 9 or 10 bits, and this has %u bits",
                        width);
    if (role >= ROLE_D0 && role < ROLE_CLKB)
        return width == 7 || 10 % width == 0 ||
               PNL_FAIL(error,
                        "this has %u bits; select one, as in NAME[0], or a word of 7 for LVDS or "
                        "10 for TMDS",
                        width);
    if (role >= ROLE_K0 && role < ROLE_VDD)
        return width <= 4 ||
               PNL_FAIL(error, "there is one K flag per symbol, and this has %u bits", width);
    return width == 1 || PNL_FAIL(error, "this has %u bits; select one, as in NAME[0]", width);
}

static bool take_option(struct roles *roles, const struct signals *signals, char *text,
                        struct pnl_error *error)
{
    char *names = strchr(text, '=');
    int role = 0;
    if (!names)
        return PNL_FAIL(error, "write it as ROLE=NAME");
    *names++ = '\0';
    if (!pnl_choose("role", text, role_names(), &role, error))
        return false;
    const bool optional = role <= ROLE_CE || role >= ROLE_VDD,
               none = optional && strcmp(names, "none") == 0;
    roles->pins[role] = (struct pin_taps){0};
    roles->absent = (roles->absent & ~(1ULL << role)) | (uint64_t)none << role;
    if (none)
        return true;
    if (role == ROLE_CE) {
        roles->enable_low = *names == '~';
        names += roles->enable_low;
    }
    /* Like a concatenation, a list has the highest bits first. */
    for (char *comma; (comma = strrchr(names, ',')); *comma = '\0')
        if (!add_named(roles, role, signals, comma + 1, error))
            return false;
    return add_named(roles, role, signals, names, error) &&
           check_width(&roles->pins[role], role, error);
}

bool roles_from_options(struct roles *roles, const struct signals *signals,
                        const struct pnl_texts *given, struct pnl_error *error)
{
    for (size_t i = 0; i < given->count; i++) {
        char *text = must_format("%s", given->items[i]);
        const bool ok = take_option(roles, signals, text, error);
        free(text);
        if (!ok)
            return PNL_FAIL(error, "--signal %.100s: %s", given->items[i], error->message);
    }
    return true;
}
