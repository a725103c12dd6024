#include "feed.h"

#include <string.h>

#include "base/text.h"

/* By the kind of link. */
static bool (*const connectors[])(struct feed *, struct pnl_error *) = {
    feed_connect_parallel, feed_connect_lvds, feed_connect_edp, feed_connect_tmds};

void feed_watch(struct feed *feed, int role, size_t channel, unsigned shift)
{
    const struct pin_taps *pin = &feed->wiring->roles.pins[role];
    for (unsigned i = 0; i < pin->count; shift += pin->taps[i++].width)
        changes_watch(&feed->changes, pin->taps[i], channel, shift);
}

void feed_sample_with(struct feed *feed, void (*sample)(struct feed *feed, int64_t time_ps))
{
    feed->sample = sample;
    for (int role = 0; role < ROLE_VDD; role++)
        feed_watch(feed, role, (size_t)role, 0);
}

static void sample_at(struct feed *f, int64_t time_ps)
{
    f->period_ps = f->edge_ps && time_ps - f->edge_ps < PNL_PS_PER_MS ? time_ps - f->edge_ps : 0;
    f->sample(f, f->dump->untimed ? PNL_NO_TIME : time_ps);
    f->edge_ps = time_ps;
}

/* Samples lie in the middle of their periods. */
static void follow_grid(struct feed *f, double until_ps)
{
    const double period = f->wiring->sampling.grid_ps;
    if (f->paused)
        f->next_sample_ps = until_ps + period / 2;
    for (; f->next_sample_ps < until_ps; f->next_sample_ps += period)
        sample_at(f, (int64_t)f->next_sample_ps);
}

static void follow_clock(struct feed *f, const struct changes *changes)
{
    const struct channel *clock = &changes->channels[ROLE_CLK], *was = &f->before[ROLE_CLK];
    if (!clock->changed || clock->unknown ||
        clock->value != (f->wiring->sampling.edge == EDGE_RISING) ||
        (!was->unknown && was->value == clock->value))
        return;
    if (f->paused)
        f->edge_ps = changes->time_ps;
    else
        sample_at(f, changes->time_ps);
}

/* Clock and data unknown together are a link that is off or not dumped, and no fault. */
static bool is_absent(const struct feed *f, const struct channel *channels)
{
    if (f->step)
        return channels[ROLE_CLK].unknown == f->clock_channel_bits;
    return channels[ROLE_CLK].unknown &&
           (channels[ROLE_DE].unknown || channels[ROLE_D0].unknown || channels[ROLE_LANE0].unknown);
}

static void take_step(void *context, const struct changes *changes)
{
    struct feed *f = context;
    const struct channel *channels = changes->channels;
    for (size_t i = 0; f->has_slow_pins && i < changes->changed_count; i++)
        if (changes->changed[i] >= ROLE_VDD)
            feed_slow_pin(f, changes, changes->changed[i]);
    if (!f->wiring->has_link)
        return;
    if (f->wiring->sampling.grid_ps > 0)
        follow_grid(f, (double)changes->time_ps);
    const bool absent = !changes->dumping || is_absent(f, channels);
    if (absent && !f->paused)
        pnl_vpanel_pause(f->testbed->vpanel);
    f->paused |= absent;
    if (f->sample) {
        follow_clock(f, changes);
        for (size_t i = 0; i < changes->changed_count; i++)
            f->before[changes->changed[i]] = channels[changes->changed[i]];
    } else if (!absent && channels[ROLE_CLK].changed) {
        f->step(f, changes->time_ps, &channels[ROLE_CLK]);
    }
    f->paused = absent;
}

bool feed_open(struct feed *feed, struct dump *dump, const struct pnl_request *request,
               const struct wiring *wiring, struct pnl_error *error)
{
    *feed = (struct feed){.dump = dump,
                          .request = request,
                          .wiring = wiring,
                          .pinout = {.no_link = !wiring->has_link,
                                     .kind = wiring->kind,
                                     .starts_with_frame = dump->starts_with_frame,
                                     .said = dump->link,
                                     .has_power = wiring_has_power(wiring),
                                     .has_aux = roles_have(&wiring->roles, ROLE_AUX)},
                          .paused = true};
    changes_init(&feed->changes, ROLE_COUNT, take_step, feed);
    for (int role = ROLE_VDD; role < ROLE_COUNT; role++) {
        feed_watch(feed, role, (size_t)role, 0);
        feed->has_slow_pins |= roles_have(&wiring->roles, role);
    }
    return !wiring->has_link || connectors[wiring->kind](feed, error);
}

int64_t feed_end_ps(const struct feed *feed)
{
    return feed->dump->untimed ? PNL_NO_TIME : feed->changes.time_ps;
}

void feed_close(struct feed *feed)
{
    changes_free(&feed->changes);
}

bool feed_run(struct feed *feed, struct pnl_testbed *testbed, struct pnl_error *error)
{
    const struct changes *changes = &feed->changes;
    const double grid_ps = feed->wiring->sampling.grid_ps;
    feed->testbed = testbed;
    pnl_findings_append(&testbed->findings, &feed->wiring->findings);
    feed->clock_channel_bits = changes->channels[ROLE_CLK].unknown;
    memcpy(feed->before, changes->channels, sizeof feed->before);
    for (bool more = true; more && !pnl_vpanel_broken(testbed->vpanel);)
        if (!dump_read(feed->dump, &feed->changes, &more, error))
            return false;
    if (grid_ps > 0) /* The last row lasts for a period too. */
        follow_grid(feed, (double)changes->time_ps + grid_ps);
    pnl_findings_append(&testbed->findings, &feed->dump->findings);
    if (feed->dump->input.cut)
        pnl_findings_add(
            &testbed->findings, PNL_CODE_DUMP_CUT, feed_end_ps(feed),
            "The dump is cut off, as when a simulator is killed. It is judged up to the cut.");
    return true;
}
