#include "scrambler.h"

enum { D10_2 = 0x4a, D11_6 = 0xcb, D30_3 = 0x7e, K28_5 = PNL_EDP_K | 0xbc };

static unsigned training_symbol(unsigned pattern, unsigned at)
{
    if (pattern == 2 && at < 4)
        return at % 2 ? D11_6 : K28_5;
    if (pattern == 3 && (at < 4 || at >= 12))
        return at < 14 ? K28_5 : D30_3;
    return D10_2;
}

static void send_training(struct pnl_edp_scrambler *s, unsigned pattern)
{
    const unsigned step = pattern == s->training ? s->step : 0;
    const unsigned first = training_symbol(pattern, 2 * step);
    const unsigned second = training_symbol(pattern, 2 * step + 1);
    s->out = (struct pnl_edp_pair){
        .bytes = PNL_EDP_EACH_LANE * ((first & 0xff) | (second & 0xff) << 8),
        .roles = PNL_ROLE_TRAINING * 0x11,
        .k = (uint8_t)(first >> 8 | second >> 8 << 1),
        .negative = pattern > 1 && step == 0,
    };
    s->step = (uint8_t)((step + 1) % (pattern == 3 ? 17 : 5));
}

void pnl_edp_scrambler_tick(struct pnl_edp_scrambler *scrambler, bool rst, bool assr,
                            unsigned training, const struct pnl_edp_pair *in)
{
    if (rst) {
        *scrambler = (struct pnl_edp_scrambler){.lfsr = pnl_edp_seed(false)};
        return;
    }
    unsigned keys = 0;
    for (unsigned symbol = 0; symbol < 2; symbol++) {
        const unsigned key = pnl_edp_next_key(&scrambler->lfsr);
        if (!(in->k >> symbol & 1))
            keys |= key << 8 * symbol;
        else if ((in->roles >> 4 * symbol & 15) == PNL_ROLE_SR)
            scrambler->lfsr = pnl_edp_seed(assr);
    }
    scrambler->out = *in;
    scrambler->out.bytes ^= PNL_EDP_EACH_LANE * keys;
    if (training)
        send_training(scrambler, training);
    scrambler->training = (uint8_t)training;
}
