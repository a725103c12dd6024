#include "clocks.h"

#include <math.h>

#define MHZ 1e6
#define FASTEST_CONTROL_HZ 32000000

/* Frequencies are in MHz. */
static const struct {
    double least_input, most_input;
    double pll_per_word, fast_per_word; /* LVDS: PLL and serializer clock per word clock. */
    double least_word, most_word;
    double least_output, most_output; /* Parallel link: the PLL's output range. */
} families[] = {
    [FAMILY_ICE40] = {10, 133, 7, 3.5, 16, 533 / 7.0, 16, 275},
    [FAMILY_ECP5] = {8, 400, 3.5, 3.5, 10, 400 / 3.5, 3.125, 400},
    [FAMILY_XILINX7] = {10, 800, 7, 7, 10, 600 / 7.0, 4.7, 400},
    [FAMILY_GOWIN] = {3, 400, 3.5, 3.5, 10, 400 / 3.5, 4, 400},
};

const char *const *family_names(void)
{
    static const char *const names[] = {"ice40", "ecp5", "xilinx7", "gowin", NULL};
    return names;
}

/* Narrows the pixel clock's range by a limit on the rate (pixel clock / `clocks`). */
static void narrow(struct hz_range *allowed, struct pnl_range range, int64_t clocks)
{
    if (!range.stated)
        return;
    allowed->least = fmax(allowed->least, (double)range.min * (double)clocks);
    allowed->most = fmin(allowed->most, (double)range.max * (double)clocks);
}

/* The pixel clocks that the panel accepts: its stated limits, or else its mode's clock within 0.5
 * %. */
static struct hz_range pixel_limits(const struct pnl_request *request)
{
    const struct pnl_limits *limits = &request->panel.limits;
    const struct pnl_mode *mode = &request->signal.mode;
    const double wanted = (double)mode->clock_hz, slack = 0.00499 * wanted;
    struct hz_range stated = {0, wanted, INFINITY};
    narrow(&stated, limits->clock, 1);
    narrow(&stated, limits->line_rate, pnl_axis_total(&mode->h));
    narrow(&stated, limits->refresh, pnl_mode_frame_clocks(mode));
    if (!limits->clock.stated || !hz_range_contains(stated, wanted))
        return (struct hz_range){wanted - slack, wanted, wanted + slack};
    return stated;
}

static struct hz_range scaled(struct hz_range allowed, double by)
{
    return (struct hz_range){allowed.least * by, allowed.wanted * by, allowed.most * by};
}

static bool family_carries(const struct pnl_signal *signal, enum family family,
                           struct pnl_error *error)
{
    const struct pnl_link *link = &signal->link;
    const bool lvds = link->kind == PNL_LINK_LVDS, dual = lvds && link->lvds.dual;
    const double mhz = (double)signal->mode.clock_hz / MHZ / (dual ? 2 : 1);
    const double least = lvds ? families[family].least_word : 0,
                 most = lvds ? families[family].most_word : families[family].most_output;
    if (!lvds && link->kind != PNL_LINK_PARALLEL)
        return PNL_FAIL(error,
                        "'board' writes projects for LVDS and parallel panels, and this link is "
                        "%s; for eDP, join pnl_edp_top to your transceiver",
                        pnl_link_name(link->kind));
    if (dual && family == FAMILY_ICE40)
        return PNL_FAIL(error, "a dual link needs a pixel clock beside the word and bit clocks, "
                               "and an ice40 PLL has two outputs; try another --family");
    return (mhz >= least && mhz <= most) ||
           PNL_FAIL(error, "the link clock is %.2f MHz, and on %s it can be %.4g to %.4g MHz", mhz,
                    family_names()[family], least, most);
}

/* Sets the PLLs as close to the wanted pixel clock as possible. False if the PLL cannot take the
 * board clock. */
static bool solve(struct board_clocks *c, const struct pnl_link *link)
{
    const bool lvds = link->kind == PNL_LINK_LVDS;
    const double words = lvds && link->lvds.dual ? 0.5 : 1;
    struct hz_range limits = c->limits;
    c->pixel_divide = 1;
    while (!lvds && limits.wanted * c->pixel_divide < 1.01 * MHZ * families[c->family].least_output)
        c->pixel_divide *= 2;
    if (lvds)
        limits.most = fmin(limits.most, families[c->family].most_word * MHZ / words);
    const double ratio = lvds ? families[c->family].pll_per_word * words : c->pixel_divide;
    if (!pll_solve(c->family, (double)c->board_hz, scaled(limits, ratio), &c->pll))
        return false;
    c->pixel_hz = c->pll.output_hz / ratio;
    c->word_hz = c->pixel_hz * words;
    c->fast_hz = lvds ? c->word_hz * families[c->family].fast_per_word : 0;
    return words == 1 ||
           pll_solve(c->family, c->word_hz,
                     scaled((struct hz_range){0.999999, 1, 1.000001}, c->pixel_hz), &c->doubler);
}

/* Lists board clocks that would work: common oscillators, or if none does, the pixel clock times a
 * power of two. */
static void list_working_clocks(struct board_clocks c, const struct pnl_link *link, char *text,
                                size_t size)
{
    static const int64_t common_khz[] = {8000,  10000, 12000, 16000, 19200,  20000,  24000,
                                         25000, 26000, 27000, 30000, 32000,  33333,  40000,
                                         48000, 50000, 54000, 74250, 100000, 125000, 200000};
    for (size_t i = 0; i < PNL_COUNT(common_khz) + 8; i++) {
        const bool common = i < PNL_COUNT(common_khz);
        if (!common && *text)
            break;
        c.board_hz =
            common ? common_khz[i] * 1000 : (int64_t)c.limits.wanted << (i - PNL_COUNT(common_khz));
        if (solve(&c, link) && hz_range_contains(c.limits, c.pixel_hz))
            pnl_append(text, size, "%s%s", *text ? ", " : "",
                       pnl_format_decimal(c.board_hz, 6).text);
    }
}

bool board_clocks_plan(const struct pnl_request *request, enum family family, int64_t board_hz,
                       struct board_clocks *clocks, struct pnl_error *error)
{
    const struct pnl_link *link = &request->signal.link;
    struct board_clocks *c = clocks;
    *c = (struct board_clocks){.family = family,
                               .board_hz = board_hz,
                               .control_divide = 1,
                               .limits = pixel_limits(request)};
    if (!family_carries(&request->signal, family, error))
        return false;
    while (board_hz / c->control_divide > FASTEST_CONTROL_HZ && c->control_divide < 64)
        c->control_divide *= 2;
    const bool solved = solve(c, link);
    if (solved && hz_range_contains(c->limits, c->pixel_hz))
        return true;

    char better[256] = "", cause[256] = "";
    list_working_clocks(*c, link, better, sizeof better);
    if (solved)
        pnl_append(cause, sizeof cause,
                   "the nearest pixel clock on %s is %.3f MHz (%+.2f %%), outside the panel's "
                   "%.3f to %.3f MHz",
                   family_names()[family], c->pixel_hz / MHZ,
                   100 * (c->pixel_hz / c->limits.wanted - 1), c->limits.least / MHZ,
                   c->limits.most / MHZ);
    else
        pnl_append(cause, sizeof cause, "a PLL of %s cannot run: it takes %g to %g MHz",
                   family_names()[family], families[family].least_input,
                   families[family].most_input);
    return PNL_FAIL(error, "from %s %s; %s%s%s", pnl_format_quantity(board_hz, PNL_UNIT_HZ).text,
                    cause, *better ? "board clocks that would do: " : "no board clock would do",
                    better, *better ? " MHz" : "");
}
