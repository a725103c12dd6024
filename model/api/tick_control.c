/* tick_control.c: pnl_model for pnl_control. It also models the logic that control.sv wraps around
 * pnl_control_core. */
#include "edp/vsc.h"
#include "power/schedule.h"
#include "tick.h"

// clang-format off
#define INPUTS(IN) \
    IN(rst_i, 1) IN(request_i, 1) IN(psr_i, 1) IN(self_test_i, 1) IN(edp_i, 1) IN(up_i, 192) \
    IN(down_i, 128) IN(pwm_period_i, 24) IN(pwm_high_i, 24) IN(pwm_least_i, 24) IN(pwm_most_i, 24) \
    IN(pwm_start_least_i, 24) IN(first_rate_i, 2) IN(least_rate_i, 2) IN(lanes_i, 3) \
    IN(enhanced_i, 1) IN(assr_i, 1) IN(hpd_patience_i, 32) IN(before_training_i, 32) \
    IN(training_time_i, 32) IN(before_video_i, 32) \
    IN(hpd_i, 1) IN(aux_i, 1) IN(scl_i, 1) IN(sda_i, 1) IN(tx_idle_i, 1)
#define OUTPUTS(OUT) \
    OUT(vdd_en_o, 1) OUT(vled_en_o, 1) OUT(pwm_o, 1) OUT(led_en_o, 1) OUT(self_test_o, 1) \
    OUT(scl_pull_o, 1) OUT(sda_pull_o, 1) OUT(aux_drive_o, 1) OUT(aux_o, 1) OUT(link_on_o, 1) \
    OUT(run_o, 1) OUT(rate_o, 2) OUT(training_o, 2) OUT(swing_o, 2) OUT(emphasis_o, 2) \
    OUT(sdp_send_o, 1) OUT(video_ok_o, 1) OUT(dim_ok_o, 1) OUT(edid_valid_o, 1) \
    OUT(edid_byte_o, 8) OUT(edid_good_o, 1) OUT(failure_o, 4) OUT(sdp_o, 384)
#define OUTPUT_ROW(name, width) PNL_OUTPUT_ROW(name, width, PNL_CLK, "control")

enum { INPUTS(PNL_PORT_NUMBER) OUTPUTS(PNL_PORT_NUMBER) PORTS };
static const struct pnl_port ports[] = {INPUTS(PNL_INPUT_ROW) OUTPUTS(OUTPUT_ROW)};
// clang-format on

#define PORT(name) model->values[name][0]

enum { CLOCKS_PER_US, HPD_BLIND_US, VBLANK_US, MOST_SWING, MOST_EMPHASIS, EDID_EXTENSIONS };

/* By the value of a rate port. */
static const unsigned rate_codes[] = {6, 10, 20, 20};

static void start(struct pnl_model *model)
{
    struct pnl_control_core *control = model->twin;
    control->parameters = (struct pnl_control_parameters){
        (unsigned)model->parameters[CLOCKS_PER_US], (unsigned)model->parameters[EDID_EXTENSIONS]};
}

static bool configure(struct pnl_model *model, const struct pnl_request *request,
                      struct pnl_error *error)
{
    const struct pnl_signal *signal = &request->signal;
    struct pnl_power_schedule schedule;
    if (!pnl_power_schedule(&request->panel, signal->link.kind, NULL, 0, &schedule, error))
        return false;
    struct pnl_control_settings s =
        pnl_control_settings_for(&request->panel, &signal->mode, &signal->link, &schedule, 0);
    pnl_control_settings_rescale(&s, (unsigned)model->parameters[CLOCKS_PER_US]);
    const struct pnl_training_terms *wanted = &s.link.wanted;
    uint32_t first = 0, least = 0;
    while (first < 3 && rate_codes[first] != wanted->first_rate)
        first++;
    while (least < first && !(wanted->rates >> rate_codes[least] & 1))
        least++;
    if (s.edp && first == 3)
        return PNL_FAIL(error, "pnl_control has only the rates rbr, hbr and hbr2");
    pnl_model_set_words(model, up_i, s.times.up);
    pnl_model_set_words(model, down_i, s.times.down);
    PORT(edp_i) = s.edp;
    PORT(pwm_period_i) = s.pwm_period;
    PORT(pwm_high_i) = s.pwm_period / 2;
    PORT(pwm_least_i) = s.pwm_least;
    PORT(pwm_most_i) = s.pwm_most;
    PORT(pwm_start_least_i) = s.pwm_start_least;
    PORT(first_rate_i) = s.edp ? first : 0;
    PORT(least_rate_i) = s.edp ? least : 0;
    PORT(lanes_i) = s.edp ? wanted->lanes : 1;
    PORT(enhanced_i) = wanted->enhanced;
    PORT(assr_i) = wanted->assr;
    PORT(hpd_patience_i) = s.link.hpd_patience;
    PORT(before_training_i) = s.link.before_training;
    PORT(training_time_i) = s.link.training_time;
    PORT(before_video_i) = s.link.before_video;
    return true;
}

static bool allows(const struct pnl_model *model, struct pnl_error *error)
{
    return !PORT(edp_i) || pnl_model_allows(model, lanes_i, 1 << 1 | 1 << 2 | 1 << 4, error);
}

static struct pnl_control_settings settings_of(const struct pnl_model *model)
{
    const int *parameters = model->parameters;
    const uint32_t *up = model->values[up_i], *down = model->values[down_i];
    uint32_t rates = 1U << rate_codes[PORT(first_rate_i)];
    for (uint32_t rate = PORT(least_rate_i); rate < PORT(first_rate_i); rate++)
        rates |= 1U << rate_codes[rate];
    return (struct pnl_control_settings){
        .edp = PORT(edp_i),
        .times = {{up[0], up[1], up[2], up[3], up[4], up[5]}, {down[0], down[1], down[2], down[3]}},
        .pwm_period = PORT(pwm_period_i),
        .pwm_high = PORT(pwm_high_i),
        .pwm_least = PORT(pwm_least_i),
        .pwm_most = PORT(pwm_most_i),
        .pwm_start_least = PORT(pwm_start_least_i),
        .link = {.wanted = {.rates = rates,
                            .first_rate = rate_codes[PORT(first_rate_i)],
                            .lanes = PORT(lanes_i),
                            .most_swing = (unsigned)parameters[MOST_SWING],
                            .most_emphasis = (unsigned)parameters[MOST_EMPHASIS],
                            .enhanced = PORT(enhanced_i),
                            .assr = PORT(assr_i)},
                 .hpd_blind = (uint32_t)(parameters[HPD_BLIND_US] * parameters[CLOCKS_PER_US]),
                 .hpd_patience = PORT(hpd_patience_i),
                 .before_training = PORT(before_training_i),
                 .training_time = PORT(training_time_i),
                 .before_video = PORT(before_video_i),
                 .vblank_us = (uint16_t)parameters[VBLANK_US]}};
}

static void tick(struct pnl_model *model, unsigned clocks)
{
    const struct pnl_control_settings settings = settings_of(model);
    const struct pnl_control_out o = pnl_control_core_tick(
        model->twin, &settings,
        &(struct pnl_control_in){PORT(rst_i), PORT(request_i), PORT(psr_i), PORT(self_test_i),
                                 PORT(hpd_i), PORT(aux_i), PORT(scl_i), PORT(sda_i),
                                 PORT(tx_idle_i), true});
    const bool lacks =
        settings.edp && o.link_on && (o.enhanced != PORT(enhanced_i) || o.assr != PORT(assr_i));
    const uint32_t rate = (uint32_t)((o.rate == 20) << 1 | (o.rate == 10)),
                   failure = !o.failure && lacks ? PNL_FAIL_FORMAT : o.failure;
    const uint32_t outputs[] = {o.vdd_en,    o.vled_en,  o.pwm,           o.led_en,     o.self_test,
                                o.scl_pull,  o.sda_pull, o.aux_drive,     o.aux,        o.link_on,
                                o.run,       rate,       o.training & 3U, o.swing,      o.emphasis,
                                o.sdp_send,  o.video_ok, o.dim_ok,        o.edid_valid, o.edid_byte,
                                o.edid_good, failure};
    uint8_t packet[PNL_EDP_SDP_BYTES];
    (void)clocks;
    for (size_t i = 0; i < PNL_COUNT(outputs); i++)
        PORT(vdd_en_o + i) = outputs[i];
    pnl_edp_vsc(PORT(lanes_i) == 1 || PORT(lanes_i) == 2 ? PORT(lanes_i) : 4, o.vsc_active, packet);
    for (const uint8_t *b = packet; b < packet + sizeof packet; b += 4)
        model->values[sdp_o][(b - packet) / 4] =
            (uint32_t)b[3] << 24 | (uint32_t)(b[2] << 16 | b[1] << 8 | b[0]);
}

const struct pnl_model_kind *pnl_control_kind(void)
{
    static const struct pnl_model_kind kind = {.module = "pnl_control",
                                               .ports = ports,
                                               .port_count = PORTS,
                                               .parameters = {{"CLOCKS_PER_US", 8, 8, 56, 2},
                                                              {"HPD_BLIND_US", 0, 0, 10000000, 1},
                                                              {"VBLANK_US", 330, 0, 65535, 1},
                                                              {"MOST_SWING", 3, 0, 3, 1},
                                                              {"MOST_EMPHASIS", 3, 0, 3, 1},
                                                              {"EDID_EXTENSIONS", 0, 0, 15, 1}},
                                               .twin_size = sizeof(struct pnl_control_core),
                                               .clocks = PNL_CLK,
                                               .resets = {rst_i, rst_i},
                                               .reset_edges = 1,
                                               .start = start,
                                               .configure = configure,
                                               .allows = allows,
                                               .tick = tick};
    return &kind;
}
