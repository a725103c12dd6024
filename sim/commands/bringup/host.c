#include "host.h"

#define MS PNL_PS_PER_MS
#define ADAPTER_RATIO 1.5 /* Adapter voltage / battery voltage. */

static bool has_rule_for(const struct pnl_panel *panel, enum pnl_event event)
{
    for (unsigned i = 0; i < panel->power.interval_count; i++)
        if (panel->power.intervals[i].from == event || panel->power.intervals[i].to == event)
            return true;
    return false;
}

static double adapter_volts(const struct pnl_panel *panel, double battery_volts)
{
    const struct pnl_range limits = panel->power.supplies[PNL_SUPPLY_VLED].limits;
    const double volts = battery_volts * ADAPTER_RATIO, most = (double)limits.max / 1000;
    return limits.stated && volts > most ? most : volts;
}

/* Enters the next stage and sets its minimum length. A stage that does not apply to this panel
 * takes no time. */
static void advance(struct host *h, int64_t now, struct supply *vled)
{
    const int64_t *gaps = h->schedule->gaps;
    int64_t length = 0;
    h->stage++;
    if (h->stage == HOST_DIMMED || h->stage == HOST_RESTARTED) {
        length = 3 * h->pwm_period_ps;
    } else if ((h->stage == HOST_ADAPTER_IN || h->stage == HOST_ADAPTER_OUT) &&
               (has_rule_for(h->panel, PNL_VLED_BOOST_END) ||
                has_rule_for(h->panel, PNL_VLED_SAG_END))) {
        length = gaps[h->stage == HOST_ADAPTER_IN ? PNL_VLED_BOOST_END : PNL_VLED_SAG_END];
        supply_move(vled, now,
                    h->stage == HOST_ADAPTER_IN ? adapter_volts(h->panel, vled->nominal)
                                                : vled->nominal,
                    length);
        length += MS;
    } else if (h->stage == HOST_SELF_TEST && h->panel->self_test_pin) {
        length = 2 * MS;
    } else if (h->stage == HOST_IN_PSR && h->has_psr) {
        length = 3 * PNL_PS_PER_SECOND / h->panel->psr_hz;
    }
    h->until_ps = now + length;
}

static bool stage_is_done(const struct host *h, int64_t now, const struct pnl_control_out *control,
                          const struct pnl_sink_out *sink)
{
    const bool lit =
        control->led_en && sink->backlight && control->video_ok && sink->screen >= PNL_SCREEN_VIDEO;
    switch (h->stage) {
    case HOST_SWITCHING_ON: /* Wait until the virtual panel has seen a few whole frames. */
        return lit && control->dim_ok && now - h->video_ps > 2 * h->frame_ps + MS;
    case HOST_ENTERING_PSR:
        return !h->has_psr || !control->link_on;
    case HOST_LEAVING_PSR:
        return lit && !control->sdp_send;
    case HOST_SWITCHING_OFF:
        return !control->vdd_en && now >= h->until_ps;
    case HOST_RESTARTING:
        return lit;
    default:
        return lit && now >= h->until_ps && h->stage != HOST_DONE;
    }
}

void host_step(struct host *host, int64_t time_ps, const struct pnl_control_out *control,
               const struct pnl_sink_out *sink, struct supply *vled)
{
    struct host *h = host;
    if (!control->video_ok)
        h->video_ps = time_ps;
    if (control->vdd_en && !h->first_vdd_ps)
        h->first_vdd_ps = time_ps;
    /* A bad EDID does not stop the control block; any other failure makes it switch off. */
    if (control->failure && control->failure != PNL_FAIL_EDID && !h->failure)
        h->failure = control->failure;
    if (h->stage < HOST_SWITCHING_OFF && h->withdraw_ps >= 0 && h->first_vdd_ps &&
        time_ps - h->first_vdd_ps >= h->withdraw_ps) {
        h->stage = HOST_SWITCHING_OFF;
        h->until_ps = time_ps;
    } else if (h->failure) {
        /* End the run once VDD has fallen. */
        if (control->vdd_en)
            h->until_ps = time_ps + 2 * h->schedule->gaps[PNL_VDD_FALL_10];
        if (time_ps > h->until_ps)
            h->stage = HOST_DONE;
    } else if (stage_is_done(h, time_ps, control, sink)) {
        advance(h, time_ps, vled);
    }
    h->request = h->stage != HOST_SWITCHING_OFF;
    h->dimmed = h->stage <= HOST_DIMMED;
    h->self_test = h->stage == HOST_SELF_TEST && h->panel->self_test_pin;
    h->psr = h->has_psr && (h->stage == HOST_ENTERING_PSR || h->stage == HOST_IN_PSR);
}
