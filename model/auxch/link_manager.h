/* link_manager.h: an eDP link's life: HPD, capabilities, EDID, training, video, backlight, IRQs and
 * PSR1. Twin of link_core.sv. Not modelled: PSR2, single-frame updates, the link staying on in PSR.
 */
#pragma once
#include "backlight.h"
#include "cdc/control_clock.h"
#include "edid_reader.h"
#include "hpd.h"
#include "trainer.h"

/* Times are in clocks. */
struct pnl_link_policy {
    struct pnl_training_terms wanted; /* Each is used if the panel states it. */
    uint32_t hpd_blind, hpd_patience, before_training, training_time, before_video;
    uint16_t vblank_us; /* The mode's vertical blanking less one line. */
    bool aux_backlight;
    uint16_t brightness;
    uint32_t light_cycles;
};

struct pnl_link_manager_in {
    struct pnl_control_parameters parameters;
    bool rst, enable, psr, hpd, aux, tx_idle, pll_ready, light_on;
};

/* One field per register. The first clock must be in reset. */
struct pnl_link_manager {
    struct pnl_hpd hpd;
    struct pnl_aux_master aux;
    struct pnl_capabilities caps;
    struct pnl_edid_reader edid;
    struct pnl_trainer trainer;
    struct pnl_backlight backlight;
    uint8_t state, polls, cause;
    uint32_t timer, recheck;
    bool irq, stored, locked, awake, psr_dropped;
    bool lost;  /* It was unplugged, so what is there now must be read anew. */
    bool light; /* A backlight write is under way, and the state waits for it. */

    bool run, vsc_send, vsc_active, video_ok; /* Outputs, with those of the parts. */
    uint8_t failure;
};

/* What is both wanted and stated by the panel. */
static inline struct pnl_training_terms
pnl_link_manager_terms(const struct pnl_link_manager *manager, const struct pnl_link_policy *policy)
{
    const struct pnl_capabilities *caps = &manager->caps;
    struct pnl_training_terms terms = policy->wanted;
    terms.rates = pnl_capabilities_rates(caps, terms.rates);
    terms.enhanced &= caps->enhanced;
    terms.assr &= caps->assr;
    terms.spread &= caps->spread;
    terms.vrr &= caps->vrr;
    terms.tps4 &= caps->tps4;
    return terms;
}

bool pnl_link_manager_quiet(const struct pnl_link_manager *manager);
bool pnl_link_manager_edid_busy(const struct pnl_link_manager *manager);
bool pnl_link_manager_edid_clear(const struct pnl_link_manager *manager);

/* Whether aux.rx.byte is, in this clock, a byte of the EDID. */
bool pnl_link_manager_edid_valid(const struct pnl_link_manager *manager);

void pnl_link_manager_tick(struct pnl_link_manager *manager, const struct pnl_link_policy *policy,
                           const struct pnl_link_manager_in *in);
