/* bringup.h: co-simulates a panel's bring-up: on, video, backlight, off, and on again. */
#pragma once
#include "cosim/cosim.h"
#include "power/schedule.h"
#include "testbed/testbed.h"
#include "vpanel/sideband/sink.h"

struct bringup_waves;

/* The user's options. */
struct bringup_settings {
    const struct pnl_texts *delays, *sinks; /* Unparsed --delay and --sink values. */
    struct pnl_number pwm_hz;
    int64_t duty, withdraw_ps;
    int seed;
    int64_t spread_ppm, hpd_blind_ps;
    const char *levels; /* Unparsed --levels value, or NULL. */
};

struct bringup_setup {
    const struct pnl_request *request;
    struct pnl_power_schedule schedule;
    struct pnl_sink_quirks quirks;
    struct pnl_control_settings control;
    int64_t duty, spread_ppm; /* In parts per million. */
    uint16_t stretch;         /* Variable refresh: the most lines added to a frame. */
    int64_t withdraw_ps;      /* When to switch off, counted from VDD on; or PNL_NO_TIME. */
    uint8_t edid[PNL_MAX_EDID_BYTES];
    size_t edid_size;
    struct pnl_dpcd dpcd;
    int seed;
    bool threaded;

    struct bringup_waves *waves; /* May be NULL, as may `log`. */

    pnl_log_fn *log;
    void *context;
};

struct bringup_result {
    struct pnl_verdict verdict;

    int64_t end_ps;
    uint64_t control_cycles, link_cycles;
    bool mismatched;
    uint32_t digest; /* CRC of every change of the control block's outputs, with its time. */

    bool edid_read;
    unsigned edid_blocks, trainings;
    struct pnl_control_out agreed; /* The control block's outputs when video last started. */
    unsigned last_pattern;
    struct pnl_dpcd registers;        /* The panel's DPCD when the backlight was last on. */
    int64_t stored_frames, stored_ps; /* Self refresh. */
    uint32_t stored_crc;
    unsigned screen_count;
    struct {
        int64_t time_ps;
        enum pnl_screen screen;
    } screens[32];
};

/* Fills in `setup`, except for the waves and the log. */
bool bringup_prepare(struct bringup_setup *setup, const struct pnl_request *request,
                     const struct bringup_settings *settings, struct pnl_error *error);

/* The pins of a bring-up, for its testbed. */
struct pnl_pinout bringup_pinout(const struct pnl_request *request);

/* Feeds the testbed and finishes it. */
bool bringup_run(const struct bringup_setup *setup, struct pnl_testbed *testbed,
                 struct bringup_result *result, struct pnl_error *error);
