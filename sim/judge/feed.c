#include "feed.h"

#include <string.h>

#include "base/cpu.h"
#include "base/text.h"

/* A clock inside a design may be a strobe, as that of a 10:1 serializer is. */
enum { NARROW_WORD_CLOCK_ONE_IN = 11 };

/* By the kind of link. */
static bool (*const connectors[])(struct feed *, struct pnl_error *) = {
    feed_connect_parallel, feed_connect_lvds, feed_connect_edp, feed_connect_tmds};

void feed_watch(struct feed *feed, int role, size_t channel, unsigned shift)
{
    const struct pin_taps *pin = &feed->pin_map->roles.pins[role];
    for (unsigned i = 0; i < pin->count; shift += pin->taps[i++].width)
        changes_watch(&feed->changes, pin->taps[i], channel, shift);
}

void feed_sample_with(struct feed *feed, void (*sample)(struct feed *feed, int64_t time_ps))
{
    feed->sample = sample;
    for (int role = 0; role < ROLE_VDD; role++)
        feed_watch(feed, role, (size_t)role, 0);
}

/* If clock and data are both unknown, the link is off or not dumped, which is not a fault. */
static bool is_absent(const struct feed *f, const struct channel *channels)
{
    if (f->step)
        return channels[ROLE_CLK].unknown == f->clock_channel_bits;
    return channels[ROLE_CLK].unknown &&
           (channels[f->pin_map->sampling.placed ? ROLE_HS : ROLE_DE].unknown ||
            channels[ROLE_D0].unknown || channels[ROLE_LANE0].unknown);
}

static void take_side_channels(struct feed *f, const struct changes *changes)
{
    for (size_t i = 0; i < changes->changed_count; i++) {
        const uint32_t channel = changes->changed[i];
        if (channel >= CHANNEL_TOGGLES)
            feed_count_toggle(f, changes, channel);
        else if (channel >= ROLE_VDD && channel < ROLE_COUNT)
            feed_slow_pin(f, changes, channel);
    }
}

/* For a step in which the link is absent, or was before. */
PNL_NOINLINE static void follow_absence(struct feed *f, const struct changes *changes, bool absent)
{
    struct pnl_vpanel *vpanel = f->testbed->vpanel;
    const int64_t time_ps = f->dump->untimed ? PNL_NO_TIME : changes->time_ps;
    f->was_live |= !absent;
    if (f->was_live && f->in_gap == changes->dumping) {
        f->in_gap = !changes->dumping;
        (f->in_gap ? pnl_vpanel_dump_off : pnl_vpanel_dump_on)(vpanel, time_ps);
    } else if (absent && !f->paused) {
        pnl_vpanel_pause(vpanel);
    }
    if (absent) {
        window_restart(&f->parallel.window);
        f->clocking.line_edges = 0;
        f->paused = true;
    }
}

static void take_step(void *context, const struct changes *changes)
{
    struct feed *f = context;
    const struct channel *channels = changes->channels, *clock = &channels[ROLE_CLK];
    if (f->has_side_channels)
        take_side_channels(f, changes);
    if (!f->pin_map->has_link)
        return;
    if (f->pinout.has_power)
        feed_link_levels(f, changes);
    if (f->pin_map->sampling.grid_ps > 0)
        feed_follow_grid(f, changes);
    const bool absent = !changes->dumping || is_absent(f, channels);
    if (absent || f->paused)
        follow_absence(f, changes, absent);
    if (f->sample) {
        if (clock->changed)
            feed_follow_clock(f, clock, changes->time_ps);
        if (f->clocking.times_changes)
            feed_time_changes(f, changes);
        for (size_t i = 0; i < changes->changed_count; i++)
            if (changes->changed[i] < ROLE_VDD)
                f->before[changes->changed[i]] = channels[changes->changed[i]];
    } else if (!absent) {
        if (clock->changed || f->paused)
            f->step(f, changes->time_ps, clock);
        if (f->pairs.present)
            feed_follow_pairs(f, changes);
    }
    f->paused = absent;
}

/* The fast path of take_step() for a running serial link with no other channels. */
static void take_serial_step(void *context, const struct changes *changes)
{
    struct feed *f = context;
    const struct channel *pins = &changes->channels[ROLE_CLK];
    if (pins->unknown || !pins->changed || !changes->dumping || f->paused)
        take_step(f, changes);
    else
        f->step(f, changes->time_ps, pins);
}

bool feed_open(struct feed *feed, struct dump *dump, const struct pnl_request *request,
               const struct pin_map *pin_map, struct pnl_error *error)
{
    *feed = (struct feed){.dump = dump,
                          .request = request,
                          .pin_map = pin_map,
                          .pinout = {.no_link = !pin_map->has_link,
                                     .kind = pin_map->kind,
                                     .starts_with_frame = dump->starts_with_frame,
                                     .is_capture = dump->clocking != DUMP_SIMULATED,
                                     .said = dump->link,
                                     .has_power = pin_map_has_power(pin_map),
                                     .has_aux = roles_have(&pin_map->roles, ROLE_AUX)},
                          .paused = true};
    const int64_t unit_ps = (int64_t)(dump->unit_fs + 999) / 1000;
    const bool sampled = dump->clocking == DUMP_SAMPLED && !pin_map->sampling.grid_locked;
    feed->pinout.period_slack_ps =
        pin_map->sampling.slack_ps + (sampled                            ? 2 * unit_ps
                                      : dump->clocking == DUMP_SIMULATED ? unit_ps
                                                                         : 1);
    feed->pairs.slack_ps = feed->clocking.resolution_ps = sampled ? unit_ps : 0;
    feed->clocking.skips = pin_map->sampling.divide || roles_have(&pin_map->roles, ROLE_CE);
    feed->clocking.unit_ps = unit_ps;
    feed->clocking.narrow_one_in = NARROW_WORD_CLOCK_ONE_IN;
    changes_init(&feed->changes, CHANNELS, take_step, feed);
    feed->changes.on_ticks = feed_take_ticks;
    for (int role = ROLE_VDD; role < ROLE_COUNT; role++) {
        feed_watch(feed, role, (size_t)role, 0);
        feed->has_side_channels |= roles_have(&pin_map->roles, role);
    }
    feed_watch_inner_nets(feed);
    if (pin_map->has_link && !connectors[pin_map->kind](feed, error))
        return false;
    if (feed->step && !feed->has_side_channels && !feed->pairs.present &&
        pin_map->sampling.grid_ps <= 0)
        feed->changes.on_step = take_serial_step;
    return true;
}

static int64_t end_ps(const struct feed *feed)
{
    return feed->dump->untimed ? PNL_NO_TIME : feed->changes.time_ps;
}

void feed_close(struct feed *feed)
{
    changes_free(&feed->changes);
}

static void list_unchecked(const struct feed *f)
{
    struct pnl_unchecked *list = &f->testbed->unchecked;
    const struct pin_map *pin_map = f->pin_map;
    if (pin_map->link_in_windows)
        pnl_unchecked_add(
            list, "video",
            "A bring-up's waves show the link only in windows; the run itself judged it.");
    if (pin_map->judges_inside)
        pnl_unchecked_add(
            list, "outer-pins",
            "Nets inside the design were judged in their place; name the pins with --signal.");
    if (pin_map->sampling.grid_recovered)
        pnl_unchecked_add(list, "clock",
                          "There is no clock pin, so its rate is inferred and its edges are not "
                          "judged; dump it too.");
    else if (pin_map->has_link && f->dump->untimed)
        pnl_unchecked_add(list, "clock",
                          f->request->has_dut
                              ? "The board clock's frequency is unknown; give --clock."
                              : "The file does not say how long a row lasts; give --sample-rate.");
    if (f->request->has_dut && f->pinout.untimed)
        pnl_unchecked_add(list, "skew", "It needs times; give --clock.");
    if (pin_map->sampling.grid_recovered && feed_is_undersampled(f))
        pnl_unchecked_add(
            list, "exact-counts",
            "An edge is known only to %.2g pixels; sample at four times the pixel rate or more.",
            2 * (double)f->clocking.resolution_ps / pin_map->sampling.grid_ps);
    if (f->clocking.rounded_pixels >= 1)
        pnl_unchecked_add(list, "exact-counts",
                          "A vertical blanking is known only to %.2g pixels; capture HS or the "
                          "clock too.",
                          f->clocking.rounded_pixels);
    for (int role = ROLE_PWM; role <= ROLE_VIDEO && !f->pinout.has_power; role++)
        if (roles_have(&pin_map->roles, role) && role != ROLE_AUX)
            pnl_unchecked_add(
                list, "power-pins",
                "The pin %s is judged only beside a supply or an LED enable; dump those too.",
                role_names()[role]);
}

bool feed_run(struct feed *feed, struct pnl_testbed *testbed, struct pnl_error *error)
{
    const struct changes *changes = &feed->changes;
    const double grid_ps = feed->pin_map->sampling.grid_ps;
    feed->testbed = testbed;
    pnl_findings_append(&testbed->findings, &feed->pin_map->findings);
    feed->clock_channel_bits = changes->channels[ROLE_CLK].unknown;
    memcpy(feed->before, changes->channels, sizeof feed->before);
    for (bool more = true; more && !pnl_vpanel_broken(testbed->vpanel);)
        if (!dump_read(feed->dump, &feed->changes, &more, error))
            return false;
    dump_end_pass(feed->dump);
    if (grid_ps > 0 && !feed->paused) /* With a row for each clock, the last row is a sample too. */
        feed_advance_grid(feed, (double)changes->time_ps +
                                    (feed->pin_map->sampling.grid_recovered ? 0 : grid_ps));
    feed_judge_dead_pins(feed);
    feed_judge_pairs(feed);
    if (feed->finish)
        feed->finish(feed);
    list_unchecked(feed);
    if (feed->dump->format->conclude)
        feed->dump->format->conclude(feed->dump);
    pnl_findings_append(&testbed->findings, &feed->dump->findings);
    if (feed->dump->input.cut)
        pnl_findings_add(
            &testbed->findings, PNL_CODE_DUMP_CUT, end_ps(feed),
            "The dump is cut off, as when a simulator is killed. It is judged up to the cut.");
    return true;
}

bool feed_finish(struct feed *feed, struct pnl_verdict *verdict, struct pnl_error *error)
{
    const struct sampling *sampling = &feed->pin_map->sampling;
    struct pnl_measured_axis *h = &verdict->timing.h, *v = &verdict->timing.v;
    if (!pnl_testbed_finish(feed->testbed, end_ps(feed), verdict, error))
        return false;
    if (sampling->placed && !sampling->placement.has_mode)
        h->active = h->front = h->back = v->active = v->front = v->back = PNL_UNKNOWN;
    return true;
}
