#include "control_twins.h"

#include <string.h>

#include "base/text.h"
#include "edp/vsc.h"
#include "input_list.h"

static uint64_t pack(const struct pnl_control_out *out)
{
    uint64_t words[1] = {0};
    CONTROL_PIXEL_PINS(PIN_PACK)
    return words[0];
}

static inline uint32_t pack_levels(const struct pnl_control_in *in)
{
    uint32_t levels = 0;
    unsigned bit = 0;
#define PACK_LEVEL(port, value) levels |= (uint32_t)(value) << bit++;
    CONTROL_LEVELS(PACK_LEVEL)
    return levels;
}

void control_twins_open(struct control_twins *twins, int seed)
{
    *twins = (struct control_twins){.shim = shim_open(SHIM_CONTROL, seed),
                                    .model.parameters = PNL_CONTROL_DEFAULTS};
}

void control_twins_open_top(struct control_twins *twins, const struct top_shim *top,
                            const struct pnl_panel_word *panel)
{
    *twins = (struct control_twins){
        .shim = top->control, .model.parameters = PNL_CONTROL_DEFAULTS, .in_top = true};
    twins->model.parameters.per_us = top->clocks_per_us;
    pnl_panel_word_pack(panel, twins->panel);
}

void control_twins_close(struct control_twins *twins)
{
    twins->shim.close(twins->shim.bench);
}

void control_twins_set(struct control_twins *twins, const struct pnl_control_settings *settings)
{
    const struct pnl_control_settings *s = settings;
    const uint32_t *panel = twins->panel;
    uint32_t *at = twins->shim.settings;
    twins->settings = *settings;
    if (twins->in_top) {
        TOP_INPUTS(INPUT_STORE, INPUT_STORE_WIDE)
    } else {
        CONTROL_INPUTS(INPUT_STORE, INPUT_STORE_WIDE)
    }
    shim_load(&twins->shim);
    if (twins->in_top)
        return;
    memset(twins->sdp, 0, sizeof twins->sdp);
    for (int active = 0; active < 2; active++) {
        uint8_t bytes[PNL_EDP_SDP_BYTES];
        pnl_edp_vsc(s->link.wanted.lanes, active, bytes);
        for (unsigned i = 0; i < sizeof bytes; i++)
            twins->sdp[active][i / 8] |= (uint64_t)bytes[i] << 8 * (i % 8);
    }
}

static void note_mismatch(struct control_twins *t, int64_t time_ps)
{
    unsigned count = 0;
    const struct pin *pin = control_pins(&count), *end = pin + count;
    while (pin < end && pin_value(pin, &t->pins) == pin_value(pin, t->shim.pixel_pins))
        pin++;
    t->mismatch = (struct mismatch){
        .seen = true,
        .time_ps = time_ps,
        .model = pin < end ? pin_value(pin, &t->pins) : t->sdp[t->out.vsc_active][1],
        .rtl = pin < end ? pin_value(pin, t->shim.pixel_pins) : t->shim.pixel_pins[3]};
    pnl_append(t->mismatch.signal, sizeof t->mismatch.signal, "%s", pin < end ? pin->name : "sdp");
}

static inline void edge(struct control_twins *t, int64_t time_ps, bool level)
{
    const struct shim *shim = &t->shim;
    const uint64_t *sdp = t->sdp[t->out.vsc_active];
    *shim->clk = level;
    shim->eval(shim->bench);
    uint64_t differences = shim->pixel_pins[0] ^ t->pins;
    for (int i = 0; !t->in_top && i < 6; i++)
        differences |= (i < 2 ? shim->pixel_pins[2 + i] : shim->link_pins[i - 2]) ^ sdp[i];
    if (differences && !t->mismatch.seen)
        note_mismatch(t, time_ps + (level ? 0 : 500000 / t->model.parameters.per_us));
}

bool control_twins_predict(struct control_twins *twins, const struct pnl_control_in *in)
{
    const struct pnl_control_out out = pnl_control_core_tick(&twins->model, &twins->settings, in);
    const uint64_t pins = pack(&out);
    if (pins == twins->pins && out.vsc_active == twins->out.vsc_active)
        return false;
    twins->pins = pins;
    twins->out = out;
    return true;
}

void control_twins_confirm(struct control_twins *twins, int64_t time_ps,
                           const struct pnl_control_in *in)
{
    twins->model.first.tx_idle = in->tx_idle && !in->rst;
    const uint32_t input = pack_levels(in);
    const bool loads = twins->in_top && (input != *twins->shim.input || !twins->cycles);
    *twins->shim.input = input;
    if (loads)
        shim_load(&twins->shim);
    twins->cycles++;
    edge(twins, time_ps, true);
    edge(twins, time_ps, false);
}

struct pnl_control_out control_twins_clock(struct control_twins *twins, int64_t time_ps,
                                           const struct pnl_control_in *in)
{
    control_twins_predict(twins, in);
    control_twins_confirm(twins, time_ps, in);
    return twins->out;
}
