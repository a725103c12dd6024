/* link_core.h: manages an eDP link: HPD, capabilities, EDID, training, video, backlight, IRQs and
 * PSR1. Twin of link_core.sv. Not modelled: PSR2, single-frame updates, the link staying on in PSR.
 */
#pragma once
#include "backlight.h"
#include "cdc/control_clock.h"
#include "edid_reader.h"
#include "hpd.h"
#include "trainer_core.h"

/* Times are in clocks. */
struct pnl_link_policy {
    struct pnl_training_terms wanted; /* Each is used if the panel supports it. */
    uint32_t hpd_blind, hpd_patience, before_training, training_time, before_video;
    uint16_t vblank_us; /* The mode's vertical blanking less one line. */
    bool aux_backlight;
    uint16_t brightness;
    uint32_t light_cycles;
};

struct pnl_edp_link_core_in {
    struct pnl_control_parameters parameters;
    bool rst, enable, psr, hpd, aux, tx_idle, pll_ready, light_on;
};

/* One field per register. The first clock must be in reset. */
struct pnl_edp_link_core {
    struct pnl_hpd hpd;
    struct pnl_aux_master aux;
    struct pnl_edp_capabilities caps;
    struct pnl_edp_edid_reader edid;
    struct pnl_edp_trainer_core trainer;
    struct pnl_edp_backlight backlight;
    uint8_t state, polls, cause;
    uint32_t timer, recheck;
    bool irq, stored, locked, awake, psr_dropped;
    bool lost;  /* The panel was unplugged, so its capabilities must be read again. */
    bool light; /* A backlight write is under way, and the state waits for it. */

    bool run, vsc_send, vsc_active, video_ok; /* Outputs; the blocks above have more. */
    uint8_t failure;
};

/* What the source wants and the panel supports. */
static inline struct pnl_training_terms
pnl_edp_link_core_terms(const struct pnl_edp_link_core *core, const struct pnl_link_policy *policy)
{
    const struct pnl_edp_capabilities *caps = &core->caps;
    struct pnl_training_terms terms = policy->wanted;
    terms.rates = pnl_edp_capabilities_rates(caps, terms.rates);
    terms.enhanced &= caps->enhanced;
    terms.assr &= caps->assr;
    terms.spread &= caps->spread;
    terms.vrr &= caps->vrr;
    terms.tps4 &= caps->tps4;
    return terms;
}

bool pnl_edp_link_core_quiet(const struct pnl_edp_link_core *core);
bool pnl_edp_link_core_edid_busy(const struct pnl_edp_link_core *core);
bool pnl_edp_link_core_edid_clear(const struct pnl_edp_link_core *core);

/* Whether aux.rx.byte is, in this clock, a byte of the EDID. */
bool pnl_edp_link_core_edid_valid(const struct pnl_edp_link_core *core);

void pnl_edp_link_core_tick(struct pnl_edp_link_core *core, const struct pnl_link_policy *policy,
                            const struct pnl_edp_link_core_in *in);
