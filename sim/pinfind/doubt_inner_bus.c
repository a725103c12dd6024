/* doubt_inner_bus.c: signals inside a design say nothing of the pins behind them. */
#include "base/text.h"
#include "finder.h"
#include "names.h"

enum { LEAST_SERIAL_CHANGES = 64 };

/* How many free bits of the net carry data at several bits to the pixel. */
static unsigned count_serial_bits(const struct finder *finder, const struct net *net,
                                  double pixel_ps)
{
    unsigned count = 0;
    if (net->width > WIDEST_BUS_OF_PINS || !scan_has_bits(finder->scan, net) ||
        net->vars->direction == PORT_INPUT || name_is_input(net->name) ||
        name_rules_out_lane(net->name) || stats_is_counter(scan_net_stats(finder->scan, net)))
        return 0;
    for (unsigned bit = 0; bit < net->width; bit++) {
        const struct tap tap = {net, bit, 1};
        const struct signal_stats *stats = scan_stats(finder->scan, tap);
        count += stats->changes > LEAST_SERIAL_CHANGES && !stats_is_clock(stats) &&
                 (double)stats->shortest_ps < LONGEST_SERIAL_BIT * pixel_ps &&
                 !finder_uses(finder, tap);
    }
    return count;
}

/* One wire is enough if it is named as a lane. Unnamed ones must be further out than the pins. */
static const struct net *live_serial_pin(const struct finder *finder, const struct net *judged,
                                         double pixel_ps)
{
    const struct scan *scan = finder->scan;
    unsigned unnamed = 0;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        const unsigned bits =
            net->depth <= judged->depth ? count_serial_bits(finder, net, pixel_ps) : 0;
        unnamed += net->depth < judged->depth ? bits : 0;
        if (bits && (unnamed >= LVDS_LEAST_LANES || name_has_word(net->name, "p") ||
                     text_mentions(net->name, "lvds|tmds|gpdi|hdmi|dvi|lane|txout|rxin")))
            return net;
    }
    return NULL;
}

/* Prints the options that state the inner nets. One control pin leads to the others,
 * but lanes must all be stated. */
static void doubt_inner_nets(struct finder *finder, int first, const struct net *pin,
                             const char *why)
{
    const struct roles *roles = &finder->roles;
    const int last = first == ROLE_D0 ? ROLE_CLKB - 1 : first;
    char options[300] = "";
    for (int role = first; role <= last; role++)
        if (roles_have(roles, role))
            pnl_append(options, sizeof options, " %s",
                       signal_option_of(role, roles->pins[role].taps[0]).text);
    finder->judges_inside = true;
    finder_doubt(
        finder, first,
        "%.60s %s, so nets inside the design are judged. Name the pins with --signal, or say%s.",
        pin->name, why, options);
}

/* An idle vector that is named after a connector, outside the pins that are judged. */
static const struct net *idle_connector(const struct finder *finder, const struct net *judged)
{
    const struct scan *scan = finder->scan;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        if (net->width > LVDS_LEAST_LANES && net_is_inside(judged, net) &&
            net->vars->direction != PORT_INPUT && !name_is_input(net->name) &&
            name_has_word(net->name, "j jp cn conn pmod gp gpio") &&
            stats_is_idle(scan_net_stats(scan, net)))
            return net;
    }
    return NULL;
}

void doubt_idle_connector(struct finder *finder)
{
    const struct roles *roles = &finder->roles;
    const int role = roles_have(roles, ROLE_D0)   ? ROLE_D0
                     : roles_have(roles, ROLE_DE) ? ROLE_DE
                                                  : ROLE_HS;
    const struct net *connector = roles_have(roles, role) && !roles_have(finder->given, role)
                                      ? idle_connector(finder, finder_first_pin(finder))
                                      : NULL;
    if (connector)
        doubt_inner_nets(finder, role, connector, "looks like a connector and never moves");
}

void doubt_inner_bus(struct finder *finder, const struct net *unread_lane)
{
    const struct roles *roles = &finder->roles;
    const struct pnl_link_request *link = finder->link_request;
    const struct net *judged = finder_first_pin(finder);
    const bool words = roles->pins[ROLE_D0].width > 1;
    const int role = words ? ROLE_D0 : roles_have(roles, ROLE_DE) ? ROLE_DE : ROLE_HS;
    if (!roles_have(roles, role) || roles_have(finder->given, role) ||
        (words ? !roles_have(roles, ROLE_CLK)
               : pnl_link_stated(&finder->request->given_link, PNL_KEY_LINK)))
        return;
    const double pixel_ps =
        words ? scan_stats(finder->scan, roles->pins[ROLE_CLK].taps[0])->mean_period_ps
              : finder->sampling.pixel_ps;
    const struct net *serial = live_serial_pin(finder, judged, pixel_ps);
    const bool wants_lvds = pnl_link_stated(link, PNL_KEY_LINK) && link->link.kind == PNL_LINK_LVDS;
    if (!serial && unread_lane && unread_lane->depth < judged->depth + wants_lvds)
        serial = unread_lane;
    if (serial)
        doubt_inner_nets(finder, role, serial,
                         "looks like a serial pin but could not be read as a link");
}
