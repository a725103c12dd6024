/* waves.h: the waves of a bring-up. Slow signals are traced throughout, and the link's pins only in
 * short time windows. */
#pragma once
#include "commands/trace/trace.h"
#include "cosim/control_twins.h"
#include "panel/panel.h"

#define SCREEN_FILTER "screen.txt"

/* The signals of scope `panel`. The first two are voltages. */
enum panel_signal {
    WAVE_VDD,
    WAVE_VLED,
    WAVE_SCREEN,
    WAVE_SCL,
    WAVE_SDA,
    WAVE_HPD,
    WAVE_AUX,
    WAVE_GPIO_PSR,
    WAVE_H_SYNC,
    PANEL_SIGNALS
};

struct bringup_waves;

/* NULL on failure. */
struct bringup_waves *bringup_waves_start(FILE *file, enum wave_format format,
                                          const struct pnl_panel *panel,
                                          const struct pnl_link *link, struct pnl_error *error);

/* These three accept a NULL `waves`. Slow signals may be ahead of the link's blocks, so they are
 * queued. */
void bringup_waves_control(struct bringup_waves *waves, int64_t time_ps, uint64_t pins);
void bringup_waves_panel(struct bringup_waves *waves, int64_t time_ps, enum panel_signal signal,
                         double value);
void bringup_waves_window(struct bringup_waves *waves, int64_t from_ps, int64_t to_ps);

void bringup_waves_block(struct bringup_waves *waves, const struct clocks *clocks,
                         const struct block *block);

/* Writes the queued changes up to `time_ps`, before which no more blocks will come. With
 * `link_off`, the link's pins are low from then on. */
void bringup_waves_settle(struct bringup_waves *waves, int64_t time_ps, bool link_off);

bool bringup_waves_finish(struct bringup_waves *waves, int64_t end_ps, const char *name,
                          struct pnl_error *error);

void bringup_waves_view(struct gtkw *view, const struct pnl_panel *panel,
                        const struct pnl_link *link);
