/* mode.h: a video timing. Each axis is active, front porch, sync, back porch. */
#pragma once
#include <stdint.h>

#include "base/error.h"
#include "origin.h"

#define PNL_MAX_TOTAL 65535
#define PNL_MAX_PIXELS (8192 * 8192)
#define PNL_MIN_CLOCK_HZ 100000
#define PNL_MAX_CLOCK_HZ 4000000000LL

/* A sync with unstated polarity is sent active low, and accepted either way. */
enum pnl_polarity { PNL_POLARITY_UNSTATED, PNL_ACTIVE_LOW, PNL_ACTIVE_HIGH };

struct pnl_axis {
    int32_t active, front, sync, back; /* Pixels or lines. */
    enum pnl_polarity polarity;
};

/* The edge of a parallel link's clock on which the data changes. The panel samples on the other. */
enum pnl_data_edge { PNL_DATA_EDGE_UNSTATED, PNL_DATA_ON_RISING, PNL_DATA_ON_FALLING };

/* A mode's values, in the order of pnl_mode_value_names(). */
enum pnl_mode_value {
    PNL_MODE_CLOCK,
    PNL_MODE_HACTIVE,
    PNL_MODE_HFRONT,
    PNL_MODE_HSYNC,
    PNL_MODE_HBACK,
    PNL_MODE_VACTIVE,
    PNL_MODE_VFRONT,
    PNL_MODE_VSYNC,
    PNL_MODE_VBACK,
    PNL_MODE_HS_LEVEL,
    PNL_MODE_VS_LEVEL,
    PNL_MODE_DE_LEVEL,
    PNL_MODE_DATA_EDGE,
    PNL_MODE_VALUES
};

struct pnl_mode {
    char name[48];
    int64_t clock_hz;
    struct pnl_axis h, v;
    int32_t vs_phase; /* Clocks from an HS leading edge to each VS edge; within the blanking. */
    bool de_active_low;
    bool interlaced; /* Can be listed, but not sent. */
    bool de_stated;
    enum pnl_data_edge data_edge;
    struct pnl_origins origins;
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

/* "rising", "falling", or NULL where unstated. */
const char *pnl_data_edge_name(enum pnl_data_edge edge);

/* Their keys in a panel file, NULL-terminated. */
const char *const *pnl_mode_value_names(void);

/* An unstated level or edge counts as guessed. */
enum pnl_origin pnl_mode_origin(const struct pnl_mode *mode, enum pnl_mode_value value);

/* Whether both give the same signal on the pins. */
bool pnl_mode_same_timing(const struct pnl_mode *a, const struct pnl_mode *b);

/* Whether the timing generator can make this mode. */
bool pnl_mode_check(const struct pnl_mode *mode, struct pnl_error *error);
