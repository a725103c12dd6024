#include "edp_budget.h"

#include <stddef.h>

#include "base/quantity.h"

static int64_t larger(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* Symbols from BE to BS: the whole transfer units, then the pixel bytes of the last partial one. */
static int64_t active_symbols(const struct pnl_edp_budget *budget, unsigned tu)
{
    const int64_t bytes = budget->line_bytes, valid = larger(budget->tu_valid, 1);
    const int64_t whole_units = ((bytes << 16) - 1) / valid;
    return 1 + whole_units * tu + bytes - (whole_units * valid >> 16);
}

static int64_t least_line_symbols(const struct pnl_edp_budget *budget,
                                  const struct pnl_edp_format *format)
{
    const int64_t after_bs = (format->enhanced ? 4 : 1) + 12 / format->lanes;
    const int64_t packets = 3 + 36 / format->lanes + 2 + 48 / format->lanes;
    const int64_t start_delay = format->tu + 20;
    /* A line starts on a whole link clock, and the pixel clock may run 500 ppm fast. */
    const int64_t slack = 2 + budget->line_symbols / 2000;
    return slack + larger(after_bs + larger(budget->active_symbols, packets), start_delay);
}

bool pnl_edp_budget(const struct pnl_mode *mode, const struct pnl_edp_format *format, unsigned bpc,
                    struct pnl_edp_budget *budget, struct pnl_error *error)
{
    const int64_t symbol_hz = pnl_edp_symbol_hz(format->rate), lanes = format->lanes;
    const int64_t groups = (mode->h.active + lanes - 1) / lanes, htotal = pnl_axis_total(&mode->h);
    *budget = (struct pnl_edp_budget){
        .payload_bps = mode->clock_hz * 3 * bpc,
        .capacity_bps = symbol_hz * 8 * lanes,
        .mvid = (uint32_t)((mode->clock_hz * PNL_EDP_NVID + symbol_hz / 2) / symbol_hz),
        .line_bytes = (uint32_t)((groups * 3 * bpc + 7) / 8),
        .line_symbols = htotal * symbol_hz / larger(mode->clock_hz, 1),
    };
    budget->tu_valid = (uint32_t)pnl_scale(
        (uint64_t)budget->payload_bps, (uint64_t)format->tu << 16, (uint64_t)budget->capacity_bps);
    budget->active_symbols = active_symbols(budget, format->tu);
    budget->least_symbols = least_line_symbols(budget, format);

    if (budget->payload_bps > budget->capacity_bps)
        return PNL_FAIL(error, "it needs %s Mb/s and the link carries %s Mb/s (%.1f %%)",
                        pnl_format_decimal(budget->payload_bps, 6).text,
                        pnl_format_decimal(budget->capacity_bps, 6).text,
                        100.0 * (double)budget->payload_bps / (double)budget->capacity_bps);
    if (budget->line_symbols < budget->least_symbols)
        return PNL_FAIL(error, "a line lasts %lld symbols, and its pixels and framing need %lld",
                        (long long)budget->line_symbols, (long long)budget->least_symbols);
    if (budget->line_symbols > PNL_EDP_LONGEST_LINE)
        return PNL_FAIL(error, "a line lasts %lld symbols, past the limit of %d",
                        (long long)budget->line_symbols, PNL_EDP_LONGEST_LINE);
    if (groups * lanes > htotal)
        return PNL_FAIL(error, "the blanking is too short to pad a line for %u lanes",
                        format->lanes);
    if (mode->h.sync > 0x7fff || mode->v.sync > 0x7fff)
        return PNL_FAIL(error, "a sync is longer than the 32767 that the MSA can state");
    return true;
}

bool pnl_edp_spread_budget(const struct pnl_mode *mode, const struct pnl_edp_format *format,
                           unsigned bpc, int64_t spread_ppm, struct pnl_edp_budget *budget,
                           struct pnl_error *error)
{
    /* A slower link is equivalent to a faster pixel clock. Add a 20 % margin to the spread. */
    struct pnl_mode mean = *mode, worst = *mode;
    struct pnl_edp_budget other;
    mean.clock_hz =
        (int64_t)pnl_scale((uint64_t)mode->clock_hz, 2000000, (uint64_t)(2000000 - spread_ppm));
    worst.clock_hz += mode->clock_hz * spread_ppm * 6 / 5000000;
    pnl_edp_budget(mode, format, bpc, budget, NULL);
    pnl_edp_budget(&mean, format, bpc, &other, NULL);
    budget->tu_valid = other.tu_valid;
    return pnl_edp_budget(&worst, format, bpc, &other, error);
}
