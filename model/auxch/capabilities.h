/* capabilities.h: reads an eDP panel's capabilities from its DPCD, and keeps them. Twin of
 * capabilities.sv. A set of rates has bit n for n x 0.27 Gb/s. */
#pragma once
#include "aux_master.h"

/* What can be set over AUX. */
struct pnl_light_caps {
    bool enable, brightness, frequency;
    bool two_bytes;                      /* The brightness has 16 bits, not 8. */
    uint8_t bits, least_bits, most_bits; /* Of its PWM. */
};

/* One field per register; zero is clear. */
struct pnl_edp_capabilities {
    uint8_t step, revision;
    uint32_t listed;
    bool extended, table;

    uint32_t coded; /* Outputs. These rates are set by their code, not by the table. */
    uint8_t lanes, recovery_wait, equalize_wait, psr_setup;
    bool enhanced, assr, spread, vrr, tps3, tps4, psr;
    struct pnl_light_caps light;
};

struct pnl_edp_capabilities_in {
    bool clear, enable, backlight;
    uint32_t rates; /* The source's. */
    const struct pnl_aux_master *aux;
};

/* A rate table counts in 200 kb/s. */
enum { PNL_TABLE_ENTRIES = 8, PNL_TABLE_UNITS_PER_CODE = 1350 };

static inline unsigned pnl_table_entry(const uint8_t *table, unsigned index)
{
    return table[2 * index] | (unsigned)table[2 * index + 1] << 8;
}

struct pnl_aux_request pnl_edp_capabilities_request(const struct pnl_edp_capabilities *caps,
                                                    const struct pnl_edp_capabilities_in *in);

/* Whether the link can do without an answer to that request. */
bool pnl_edp_capabilities_optional(const struct pnl_edp_capabilities *caps);
bool pnl_edp_capabilities_done(const struct pnl_edp_capabilities *caps);

/* Those of the source's rates that the panel has. */
static inline uint32_t pnl_edp_capabilities_rates(const struct pnl_edp_capabilities *caps,
                                                  uint32_t rates)
{
    return rates & (rates & caps->listed ? caps->listed : caps->coded);
}

void pnl_edp_capabilities_tick(struct pnl_edp_capabilities *caps,
                               const struct pnl_edp_capabilities_in *in);
