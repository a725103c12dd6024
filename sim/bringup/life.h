/* life.h: co-simulates a panel's whole life: on, video, backlight, off, and on again. */
#pragma once
#include "cli/target.h"
#include "cosim/cosim.h"
#include "power/schedule.h"
#include "vpanel/sink.h"

struct life_waves;

struct life_setup {
    const struct target *target;
    struct pnl_power_schedule schedule;
    struct pnl_sink_quirks quirks;
    int64_t pwm_hz, duty; /* 0 for the usual frequency; the duty is in parts per million. */
    int64_t withdraw_ps;  /* After VDD first comes on; PNL_NO_TIME for never. */
    uint8_t edid[128];
    int seed;
    bool threaded;

    struct life_waves *waves; /* These may be NULL. */
    pnl_frame_fn *on_frame;
    pnl_log_fn *log;
    void *context;
};

struct life_result {
    struct pnl_verdict verdict;
    struct pnl_power_verdict power;
    int64_t end_ps;
    uint64_t control_cycles, link_cycles;
    bool mismatched;
    uint32_t digest; /* Of every change of the control block's outputs, with its time. */

    bool edid_read;
    unsigned trainings;
    enum pnl_edp_rate rate;
    int64_t stored_frames, stored_ps; /* Self refresh. */
    uint32_t stored_crc;
    unsigned screen_count;
    struct {
        int64_t time_ps;
        enum pnl_screen screen;
    } screens[32];
};

/* From a command's options. The caller adds the waves and the callbacks. */
bool life_prepare(struct life_setup *setup, const struct target *target,
                  const struct options *options, struct pnl_error *error);

bool life_run(const struct life_setup *setup, struct life_result *result, struct pnl_error *error);
