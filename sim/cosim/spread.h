/* spread.h: a spread-spectrum clock, modelled by shifting the edges of a uniform clock at the mean
 * rate. */
#pragma once
#include <stdint.h>

#define SPREAD_PERIOD_PS 31250000LL /* 32 kHz. */
#define SPREAD_MAX_PPM 60000
#define SPREAD_MAX_SHIFT_PS (SPREAD_PERIOD_PS / 16 * SPREAD_MAX_PPM / 1000000 + 1)

/* The rate follows a triangle about its mean, starting at the fastest. A zeroed struct means no
 * spread. */
struct spread {
    int64_t ppm; /* Peak to peak. */
    int64_t start_ps;
};

/* The spread time of the edge that the uniform clock has at `even_ps`. */
static inline int64_t spread_time(const struct spread *spread, int64_t even_ps)
{
    if (!spread->ppm)
        return even_ps;
    const int64_t half = SPREAD_PERIOD_PS / 2,
                  phase = (even_ps - spread->start_ps) % SPREAD_PERIOD_PS;
    const int64_t shift = phase % half * (half - phase % half) / half * spread->ppm / 2000000;
    return phase < half ? even_ps - shift : even_ps + shift;
}
