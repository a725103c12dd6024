#include "mode.h"

#include <string.h>

#include "base/quantity.h"

double pnl_mode_refresh_hz(const struct pnl_mode *mode)
{
    const int64_t clocks = pnl_mode_frame_clocks(mode);
    return clocks > 0 ? (double)mode->clock_hz / (double)clocks : 0;
}

const char *pnl_polarity_name(enum pnl_polarity polarity)
{
    return polarity == PNL_ACTIVE_LOW ? "low" : polarity == PNL_ACTIVE_HIGH ? "high" : NULL;
}

const char *pnl_data_edge_name(enum pnl_data_edge edge)
{
    return edge == PNL_DATA_ON_RISING ? "rising" : edge == PNL_DATA_ON_FALLING ? "falling" : NULL;
}

const char *const *pnl_mode_value_names(void)
{
    static const char *const names[PNL_MODE_VALUES + 1] = {
        "clock", "hactive", "hfront",       "hsync",        "hback",     "vactive",  "vfront",
        "vsync", "vback",   "hsync_active", "vsync_active", "de_active", "data_edge"};
    return names;
}

enum pnl_origin pnl_mode_origin(const struct pnl_mode *mode, enum pnl_mode_value value)
{
    const bool unstated = value == PNL_MODE_HS_LEVEL    ? !mode->h.polarity
                          : value == PNL_MODE_VS_LEVEL  ? !mode->v.polarity
                          : value == PNL_MODE_DE_LEVEL  ? !mode->de_stated && !mode->de_active_low
                          : value == PNL_MODE_DATA_EDGE ? !mode->data_edge
                                                        : false;
    return unstated ? PNL_GUESSED : pnl_origin_of(mode->origins, value);
}

bool pnl_mode_same_timing(const struct pnl_mode *a, const struct pnl_mode *b)
{
    return a->clock_hz == b->clock_hz && a->interlaced == b->interlaced &&
           a->vs_phase == b->vs_phase && a->de_active_low == b->de_active_low &&
           a->data_edge == b->data_edge && !memcmp(&a->h, &b->h, sizeof a->h) &&
           !memcmp(&a->v, &b->v, sizeof a->v);
}

static bool check_axis(const struct pnl_axis *axis, const char *name, struct pnl_error *error)
{
    const long long total = (long long)axis->active + axis->front + axis->sync + axis->back;
    if (axis->active <= 0)
        return PNL_FAIL(error, "the %s active size is zero", name);
    if (axis->front < 0 || axis->sync < 0 || axis->back < 0)
        return PNL_FAIL(error, "a %s porch or sync is negative", name);
    if (total > PNL_MAX_TOTAL)
        return PNL_FAIL(error, "the %s total of %lld is past the limit of %d", name, total,
                        PNL_MAX_TOTAL);
    if (total == axis->active)
        return PNL_FAIL(error, "there is no %s blanking, so DE would never pause", name);
    return true;
}

bool pnl_mode_check(const struct pnl_mode *mode, struct pnl_error *error)
{
    if (mode->interlaced)
        return PNL_FAIL(error, "interlaced modes are not supported");
    if (mode->clock_hz == 0)
        return PNL_FAIL(error, "the pixel clock is zero");
    if (mode->clock_hz < PNL_MIN_CLOCK_HZ || mode->clock_hz > PNL_MAX_CLOCK_HZ)
        return PNL_FAIL(error, "the pixel clock of %s is outside the limits of 100 kHz to 4000 MHz",
                        pnl_format_quantity(mode->clock_hz, PNL_UNIT_HZ).text);
    if (!check_axis(&mode->h, "horizontal", error) || !check_axis(&mode->v, "vertical", error))
        return false;
    if ((int64_t)mode->h.active * mode->v.active > PNL_MAX_PIXELS)
        return PNL_FAIL(error, "%d x %d is past the limit of %d pixels in a frame", mode->h.active,
                        mode->v.active, PNL_MAX_PIXELS);
    if (mode->vs_phase < -mode->h.front || mode->vs_phase > mode->h.sync + mode->h.back)
        return PNL_FAIL(error, "a VS phase of %d is outside the horizontal blanking (%d to %d)",
                        mode->vs_phase, -mode->h.front, mode->h.sync + mode->h.back);
    return true;
}
