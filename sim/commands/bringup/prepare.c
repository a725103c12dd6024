/* prepare.c: turns the user's options into the setup of a bring-up. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "bringup.h"
#include "cosim/plan.h"
#include "edid/edid.h"
#include "support/process.h"

/* Splits NAME=VALUE in place. The value is NULL where there is none. */
static char *value_of(char *text)
{
    char *equals = strchr(text, '=');
    if (equals)
        *equals++ = '\0';
    return equals;
}

static bool parse_delay(char *text, const struct pnl_panel *panel, struct pnl_delay *delay,
                        struct pnl_error *error)
{
    const char *time = value_of(text), *names[PNL_MAX_INTERVALS + 1] = {NULL};
    int index = 0;
    for (unsigned i = 0; i < panel->power.interval_count; i++)
        names[i] = panel->power.intervals[i].name;
    if (!time || !*names)
        return PNL_FAIL(error, time ? "this panel's description has no intervals"
                                    : "write it as NAME=TIME, as in T5=100ms");
    if (*time == '-')
        return PNL_FAIL(error, "the sequencer keeps its order, so a time cannot be negative");
    if (!pnl_choose("interval", text, names, &index, error))
        return false;
    delay->rule = &panel->power.intervals[index];
    return pnl_parse_quantity(time, PNL_UNIT_PS, &delay->time_ps, error);
}

/* `value` may be NULL. */
static bool parse_count(const char *value, unsigned *count, struct pnl_error *error)
{
    int64_t parsed = 3;
    if (value && !pnl_parse_integer(value, 1, 1000, &parsed, error))
        return false;
    *count = (unsigned)parsed;
    return true;
}

static bool parse_quirk(char *text, bool edp, struct pnl_sink_quirks *q, struct pnl_error *error)
{
    static const char *const names[] = {
        "slow",   "mute",   "nack",       "bad-edid", "no-hpd",   "stuck-psr", "irq",
        "unplug", "sparse", "flaky-edid", "greedy",   "bad-tps4", "psr-error", "defer",
        "short",  "spike",  "fail",       "noisy",    NULL};
    enum { FIRST_OF_EDP = 4, DEFER = 13, SHORT, SPIKE, FAIL };
    bool *const switches[DEFER] = {
        &q->slow,   &q->mute,   &q->nack,       &q->bad_edid, &q->no_hpd,   &q->stuck_psr, &q->irq,
        &q->unplug, &q->sparse, &q->flaky_edid, &q->greedy,   &q->bad_tps4, &q->psr_error};
    const char *value = value_of(text);
    int quirk = 0;
    if (!pnl_choose("behaviour", text, names, &quirk, error))
        return false;
    if (!edp && quirk >= FIRST_OF_EDP)
        return PNL_FAIL(error, "without eDP, a panel can only be slow, mute, nack or bad-edid");
    if (quirk < DEFER) {
        *switches[quirk] = true;
        return !value || PNL_FAIL(error, "'%s' takes no value", text);
    }
    if (quirk == SPIKE)
        return pnl_parse_quantity(value ? value : "8ms", PNL_UNIT_PS, &q->spike_ps, error) &&
               (q->spike_ps <= 200 * PNL_PS_PER_MS ||
                PNL_FAIL(error, "a spike lasts 200 ms at most"));
    if (quirk == DEFER || quirk == SHORT)
        return parse_count(value, quirk == DEFER ? &q->defers : &q->short_reads, error);

    enum pnl_edp_rate rate = PNL_RBR;
    if (!pnl_edp_rate_parse(value ? value : "", &rate, error))
        return false;
    if (quirk == FAIL)
        q->failing_rates |= 1U << rate;
    else
        q->noisy_rates |= 1U << rate;
    return true;
}

static bool parse_lists(struct bringup_setup *setup, const struct bringup_settings *settings,
                        struct pnl_error *error)
{
    const struct pnl_panel *panel = &setup->request->panel;
    struct pnl_delay delays[PNL_COUNT(settings->delays->items)];
    for (size_t i = 0; i < settings->delays->count; i++) {
        char *text = must_format("%s", settings->delays->items[i]);
        const bool ok = parse_delay(text, panel, &delays[i], error);
        free(text);
        if (!ok)
            return pnl_option_refused("delay", error);
    }
    for (size_t i = 0; i < settings->sinks->count; i++) {
        char *text = must_format("%s", settings->sinks->items[i]), *rest = text;
        bool ok = true;
        while (ok && rest)
            ok = parse_quirk(strsep(&rest, ","), setup->request->signal.link.kind == PNL_LINK_EDP,
                             &setup->quirks, error);
        free(text);
        if (!ok)
            return pnl_option_refused("sink", error);
    }
    return pnl_power_schedule(panel, setup->request->signal.link.kind, delays,
                              settings->delays->count, &setup->schedule, error);
}

static bool choose_edid(struct bringup_setup *setup, struct pnl_error *error)
{
    const struct pnl_request *request = setup->request;
    struct pnl_mode mode = request->signal.mode;
    mode.clock_hz = (mode.clock_hz + 5000) / 10000 * 10000;
    mode.vs_phase = 0;
    mode.de_active_low = false;
    /* Extension blocks that the EDID announces but the description lacks are left as zeros, which
     * have a valid checksum. */
    const size_t counted =
        request->panel.edid_size ? 128 * (1 + (size_t)request->panel.edid[126]) : 128;
    setup->edid_size = counted < sizeof setup->edid ? counted : sizeof setup->edid;
    memcpy(setup->edid, request->panel.edid, request->panel.edid_size);
    return request->panel.edid_size ||
           pnl_edid_build(&request->panel, &mode, &request->signal.link, setup->edid, error) ||
           PNL_FAIL(error, "the panel has no EDID to read, and none can be generated: %s",
                    error->message);
}

static bool parse_levels(const char *text, struct pnl_training_terms *wanted,
                         struct pnl_error *error)
{
    if (!text)
        return true;
    if (strlen(text) != 3 || text[1] != ',' || !strchr("0123", text[0]) || !strchr("0123", text[2]))
        return PNL_FAIL(error, "--levels: write it as SWING,EMPHASIS, each from 0 to 3, as in 2,1");
    wanted->most_swing = (unsigned)(text[0] - '0');
    wanted->most_emphasis = (unsigned)(text[2] - '0');
    return true;
}

/* With a real DPCD, training may try every rate that fits, unless an option fixes the rate. Without
 * one, a DPCD is generated to suit the link, and the source may fall back from that rate. */
static bool choose_link_policy(struct bringup_setup *setup, const struct bringup_settings *settings,
                               struct pnl_error *error)
{
    const struct pnl_request *request = setup->request;
    const struct pnl_signal *signal = &request->signal;
    struct pnl_link_policy *policy = &setup->control.link;
    struct settings unused;
    const uint32_t fitting = pnl_control_rates_for(&signal->mode, &signal->link, setup->spread_ppm);
    setup->dpcd = request->panel.dpcd;
    pnl_dpcd_fill_gaps(&setup->dpcd, NULL);
    const bool real = pnl_dpcd_knows(&setup->dpcd, 0),
               fixed = pnl_link_stated(&request->given_link, PNL_KEY_RATE);
    if (real)
        policy->wanted.rates = fixed ? 1U << policy->wanted.first_rate : ~0U;
    policy->wanted.rates &= fitting;
    policy->wanted.spread = setup->spread_ppm;
    policy->wanted.vrr = request->variable_refresh;
    policy->hpd_blind = (uint32_t)(settings->hpd_blind_ps / PNL_CONTROL_CLOCK_PS);
    if (setup->quirks.slow && !real)
        pnl_dpcd_set(&setup->dpcd, 0x00e, 1);
    pnl_dpcd_assume(&setup->dpcd, &signal->link.edp, request->panel.psr_hz);
    if (settings->hpd_blind_ps > PNL_PS_PER_SECOND)
        return PNL_FAIL(error, "--hpd-blind: the limit is 1 s");
    return (policy->wanted.rates || settings_spread(&unused, signal, setup->spread_ppm, error)) &&
           parse_levels(settings->levels, &policy->wanted, error);
}

static bool choose_control(struct bringup_setup *setup, const struct bringup_settings *settings,
                           struct pnl_error *error)
{
    const struct pnl_request *request = setup->request;
    const struct pnl_signal *signal = &request->signal;
    setup->control = pnl_control_settings_for(&request->panel, &signal->mode, &signal->link,
                                              &setup->schedule, settings->pwm_hz.value);
    if (!plan_may_spread(signal->link.kind, setup->spread_ppm, error) ||
        (request->variable_refresh && !plan_stretch_for(request, &setup->stretch, error)))
        return false;
    if (signal->link.kind == PNL_LINK_EDP)
        return choose_link_policy(setup, settings, error);
    return !(settings->levels || settings->hpd_blind_ps) ||
           PNL_FAIL(error, "--levels and --hpd-blind are for eDP");
}

bool bringup_prepare(struct bringup_setup *setup, const struct pnl_request *request,
                     const struct bringup_settings *settings, struct pnl_error *error)
{
    *setup = (struct bringup_setup){.request = request,
                                    .spread_ppm = settings->spread_ppm,
                                    .duty = settings->duty,
                                    .withdraw_ps = settings->withdraw_ps,
                                    .seed = settings->seed};
    if (setup->duty > 1000000)
        return PNL_FAIL(error, "--duty: it cannot be above 100 %%");
    if (settings->pwm_hz.given && (settings->pwm_hz.value < 10 || settings->pwm_hz.value > 1000000))
        return PNL_FAIL(error, "--pwm: the limits are 10 Hz to 1 MHz");
    if (request->signal.content.pattern == PNL_PATTERN_MOVING)
        return PNL_FAIL(error, "--pattern: the moving pattern starts over with the link, so a "
                               "bring-up needs a still one");
    return parse_lists(setup, settings, error) && choose_control(setup, settings, error) &&
           choose_edid(setup, error);
}
