/* control_core.h: everything around the video: power, backlight, EDID, training and self refresh.
 * Twin of control_core.sv. */
#pragma once
#include "auxch/link_core.h"
#include "ddc/ddc.h"
#include "ddc/edid_check.h"
#include "pwm.h"
#include "sequencer.h"

/* Times are in clocks. */
struct pnl_control_settings {
    bool edp;
    struct pnl_sequencer_times times;
    uint32_t pwm_period, pwm_high, pwm_least, pwm_most, pwm_start_least;
    struct pnl_link_policy link;
};

struct pnl_control_in {
    bool rst, request, psr, self_test;
    bool hpd, aux, scl, sda, tx_idle, pll_ready;
};

struct pnl_control_out {
    bool vdd_en, vled_en, pwm, led_en, self_test;
    bool scl_pull, sda_pull, aux_drive, aux;
    bool link_on, run, sdp_send, enhanced, assr, spread, vrr;
    bool vsc_active; /* pnl_edp_vsc() turns it into the RTL's sdp_o. */
    bool video_ok, dim_ok, edid_valid, edid_good;
    uint8_t rate; /* In 0.27 Gb/s. */
    uint8_t training, swing, emphasis, edid_byte;
    uint16_t edid_index;
    uint8_t failure; /* An enum pnl_link_failure. */
};

/* One field per register. The first clock must be in reset. */
struct pnl_control_core {
    struct pnl_control_parameters parameters; /* Set them before that. */
    struct pnl_control_in first, inputs;      /* Synchronizers, for the last six inputs. */
    struct pnl_sequencer sequencer;
    struct pnl_pwm pwm;
    struct pnl_ddc ddc;
    struct pnl_edp_link_core link;
    struct pnl_edid_check edid;
    uint16_t ddc_index;
    bool self_test;
    uint8_t failure;
};

/* One rising edge. Returns the outputs after it. */
struct pnl_control_out pnl_control_core_tick(struct pnl_control_core *control,
                                             const struct pnl_control_settings *settings,
                                             const struct pnl_control_in *in);
