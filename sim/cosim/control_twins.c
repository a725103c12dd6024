#include "control_twins.h"

#include <string.h>

#include "base/text.h"
#include "edp/vsc.h"

const struct pin *control_pins(unsigned *count)
{
#define PIN(name, group, shift, width)                                                             \
    {                                                                                              \
        name, group, PIXEL_DOMAIN, 0, shift, width, false                                          \
    }
    static const struct pin pins[] = {
        PIN("vdd_en", "Power", 0, 1),      PIN("vled_en", "Power", 1, 1),
        PIN("pwm", "Power", 2, 1),         PIN("led_en", "Power", 3, 1),
        PIN("self_test", "Power", 4, 1),   PIN("scl_pull", NULL, 5, 1),
        PIN("sda_pull", NULL, 6, 1),       PIN("aux_drive", NULL, 7, 1),
        PIN("aux_out", NULL, 8, 1),        PIN("link_on", "Link", 9, 1),
        PIN("run", "Link", 10, 1),         PIN("sdp_send", "Training", 11, 1),
        PIN("video_valid", "Link", 12, 1), PIN("dim_ok", "Power", 13, 1),
        PIN("edid_valid", NULL, 14, 1),    PIN("edid_good", "Link", 15, 1),
        PIN("rate", "Training", 16, 2),    PIN("training", "Training", 18, 2),
        PIN("swing", "Training", 20, 2),   PIN("emphasis", "Training", 22, 2),
        PIN("edid_byte", NULL, 24, 8),     PIN("failure", "Link", 32, 4)};
    *count = PNL_COUNT(pins);
    return pins;
}

static uint64_t pack(const struct pnl_control_out *o)
{
    const unsigned bits =
        (unsigned)(o->vdd_en | o->vled_en << 1 | o->pwm << 2 | o->led_en << 3 | o->self_test << 4 |
                   o->scl_pull << 5 | o->sda_pull << 6 | o->aux_drive << 7 | o->aux << 8 |
                   o->link_on << 9 | o->run << 10 | o->sdp_send << 11 | o->video_ok << 12 |
                   o->dim_ok << 13 | o->edid_valid << 14 | o->edid_good << 15 | o->rate << 16 |
                   o->training << 18 | o->swing << 20 | o->emphasis << 22);
    return bits | (uint64_t)o->edid_byte << 24 | (uint64_t)o->failure << 32;
}

void control_twins_open(struct control_twins *twins, int seed)
{
    *twins = (struct control_twins){.shim = shim_open(SHIM_CONTROL, seed)};
}

void control_twins_close(struct control_twins *twins)
{
    twins->shim.close(twins->shim.bench);
}

void control_twins_set(struct control_twins *twins, const struct pnl_control_settings *settings)
{
    const struct pnl_control_settings *s = settings;
    const uint32_t *up = s->times.up, *down = s->times.down;
    const uint32_t words[] = {s->edp,
                              up[0],
                              up[1],
                              up[2],
                              up[3],
                              up[4],
                              up[5],
                              down[0],
                              down[1],
                              down[2],
                              down[3],
                              s->pwm_period,
                              s->pwm_high,
                              s->pwm_least,
                              s->pwm_most,
                              s->pwm_start_least,
                              s->link.format.rate,
                              s->link.least_rate,
                              s->link.format.lanes,
                              s->link.format.enhanced,
                              s->link.format.assr,
                              s->link.hpd_patience,
                              s->link.before_training,
                              s->link.training_time,
                              s->link.before_video};
    twins->settings = *settings;
    shim_load(&twins->shim, words, PNL_COUNT(words));
    memset(twins->sdp, 0, sizeof twins->sdp);
    for (int active = 0; active < 2; active++) {
        uint8_t bytes[PNL_EDP_SDP_BYTES];
        pnl_edp_vsc(s->link.format.lanes, active, bytes);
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
        .model = pin < end ? pin_value(pin, &t->pins) : t->sdp[t->vsc_active][1],
        .rtl = pin < end ? pin_value(pin, t->shim.pixel_pins) : t->shim.pixel_pins[3]};
    pnl_append(t->mismatch.signal, sizeof t->mismatch.signal, "%s", pin < end ? pin->name : "sdp");
}

static inline void edge(struct control_twins *t, int64_t time_ps, bool level)
{
    const struct shim *shim = &t->shim;
    const uint64_t *sdp = t->sdp[t->vsc_active];
    *shim->pix_clk = level;
    shim->eval(shim->bench);
    uint64_t differences = (shim->pixel_pins[0] ^ t->pins) | (shim->pixel_pins[2] ^ sdp[0]) |
                           (shim->pixel_pins[3] ^ sdp[1]);
    for (int i = 0; i < 4; i++)
        differences |= shim->link_pins[i] ^ sdp[2 + i];
    if (differences && !t->mismatch.seen)
        note_mismatch(t, time_ps);
}

struct pnl_control_out control_twins_clock(struct control_twins *twins, int64_t time_ps,
                                           const struct pnl_control_in *in)
{
    const struct pnl_control_out out = pnl_control_tick(&twins->model, &twins->settings, in);
    *twins->shim.input =
        (uint32_t)(in->rst | in->request << 1 | in->psr << 2 | in->self_test << 3 | in->hpd << 4 |
                   in->aux << 5 | in->scl << 6 | in->sda << 7 | in->tx_idle << 8);
    twins->pins = pack(&out);
    twins->vsc_active = out.vsc_active;
    twins->cycles++;
    edge(twins, time_ps, true);
    edge(twins, time_ps + PNL_CONTROL_CLOCK_PS / 2, false);
    return out;
}
