/* sink.h: the panel's behaviour apart from video: power, EDID, HPD, AUX, self refresh, and what the
 * screen shows. The behaviour of GPIO_PSR, H_SYNC and the self-test pin is assumed. */
#pragma once
#include "responder.h"
#include "sideband.h"
#include "vpanel/power/monitor.h"

enum pnl_screen {
    PNL_SCREEN_OFF,
    PNL_SCREEN_NOISE,
    PNL_SCREEN_BLACK,
    PNL_SCREEN_VIDEO,
    PNL_SCREEN_HELD,
    PNL_SCREEN_SELF_REFRESH,
    PNL_SCREEN_SELF_TEST
};

/* Pointers must stay valid for the life of the sink. */
struct pnl_sink_setup {
    const struct pnl_panel *panel;
    const struct pnl_mode *mode;
    struct pnl_link link;
    const uint8_t *edid;
    size_t edid_size;
    const struct pnl_dpcd *dpcd;
    struct pnl_sink_quirks quirks;
    int64_t black_ps, hpd_ps; /* From VDD to its own black screen, and to HPD. */
    int64_t show_ps;          /* From valid video to showing it. */
    struct pnl_power_monitor *monitor;
    struct pnl_sideband *sideband; /* The sink feeds it. */
};

/* The levels on the wires. */
struct pnl_sink_in {
    bool powered; /* VDD is at 90 % or more. */
    bool scl, sda, aux, self_test, backlight;
};

struct pnl_sink_out {
    bool hpd, aux_drive, aux, scl_pull, sda_pull, gpio_psr, h_sync;
    bool backlight; /* It is enabled, by its pin or over AUX. */
    enum pnl_screen screen;
};

struct pnl_sink {
    struct pnl_sink_setup setup;
    struct pnl_eeprom eeprom;
    struct pnl_responder responder;
    struct pnl_sink_out out;

    bool powered, black_logged, showing, irq_injected, psr_error_injected;
    int64_t powered_ps, lit_ps, hpd_back_ps, line_start_ps;
    int64_t reply_ps; /* When the reply's first half bit starts. */
    unsigned reply_count;
    uint8_t reply[17];

    uint64_t packets_seen, frames_due; /* A PSR state ends when that many frames have come. */
    uint32_t stored_crc;
    int64_t stored_lines; /* Shown from its own store. */
};

/* NULL-terminated. */
const char *const *pnl_screen_names(void);

/* The sink must not be moved afterwards. */
void pnl_sink_init(struct pnl_sink *sink, const struct pnl_sink_setup *setup);

/* Call it at least every 125 ns. `link` is from pnl_vpanel_status(), and may lag a little. */
struct pnl_sink_out pnl_sink_step(struct pnl_sink *sink, int64_t time_ps, struct pnl_sink_in in,
                                  const struct pnl_link_status *link);
