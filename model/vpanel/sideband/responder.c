#include "responder.h"

enum { ACK = 0x00, NACK = 0x10, DEFER = 0x20, I2C_NACK = 0x40, I2C_DEFER = 0x80 };
enum { READS = 0x10, STATUS_REQUEST = 0x20, MOT = 0x40, NATIVE = 0x80 };
enum { MAX_SWING_REACHED = 0x04, MAX_EMPHASIS_REACHED = 0x20 };

void pnl_responder_reset(struct pnl_responder *responder, const struct pnl_dpcd *description)
{
    struct pnl_responder *r = responder;
    *r = (struct pnl_responder){.quirks = r->quirks,
                                .eeprom = r->eeprom,
                                .registers = *description,
                                .caps = pnl_sink_caps_of(description)};
    pnl_dpcd_set(&r->registers, PNL_DPCD_POWER, 1);
}

static unsigned get(const struct pnl_responder *r, uint32_t address)
{
    return pnl_dpcd_get(&r->registers, address);
}

/* Whether it has the rate, the lanes and the pattern that the source has set. */
static bool has_settings(const struct pnl_responder *r, enum pnl_edp_rate rate, unsigned pattern)
{
    const unsigned lanes = get(r, PNL_DPCD_LANES) & 31;
    return (get(r, PNL_DPCD_RATE) ? r->caps.coded_rates : r->caps.listed_rates) >> rate & 1 &&
           (lanes == 1 || lanes == 2 || lanes == 4) && lanes <= r->caps.lanes &&
           (pattern < 3 || (pattern == 3 ? r->caps.tps3 : r->caps.tps4)) &&
           (get(r, PNL_DPCD_POWER) & 7) == 1;
}

/* Locks only if the lanes carry the programmed pattern and rate. Clock recovery needs some swing,
 * and equalization some pre-emphasis, or the source's maximum of each. */
static void try_to_lock(struct pnl_responder *r, int64_t now, const struct pnl_link_status *link)
{
    const struct pnl_sink_quirks *quirks = &r->quirks;
    const unsigned pattern = pnl_dpcd_pattern(&r->registers);
    const enum pnl_edp_rate rate = pnl_dpcd_selected_rate(&r->registers);
    if (!pattern || now - r->driven_ps < (pattern == 1 ? r->caps.recovery_ps : r->caps.equalize_ps))
        return;
    bool swings = has_settings(r, rate, pattern), emphasizes = true;
    const int64_t due_hz = swings ? pnl_edp_symbol_hz(rate) : 0;
    for (unsigned lane = 0; swings && lane < (get(r, PNL_DPCD_LANES) & 31); lane++) {
        const unsigned level = get(r, PNL_DPCD_LEVELS + lane), swing = level & 3,
                       emphasis = level >> 3 & 3;
        swings = swing + emphasis <= 3 && (swing >= (quirks->slow ? 2U : 1U) ||
                                           level & MAX_SWING_REACHED || swing + emphasis == 3);
        emphasizes &= emphasis >= (quirks->greedy ? 2U : 1U) || level & MAX_EMPHASIS_REACHED;
    }
    const bool observed = link->training_pattern == pattern &&
                          link->symbol_hz > due_hz - due_hz / 100 &&
                          link->symbol_hz < due_hz + due_hz / 100;
    r->recovered = observed && swings && !(quirks->failing_rates >> rate & 1) &&
                   !(quirks->bad_tps4 && pattern > 2);
    r->equalized = r->recovered && pattern > 1 && emphasizes && !(quirks->noisy_rates >> rate & 1);
}

static uint8_t for_lanes(const struct pnl_responder *r, unsigned first_lane, unsigned nibble)
{
    const unsigned lanes = get(r, PNL_DPCD_LANES) & 31;
    return (uint8_t)((first_lane < lanes ? nibble : 0) |
                     (first_lane + 1 < lanes ? nibble << 4 : 0));
}

/* The ADJUST_REQUEST nibble. Until clock recovery, it asks for one more step of swing. */
static unsigned adjust_request(const struct pnl_responder *r)
{
    const unsigned swing = get(r, PNL_DPCD_LEVELS) & 3;
    if (!r->recovered)
        return swing < 3 ? swing + 1 : 3;
    return r->quirks.greedy ? 2 | 2 << 2 : swing | 1 << 2;
}

static uint8_t read_register(const struct pnl_responder *r, uint32_t address)
{
    if (address >= PNL_DPCD_LINK_STATUS_ESI && address < PNL_DPCD_LINK_STATUS_ESI + 4)
        address -= PNL_DPCD_LINK_STATUS_ESI - PNL_DPCD_LINK_STATUS;
    switch (address) {
    case 0x200:
        return 1;
    case 0x202:
    case 0x203:
        return for_lanes(r, 2 * (address - 0x202), r->equalized ? 7 : r->recovered);
    case 0x204:
        return r->equalized;
    case 0x206:
    case 0x207:
        return for_lanes(r, 2 * (address - 0x206), adjust_request(r));
    case PNL_DPCD_PSR_STATE:
        return (uint8_t)r->psr;
    default:
        return (uint8_t)get(r, address);
    }
}

static bool is_writable(uint32_t address)
{
    return address >> 8 == 1 || address >> 8 == 3 || address == PNL_DPCD_IRQ_CAUSES ||
           address == 0x270 || address == PNL_DPCD_POWER ||
           (address >= PNL_DPCD_BACKLIGHT && address < 0x740) ||
           (address >= 0x2003 && address <= PNL_DPCD_PSR_ERRORS + 1);
}

static unsigned refuse(uint8_t *reply, unsigned code)
{
    reply[0] = (uint8_t)code;
    reply[1] = 0; /* Bytes taken. */
    return code == NACK ? 2 : 1;
}

static unsigned read_native(struct pnl_responder *r, uint32_t address, unsigned length,
                            uint8_t *reply)
{
    if (r->quirks.sparse && pnl_dpcd_is_capability(address) &&
        !pnl_dpcd_knows(&r->registers, address))
        return refuse(reply, NACK) - 1;
    r->cut_short = r->cut_short < r->quirks.short_reads ? r->cut_short + 1 : 0;
    length = r->cut_short ? length / 2 : length;
    for (unsigned i = 0; i < length; i++)
        reply[1 + i] = read_register(r, address + i);
    return 1 + length;
}

static unsigned write_native(struct pnl_responder *r, const struct pnl_aux_frame *request,
                             unsigned length, uint8_t *reply)
{
    const uint32_t first = pnl_aux_address(request);
    if (r->quirks.nack || request->count != 4 + length || !is_writable(first) ||
        !is_writable(first + length - 1))
        return refuse(reply, NACK);
    for (uint32_t address = first; address < first + length; address++) {
        const unsigned value = request->bytes[4 + address - first];
        const bool clears =
            address == PNL_DPCD_IRQ_CAUSES || address >> 8 == PNL_DPCD_PSR_ERRORS >> 8;
        pnl_dpcd_set(&r->registers, address, (uint8_t)(clears ? get(r, address) & ~value : value));
        if (address == PNL_DPCD_RATE || address == PNL_DPCD_RATE_INDEX)
            r->recovered = r->equalized = false;
        if (address >= PNL_DPCD_PATTERN && address < PNL_DPCD_SPREAD)
            r->driven_ps = request->start_ps;
    }
    return 1;
}

static unsigned read_edid(struct pnl_responder *r, unsigned length, uint8_t *reply)
{
    const unsigned number = r->quirks.flaky_edid && length ? ++r->edid_reads : 0;
    if (number == 4)
        return refuse(reply, I2C_NACK);
    length = number == 2 ? 0 : r->quirks.defers && length > 11 ? 11 : length;
    for (unsigned i = 0; i < length; i++)
        reply[1 + i] = (uint8_t)(pnl_eeprom_read(r->eeprom) ^ (number == 6 && !i));
    return 1 + length;
}

static unsigned answer_i2c(struct pnl_responder *r, const struct pnl_aux_frame *request,
                           unsigned length, uint8_t *reply)
{
    const unsigned command = request->bytes[0], device = pnl_aux_address(request);
    unsigned count = 1;
    if (!pnl_eeprom_answers(r->eeprom, device, command & READS))
        count = refuse(reply, I2C_NACK);
    else if (command & READS)
        count = read_edid(r, length, reply);
    else if (request->count > 4 && !(command & STATUS_REQUEST))
        pnl_eeprom_write(r->eeprom, device, request->bytes[4]);
    if (!(command & MOT))
        pnl_eeprom_stop(r->eeprom);
    return count;
}

unsigned pnl_responder_answer(struct pnl_responder *responder, const struct pnl_aux_frame *request,
                              const struct pnl_link_status *link, uint8_t reply[17])
{
    struct pnl_responder *r = responder;
    const unsigned command = request->bytes[0],
                   length = request->count > 3 ? request->bytes[3] + 1U : 0;
    if (r->quirks.mute || length > 16)
        return 0;
    if (!r->cut_short && r->deferred++ < r->quirks.defers) {
        if (!(command & (NATIVE | READS))) /* It has taken the bytes, and its bus is still busy. */
            answer_i2c(r, request, length, reply);
        return refuse(reply, command & NATIVE ? DEFER : I2C_DEFER);
    }
    r->deferred = 0;
    reply[0] = ACK;
    if (!(command & NATIVE))
        return answer_i2c(r, request, length, reply);
    if (!(command & READS))
        return write_native(r, request, length, reply);
    try_to_lock(r, request->start_ps, link);
    return read_native(r, pnl_aux_address(request), length, reply);
}
