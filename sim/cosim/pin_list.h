/* pin_list.h: every output of the RTL that is compared with the model and traced.
 *
 *   X(port, name in waves, group in GTKWave, word, shift, width, shape, the model's value)
 *
 * A bench packs the outputs of each clock into four words. cmake/pins.cmake writes that packing
 * from these rows, so keep each on one line. A pin with no group is compared, but not traced. The
 * shapes are in pins.h; a '#' in a name stands for the lane. */
#pragma once

// clang-format off

/* In the order of the waves. */
#define TRANSMITTER_GROUPS \
    "Timing", "Colour", "LVDS pins", "LVDS words", "eDP pins", "eDP status", "eDP before 8b/10b", "Pixel port"

/* Word 0 is a row of the pixel stream. */
#define VIDEO_PIXEL_PINS(X) \
    X(de_o, "de", "Timing", 0, 32, 1, PLAIN, video->pins.de) \
    X(hs_o, "hs", "Timing", 0, 33, 1, PLAIN, video->pins.hs) \
    X(vs_o, "vs", "Timing", 0, 34, 1, PLAIN, video->pins.vs) \
    X(rgb_o, "rgb", "Colour", 0, 0, 30, COLOURS, video->pattern.rgb) \
    X(request_o, "request", "Pixel port", 1, 32, 1, PLAIN, video->timing.active) \
    X(x_o, "x", "Pixel port", 1, 0, 16, DECIMAL, video->timing.x) \
    X(y_o, "y", "Pixel port", 1, 16, 16, DECIMAL, video->timing.y) \
    X(running_o, "running", NULL, 1, 33, 1, PLAIN, video->pins.running)

#define LVDS_PIXEL_PINS(X) \
    X(word_toggle_o, "word_toggle", NULL, 1, 34, 1, PLAIN, tx->mapper.toggle) \
    X(words_o, "word#", "LVDS words", 2, 0, 35, LANE_WORDS, tx->mapper.words[0]) \
    X(words_b_o, "word#b", "LVDS words", 3, 0, 35, LANE_WORDS | IF_DUAL, tx->mapper.words[1])

/* One word, with the pins as the virtual panel takes them. */
#define LVDS_LINK_PINS(X) \
    X(lvds_clk_o, "lvds_clk", "LVDS pins", 0, 5, 1, PLAIN, pnl_lvds_serializer_clock(&links[0])) \
    X(lvds_d_o, "lvds_d", "LVDS pins", 0, 0, 5, LANE_BITS, pnl_lvds_serializer_data(&links[0])) \
    X(lvds_clkb_o, "lvds_clkb", "LVDS pins", 0, 13, 1, PLAIN | IF_DUAL, pnl_lvds_serializer_clock(&links[1])) \
    X(lvds_db_o, "lvds_db", "LVDS pins", 0, 8, 5, LANE_BITS | IF_DUAL, pnl_lvds_serializer_data(&links[1]))

#define EDP_PIXEL_PINS(X) \
    X(overflow_o, "overflow", "eDP status", 1, 34, 1, PLAIN, tx->fifo.overflow)

#define EDP_LINK_PINS(X) \
    X(idle_o, "idle", "eDP status", 0, 47, 1, PLAIN, tx->pacer.idle) \
    X(underflow_o, "underflow", "eDP status", 0, 46, 1, PLAIN, tx->fifo.underflow)

/* The port has this many bits for each lane, and lane n goes into link word n. */
#define EDP_LANE_PINS(X) \
    X(code_o, "edp_lane#", "eDP pins", 0, 0, 20, PLAIN, lane->code) \
    X(bytes_o, "edp_bytes#", "eDP before 8b/10b", 0, 20, 16, PLAIN, lane->out.bytes) \
    X(k_o, "edp_k#", "eDP before 8b/10b", 0, 36, 2, PLAIN, lane->out.k_and_negative & 3) \
    X(roles_o, "roles#", NULL, 0, 38, 8, PLAIN, lane->out.roles)

/* One word. The digest in a bring-up's golden vector covers its low 48 bits. */
#define CONTROL_PIXEL_PINS(X) \
    X(vdd_en_o, "vdd_en", "Power", 0, 0, 1, PLAIN, out->vdd_en) \
    X(vled_en_o, "vled_en", "Power", 0, 1, 1, PLAIN, out->vled_en) \
    X(pwm_o, "pwm", "Power", 0, 2, 1, PLAIN, out->pwm) \
    X(led_en_o, "led_en", "Power", 0, 3, 1, PLAIN, out->led_en) \
    X(self_test_o, "self_test", "Power", 0, 4, 1, PLAIN, out->self_test) \
    X(scl_pull_o, "scl_pull", NULL, 0, 5, 1, PLAIN, out->scl_pull) \
    X(sda_pull_o, "sda_pull", NULL, 0, 6, 1, PLAIN, out->sda_pull) \
    X(aux_drive_o, "aux_drive", NULL, 0, 7, 1, PLAIN, out->aux_drive) \
    X(aux_o, "aux_out", NULL, 0, 8, 1, PLAIN, out->aux) \
    X(link_on_o, "link_on", "Link", 0, 9, 1, PLAIN, out->link_on) \
    X(run_o, "run", "Link", 0, 10, 1, PLAIN, out->run) \
    X(sdp_send_o, "sdp_send", "Training", 0, 11, 1, PLAIN, out->sdp_send) \
    X(video_ok_o, "video_valid", "Link", 0, 12, 1, PLAIN, out->video_ok) \
    X(dim_ok_o, "dim_ok", "Power", 0, 13, 1, PLAIN, out->dim_ok) \
    X(edid_valid_o, "edid_valid", NULL, 0, 14, 1, PLAIN, out->edid_valid) \
    X(edid_good_o, "edid_good", "Link", 0, 15, 1, PLAIN, out->edid_good) \
    X(rate_o, "rate", "Training", 0, 36, 5, PLAIN, out->rate) \
    X(training_o, "training", "Training", 0, 16, 3, PLAIN, out->training) \
    X(swing_o, "swing", "Training", 0, 20, 2, PLAIN, out->swing) \
    X(emphasis_o, "emphasis", "Training", 0, 22, 2, PLAIN, out->emphasis) \
    X(enhanced_o, "enhanced", "Training", 0, 41, 1, PLAIN, out->enhanced) \
    X(assr_o, "assr", "Training", 0, 42, 1, PLAIN, out->assr) \
    X(spread_o, "spread", "Training", 0, 19, 1, PLAIN, out->spread) \
    X(vrr_o, "vrr", "Training", 0, 43, 1, PLAIN, out->vrr) \
    X(edid_index_o, "edid_index", NULL, 0, 48, 11, PLAIN, out->edid_index) \
    X(edid_byte_o, "edid_byte", NULL, 0, 24, 8, PLAIN, out->edid_byte) \
    X(failure_o, "failure", "Link", 0, 32, 4, PLAIN, out->failure)

// clang-format on
