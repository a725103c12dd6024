/* tick_video.c: pnl_model for the LVDS and eDP transmitters. */
#include <string.h>

#include "edp/tx_core.h"
#include "link/edp_budget.h"
#include "lvds/lvds_tx.h"
#include "tick.h"

/* Both have these inputs first, and these outputs after their own inputs. */
// clang-format off
#define VIDEO_INPUTS(IN) \
    IN(run_i, 1) IN(hactive_i, 16) IN(hfront_i, 16) IN(hsync_i, 16) IN(hback_i, 16) \
    IN(vactive_i, 16) IN(vfront_i, 16) IN(vsync_i, 16) IN(vback_i, 16) IN(vs_phase_i, 16) \
    IN(de_low_i, 1) IN(hs_low_i, 1) IN(vs_low_i, 1) \
    IN(pattern_i, 4) IN(seed_i, 30) IN(colour_i, 30) IN(pixel_i, 30)
#define VIDEO_OUTPUTS(OUT) \
    OUT(request_o, 1, 1, "pixel port") OUT(x_o, 16, 1, "pixel port") OUT(y_o, 16, 1, "pixel port") \
    OUT(running_o, 1, 1, "running") OUT(de_o, 1, 1, "video") OUT(hs_o, 1, 1, "video") \
    OUT(vs_o, 1, 1, "video") OUT(rgb_o, 30, 1, "video")

#define LVDS_INPUTS(IN) IN(rst_i, 1) IN(mapping_i, 3) IN(mirror_i, 1) IN(dual_i, 1)
#define LVDS_OUTPUTS(OUT) \
    OUT(words_o, 35, 1, "words") OUT(words_b_o, 35, 1, "words") OUT(word_toggle_o, 1, 1, "words") \
    OUT(lvds_clk_o, 1, 2, "lanes") OUT(lvds_clkb_o, 1, 2, "lanes") \
    OUT(lvds_d_o, 5, 2, "lanes") OUT(lvds_db_o, 5, 2, "lanes")

#define EDP_INPUTS(IN) \
    IN(pix_rst_i, 1) IN(link_rst_i, 1) IN(lanes_i, 3) IN(bpc_i, 4) IN(tu_size_i, 7) \
    IN(tu_valid_i, 23) IN(enhanced_i, 1) IN(assr_i, 1) IN(measure_mvid_i, 1) IN(mvid_i, 24) \
    IN(training_i, 2) IN(sdp_send_i, 1) IN(sdp_i, 384)
#define EDP_OUTPUTS(OUT) \
    OUT(overflow_o, 1, 1, "overflow") OUT(idle_o, 1, 2, "status") OUT(underflow_o, 1, 2, "status") \
    OUT(code_o, 80, 2, "lanes") OUT(bytes_o, 64, 2, "symbols") OUT(k_o, 8, 2, "symbols") \
    OUT(roles_o, 32, 2, "symbols")

enum { VIDEO_INPUTS(PNL_PORT_NUMBER) OWN_INPUTS };
enum { VIDEO_OUTPUTS(PNL_PORT_NUMBER) OWN_OUTPUTS }; /* From the first output. */
enum { LVDS_BEFORE = OWN_INPUTS - 1, LVDS_INPUTS(PNL_PORT_NUMBER) LVDS_VIDEO,
       LVDS_AFTER = LVDS_VIDEO + OWN_OUTPUTS - 1, LVDS_OUTPUTS(PNL_PORT_NUMBER) LVDS_PORTS };
enum { EDP_BEFORE = OWN_INPUTS - 1, EDP_INPUTS(PNL_PORT_NUMBER) EDP_VIDEO,
       EDP_AFTER = EDP_VIDEO + OWN_OUTPUTS - 1, EDP_OUTPUTS(PNL_PORT_NUMBER) EDP_PORTS };

static const struct pnl_port lvds_ports[] = {
    VIDEO_INPUTS(PNL_INPUT_ROW) LVDS_INPUTS(PNL_INPUT_ROW)
    VIDEO_OUTPUTS(PNL_OUTPUT_ROW) LVDS_OUTPUTS(PNL_OUTPUT_ROW)};
static const struct pnl_port edp_ports[] = {
    VIDEO_INPUTS(PNL_INPUT_ROW) EDP_INPUTS(PNL_INPUT_ROW)
    VIDEO_OUTPUTS(PNL_OUTPUT_ROW) EDP_OUTPUTS(PNL_OUTPUT_ROW)};
// clang-format on

#define PORT(name) model->values[name][0]

enum { MSA_FIRST };

static void configure_video(struct pnl_model *model, const struct pnl_signal *signal)
{
    const struct pnl_mode *mode = &signal->mode;
    const int32_t timing[] = {mode->h.active, mode->h.front,  mode->h.sync,
                              mode->h.back,   mode->v.active, mode->v.front,
                              mode->v.sync,   mode->v.back,   mode->vs_phase};
    for (size_t i = 0; i < PNL_COUNT(timing); i++)
        PORT(hactive_i + i) = (uint16_t)timing[i];
    PORT(de_low_i) = mode->de_active_low;
    PORT(hs_low_i) = mode->h.polarity != PNL_ACTIVE_HIGH;
    PORT(vs_low_i) = mode->v.polarity != PNL_ACTIVE_HIGH;
    PORT(pattern_i) = signal->content.pattern;
    PORT(seed_i) = signal->content.seed;
    PORT(colour_i) = pnl_pixel_change_depth(signal->content.colour, 10, signal->link.bpc);
}

static struct pnl_axis axis_at(const struct pnl_model *model, int active, int low)
{
    return (struct pnl_axis){(int32_t)PORT(active), (int32_t)PORT(active + 1),
                             (int32_t)PORT(active + 2), (int32_t)PORT(active + 3),
                             PORT(low) ? PNL_ACTIVE_LOW : PNL_ACTIVE_HIGH};
}

static struct pnl_video_in video_in(const struct pnl_model *model, bool rst, unsigned bpc)
{
    const uint32_t pattern = PORT(pattern_i);
    return (struct pnl_video_in){.rst = rst,
                                 .run = PORT(run_i),
                                 .mode = {.h = axis_at(model, hactive_i, hs_low_i),
                                          .v = axis_at(model, vactive_i, vs_low_i),
                                          .vs_phase = (int32_t)(PORT(vs_phase_i) ^ 0x8000) - 0x8000,
                                          .de_active_low = PORT(de_low_i)},
                                 .picture = {pattern < PNL_PATTERN_EXTERNAL
                                                 ? (enum pnl_pattern_kind)pattern
                                                 : PNL_PATTERN_EXTERNAL,
                                             bpc, PORT(seed_i), PORT(colour_i), PORT(pixel_i)}};
}

static void show_video(struct pnl_model *model, int first, const struct pnl_video *video)
{
    PORT(first + request_o) = video->timing.active;
    PORT(first + x_o) = video->timing.x;
    PORT(first + y_o) = video->timing.y;
    PORT(first + running_o) = video->pins.running;
    PORT(first + de_o) = video->pins.de;
    PORT(first + hs_o) = video->pins.hs;
    PORT(first + vs_o) = video->pins.vs;
    PORT(first + rgb_o) = video->pattern.rgb;
}

static bool configure_lvds(struct pnl_model *model, const struct pnl_request *request,
                           struct pnl_error *error)
{
    const struct pnl_link *link = &request->signal.link;
    const struct pnl_lvds_format format = pnl_lvds_format_for(link);
    if (link->kind != PNL_LINK_LVDS && link->kind != PNL_LINK_PARALLEL)
        return PNL_FAIL(error, "pnl_lvds_tx cannot send %s", pnl_link_name(link->kind));
    configure_video(model, &request->signal);
    PORT(mapping_i) = format.mapping;
    PORT(mirror_i) = format.mirror;
    PORT(dual_i) = format.dual;
    return true;
}

static bool lvds_allows(const struct pnl_model *model, struct pnl_error *error)
{
    return pnl_model_allows(model, mapping_i, (1U << PNL_MAPPINGS) - 1, error);
}

static void tick_lvds(struct pnl_model *model, unsigned clocks)
{
    struct pnl_lvds_tx *tx = model->twin;
    const struct pnl_lvds_format format = {(enum pnl_mapping)PORT(mapping_i), PORT(mirror_i),
                                           PORT(dual_i)};
    if (clocks & PNL_BIT_CLK)
        pnl_lvds_tx_bit_tick(tx, tx->links, PORT(rst_i), format.dual);
    if (clocks & PNL_PIX_CLK) {
        const struct pnl_video_in in =
            video_in(model, PORT(rst_i), pnl_mapping_bpc(format.mapping));
        pnl_lvds_tx_pixel_tick(tx, &in, &format);
        show_video(model, LVDS_VIDEO, &tx->video);
        PORT(word_toggle_o) = tx->mapper.toggle;
    }
    for (int link = 0; link < 2; link++) {
        model->values[words_o + link][0] = (uint32_t)tx->mapper.words[link];
        model->values[words_o + link][1] = (uint32_t)(tx->mapper.words[link] >> 32);
        PORT(lvds_clk_o + link) = pnl_lvds_serializer_clock(&tx->links[link]);
        PORT(lvds_d_o + link) = pnl_lvds_serializer_data(&tx->links[link]);
    }
}

const struct pnl_model_kind *pnl_lvds_tx_kind(void)
{
    static const struct pnl_model_kind kind = {.module = "pnl_lvds_tx",
                                               .ports = lvds_ports,
                                               .port_count = LVDS_PORTS,
                                               .twin_size = sizeof(struct pnl_lvds_tx),
                                               .clocks = PNL_PIX_CLK | PNL_BIT_CLK,
                                               .resets = {rst_i, rst_i},
                                               .reset_edges = 1,
                                               .configure = configure_lvds,
                                               .allows = lvds_allows,
                                               .tick = tick_lvds};
    return &kind;
}

static void start_edp(struct pnl_model *model)
{
    pnl_edp_tx_core_init(model->twin);
}

static bool configure_edp(struct pnl_model *model, const struct pnl_request *request,
                          struct pnl_error *error)
{
    const struct pnl_link *link = &request->signal.link;
    struct pnl_edp_budget budget;
    if (link->kind != PNL_LINK_EDP)
        return PNL_FAIL(error, "pnl_edp_tx cannot send %s", pnl_link_name(link->kind));
    if (!pnl_edp_budget(&request->signal.mode, &link->edp, link->bpc, &budget, error))
        return false;
    configure_video(model, &request->signal);
    PORT(lanes_i) = link->edp.lanes;
    PORT(bpc_i) = link->bpc;
    PORT(tu_size_i) = link->edp.tu;
    PORT(tu_valid_i) = budget.tu_valid;
    PORT(enhanced_i) = link->edp.enhanced;
    PORT(assr_i) = link->edp.assr;
    PORT(measure_mvid_i) = link->edp.measured_mvid;
    PORT(mvid_i) = budget.mvid;
    return true;
}

static bool edp_allows(const struct pnl_model *model, struct pnl_error *error)
{
    return pnl_model_allows(model, lanes_i, 1 << 1 | 1 << 2 | 1 << 4, error) &&
           pnl_model_allows(model, bpc_i, 1 << 6 | 1 << 8 | 1 << 10, error) &&
           (PORT(tu_size_i) == 64 || pnl_model_allows(model, tu_size_i, ~0ULL << 32, error));
}

/* ORs a field of up to 32 bits into a port. */
static void put_field(uint32_t *words, unsigned at, uint32_t value)
{
    const uint64_t bits = (uint64_t)value << at % 32;
    words[at / 32] |= (uint32_t)bits;
    words[at / 32 + 1] |= (uint32_t)(bits >> 32);
}

static void tick_edp(struct pnl_model *model, unsigned clocks)
{
    struct pnl_edp_tx_core *tx = model->twin;
    struct pnl_video spare;
    const struct pnl_video_in video = video_in(model, PORT(pix_rst_i), PORT(bpc_i));
    struct pnl_edp_in link = {.rst = PORT(link_rst_i),
                              .format = {.lanes = PORT(lanes_i),
                                         .tu = PORT(tu_size_i),
                                         .enhanced = PORT(enhanced_i),
                                         .assr = PORT(assr_i),
                                         .measured_mvid = PORT(measure_mvid_i)},
                              .tu_valid = PORT(tu_valid_i),
                              .mvid = PORT(mvid_i),
                              .training = PORT(training_i),
                              .msa_first = model->parameters[MSA_FIRST],
                              .sdp_send = PORT(sdp_send_i)};
    for (unsigned i = 0; i < sizeof link.sdp; i++)
        link.sdp[i] = (uint8_t)(model->values[sdp_i][i / 4] >> i % 4 * 8);
    pnl_edp_tx_core_tick(tx, &video, &link, clocks & PNL_PIX_CLK, clocks & PNL_LINK_CLK);

    show_video(model, EDP_VIDEO, pnl_edp_tx_core_video(tx, &link, &spare));
    PORT(overflow_o) = tx->fifo.overflow;
    PORT(idle_o) = tx->pacer.idle;
    PORT(underflow_o) = tx->fifo.underflow;
    memset(model->values[code_o], 0, (EDP_PORTS - code_o) * sizeof model->values[0]);
    for (unsigned n = 0; n < PNL_EDP_MAX_LANES; n++) {
        const struct pnl_edp_lane *lane = &tx->lanes[n];
        put_field(model->values[code_o], 20 * n, lane->code);
        put_field(model->values[bytes_o], 16 * n, lane->out.bytes);
        put_field(model->values[k_o], 2 * n, lane->out.k_and_negative & 3U);
        put_field(model->values[roles_o], 8 * n, lane->out.roles);
    }
}

const struct pnl_model_kind *pnl_edp_tx_kind(void)
{
    static const struct pnl_model_kind kind = {.module = "pnl_edp_tx",
                                               .ports = edp_ports,
                                               .port_count = EDP_PORTS,
                                               .parameters = {{"MSA_FIRST", 0, 0, 1, 1}},
                                               .twin_size = sizeof(struct pnl_edp_tx_core),
                                               .clocks = PNL_PIX_CLK | PNL_LINK_CLK,
                                               .resets = {pix_rst_i, link_rst_i},
                                               .reset_edges = 4,
                                               .resets_together = true,
                                               .start = start_edp,
                                               .configure = configure_edp,
                                               .allows = edp_allows,
                                               .tick = tick_edp};
    return &kind;
}
