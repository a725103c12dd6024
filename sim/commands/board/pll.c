#include "pll.h"

#include <math.h>

#define MHZ 1e6

struct search {
    double input_hz;
    struct hz_range output;
    struct pll best; /* All zero until a legal setting is found. */
};

static bool between(double hz, double least_mhz, double most_mhz)
{
    return hz >= least_mhz * MHZ && hz <= most_mhz * MHZ;
}

/* A tie keeps the earlier setting, which has the faster phase detector and so less jitter. */
static void consider(struct search *s, struct pll pll, double least_vco_mhz, double most_vco_mhz)
{
    pll.input_hz = s->input_hz;
    pll.vco_hz = s->input_hz * pll.multiply * pll.feedback / pll.reference;
    pll.output_hz = pll.vco_hz / pll.divide;
    if (!between(pll.vco_hz, least_vco_mhz, most_vco_mhz))
        return;
    const bool inside = hz_range_contains(s->output, pll.output_hz),
               best_inside = hz_range_contains(s->output, s->best.output_hz);
    const double gain =
        fabs(s->best.output_hz - s->output.wanted) - fabs(pll.output_hz - s->output.wanted);
    if (!s->best.divide || (inside == best_inside ? gain > 0.001 : inside))
        s->best = pll;
}

/* Tries the two dividers that give the outputs just above and below the wanted one. */
static void consider_dividers(struct search *s, struct pll pll, double least_vco_mhz,
                              double most_vco_mhz)
{
    const double ratio =
        s->input_hz * pll.multiply * pll.feedback / pll.reference / s->output.wanted;
    for (int up = 0; up < 2; up++) {
        pll.divide = (int)fmin(fmax(floor(ratio) + up, 1), 128);
        consider(s, pll, least_vco_mhz, most_vco_mhz);
    }
}

static void search_ice40(struct search *s)
{
    for (int reference = 1; reference <= 16 && s->input_hz / reference >= 10 * MHZ; reference++)
        for (int multiply = 1; multiply <= 128; multiply++)
            for (int divide = 2; divide <= 64; divide *= 2)
                consider(s, (struct pll){reference, 1, divide, multiply, 0, 0, 0}, 533, 1066);
}

/* CLKOP is fed back, and CLKOS is the output. */
static void search_ecp5(struct search *s, double least_detector_mhz)
{
    for (int reference = 1; s->input_hz / reference >= least_detector_mhz * MHZ; reference++)
        for (int multiply = 1; multiply <= 80; multiply++) {
            const double fed_back = s->input_hz / reference * multiply;
            for (int feedback = 2; feedback <= 128 && fed_back * feedback <= 800 * MHZ; feedback++)
                consider_dividers(s, (struct pll){reference, feedback, 0, multiply, 0, 0, 0}, 400,
                                  800);
        }
}

static void search_xilinx7(struct search *s)
{
    for (int reference = 1; s->input_hz / reference >= 10 * MHZ; reference++)
        for (int eighths = 16; eighths <= 512 && s->input_hz / reference <= 450 * MHZ; eighths++)
            consider_dividers(s, (struct pll){reference, 1, 0, eighths / 8.0, 0, 0, 0}, 600, 1200);
}

/* The output is fed back, so its divider only sets the VCO frequency. The range suits GW1NR-9 and
 * GW2A. */
static void search_gowin(struct search *s)
{
    static const int dividers[] = {2, 4, 8, 16, 32, 48, 64, 80, 96, 112, 128, 0};
    for (int reference = 1; reference <= 64 && s->input_hz / reference >= 3 * MHZ; reference++)
        for (int multiply = 1; multiply <= 64; multiply++)
            for (const int *divide = dividers; *divide; divide++)
                consider(s, (struct pll){reference, *divide, *divide, multiply, 0, 0, 0}, 500,
                         1200);
}

bool pll_solve(enum family family, double input_hz, struct hz_range output, struct pll *pll)
{
    struct search s = {input_hz, output, {0}};
    if (family == FAMILY_ICE40 && between(input_hz, 10, 133))
        search_ice40(&s);
    if (family == FAMILY_XILINX7 && between(input_hz, 10, 800))
        search_xilinx7(&s);
    if (family == FAMILY_GOWIN && between(input_hz, 3, 400))
        search_gowin(&s);
    if (family == FAMILY_ECP5 && between(input_hz, 8, 400)) {
        /* Sources disagree on the phase detector's minimum frequency, so the lower figure is a last
         * resort. */
        search_ecp5(&s, 10);
        if (!hz_range_contains(output, s.best.output_hz))
            search_ecp5(&s, 3.125);
    }
    *pll = s.best;
    return pll->divide;
}
