/* prepare.c: turns what the user has asked for into the setup of a bring-up. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "bringup.h"
#include "edid/edid.h"
#include "io/process.h"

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

static bool parse_quirk(char *text, struct pnl_sink_quirks *q, struct pnl_error *error)
{
    static const char *const names[] = {"defer",  "fail",     "noisy",     "slow", "mute",   "nack",
                                        "no-hpd", "bad-edid", "stuck-psr", "irq",  "unplug", NULL};
    enum { DEFER, FAIL, NOISY, FIRST_SWITCH };
    bool *const switches[] = {&q->slow,     &q->mute,      &q->nack, &q->no_hpd,
                              &q->bad_edid, &q->stuck_psr, &q->irq,  &q->unplug};
    const char *value = value_of(text);
    int quirk = 0;
    enum pnl_edp_rate rate = PNL_RBR;
    int64_t count = 3;
    if (!pnl_choose("behaviour", text, names, &quirk, error))
        return false;
    if (quirk >= FIRST_SWITCH) {
        *switches[quirk - FIRST_SWITCH] = true;
        return !value || PNL_FAIL(error, "'%s' takes no value", text);
    }
    if (quirk == DEFER ? value && !pnl_parse_integer(value, 1, 1000, &count, error)
                       : !pnl_edp_rate_parse(value ? value : "", &rate, error))
        return false;
    if (quirk == DEFER)
        q->defers = (unsigned)count;
    else
        *(quirk == FAIL ? &q->failing_rates : &q->noisy_rates) |= 1U << rate;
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
            ok = parse_quirk(strsep(&rest, ","), &setup->quirks, error);
        free(text);
        if (!ok)
            return pnl_option_refused("sink", error);
    }
    const struct pnl_sink_quirks *q = &setup->quirks;
    if (setup->request->signal.link.kind != PNL_LINK_EDP &&
        (q->defers || q->failing_rates || q->noisy_rates || q->no_hpd || q->stuck_psr || q->irq ||
         q->unplug))
        return PNL_FAIL(error,
                        "--sink: without eDP, a panel can only be slow, mute, nack or bad-edid");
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
    if (request->panel.edid_size)
        memcpy(setup->edid, request->panel.edid, sizeof setup->edid);
    return request->panel.edid_size ||
           pnl_edid_build(&request->panel, &mode, &request->signal.link, setup->edid, error) ||
           PNL_FAIL(error, "the panel has no EDID to read, and none can be generated: %s",
                    error->message);
}

bool bringup_prepare(struct bringup_setup *setup, const struct pnl_request *request,
                     const struct bringup_settings *settings, struct pnl_error *error)
{
    *setup = (struct bringup_setup){.request = request,
                                    .pwm_hz = settings->pwm_hz.value,
                                    .duty = settings->duty,
                                    .withdraw_ps = settings->withdraw_ps,
                                    .seed = settings->seed};
    if (setup->duty > 1000000 ||
        (settings->pwm_hz.given && (setup->pwm_hz < 10 || setup->pwm_hz > 1000000)))
        return PNL_FAIL(error, setup->duty > 1000000 ? "--duty: it cannot be above 100 %%"
                                                     : "--pwm: the limits are 10 Hz to 1 MHz");
    if (request->signal.content.pattern == PNL_PATTERN_MOVING)
        return PNL_FAIL(error, "--pattern: the moving pattern starts over with the link, so a "
                               "bring-up needs a still one");
    return parse_lists(setup, settings, error) && choose_edid(setup, error);
}
