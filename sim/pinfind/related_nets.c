/* related_nets.c: finds the other nets that belong to a pin: one of the same name in another scope,
 * and the - wire of its pair. */
#include "finder.h"
#include "names.h"

static bool is_idle(const struct scan *scan, struct tap tap)
{
    return stats_is_idle(scan_stats(scan, tap));
}

/* The same bits of the outermost net of the same name, in a scope inside or outside the tap's. */
static struct tap same_name_net(const struct scan *scan, struct tap tap, bool inside)
{
    const struct net *best = NULL;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        if (net->width == tap.net->width && net->vars->id != tap.net->vars->id &&
            (!best || net->depth < best->depth) &&
            (inside ? net_is_inside(net, tap.net) : net_is_inside(tap.net, net)) &&
            name_is_same_net(net->name, tap.net->name))
            best = net;
    }
    return (struct tap){best, tap.low, tap.width};
}

/* A name such as "data" or "clk" may mean another thing in each scope, but data_p does not. */
static bool is_named_as_lane(int role, const struct net *net)
{
    return role >= ROLE_D0 && role != ROLE_CLKB && !name_is_input(net->name) &&
           (name_has_word(net->name, "p") || text_mentions(net->name, "lvds|tmds"));
}

void find_same_name_nets(struct finder *finder, bool serial)
{
    const struct scan *scan = finder->scan;
    for (int role = 0; role < ROLE_VDD && scan->dump->clocking == DUMP_SIMULATED; role++) {
        struct tap *pin = finder->roles.pins[role].taps;
        if (finder->roles.pins[role].count != 1 || role == ROLE_CE)
            continue;
        /* The search for parallel pins already prefers the outermost, except for the clock. Video
         * without DE has no clock pin. */
        const bool may_move = serial || (role == ROLE_CLK && roles_have(&finder->roles, ROLE_DE));
        const struct tap outer = may_move && !roles_have(finder->given, role)
                                     ? same_name_net(scan, *pin, false)
                                     : (struct tap){0};
        if (outer.net && (is_idle(scan, outer) || is_named_as_lane(role, outer.net))) {
            finder->unproven &= !is_named_as_lane(role, outer.net);
            finder->inner[role] = *pin;
            *pin = outer;
            finder_mark_named(finder, role, role, true);
        } else if (is_idle(scan, *pin)) {
            const struct tap inner = same_name_net(scan, *pin, true);
            if (inner.net && (!finder->inner[role].net || !is_idle(scan, inner)))
                finder->inner[role] = inner;
        }
    }
}

/* The free wire that makes a pair with this one, as its + or its - wire. */
static struct tap other_wire(const struct finder *finder, struct tap wire, bool is_plus)
{
    const struct scan *scan = finder->scan;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i], *plus = is_plus ? net : wire.net,
                         *minus = is_plus ? wire.net : net;
        const struct tap other = {net, wire.low, 1};
        if (net->scope == wire.net->scope && net->width == wire.net->width &&
            name_is_pair(plus->name, minus->name) && !finder_uses(finder, other))
            return other;
    }
    return (struct tap){0};
}

void prefer_plus_wires(struct finder *finder)
{
    for (int role = 0; role <= ROLE_CLKB; role++) {
        struct pin_taps *pin = &finder->roles.pins[role];
        if (pin->width != 1 || roles_have(finder->given, role))
            continue;
        const struct tap plus = other_wire(finder, pin->taps[0], true);
        pin->taps[0] = plus.net ? plus : pin->taps[0];
    }
}

void find_minus_wires(struct finder *finder)
{
    for (int role = 0; role <= ROLE_CLKB; role++)
        if (finder->roles.pins[role].width == 1)
            finder->minus[role] = other_wire(finder, finder->roles.pins[role].taps[0], false);
}
