/* dpcd.h: the panel's registers, and its answers to AUX requests. No datasheet gives their
 * contents, so all of them are assumed. */
#pragma once
#include "eeprom.h"
#include "vpanel/common/types.h"

/* Ways to make the panel difficult. Zero is a willing one. */
struct pnl_sink_quirks {
    bool slow;       /* Late replies, long bits, 4 ms per training step, a stretched I2C clock. */
    unsigned defers; /* DEFERs before each answer; I2C reads also come in pieces. */
    unsigned failing_rates; /* Bit n: clock recovery never succeeds at that rate. */
    unsigned noisy_rates;   /* Bit n: equalization never does. */
    bool mute, nack, no_hpd, bad_edid, stuck_psr;
    bool irq, unplug; /* Once, with the picture up: it loses lock, or drops HPD for 5 ms. */
};

enum pnl_psr_state { PNL_PSR_INACTIVE, PNL_PSR_CAPTURING, PNL_PSR_ACTIVE, PNL_PSR_RESYNC = 4 };

struct pnl_responder {
    struct pnl_sink_quirks quirks;
    struct pnl_eeprom *eeprom;
    unsigned lanes;
    uint8_t low[0x200]; /* Capabilities and link settings. */
    uint8_t power;
    enum pnl_psr_state psr;
    bool recovered, equalized;
    unsigned deferred;
};

/* The registers as they are after power-on. */
void pnl_dpcd_reset(struct pnl_responder *dpcd, const struct pnl_panel *panel,
                    const struct pnl_edp_format *format);

/* Fills in the reply's bytes, and returns how many: 0 for no reply. */
unsigned pnl_dpcd_answer(struct pnl_responder *dpcd, const struct pnl_aux_frame *request,
                         const struct pnl_link_status *link, uint8_t reply[17]);
