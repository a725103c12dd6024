/* life_options.c: --delay, --sink and the other options of a bring-up. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "edid/edid.h"
#include "io/process.h"
#include "life.h"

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
    static const char *const rates[] = {"rbr", "hbr", "hbr2", NULL};
    enum { DEFER, FAIL, NOISY, FIRST_SWITCH };
    bool *const switches[] = {&q->slow,     &q->mute,      &q->nack, &q->no_hpd,
                              &q->bad_edid, &q->stuck_psr, &q->irq,  &q->unplug};
    const char *value = value_of(text);
    int quirk = 0, rate = 0;
    int64_t count = 3;
    if (!pnl_choose("behaviour", text, names, &quirk, error))
        return false;
    if (quirk >= FIRST_SWITCH) {
        *switches[quirk - FIRST_SWITCH] = true;
        return !value || PNL_FAIL(error, "'%s' takes no value", text);
    }
    if (quirk == DEFER ? value && !pnl_parse_integer(value, 1, 1000, &count, error)
                       : !pnl_choose("rate", value ? value : "", rates, &rate, error))
        return false;
    if (quirk == DEFER)
        q->defers = (unsigned)count;
    else
        *(quirk == FAIL ? &q->failing_rates : &q->noisy_rates) |= 1U << rate;
    return true;
}

static bool parse_lists(struct life_setup *setup, const struct options *options,
                        struct pnl_error *error)
{
    const struct pnl_panel *panel = &setup->target->panel;
    struct pnl_delay delays[PNL_COUNT(options->given)];
    size_t delay_count = 0;
    for (size_t i = 0; i < options->given_count; i++) {
        const enum option_id id = options->given[i].id;
        char *text = must_format("%s", options->given[i].value), *rest = text;
        bool ok = id != OPT_DELAY || parse_delay(text, panel, &delays[delay_count++], error);
        while (id == OPT_SINK && ok && rest)
            ok = parse_quirk(strsep(&rest, ","), &setup->quirks, error);
        free(text);
        if (!ok)
            return option_refused(id, error);
    }
    const struct pnl_sink_quirks *q = &setup->quirks;
    if (setup->target->signal.link.kind != PNL_LINK_EDP &&
        (q->defers || q->failing_rates || q->noisy_rates || q->no_hpd || q->stuck_psr || q->irq ||
         q->unplug))
        return PNL_FAIL(error,
                        "--sink: without eDP, a panel can only be slow, mute, nack or bad-edid");
    return pnl_power_schedule(panel, setup->target->signal.link.kind, delays, delay_count,
                              &setup->schedule, error);
}

static bool choose_edid(struct life_setup *setup, struct pnl_error *error)
{
    const struct target *target = setup->target;
    struct pnl_mode mode = target->signal.mode;
    mode.clock_hz = (mode.clock_hz + 5000) / 10000 * 10000;
    mode.vs_phase = 0;
    mode.de_active_low = false;
    if (target->panel.edid_size)
        memcpy(setup->edid, target->panel.edid, sizeof setup->edid);
    return target->panel.edid_size ||
           pnl_edid_build(&target->panel, &mode, &target->signal.link, setup->edid, error) ||
           PNL_FAIL(error, "the panel has no EDID to read, and none can be generated: %s",
                    error->message);
}

bool life_prepare(struct life_setup *setup, const struct target *target,
                  const struct options *options, struct pnl_error *error)
{
    int64_t seed = 1;
    *setup = (struct life_setup){.target = target, .duty = 600000, .withdraw_ps = PNL_NO_TIME};
    if (!option_integer(options, OPT_SEED, 1, INT32_MAX, &seed, error) ||
        !option_quantity(options, OPT_PWM, PNL_UNIT_HZ, &setup->pwm_hz, error) ||
        !option_quantity(options, OPT_DUTY, PNL_UNIT_PERCENT, &setup->duty, error) ||
        !option_quantity(options, OPT_WITHDRAW, PNL_UNIT_PS, &setup->withdraw_ps, error))
        return false;
    setup->seed = (int)seed;
    if (setup->duty > 1000000 ||
        (options->values[OPT_PWM] && (setup->pwm_hz < 10 || setup->pwm_hz > 1000000)))
        return PNL_FAIL(error, setup->duty > 1000000 ? "--duty: it cannot be above 100 %%"
                                                     : "--pwm: the limits are 10 Hz to 1 MHz");
    if (target->signal.content.pattern == PNL_PATTERN_MOVING)
        return PNL_FAIL(error, "--pattern: the moving pattern starts over with the link, so a "
                               "bring-up needs a still one");
    return parse_lists(setup, options, error) && choose_edid(setup, error);
}
