/* vcd_feed.c: shows a VCD's pins to the virtual panel. */
#include <string.h>

#include "dump.h"
#include "dump/vcd_body.h"
#include "vpanel/power/monitor.h"

/* Each role has the channel of its number, but all LVDS pins share the clock's. */
struct feed {
    struct dump *dump;
    struct pnl_testbed *testbed;
    struct pnl_vpanel *vpanel;
    uint64_t sampling_level; /* The clock's, after the edge that samples. */
    uint64_t all_lvds_pins;
    bool paused, has_slow_pins;
    int64_t edge_ps, period_ps;
    struct channel before[ROLE_COUNT]; /* A flip-flop sees the values from before its edge. */
};

static void watch_pin(struct vcd_body *body, const struct pin_taps *pin, size_t channel,
                      unsigned shift)
{
    for (unsigned i = 0; i < pin->count; shift += pin->taps[i++].width)
        vcd_body_watch(body, pin->taps[i], channel, shift);
}

static void watch_lvds(struct feed *f, struct vcd_body *body)
{
    const struct roles *roles = &f->dump->roles;
    for (unsigned link = 0; link <= f->testbed->link.lvds.dual; link++) {
        watch_pin(body, &roles->pins[link ? ROLE_CLKB : ROLE_CLK], ROLE_CLK,
                  5 + link * PNL_LVDS_SECOND_LINK);
        for (unsigned lane = 0; lane < PNL_LVDS_MAX_LANES; lane++)
            watch_pin(body, &roles->pins[(link ? ROLE_D0B : ROLE_D0) + lane], ROLE_CLK,
                      lane + link * PNL_LVDS_SECOND_LINK);
    }
    f->all_lvds_pins = body->channels[ROLE_CLK].unknown;
}

/* With --bpc, a wider signal holds its value in the low bits; else depths are converted. */
static unsigned colour_of(const struct feed *f, uint64_t bits, unsigned width)
{
    const unsigned bpc = f->testbed->link.bpc, value = (unsigned)bits & ((1U << width) - 1);
    if (!width || width == bpc ||
        (width > bpc && pnl_link_stated(&f->dump->request->given_link, PNL_KEY_BPC) && width == 10))
        return value & ((1U << bpc) - 1);
    return pnl_change_depth(value, width, bpc);
}

static void sample_parallel(struct feed *f, int64_t time_ps, unsigned unknown)
{
    const struct channel *at = f->before;
    const struct pin_taps *pins = f->dump->roles.pins;
    const unsigned bus = pins[ROLE_RGB].width, side = bus / 3, middle = bus - 2 * side;
    const uint64_t rgb = at[ROLE_RGB].value;
    const uint32_t pixel = bus ? pnl_rgb(colour_of(f, rgb >> (side + middle), side),
                                         colour_of(f, rgb >> side, middle), colour_of(f, rgb, side))
                               : pnl_rgb(colour_of(f, at[ROLE_R].value, pins[ROLE_R].width),
                                         colour_of(f, at[ROLE_G].value, pins[ROLE_G].width),
                                         colour_of(f, at[ROLE_B].value, pins[ROLE_B].width));
    unknown |=
        (unsigned)(at[ROLE_DE].unknown | at[ROLE_HS].unknown << 1 | at[ROLE_VS].unknown << 2);
    if (at[ROLE_R].unknown | at[ROLE_G].unknown | at[ROLE_B].unknown | at[ROLE_RGB].unknown)
        unknown |= PNL_PIN_COLOUR;
    pnl_vpanel_rgb(f->vpanel, time_ps,
                   (unsigned)(at[ROLE_DE].value | at[ROLE_HS].value << 1 | at[ROLE_VS].value << 2),
                   pixel, unknown);
}

/* The lowest bits are the first symbol. */
static void sample_edp(struct feed *f, int64_t time_ps)
{
    const unsigned width = f->dump->roles.pins[ROLE_LANE0].width,
                   count = width == 40 ? 4 : width / 8, bits = width / count;
    for (unsigned symbol = 0; symbol < count; symbol++) {
        uint64_t symbols = 0;
        unsigned unknown = 0;
        for (unsigned lane = 0; lane < f->testbed->link.edp.lanes; lane++) {
            const struct channel *data = &f->before[ROLE_LANE0 + lane],
                                 *k = &f->before[ROLE_K0 + lane];
            const uint64_t flag = bits == 8 ? (k->value >> symbol & 1) << 8 : 0;
            symbols |= ((data->value >> bits * symbol & ((1U << bits) - 1)) | flag) << 16 * lane;
            unknown |= (unsigned)(data->unknown || k->unknown) << lane;
        }
        (bits == 10 ? pnl_vpanel_edp_codes : pnl_vpanel_edp_symbols)(
            f->vpanel, time_ps - f->period_ps * (count - 1 - symbol) / count, symbols, unknown);
    }
}

static void take_clocked(struct feed *f, const struct vcd_body *body)
{
    const struct channel *clock = &body->channels[ROLE_CLK], *was = &f->before[ROLE_CLK];
    const bool edge = clock->changed && !clock->unknown && clock->value == f->sampling_level &&
                      (was->unknown || was->value != clock->value);
    if (edge && !f->paused) {
        f->period_ps = f->edge_ps && body->time_ps - f->edge_ps < PNL_PS_PER_MS
                           ? body->time_ps - f->edge_ps
                           : 0;
        if (f->testbed->link.kind == PNL_LINK_EDP)
            sample_edp(f, body->time_ps);
        else
            sample_parallel(f, body->time_ps, was->unknown ? PNL_PIN_CLOCK : 0);
    }
    if (edge)
        f->edge_ps = body->time_ps;
    for (size_t i = 0; i < body->changed_count; i++)
        f->before[body->changed[i]] = body->channels[body->changed[i]];
}

/* Clock and data unknown together are a link that is off or not dumped, and no fault. */
static bool is_absent(const struct feed *f, const struct vcd_body *body)
{
    const struct channel *channels = body->channels;
    if (f->testbed->link.kind == PNL_LINK_LVDS)
        return channels[ROLE_CLK].unknown == f->all_lvds_pins;
    return channels[ROLE_CLK].unknown &&
           (channels[ROLE_DE].unknown || channels[ROLE_LANE0].unknown);
}

static void take_slow_pin(struct feed *f, const struct vcd_body *body, uint32_t role)
{
    static const enum pnl_slow_pin pins[] = {PNL_SLOW_PWM, PNL_SLOW_LED_ENABLE, PNL_SLOW_HPD,
                                             PNL_SLOW_OTHER, PNL_SLOW_VIDEO};
    struct pnl_power_monitor *monitor = f->testbed->power;
    const struct channel *channel = &body->channels[role];
    if (role == ROLE_AUX)
        pnl_aux_monitor_level(&f->testbed->aux, body->time_ps, channel->value);
    if (monitor && role <= ROLE_VLED)
        pnl_power_monitor_supply(
            monitor, body->time_ps, role == ROLE_VDD ? PNL_SUPPLY_VDD : PNL_SUPPLY_VLED,
            f->dump->roles.pins[role].width > 1 ? channel->real : (double)channel->value);
    else if (monitor)
        pnl_power_monitor_pin(monitor, body->time_ps, pins[role - ROLE_PWM], channel->value);
}

static void take_step(void *context, const struct vcd_body *body)
{
    struct feed *f = context;
    const struct channel *pins = &body->channels[ROLE_CLK];
    for (size_t i = 0; f->has_slow_pins && i < body->changed_count; i++)
        if (body->changed[i] >= ROLE_VDD)
            take_slow_pin(f, body, body->changed[i]);
    if (f->dump->pinout.no_link)
        return;
    const bool absent = !body->dumping || is_absent(f, body);
    if (absent && !f->paused)
        pnl_vpanel_pause(f->vpanel);
    f->paused |= absent;
    if (f->testbed->link.kind != PNL_LINK_LVDS)
        take_clocked(f, body);
    else if (!absent && pins->changed)
        pnl_vpanel_lvds_pins(f->vpanel, body->time_ps, (unsigned)pins->value,
                             (unsigned)pins->unknown);
    f->paused = absent;
}

bool vcd_dump_feed(struct dump *dump, struct pnl_testbed *testbed, struct pnl_error *error)
{
    struct pnl_vpanel *vpanel = testbed->vpanel;
    struct feed feed = {.dump = dump,
                        .testbed = testbed,
                        .vpanel = vpanel,
                        .sampling_level = !dump->settings->falling_edge.value,
                        .paused = true};
    struct vcd_body body;
    feed.has_slow_pins = testbed->power || roles_have(&dump->roles, ROLE_AUX);
    vcd_body_init(&body, &dump->input, &dump->header, ROLE_COUNT);
    body.on_step = take_step;
    body.context = &feed;
    if (testbed->link.kind == PNL_LINK_LVDS)
        watch_lvds(&feed, &body);
    for (size_t role = testbed->link.kind == PNL_LINK_LVDS ? ROLE_VDD : 0; role < ROLE_COUNT;
         role++)
        watch_pin(&body, &dump->roles.pins[role], role, 0);
    memcpy(feed.before, body.channels, sizeof feed.before);

    bool ok = true;
    for (bool more = true; ok && more && !pnl_vpanel_broken(vpanel);)
        ok = vcd_body_read(&body, &more, error);
    dump->end_ps = body.time_ps;
    vcd_body_free(&body);
    return ok;
}
