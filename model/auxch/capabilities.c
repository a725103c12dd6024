#include "capabilities.h"

#include "dpcd_registers.h"
#include "link/edp_rates.h"

enum step { BASE, EXTENDED, EDP, TABLE, PSR, PSR_SETUP, LIGHT, DONE };
enum { DPCD_1_3 = 0x13, DPCD_1_4 = 0x14, EDP_1_4 = 3, RBR_CODE = 6 };

static uint32_t coded_up_to(unsigned highest)
{
    uint32_t rates = 0;
    for (enum pnl_edp_rate rate = 0; rate < PNL_EDP_RATES; rate++) {
        const struct pnl_edp_rate_row *row = pnl_edp_rate_row(rate);
        rates |= (uint32_t)(row->kind != PNL_RATE_LISTED && row->code <= highest) << row->code;
    }
    return rates;
}

static uint32_t listed_in(const uint8_t *table)
{
    uint32_t rates = 0;
    for (unsigned i = 0; i < PNL_TABLE_ENTRIES && pnl_table_entry(table, i); i++) {
        const unsigned entry = pnl_table_entry(table, i), code = entry / PNL_TABLE_UNITS_PER_CODE;
        if (entry % PNL_TABLE_UNITS_PER_CODE == 0 && pnl_edp_rate_of_code(code) < PNL_EDP_RATES)
            rates |= 1U << code;
    }
    return rates;
}

static bool is_needed(const struct pnl_edp_capabilities *c,
                      const struct pnl_edp_capabilities_in *in)
{
    switch (c->step) {
    case EXTENDED:
        return c->extended;
    case EDP:
        /* Without a sign of eDP 1.4, the table matters only to a source that needs its rates. */
        return in->backlight || c->revision >= DPCD_1_3 || !(c->coded & in->rates) ||
               in->rates & ~coded_up_to(UINT8_MAX);
    case TABLE:
        return c->table;
    case PSR_SETUP:
        return c->psr;
    case LIGHT:
        return c->light.brightness;
    default:
        return c->step != DONE;
    }
}

struct pnl_aux_request pnl_edp_capabilities_request(const struct pnl_edp_capabilities *caps,
                                                    const struct pnl_edp_capabilities_in *in)
{
    static const struct {
        uint32_t address;
        uint8_t length;
    } reads[DONE + 1] = {
        [BASE] = {DPCD_REVISION, 15},     [EXTENDED] = {DPCD_EXTENDED_REVISION, 15},
        [EDP] = {DPCD_EDP_REVISION, 3},   [TABLE] = {DPCD_SUPPORTED_LINK_RATES, 16},
        [PSR] = {DPCD_PSR_SUPPORT, 1},    [PSR_SETUP] = {DPCD_PSR_CAPS, 1},
        [LIGHT] = {DPCD_PWM_BIT_COUNT, 3}};
    return (struct pnl_aux_request){in->enable && is_needed(caps, in),
                                    PNL_AUX_READ,
                                    reads[caps->step].address,
                                    reads[caps->step].length,
                                    {0}};
}

bool pnl_edp_capabilities_optional(const struct pnl_edp_capabilities *caps)
{
    return caps->step != BASE && (caps->step != TABLE || caps->coded);
}

bool pnl_edp_capabilities_done(const struct pnl_edp_capabilities *caps)
{
    return caps->step == DONE;
}

static void take_receiver(struct pnl_edp_capabilities *c, const uint8_t *reply)
{
    const unsigned interval = reply[14] & 0x7fU;
    c->revision = reply[0];
    if (reply[1])
        c->coded = coded_up_to(reply[1]);
    c->lanes = reply[2] & 31;
    c->tps3 = reply[2] & 0x40;
    c->enhanced = reply[2] & 0x80;
    c->spread = reply[3] & 1;
    c->tps4 = reply[3] & 0x80 && c->revision >= DPCD_1_4;
    c->vrr = reply[7] & 0x40;
    c->assr = reply[13] & 1;
    c->extended = reply[14] & 0x80;
    c->table = c->revision >= DPCD_1_3 || reply[1] < RBR_CODE;
    c->equalize_wait = (uint8_t)(interval > 5 ? 16 : interval == 5 ? 8 : interval);
    c->recovery_wait = c->revision < DPCD_1_4 ? c->equalize_wait : 0;
}

static void take_reply(struct pnl_edp_capabilities *c, const uint8_t *reply, bool backlight)
{
    struct pnl_light_caps *light = &c->light;
    if ((c->step == BASE || c->step == EXTENDED) && reply[0] >= c->revision)
        take_receiver(c, reply);
    c->table |= c->step == EDP && reply[0] >= EDP_1_4;
    if (c->step == EDP && backlight)
        *light = (struct pnl_light_caps){.enable = reply[1] & 4,
                                         .brightness = reply[1] & 1 && reply[2] & 2,
                                         .two_bytes = reply[2] & 4,
                                         .frequency = reply[2] & 0x20,
                                         .bits = light->bits,
                                         .least_bits = light->least_bits,
                                         .most_bits = light->most_bits};
    if (c->step == TABLE)
        c->listed = listed_in(reply);
    if (c->step == PSR)
        c->psr = reply[0];
    if (c->step == PSR_SETUP)
        c->psr_setup = reply[0] >> 1 & 7;
    if (c->step == LIGHT) {
        light->bits = reply[0] & 31;
        light->least_bits = reply[1] & 31;
        light->most_bits = reply[2] & 31;
    }
}

void pnl_edp_capabilities_tick(struct pnl_edp_capabilities *caps,
                               const struct pnl_edp_capabilities_in *in)
{
    if (in->clear)
        *caps = (struct pnl_edp_capabilities){0};
    if (in->clear || !in->enable) {
        caps->step = BASE;
        return;
    }
    const bool asks = is_needed(caps, in);
    if (asks && in->aux->done && !in->aux->result)
        take_reply(caps, in->aux->reply, in->backlight);
    if (caps->step != DONE && (in->aux->done || !asks))
        caps->step++;
}
