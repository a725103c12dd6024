#include "transmitter.h"

static bool observe(void *context, const struct block *block, const struct block *model,
                    struct pnl_error *error)
{
    struct transmitter *link = context;
    const struct pnl_link *kind = &link->plan.signal.link;
    (void)model;
    (void)error;
    /* A parallel link has no separate clock that stops, so hide its pins from the panel while it is
     * in reset. */
    if (kind->kind != PNL_LINK_PARALLEL || !block->settings->video.rst)
        feed_vpanel(link->vpanel, kind->kind, &link->plan.clocks, block);
    if (link->waves)
        bringup_waves_block(link->waves, &link->plan.clocks, block);
    if (kind->kind == PNL_LINK_EDP && block->counts[LINK_DOMAIN])
        link->idle =
            block->samples[LINK_DOMAIN][(block->counts[LINK_DOMAIN] - 1) * MAX_LINK_WORDS] >>
                PIN_AT(idle_o) &
            1;
    return true;
}

bool transmitter_open(struct transmitter *link, const struct pnl_signal *signal,
                      const struct shim *top, bool threaded, struct pnl_error *error)
{
    link->idle = true;
    if (!plan_init(&link->plan, signal, 1, (struct clock_offsets){0}, error)) {
        top->close(top->bench);
        return false;
    }
    link->cosim = plan_cosim(&link->plan, SOURCE_BOTH);
    link->cosim.top = top;
    link->cosim.threaded = threaded;
    link->cosim.observe = observe;
    link->cosim.context = link;
    if (signal->link.kind == PNL_LINK_EDP) /* Size the buffers for the highest rate. */
        link->cosim.clocks.link.edges_per_second = (uint64_t)pnl_edp_symbol_hz(PNL_EDP_RATES - 1);
    link->session = cosim_open(&link->cosim);
    return true;
}

void transmitter_close(struct transmitter *link)
{
    if (link->session)
        cosim_close(link->session);
    plan_free(&link->plan);
}

bool transmitter_catch_up(struct transmitter *link, int64_t time_ps, struct pnl_error *error)
{
    const struct pnl_clock *clock = &link->plan.clocks.pixel;
    int64_t settled_ps = time_ps;
    if (link->clocked && time_ps > clock->start_ps) {
        uint64_t due = pnl_scale((uint64_t)(time_ps - clock->start_ps), clock->edges_per_second,
                                 2 * PNL_PS_PER_SECOND);
        due = !link->on && due > link->reset_until ? link->reset_until : due;
        const struct step step = {link->settings, due - link->done};
        if (!cosim_advance(link->session, &step, 1, &link->result, error))
            return false;
        link->done = due;
        link->clocked = link->on || due < link->reset_until;
        settled_ps =
            spread_time(&link->plan.clocks.spreads[PIXEL_DOMAIN], pnl_clock_time(clock, 2 * due));
        if (!link->clocked)
            pnl_vpanel_pause(link->vpanel);
    }
    if (link->waves)
        bringup_waves_settle(link->waves, settled_ps, !link->clocked);
    return true;
}

static void take_format(struct transmitter *link, const struct pnl_control_out *control)
{
    struct pnl_edp_format *format = &link->plan.signal.link.edp;
    format->rate = pnl_edp_rate_of_code(control->rate);
    if (!pnl_link_stated(&link->fixed, PNL_KEY_FRAMING))
        format->enhanced = control->enhanced;
    if (!pnl_link_stated(&link->fixed, PNL_KEY_ASSR))
        format->assr = control->assr;
}

void transmitter_follow(struct transmitter *link, int64_t time_ps,
                        const struct pnl_control_out *control)
{
    struct pnl_signal *signal = &link->plan.signal;
    if (control->link_on && !link->on) {
        if (link->clocked)
            pnl_vpanel_pause(link->vpanel);
        const bool edp = signal->link.kind == PNL_LINK_EDP;
        const int64_t spread_ppm = !edp || control->spread ? link->spread_ppm : 0;
        struct pnl_error fits; /* Cannot fail: training offers only rates that fit. */
        if (edp)
            take_format(link, control);
        link->plan.clocks = plan_clocks(signal, (struct clock_offsets){0}, time_ps);
        plan_spread_clocks(&link->plan.clocks, signal->link.kind, spread_ppm);
        link->settings = settings_for(signal);
        link->settings.edp.msa_first = true;
        settings_spread(&link->settings, signal, spread_ppm, &fits);
        link->clocked = true;
        link->done = 0;
        cosim_restart_clocks(link->session, &link->plan.clocks);
    }
    if (!control->link_on && link->on) {
        link->reset_until = link->done + PNL_RESET_CLOCKS;
        link->idle = true;
    }
    link->on = control->link_on;
    link->settings.video.rst = !link->on;
    link->settings.video.run = control->run;
    link->settings.edp.training = control->training;
    link->settings.edp.sdp_send = control->sdp_send;
    link->settings.psr = control->vsc_active;
}
