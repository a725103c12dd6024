/* link_manager.h: an eDP link's life: HPD, capabilities, EDID, training, video, IRQs and PSR1.
 * Twin of link_manager.sv. Not modelled: PSR2, single-frame updates, the link staying on in PSR. */
#pragma once
#include "hpd.h"
#include "trainer.h"

/* Times are in clocks. */
struct pnl_link_policy {
    struct pnl_edp_format format; /* Its rate is the first that is tried. */
    enum pnl_edp_rate least_rate; /* The lowest at which the mode fits. */
    uint32_t hpd_patience, before_training, training_time, before_video;
};

struct pnl_link_manager_in {
    bool rst, enable, psr, hpd, aux, tx_idle;
    unsigned edid_count;
};

/* One field per register. The first clock must be in reset. */
struct pnl_link_manager {
    struct pnl_hpd hpd;
    struct pnl_aux_master aux;
    struct pnl_trainer trainer;
    uint8_t state, polls, interval, sink_rate, edid_length;
    uint32_t timer;
    bool tps3, has_psr, irq, stored;
    bool lost; /* It was unplugged, so what is there now must be read anew. */

    bool run, vsc_send, vsc_active, video_ok; /* Outputs, with those of `aux.tx` and `trainer`. */
    uint8_t failure;
};

bool pnl_link_manager_quiet(const struct pnl_link_manager *manager);
bool pnl_link_manager_edid_clear(const struct pnl_link_manager *manager);

/* Whether aux.rx.byte is, in this clock, a byte of the EDID. */
bool pnl_link_manager_edid_valid(const struct pnl_link_manager *manager);

void pnl_link_manager_tick(struct pnl_link_manager *manager, const struct pnl_link_policy *policy,
                           const struct pnl_link_manager_in *in);
