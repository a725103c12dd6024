/* parallel.c: feeds parallel RGB. */
#include <stdlib.h>

#include "feed.h"

/* No datasheet at hand limits the duty. A clock that is divided by 3 has a third. */
enum { MAX_BPC = 10, NARROW_ONE_IN = 4 };

static inline unsigned colour_of(const struct feed *f, const struct channel *pins, int colour)
{
    const struct colour_source *source = &f->parallel.colours[colour];
    const unsigned value = (unsigned)(pins[source->role].value >> source->low) & source->mask;
    return source->converts ? pnl_change_depth(value, source->width, f->testbed->link.bpc) : value;
}

static void feed_pixel(struct feed *f, const struct channel *at, int64_t time_ps)
{
    const uint32_t pixel = pnl_rgb(colour_of(f, at, 0), colour_of(f, at, 1), colour_of(f, at, 2));
    unsigned levels =
                 (unsigned)(at[ROLE_DE].value | at[ROLE_HS].value << 1 | at[ROLE_VS].value << 2),
             unknown = (unsigned)(at[ROLE_DE].unknown | at[ROLE_HS].unknown << 1 |
                                  at[ROLE_VS].unknown << 2) |
                       (at[ROLE_CLK].unknown ? PNL_PIN_CLOCK : 0);
    if (at[ROLE_R].unknown | at[ROLE_G].unknown | at[ROLE_B].unknown | at[ROLE_RGB].unknown)
        unknown |= PNL_PIN_COLOUR;
    if (f->pin_map->sampling.placed)
        levels |= window_step(&f->parallel.window, f->clocking.sample_ps, at[ROLE_HS].value,
                              at[ROLE_VS].value, pixel);
    pnl_vpanel_rgb(f->testbed->vpanel, time_ps, levels ^ f->pin_map->sampling.de_inverted, pixel,
                   unknown);
}

static void sample(struct feed *f, int64_t time_ps)
{
    feed_pixel(f, f->before, time_ps);
}

/* A pixel's first half is the one that DE, or HS, rises with. */
static void sample_half(struct feed *f, int64_t time_ps)
{
    struct parallel_feed *p = &f->parallel;
    const int reference = f->pin_map->sampling.placed ? ROLE_HS : ROLE_DE;
    const bool high_first = f->pin_map->sampling.edge == EDGE_BOTH_HIGH_FIRST;
    p->has_half = !p->has_half || f->before[reference].value > p->half[reference].value;
    if (p->has_half) {
        for (int role = 0; role <= ROLE_RGB; role++)
            p->half[role] = f->before[role];
        return;
    }
    for (int role = ROLE_R; role <= ROLE_RGB; role++) {
        const unsigned width = f->pin_map->roles.pins[role].width;
        const uint64_t first = p->half[role].value, second = f->before[role].value;
        p->half[role].value = high_first ? first << width | second : second << width | first;
        p->half[role].unknown |= f->before[role].unknown;
    }
    feed_pixel(f, p->half, time_ps);
    p->half[reference] = f->before[reference];
}

/* Sets where each colour's bits are. Returns the width of the widest. */
static unsigned locate_colours(struct feed *f, unsigned halves)
{
    const struct pin_taps *pins = f->pin_map->roles.pins;
    unsigned widest = 0;
    for (int colour = 0; colour < 3; colour++) {
        const int role = pins[ROLE_RGB].count ? ROLE_RGB : ROLE_R + colour;
        const unsigned width = halves * pins[role].width;
        const struct colour_field field =
            role == ROLE_RGB ? colour_field_of(width, colour) : (struct colour_field){0, width};
        f->parallel.colours[colour] = (struct colour_source){
            role, field.low, field.width, (unsigned)low_bits(field.width), false};
        widest = field.width > widest ? field.width : widest;
    }
    return widest;
}

/* With --bpc, a 10-bit signal has its value in the low bits. Other widths are converted. */
static void choose_depth(struct feed *f, unsigned widest)
{
    const struct pnl_link_request *given = &f->request->given_link;
    const bool stated = pnl_link_stated(given, PNL_KEY_BPC) && !f->dump->names_are_roles;
    const unsigned bpc = stated ? given->link.bpc : widest > MAX_BPC ? MAX_BPC : widest;
    f->pinout.width = stated ? 0 : bpc;
    for (int colour = 0; colour < 3; colour++) {
        struct colour_source *source = &f->parallel.colours[colour];
        if (stated && source->width == MAX_BPC)
            source->mask = (unsigned)low_bits(source->width = bpc);
        source->converts = source->width && source->width != bpc;
        f->pinout.colour_bits[colour] = source->width < bpc ? source->width : 0;
    }
}

/* With no DE, a monitor has nothing but the syncs to go by. */
static void judge_syncs(struct feed *f)
{
    const struct window *window = &f->parallel.window;
    const int role = window_lacks_hs(window) ? ROLE_HS : ROLE_VS;
    if ((role == ROLE_VS && !window_lacks_vs(window)) || !roles_have(&f->pin_map->roles, role) ||
        pnl_findings_find(&f->testbed->findings, PNL_CODE_PIN_DEAD))
        return;
    char *name = roles_pin_name(&f->pin_map->roles.pins[role]);
    pnl_findings_add(&f->testbed->findings, PNL_CODE_PIN_DEAD, PNL_NO_TIME,
                     "The %s pin %.200s never pulses, and with no DE nothing else places the "
                     "picture. Look for an output that is left unconnected.",
                     role_names()[role], name);
    f->testbed->explains_no_video = true;
    free(name);
}

static void finish(struct feed *f)
{
    struct pnl_unchecked *unchecked = &f->testbed->unchecked;
    const struct colour_source *colours = f->parallel.colours;
    const unsigned bpc = f->testbed->link.bpc;
    if (colours[0].width > bpc || colours[1].width > bpc || colours[2].width > bpc)
        pnl_unchecked_add(unchecked, "low-bits", "Only the top %u bits of each colour are judged.",
                          bpc);
    if (!f->pin_map->sampling.placed)
        return;
    judge_syncs(f);
    window_judge(&f->parallel.window, !f->dump->untimed, &f->testbed->findings);
    pnl_unchecked_add(unchecked, "active-size",
                      "With no DE pin, the size and porches are the mode's; %s.",
                      f->request->has_picture ? "only the picture shows them"
                                              : "give --pattern or --image to test them");
}

static bool states_edge(const struct pnl_request *request)
{
    bool stated = request->has_mode && request->signal.mode.data_edge;
    for (unsigned i = 0; request->has_panel && i < request->panel.mode_count; i++)
        stated |= request->panel.modes[i].data_edge != PNL_DATA_EDGE_UNSTATED;
    return stated;
}

/* A clock that is faster than the pixels, or lies before the output stage, is not the panel's. */
static void watch_clock_pin(struct feed *f)
{
    const struct pin_map *map = f->pin_map;
    if (!roles_have(&map->roles, ROLE_CLK) || f->clocking.skips)
        return;
    f->clocking.narrow_one_in = NARROW_ONE_IN;
    const bool is_input = map->roles.pins[ROLE_CLK].taps->net->vars->direction == PORT_INPUT;
    f->clocking.times_changes = states_edge(f->request) && map->sampling.edge < EDGE_BOTH &&
                                !is_input && !map->judges_inside && !f->dump->has_inner_clock;
}

bool feed_connect_parallel(struct feed *feed, struct pnl_error *error)
{
    const struct roles *roles = &feed->pin_map->roles;
    const struct sampling *sampling = &feed->pin_map->sampling;
    const bool halves = sampling->edge >= EDGE_BOTH;
    const unsigned widest = locate_colours(feed, halves ? 2 : 1);
    if (halves && (widest > WIDEST_COLOUR || !roles_have(roles, ROLE_CLK)))
        return PNL_FAIL(
            error, "sampling on both edges needs a clock pin, and at most 8 pins for a colour");
    choose_depth(feed, widest);

    feed->pinout.no_de = feed->pin_map->sampling.placed;
    feed->pinout.no_hs = !roles_have(roles, ROLE_HS);
    feed->pinout.no_vs = !roles_have(roles, ROLE_VS);
    feed->pinout.no_colour = !widest;
    feed->pinout.pixel_stream = feed->dump->names_are_roles;
    feed->parallel.window = (struct window){.sampling = sampling};
    if (sampling->grid_recovered && feed_is_undersampled(feed))
        feed->parallel.window.margin =
            1 + (int64_t)(LEAST_SAMPLES_IN_A_PIXEL * (double)feed->clocking.resolution_ps /
                          sampling->grid_ps);
    watch_clock_pin(feed);
    feed->finish = finish;
    feed_sample_with(feed, halves ? sample_half : sample);
    return true;
}
