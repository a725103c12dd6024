/* input_list.h: the inputs that a bench gives to the RTL.
 *
 *   X(port, width, value)       takes one word of the bench's settings
 *   WIDE(port, width, words)    takes width / 32 of them, the lowest first
 *   BIT(port, value)            takes one bit of the control block's input word
 *
 * The rows of a list follow each other with no gaps. cmake/pins.cmake declares a signal of each
 * name for the benches, so keep each row on one line. */
#pragma once

// clang-format off

/* From a struct settings `s`, and its packet as the words `sdp`. */
#define TRANSMITTER_INPUTS(X, WIDE) \
    X(tx_rst_i, 1, s->video.rst) \
    X(run_i, 1, s->video.run) \
    X(hactive_i, 16, s->video.mode.h.active) \
    X(hfront_i, 16, s->video.mode.h.front) \
    X(hsync_i, 16, s->video.mode.h.sync) \
    X(hback_i, 16, s->video.mode.h.back) \
    X(vactive_i, 16, s->video.mode.v.active) \
    X(vfront_i, 16, s->video.mode.v.front) \
    X(vsync_i, 16, s->video.mode.v.sync) \
    X(vback_i, 16, s->video.mode.v.back) \
    X(vs_phase_i, 16, s->video.mode.vs_phase) \
    X(de_low_i, 1, s->video.mode.de_active_low) \
    X(hs_low_i, 1, s->video.mode.h.polarity != PNL_ACTIVE_HIGH) \
    X(vs_low_i, 1, s->video.mode.v.polarity != PNL_ACTIVE_HIGH) \
    X(pattern_i, 4, s->video.picture.pattern) \
    X(seed_i, 30, s->video.picture.seed) \
    X(colour_i, 30, s->video.picture.colour) \
    X(bpc_i, 4, s->video.picture.bpc) \
    X(mapping_i, 3, s->lvds.mapping) \
    X(mirror_i, 1, s->lvds.mirror) \
    X(dual_i, 1, s->lvds.dual) \
    X(lanes_i, 3, s->edp.format.lanes) \
    X(tu_size_i, 7, s->edp.format.tu) \
    X(tu_valid_i, 23, s->edp.tu_valid) \
    X(enhanced_i, 1, s->edp.format.enhanced) \
    X(assr_i, 1, s->edp.format.assr) \
    X(measure_mvid_i, 1, s->edp.format.measured_mvid) \
    X(mvid_i, 24, s->edp.mvid) \
    X(training_i, 3, s->edp.training) \
    X(msa_first_i, 1, s->edp.msa_first) \
    X(vstretch_i, 16, s->edp.vstretch) \
    X(sdp_send_i, 1, s->edp.sdp_send) \
    WIDE(sdp_i, 384, sdp)

/* From a struct pnl_control_settings `s`. */
#define CONTROL_INPUTS(X, WIDE) \
    X(edp_i, 1, s->edp) \
    WIDE(up_i, 192, s->times.up) \
    WIDE(down_i, 128, s->times.down) \
    X(pwm_period_i, 24, s->pwm_period) \
    X(pwm_high_i, 24, s->pwm_high) \
    X(pwm_least_i, 24, s->pwm_least) \
    X(pwm_most_i, 24, s->pwm_most) \
    X(pwm_start_least_i, 24, s->pwm_start_least) \
    X(first_rate_i, 5, s->link.wanted.first_rate) \
    X(rates_i, 32, s->link.wanted.rates) \
    X(lanes_i, 3, s->link.wanted.lanes) \
    X(enhanced_i, 1, s->link.wanted.enhanced) \
    X(assr_i, 1, s->link.wanted.assr) \
    X(hpd_patience_i, 32, s->link.hpd_patience) \
    X(before_training_i, 32, s->link.before_training) \
    X(training_time_i, 32, s->link.training_time) \
    X(before_video_i, 32, s->link.before_video) \
    X(hpd_blind_i, 32, s->link.hpd_blind) \
    X(spread_i, 1, s->link.wanted.spread) \
    X(vrr_i, 1, s->link.wanted.vrr) \
    X(tps4_i, 1, s->link.wanted.tps4) \
    X(most_swing_i, 2, s->link.wanted.most_swing) \
    X(most_emphasis_i, 2, s->link.wanted.most_emphasis) \
    X(vblank_us_i, 16, s->link.vblank_us) \
    X(aux_backlight_i, 1, s->link.aux_backlight) \
    X(brightness_i, 16, s->link.brightness) \
    X(light_cycles_i, 24, s->link.light_cycles)

/* A top takes these in their place. The rest are in the words `panel`. */
#define TOP_INPUTS(X, WIDE) \
    WIDE(panel_i, 1024, panel) \
    X(pwm_high_i, 24, s->pwm_high) \
    X(brightness_i, 16, s->link.brightness) \
    X(most_swing_i, 2, s->link.wanted.most_swing) \
    X(most_emphasis_i, 2, s->link.wanted.most_emphasis)

/* From a struct pnl_control_in `in`. These may change on every clock. */
#define CONTROL_LEVELS(BIT) \
    BIT(rst_i, in->rst) \
    BIT(request_i, in->request) \
    BIT(psr_i, in->psr) \
    BIT(self_test_i, in->self_test) \
    BIT(hpd_i, in->hpd) \
    BIT(aux_i, in->aux) \
    BIT(scl_i, in->scl) \
    BIT(sda_i, in->sda) \
    BIT(tx_idle_i, in->tx_idle) \
    BIT(pll_ready_i, in->pll_ready)

// clang-format on

/* These store a row at the pointer `at`, and move it on. */
#define INPUT_STORE(port, width, value) *at++ = (uint32_t)(value);
#define INPUT_STORE_WIDE(port, width, words)                                                       \
    memcpy(at, words, (width) / 8);                                                                \
    at += (width) / 32;
