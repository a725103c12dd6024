#include "dpcd.h"

#include <string.h>

enum { ACK = 0x00, NACK = 0x10, DEFER = 0x20, I2C_NACK = 0x40, I2C_DEFER = 0x80 };
enum { RATE = 0x100, LANES = 0x101, PATTERN = 0x102, LEVELS = 0x103, POWER = 0x600 };

void pnl_dpcd_reset(struct pnl_responder *dpcd, const struct pnl_panel *panel,
                    const struct pnl_edp_format *format)
{
    const bool hbr2 = format->rate == PNL_HBR2;
    *dpcd = (struct pnl_responder){
        .quirks = dpcd->quirks, .eeprom = dpcd->eeprom, .lanes = format->lanes, .power = 1};
    dpcd->low[0x000] = hbr2 ? 0x12 : 0x11;
    dpcd->low[0x001] = hbr2 ? 0x14 : 0x0a;
    dpcd->low[0x002] = (uint8_t)(0x80 | (hbr2 ? 0x40 : 0) | format->lanes);
    dpcd->low[0x006] = 1;
    dpcd->low[0x00d] = 1;
    dpcd->low[0x00e] = dpcd->quirks.slow;
    dpcd->low[0x070] = panel->psr_hz > 0;
}

/* It wants some swing for clock recovery, and then some emphasis. */
static unsigned wanted_swing(const struct pnl_responder *d)
{
    return d->quirks.slow ? 2 : 1;
}

/* Lock is taken only on the pattern and at the rate that are both set and really on the lanes. */
static void try_to_lock(struct pnl_responder *d, const struct pnl_link_status *link)
{
    const unsigned pattern = d->low[PATTERN] & 3, lanes = d->low[LANES] & 31;
    const unsigned rate = pnl_edp_rate_of_code(d->low[RATE]);
    const int64_t due_hz = d->low[RATE] * 27000000LL;
    bool swings = lanes >= 1 && lanes <= d->lanes && d->power == 1, emphasizes = true;
    if (!pattern)
        return;
    for (unsigned lane = 0; lane < lanes && swings; lane++) {
        swings = (d->low[LEVELS + lane] & 3U) >= wanted_swing(d);
        emphasizes &= (d->low[LEVELS + lane] >> 3 & 3) >= 1;
    }
    const bool heard = link->training_pattern == pattern &&
                       link->symbol_hz > due_hz - due_hz / 100 &&
                       link->symbol_hz < due_hz + due_hz / 100;
    d->recovered = heard && swings && !(d->quirks.failing_rates >> rate & 1);
    d->equalized =
        d->recovered && pattern > 1 && emphasizes && !(d->quirks.noisy_rates >> rate & 1);
}

static uint8_t for_lanes(const struct pnl_responder *d, unsigned first_lane, unsigned nibble)
{
    const unsigned lanes = d->low[LANES] & 31;
    return (uint8_t)((first_lane < lanes ? nibble : 0) |
                     (first_lane + 1 < lanes ? nibble << 4 : 0));
}

static uint8_t read_register(const struct pnl_responder *d, uint32_t address)
{
    const unsigned swing = d->low[LEVELS] & 3U;
    switch (address) {
    case 0x200:
        return 1;
    case 0x202:
    case 0x203:
        return for_lanes(d, 2 * (address - 0x202), d->equalized ? 7 : d->recovered);
    case 0x204:
        return d->equalized;
    case 0x206:
    case 0x207:
        /* Short of lock, it asks for one more step of swing. */
        return for_lanes(d, 2 * (address - 0x206),
                         d->recovered ? swing | 1 << 2
                         : swing < 3  ? swing + 1
                                      : 3);
    case POWER:
        return d->power;
    case 0x2008:
        return (uint8_t)d->psr;
    default:
        return address < sizeof d->low ? d->low[address] : 0;
    }
}

static unsigned answer_native(struct pnl_responder *d, const struct pnl_aux_frame *request,
                              unsigned length, uint8_t *reply)
{
    const uint32_t address = pnl_aux_address(request);
    if (request->bytes[0] & 0x10) {
        for (unsigned i = 0; i < length; i++)
            reply[1 + i] = read_register(d, address + i);
        return 1 + length;
    }
    if (d->quirks.nack || request->count != 4 + length ||
        (address != POWER && (address < RATE || address + length > sizeof d->low))) {
        reply[0] = NACK;
        reply[1] = 0; /* Bytes taken. */
        return 2;
    }
    if (address == POWER)
        d->power = request->bytes[4] & 7;
    else
        memcpy(d->low + address, request->bytes + 4, length);
    if (address == RATE)
        d->recovered = d->equalized = false;
    return 1;
}

static unsigned answer_i2c(struct pnl_responder *d, const struct pnl_aux_frame *request,
                           unsigned length, uint8_t *reply)
{
    struct pnl_eeprom *eeprom = d->eeprom;
    if (pnl_aux_address(request) != 0x50) {
        reply[0] = I2C_NACK;
        return 1;
    }
    if (!(request->bytes[0] & 0x10)) {
        eeprom->pointer = request->count > 4 ? request->bytes[4] : eeprom->pointer;
        return 1;
    }
    length = d->quirks.defers && length > 11 ? 11 : length;
    for (unsigned i = 0; i < length; i++)
        reply[1 + i] = eeprom->bytes[eeprom->pointer++];
    return 1 + length;
}

unsigned pnl_dpcd_answer(struct pnl_responder *dpcd, const struct pnl_aux_frame *request,
                         const struct pnl_link_status *link, uint8_t reply[17])
{
    const bool native = request->bytes[0] & 0x80;
    const unsigned length = request->count > 3 ? request->bytes[3] + 1U : 0;
    if (dpcd->quirks.mute || length > 16)
        return 0;
    if (dpcd->deferred++ < dpcd->quirks.defers) {
        reply[0] = native ? DEFER : I2C_DEFER;
        return 1;
    }
    dpcd->deferred = 0;
    reply[0] = ACK;
    if (native && request->bytes[0] & 0x10)
        try_to_lock(dpcd, link);
    return native ? answer_native(dpcd, request, length, reply)
                  : answer_i2c(dpcd, request, length, reply);
}
