/* responder.h: the panel's answers to AUX requests. */
#pragma once
#include "aux_monitor.h"
#include "eeprom.h"
#include "sink_caps.h"
#include "vpanel/common/types.h"

/* Ways to make the panel misbehave. Zero is a well-behaved panel. */
struct pnl_sink_quirks {
    bool slow;       /* Late replies, long bits, 4 ms per training step, a stretched I2C clock. */
    unsigned defers; /* DEFERs before each answer; I2C reads also come in pieces. */
    unsigned short_reads;   /* Each native read is first answered this often with too few bytes. */
    unsigned failing_rates; /* Bit n: clock recovery never succeeds at enum pnl_edp_rate n. */
    unsigned noisy_rates;   /* Bit n: equalization never does. */
    int64_t spike_ps;       /* HPD is high this long at power-on, before the panel is up. */
    bool sparse;            /* It refuses to read registers that it does not have. */
    bool flaky_edid;        /* One read is empty, one is refused, and one has a wrong byte. */
    bool greedy;            /* It asks for swing 2 with emphasis 2. */
    bool bad_tps4;          /* It loses the clock on TPS3 and TPS4. */
    bool mute, nack, no_hpd, bad_edid, stuck_psr;
    bool irq, unplug; /* Once, with the picture up: it loses lock, or drops HPD for 5 ms. */
    bool psr_error;   /* Once, in self refresh, it reports a CRC error. */
};

enum pnl_psr_state { PNL_PSR_INACTIVE, PNL_PSR_CAPTURING, PNL_PSR_ACTIVE, PNL_PSR_RESYNC = 4 };

struct pnl_responder {
    struct pnl_sink_quirks quirks;
    struct pnl_eeprom *eeprom;
    struct pnl_dpcd registers;
    struct pnl_sink_caps caps;
    enum pnl_psr_state psr;
    bool recovered, equalized;
    int64_t driven_ps; /* When the pattern or the levels were last written. */
    unsigned deferred, cut_short, edid_reads;
};

/* The registers as they are after power-on. */
void pnl_responder_reset(struct pnl_responder *responder, const struct pnl_dpcd *description);

/* Fills in the reply's bytes, and returns how many: 0 for no reply. */
unsigned pnl_responder_answer(struct pnl_responder *responder, const struct pnl_aux_frame *request,
                              const struct pnl_link_status *link, uint8_t reply[17]);
