/* idle_pins.c: nets that are named as a parallel link's pins and never move, while the video runs
 * on others. They may be too few to make a candidate of their own. */
#include "parallel.h"

static enum label label_of_pin(int role)
{
    return role >= ROLE_R ? (enum label)(LABEL_R + role - ROLE_R) : label_of(role);
}

static bool is_named_as_pin(const struct candidate *c, const struct net *net, int role)
{
    if (role == ROLE_CLK) /* Video without DE has no clock pin. */
        return candidate_has(c, ROLE_DE) && is_named_as_clock_pin(c, net) &&
               !name_is_negative(net->name);
    if (candidate_name_score(c, net, label_of_pin(role)) < CLEARLY_NAMED ||
        net->vars->direction == PORT_INPUT || !name_is_output(net->name))
        return false;
    /* rgb_out may be an LED. */
    return role < ROLE_R || name_has_word(net->name, "lcd tft dpi panel vga dvi");
}

/* The outermost such net, outside the seed's scope or, with `beside`, in it. */
static struct tap idle_pin(const struct candidate *c, int role, bool beside)
{
    const struct scan *scan = c->finder.scan;
    const struct net *best = NULL;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        if ((net_is_inside(c->seed.net, net) || (beside && net->scope == c->seed.net->scope)) &&
            (!best || net->depth < best->depth) && stats_is_idle(scan_net_stats(scan, net)) &&
            !finder_uses(&c->finder, tap_whole(net)) && is_named_as_pin(c, net, role))
            best = net;
    }
    return best ? tap_whole(best) : (struct tap){0};
}

static bool is_running(const struct candidate *c, int role)
{
    return candidate_has(c, role) && !stats_is_idle(candidate_pin_stats(c, role));
}

static void take_outer_pins(struct candidate *c)
{
    for (int role = ROLE_CLK; role <= ROLE_VS; role++) {
        const struct tap outer = idle_pin(c, role, false);
        if (!outer.net || !is_running(c, role) || roles_have(c->finder.given, role))
            continue;
        c->finder.inner[role] = candidate_tap(c, role);
        c->finder.roles.pins[role].taps[0] = outer;
        finder_mark_named(&c->finder, role, role, true);
    }
}

/* Beside the running pins, it may belong to a connector that is not in use. */
static void doubt_other_pins(struct candidate *c)
{
    for (int role = ROLE_DE; role <= ROLE_RGB; role++) {
        const struct tap idle = idle_pin(c, role, !name_is_output(c->seed.net->name));
        if (!idle.net || !roles_want(c->finder.given, role))
            continue;
        finder_doubt(&c->finder, c->seed_role,
                     "%.60s is named as a pin and never moves, but other signals are judged. Say "
                     "%s if it is that pin, or else %s.",
                     idle.net->name, signal_option_of(role, idle).text,
                     signal_option_of(c->seed_role, c->seed).text);
        return;
    }
}

void claim_idle_pins(struct candidate *c)
{
    if (!candidate_is_active(c) || c->finder.scan->dump->clocking != DUMP_SIMULATED)
        return;
    take_outer_pins(c);
    doubt_other_pins(c);
}
