/* mode.h: a video timing. Each axis is active, front porch, sync, back porch. */
#pragma once
#include <stdint.h>

#include "base/error.h"

#define PNL_MAX_TOTAL 65535
#define PNL_MAX_PIXELS (8192 * 8192)
#define PNL_MIN_CLOCK_HZ 100000
#define PNL_MAX_CLOCK_HZ 4000000000LL

/* A sync whose polarity is unstated is sent active low, and accepted either way. */
enum pnl_polarity { PNL_POLARITY_UNSTATED, PNL_ACTIVE_LOW, PNL_ACTIVE_HIGH };

struct pnl_axis {
    int32_t active, front, sync, back; /* Pixels or lines. */
    enum pnl_polarity polarity;
};

struct pnl_mode {
    char name[48];
    int64_t clock_hz;
    struct pnl_axis h, v;
    int32_t vs_phase; /* Clocks from an HS leading edge to each VS edge; within the blanking. */
    bool de_active_low;
    bool interlaced; /* Can be listed, but not sent. */
};

static inline int32_t pnl_axis_total(const struct pnl_axis *axis)
{
    return axis->active + axis->front + axis->sync + axis->back;
}

static inline int64_t pnl_mode_frame_clocks(const struct pnl_mode *mode)
{
    return (int64_t)pnl_axis_total(&mode->h) * pnl_axis_total(&mode->v);
}

double pnl_mode_refresh_hz(const struct pnl_mode *mode);

/* "low", "high", or NULL where unstated. */
const char *pnl_polarity_name(enum pnl_polarity polarity);

/* Whether the timing generator can make this mode. */
bool pnl_mode_check(const struct pnl_mode *mode, struct pnl_error *error);
