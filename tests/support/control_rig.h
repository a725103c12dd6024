/* control_rig.h: the bring-up controller's twins, wired to a virtual panel and to the outline of a
 * transmitter. Every clock asserts that the twins agree and that the order of power is kept. */
#pragma once
#include "cdc/control_clock.h"
#include "cosim/control_twins.h"
#include "testing.h"
#include "vpanel/sideband/sink.h"

#define RIG_US(count) ((uint32_t)(count)*PNL_CLOCKS_PER_US)
#define RIG_MS(count) RIG_US(1000 * (count))

struct rig;

/* Sees each AUX request in rig->sideband.aux.request, and may change rig->sink.reply. */
typedef void rig_reply_fn(struct rig *rig);

/* When each output last changed, and what the PWM pulse that is under way must look like. */
struct rig_history {
    uint64_t vdd, vled, pwm, led, pwm_start, pwm_rise;
    uint32_t width, period;
};

struct rig {
    /* A test sets these at any time. */
    bool rst, request, psr, self_test;
    bool never_idle;                          /* The transmitter does not end its frame. */
    uint32_t hpd_low, scl_held, pll_unlocked; /* For this many more clocks. */
    uint32_t noise, noise_scale; /* Likewise: AUX and SDA are upset, in runs up to that long. */
    rig_reply_fn *on_reply;
    uint64_t seed;

    struct control_twins twins;
    struct pnl_sink sink;
    struct pnl_sideband sideband;
    struct pnl_dpcd dpcd; /* A test may change it until VDD comes on. */
    struct pnl_control_out out;
    uint64_t clock;
    uint8_t edid_read[PNL_MAX_EDID_BYTES];
    unsigned edid_count;

    struct pnl_panel panel;
    uint8_t edid[PNL_MAX_EDID_BYTES];
    struct pnl_link_status link;
    struct rig_history history;
    uint32_t frame_left, noise_left;
    bool noise_level;
};

/* Short random times, a short PWM period, and any link. */
struct pnl_control_settings rig_random_settings(uint64_t *seed, bool edp);

/* Reset, with the panel requested. The panel has the settings' lanes, their first rate, and a
 * random valid EDID. The rig lasts until the next call. */
struct rig *rig_start(const struct pnl_control_settings *settings, struct pnl_sink_quirks quirks,
                      bool has_psr, int seed);

/* Gives the panel a random valid EDID of that many blocks. */
void rig_set_edid(struct rig *rig, unsigned blocks);

/* The control block's name for a rate, and the set of the classic ones from `first` down to
 * `least`. */
unsigned rig_code(enum pnl_edp_rate rate);
uint32_t rig_rates(enum pnl_edp_rate first, enum pnl_edp_rate least);

/* A cmocka tear-down that frees the rig. */
int rig_end(void **state);

void rig_run(struct rig *rig, uint32_t clocks);

/* Fails unless the condition comes true within that many clocks. */
#define RIG_AWAIT(rig, condition, clocks)                                                          \
    for (const uint64_t limit = (rig)->clock + (clocks); !(condition); rig_run(rig, 1))            \
        if ((rig)->clock >= limit)                                                                 \
    fail_msg("seed %d: no %s by clock %llu", rig_number(), #condition, (unsigned long long)limit)

/* The seed that the present rig was started with. */
int rig_number(void);
