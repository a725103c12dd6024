#include "sink_caps.h"

#include "base/quantity.h"
#include "base/text.h"

/* A rate table entry's unit, in symbols per second. */
enum { RECEIVER_BYTES = 16, TABLE_ENTRIES = 8, ENTRY_HZ = 20000 };

static unsigned table_entry(const struct pnl_dpcd *dpcd, unsigned index)
{
    return pnl_dpcd_get(dpcd, PNL_DPCD_RATE_TABLE + 2 * index) +
           256U * pnl_dpcd_get(dpcd, PNL_DPCD_RATE_TABLE + 2 * index + 1);
}

static enum pnl_edp_rate listed_rate(const struct pnl_dpcd *dpcd, unsigned index)
{
    for (unsigned before = 0; before < index; before++)
        if (!table_entry(dpcd, before))
            return PNL_EDP_RATES;
    enum pnl_edp_rate rate = 0;
    while (rate < PNL_EDP_RATES &&
           pnl_edp_symbol_hz(rate) != (int64_t)table_entry(dpcd, index) * ENTRY_HZ)
        rate++;
    return rate;
}

/* The address of the receiver capabilities: 2200 if that copy is present and not older, else 0. */
static uint32_t receiver_of(const struct pnl_dpcd *dpcd)
{
    return pnl_dpcd_get(dpcd, 0x00e) & 0x80 &&
                   pnl_dpcd_get(dpcd, PNL_DPCD_EXTENDED) >= pnl_dpcd_get(dpcd, 0)
               ? PNL_DPCD_EXTENDED
               : 0;
}

static void take_rates(struct pnl_sink_caps *caps, const struct pnl_dpcd *dpcd, uint32_t receiver)
{
    const unsigned highest =
        pnl_dpcd_get(dpcd, pnl_dpcd_get(dpcd, receiver + 1) ? receiver + 1 : 1);
    for (enum pnl_edp_rate rate = 0; rate < PNL_EDP_RATES; rate++)
        if (pnl_edp_rate_row(rate)->kind != PNL_RATE_LISTED &&
            pnl_edp_rate_row(rate)->code <= highest)
            caps->coded_rates |= 1U << rate;
    const bool has_table = pnl_dpcd_get(dpcd, PNL_DPCD_EDP_REVISION) >= 3 ||
                           caps->revision >= 0x13 || !caps->coded_rates;
    for (unsigned i = 0; has_table && i < TABLE_ENTRIES; i++)
        caps->listed_rates |= 1U << listed_rate(dpcd, i) & ((1U << PNL_EDP_RATES) - 1);
}

struct pnl_sink_caps pnl_sink_caps_of(const struct pnl_dpcd *dpcd)
{
    uint8_t r[RECEIVER_BYTES];
    for (uint32_t i = 0; i < RECEIVER_BYTES; i++)
        r[i] = pnl_dpcd_get(dpcd, receiver_of(dpcd) + i);
    const unsigned general = pnl_dpcd_get(dpcd, 0x701), light = pnl_dpcd_get(dpcd, 0x702);
    const unsigned setup = pnl_dpcd_get(dpcd, PNL_DPCD_PSR_SUPPORT + 1) >> 1 & 7,
                   interval = r[14] & 0x7fU;
    const int64_t wait_ps = PNL_PS_PER_MS * (interval > 5 ? 64 : interval == 5 ? 32 : 4 * interval);
    struct pnl_sink_caps caps = {.revision = r[0],
                                 .lanes = r[2] & 31U,
                                 .enhanced = r[2] & 0x80,
                                 .tps3 = r[2] & 0x40,
                                 .spread = r[3] & 1,
                                 .trains_without_aux = r[3] & 0x40,
                                 .tps4 = r[3] & 0x80,
                                 .vrr = r[7] & 0x40,
                                 .assr = r[13] & 1,
                                 .recovery_ps =
                                     wait_ps && r[0] < 0x14 ? wait_ps : 100 * PNL_PS_PER_US,
                                 .equalize_ps = wait_ps ? wait_ps : 400 * PNL_PS_PER_US,
                                 .psr = pnl_dpcd_get(dpcd, PNL_DPCD_PSR_SUPPORT) && setup < 7,
                                 .psr_setup_ps = (330 - 55 * (int64_t)setup) * PNL_PS_PER_US,
                                 .enable_by_pin = general & 2 || !(general & 4),
                                 .enable_by_aux = general & 4,
                                 .brightness_by_aux = general & 1 && light & 2,
                                 .wide_brightness = light & 4};
    take_rates(&caps, dpcd, receiver_of(dpcd));
    return caps;
}

enum pnl_edp_rate pnl_dpcd_selected_rate(const struct pnl_dpcd *dpcd)
{
    const unsigned code = pnl_dpcd_get(dpcd, PNL_DPCD_RATE);
    if (code)
        return pnl_edp_rate_of_code(code);
    return pnl_dpcd_knows(dpcd, PNL_DPCD_RATE_INDEX)
               ? listed_rate(dpcd, pnl_dpcd_get(dpcd, PNL_DPCD_RATE_INDEX) & 7)
               : PNL_EDP_RATES;
}

unsigned pnl_dpcd_pattern(const struct pnl_dpcd *dpcd)
{
    const unsigned field = pnl_dpcd_get(dpcd, PNL_DPCD_PATTERN) & 15U;
    return field == 7 ? 4 : field & 3;
}

static void underlay(struct pnl_dpcd *dpcd, uint32_t address, const uint8_t *bytes, size_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (!pnl_dpcd_knows(dpcd, address + i))
            pnl_dpcd_set(dpcd, address + i, bytes[i]);
}

/* The eight rates that end with `highest`, or all up to it. */
static void assume_table(struct pnl_dpcd *dpcd, enum pnl_edp_rate highest)
{
    uint8_t table[2 * TABLE_ENTRIES] = {0}, *at = table;
    for (unsigned rate = (int)highest < TABLE_ENTRIES ? 0 : highest + 1U - TABLE_ENTRIES;
         rate <= highest; rate++) {
        const int64_t entry = pnl_edp_symbol_hz((enum pnl_edp_rate)rate) / ENTRY_HZ;
        *at++ = (uint8_t)entry;
        *at++ = (uint8_t)(entry >> 8);
    }
    underlay(dpcd, PNL_DPCD_RATE_TABLE, table, sizeof table);
    underlay(dpcd, PNL_DPCD_EDP_REVISION, (const uint8_t[]){3}, 1);
}

/* The capabilities of a real eDP 1.4 panel that gives its rates only as a table. */
static const uint8_t table_panel[RECEIVER_BYTES] = {0x14, 0x00, 0xc4, 0xc1, 0, 0,    1, 0xc0,
                                                    2,    0,    0,    0,    0, 0x0b, 0, 0};

void pnl_dpcd_fill_gaps(struct pnl_dpcd *dpcd, struct pnl_findings *notes)
{
    const char *assumed = NULL;
    uint8_t copy[RECEIVER_BYTES];
    const bool has_first = pnl_dpcd_knows(dpcd, 0),
               has_extended = pnl_dpcd_knows(dpcd, PNL_DPCD_EXTENDED);
    for (uint32_t i = 0; i < RECEIVER_BYTES; i++)
        copy[i] = pnl_dpcd_get(dpcd, has_first ? i : PNL_DPCD_EXTENDED + i);
    if (has_first ? copy[14] & 0x80 && !has_extended : has_extended) {
        underlay(dpcd, has_first ? PNL_DPCD_EXTENDED : 0, copy, sizeof copy);
        assumed = "the registers at 000 and at 2200 are taken to be the same";
    } else if (!has_first && table_entry(dpcd, 0)) {
        underlay(dpcd, 0, table_panel, sizeof table_panel);
        assumed = "the registers at 000 are assumed: revision 1.4, four lanes, and no rate but the "
                  "table's";
    }
    if (pnl_dpcd_knows(dpcd, 0) && !pnl_sink_caps_of(dpcd).coded_rates &&
        !pnl_dpcd_knows(dpcd, PNL_DPCD_RATE_TABLE)) {
        assume_table(dpcd, PNL_HBR2);
        assumed = "the rate table at 010 is assumed: every rate up to 5.4 Gb/s";
    }
    if (!pnl_dpcd_knows(dpcd, 0) && !pnl_dpcd_is_empty(dpcd))
        assumed = "the registers at 000 are assumed to suit the link";
    if (assumed && notes)
        pnl_findings_add(notes, PNL_CODE_DPCD_ASSUMED, PNL_NO_TIME, "The DPCD is not whole, so %s.",
                         assumed);
}

void pnl_dpcd_assume(struct pnl_dpcd *dpcd, const struct pnl_edp_format *format, bool psr)
{
    /* Those of a real panel, with the link's lanes, and with what its rate calls for. */
    uint8_t receiver[RECEIVER_BYTES] = {0x11, 0x0a, 0x80, 0x41, 0,    0,    1, 0xc0,
                                        2,    0,    0,    0,    0x0f, 0x0b, 0, 0};
    const struct pnl_edp_rate_row *rate = pnl_edp_rate_row(format->rate);
    if (!pnl_dpcd_knows(dpcd, 0)) {
        const bool modern = rate->kind != PNL_RATE_USUAL, fast = rate->code > receiver[1];
        receiver[0] = modern ? 0x14 : fast ? 0x12 : 0x11;
        receiver[1] = rate->kind == PNL_RATE_LISTED ? 0 : fast ? (uint8_t)rate->code : receiver[1];
        receiver[2] |= (uint8_t)(format->lanes | (modern || fast ? 0x40 : 0));
        receiver[3] |= modern ? 0x80 : 0;
        underlay(dpcd, 0, receiver, sizeof receiver);
        if (rate->kind == PNL_RATE_LISTED)
            assume_table(dpcd, format->rate);
        underlay(dpcd, PNL_DPCD_EDP_REVISION, (const uint8_t[]){psr ? 2 : 1, 0xfb, 0xfd}, 3);
    }
    if (psr) {
        underlay(dpcd, PNL_DPCD_PSR_SUPPORT, (const uint8_t[]){1, 0}, 2);
        underlay(dpcd, PNL_DPCD_EDP_REVISION, (const uint8_t[]){2, 0x80}, 2);
    }
}
