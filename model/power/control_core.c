#include "control_core.h"

static struct pnl_control_out outputs(const struct pnl_control_core *c,
                                      const struct pnl_control_settings *settings)
{
    const bool edp = settings->edp;
    const struct pnl_training_terms terms = pnl_edp_link_core_terms(&c->link, &settings->link);
    const struct pnl_edp_link_core *link = &c->link;
    const unsigned rung = c->sequencer.rung;
    const bool link_enabled = rung >= PNL_RUNG_LINK, good = pnl_edid_check_good(&c->edid);
    const bool bad_edid = c->ddc.failed || link->edid.failed ||
                          (c->edid.count == 128 && !good && !pnl_edp_link_core_edid_busy(link));
    return (struct pnl_control_out){
        .vdd_en = rung >= PNL_RUNG_VDD,
        .vled_en = rung >= PNL_RUNG_VLED,
        .pwm = c->pwm.level,
        .led_en = rung >= PNL_RUNG_LED,
        .self_test = c->self_test,
        .scl_pull = c->ddc.scl_pull,
        .sda_pull = c->ddc.sda_pull,
        .aux_drive = link->aux.tx.drive,
        .aux = link->aux.tx.level,
        .link_on = edp ? link->trainer.link_on : link_enabled,
        .run = edp ? link->run : link_enabled,
        .sdp_send = link->vsc_send,
        .vsc_active = link->vsc_active,
        .video_ok = edp ? link->video_ok : link_enabled && c->inputs.pll_ready,
        .dim_ok = rung == PNL_RUNG_DIM,
        .edid_valid = c->ddc.valid || pnl_edp_link_core_edid_valid(link),
        .edid_good = good && !bad_edid,
        .edid_index = edp ? (uint16_t)pnl_edp_edid_reader_index(&link->edid) : c->ddc_index,
        .enhanced = terms.enhanced,
        .assr = terms.assr,
        .spread = terms.spread,
        .vrr = terms.vrr,
        .rate = link->trainer.rate,
        .training = link->trainer.pattern,
        .swing = link->trainer.swing,
        .emphasis = link->trainer.emphasis,
        .edid_byte = edp ? link->aux.rx.byte : c->ddc.byte,
        .failure = c->failure ? c->failure
                   : bad_edid ? PNL_FAIL_EDID
                              : PNL_FAIL_NONE,
    };
}

struct pnl_control_out pnl_control_core_tick(struct pnl_control_core *control,
                                             const struct pnl_control_settings *settings,
                                             const struct pnl_control_in *in)
{
    struct pnl_control_core *c = control;
    const bool rst = in->rst, edp = settings->edp;
    const unsigned rung = c->sequencer.rung;
    const bool link_enabled = rung >= PNL_RUNG_LINK;

    pnl_edid_check_tick(&c->edid, rst || !link_enabled || pnl_edp_link_core_edid_clear(&c->link),
                        c->ddc.valid || pnl_edp_link_core_edid_valid(&c->link),
                        edp ? c->link.aux.rx.byte : c->ddc.byte);
    pnl_sequencer_tick(&c->sequencer, &settings->times,
                       (struct pnl_sequencer_in){
                           .rst = rst,
                           .request = in->request && !c->failure,
                           .video_ok = edp ? c->link.video_ok : link_enabled && c->inputs.pll_ready,
                           .link_quiet = pnl_edp_link_core_quiet(&c->link),
                           .pwm_quiet = !c->pwm.busy});
    pnl_pwm_tick(
        &c->pwm,
        &(struct pnl_pwm_in){rst, rung >= PNL_RUNG_PWM, settings->pwm_period, settings->pwm_high,
                             rung == PNL_RUNG_DIM ? settings->pwm_least : settings->pwm_start_least,
                             settings->pwm_most});
    c->failure = rst || !in->request ? PNL_FAIL_NONE
                 : c->link.failure   ? c->link.failure
                                     : c->failure;
    const bool ddc_rst = rst || edp || !link_enabled;
    c->ddc_index = ddc_rst ? 0 : (c->ddc_index + c->ddc.valid) & 0x7ff;
    pnl_ddc_tick(&c->ddc, c->parameters, ddc_rst, c->inputs.scl, c->inputs.sda);
    pnl_edp_link_core_tick(&c->link, &settings->link,
                           &(struct pnl_edp_link_core_in){.parameters = c->parameters,
                                                          .rst = rst,
                                                          .enable = link_enabled && edp,
                                                          .psr = in->psr,
                                                          .hpd = c->inputs.hpd,
                                                          .aux = c->inputs.aux,
                                                          .tx_idle = c->inputs.tx_idle,
                                                          .pll_ready = c->inputs.pll_ready,
                                                          .light_on = rung >= PNL_RUNG_LED});
    c->self_test = !rst && in->self_test && link_enabled;
    c->inputs = rst ? (struct pnl_control_in){0} : c->first;
    c->first = rst ? (struct pnl_control_in){0} : *in;
    return outputs(c, settings);
}
