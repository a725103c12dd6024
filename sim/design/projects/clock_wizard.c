#include "clock_wizard.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "support/words.h"

enum { MAX_OUTPUTS = 7, LARGEST_MULTIPLIER = 64 };

struct wizard {
    struct pool *pool;
    const struct xci *xci;
    bool is_pll;
    double vco_mhz;
    struct names ports, body;      /* Of the module. */
    struct names parameters, pins; /* Of its cell. */
    const char *obstacle;
};

#define ADD(w, list, ...) names_add((w)->pool, &(w)->list, pool_format((w)->pool, __VA_ARGS__))

static void give_up(struct wizard *w, const char *name, const char *why)
{
    if (!w->obstacle)
        w->obstacle = pool_format(w->pool, "its %s %s", name, why);
}

static const char *setting(const struct wizard *w, const char *name, const char *fallback)
{
    return xci_get(w->xci, name, xci_get(w->xci, pool_format(w->pool, "C_%s", name), fallback));
}

static bool is_on(const struct wizard *w, const char *name, bool by_default)
{
    const char *value = setting(w, name, by_default ? "1" : "0");
    return !strcasecmp(value, "true") || !strcmp(value, "1");
}

/* Without a `fallback`, the setting must be there. */
static double number(struct wizard *w, const char *name, const char *fallback)
{
    const char *text = setting(w, name, fallback);
    char *end = NULL;
    const double value = text ? strtod(text, &end) : 0;
    if (text && end != text && !*end && fabs(value) < 1e6)
        return value;
    give_up(w, name, text ? "is not a number" : "is missing");
    return 1;
}

static const char *port_name(struct wizard *w, const char *key, const char *fallback)
{
    const char *name = setting(w, key, fallback);
    if (!xci_is_identifier(name))
        give_up(w, key, "is not a port's name");
    return name;
}

static const char *add_port(struct wizard *w, const char *direction, const char *key,
                            const char *fallback)
{
    const char *name = port_name(w, key, fallback);
    ADD(w, ports, "%s wire %s", direction, name);
    return name;
}

static void add_input(struct wizard *w)
{
    const char *name = port_name(w, "PRIMARY_PORT", "clk_in1");
    if (pnl_starts_with(setting(w, "PRIM_SOURCE", ""), "Differential")) {
        ADD(w, ports, "input wire %s_p", name);
        ADD(w, ports, "input wire %s_n", name);
        ADD(w, body, "wire pnl_input;");
        ADD(w, body, "IBUFDS pnl_buffer (.I(%s_p), .IB(%s_n), .O(pnl_input));", name, name);
        name = "pnl_input";
    } else {
        ADD(w, ports, "input wire %s", name);
    }
    ADD(w, pins, ".CLKIN1(%s)", name);

    /* The period is rounded to picoseconds, so the frequency is better where they agree. */
    const bool has_period = setting(w, "MMCM_CLKIN1_PERIOD", NULL);
    const double exact_ns = 1000 / number(w, "PRIM_IN_FREQ", has_period ? "1" : NULL);
    const double stated_ns = has_period ? number(w, "MMCM_CLKIN1_PERIOD", NULL) : exact_ns;
    const double period_ns = fabs(exact_ns - stated_ns) < 0.06 ? exact_ns : stated_ns;
    const double multiplier = number(w, "MMCM_CLKFBOUT_MULT_F", NULL);
    const double divider = number(w, "MMCM_DIVCLK_DIVIDE", "1");
    if (!isfinite(period_ns) || period_ns <= 0)
        give_up(w, "PRIM_IN_FREQ", "is not a frequency");
    w->vco_mhz = 1000 / period_ns * multiplier / divider;
    ADD(w, parameters, ".CLKIN1_PERIOD(%.9f)", period_ns);
    ADD(w, parameters, ".DIVCLK_DIVIDE(%g)", divider);
    ADD(w, parameters, w->is_pll ? ".CLKFBOUT_MULT(%g)" : ".CLKFBOUT_MULT_F(%f)", multiplier);
    ADD(w, parameters, ".CLKFBOUT_PHASE(%f)", number(w, "MMCM_CLKFBOUT_PHASE", "0"));
}

static void add_controls(struct wizard *w)
{
    const char *reset = "1'b0";
    const char *power_down = "1'b0";
    if (is_on(w, "USE_RESET", true)) {
        const bool low = !strcmp(setting(w, "RESET_TYPE", ""), "ACTIVE_LOW");
        const char *key = xci_get(w->xci, "C_RESET_PORT", NULL) ? "C_RESET_PORT" : "RESET_PORT";
        reset = pool_format(w->pool, "%s%s", low ? "!" : "",
                            add_port(w, "input", key, low ? "resetn" : "reset"));
    }
    if (is_on(w, "USE_POWER_DOWN", false))
        power_down = add_port(w, "input", "POWER_DOWN_PORT", "power_down");
    ADD(w, pins, ".RST(%s), .PWRDWN(%s), .LOCKED(pnl_locked)", reset, power_down);
    ADD(w, pins, ".CLKFBOUT(pnl_feedback), .CLKFBIN(pnl_feedback)");
    ADD(w, body, "wire pnl_locked, pnl_feedback;");
    if (is_on(w, "USE_LOCKED", true))
        ADD(w, body, "assign %s = pnl_locked;", add_port(w, "output", "LOCKED_PORT", "locked"));
    if (is_on(w, "USE_INCLK_STOPPED", false))
        ADD(w, body, "assign %s = 1'b0;",
            add_port(w, "output", "INPUT_CLK_STOPPED_PORT", "input_clk_stopped"));
    if (is_on(w, "USE_CLKFB_STOPPED", false))
        ADD(w, body, "assign %s = 1'b0;",
            add_port(w, "output", "CLKFB_STOPPED_PORT", "clkfb_stopped"));
    /* The cell takes its feedback path to have no delay. */
    if (strcmp(setting(w, "FEEDBACK_SOURCE", "FDBK_AUTO"), "FDBK_AUTO") != 0) {
        add_port(w, "input", "CLKFB_IN_PORT", "clkfb_in");
        ADD(w, body, "assign %s = pnl_feedback;",
            add_port(w, "output", "CLKFB_OUT_PORT", "clkfb_out"));
    }
}

/* Sets up the cell's CLKOUTn, and returns its frequency. A PLL's settings are named MMCM too. */
static double add_counter(struct wizard *w, unsigned n)
{
    const char *key = pool_format(w->pool, "MMCM_CLKOUT%u", n);
    const double divider = number(w, pool_format(w->pool, "%s_DIVIDE%s", key, n ? "" : "_F"), NULL);
    ADD(w, parameters, ".CLKOUT%u_DIVIDE%s(%g)", n, n || w->is_pll ? "" : "_F", divider);
    ADD(w, parameters, ".CLKOUT%u_PHASE(%f)", n,
        number(w, pool_format(w->pool, "%s_PHASE", key), "0"));
    ADD(w, parameters, ".CLKOUT%u_DUTY_CYCLE(%f)", n,
        number(w, pool_format(w->pool, "%s_DUTY_CYCLE", key), "0.5"));
    ADD(w, pins, ".CLKOUT%u(pnl_clock%u)", n, n);
    ADD(w, body, "wire pnl_clock%u;", n);
    return w->vco_mhz / divider;
}

static void add_output(struct wizard *w, unsigned output, const char *clock)
{
    const char *name = add_port(w, "output", pool_format(w->pool, "CLK_OUT%u_PORT", output),
                                pool_format(w->pool, "clk_out%u", output));
    const char *buffer = setting(w, pool_format(w->pool, "CLKOUT%u_DRIVES", output), "BUFG");
    const char *enable = NULL;
    if (is_on(w, "USE_SAFE_CLOCK_STARTUP", false)) {
        enable = "pnl_locked";
    } else if (word_is_in(buffer, "BUFGCE BUFHCE")) {
        enable = pool_format(w->pool, "%s_ce", name);
        ADD(w, ports, "input wire %s", enable);
    }
    if (enable)
        ADD(w, body, "BUFGCE pnl_gate%u (.I(%s), .CE(%s), .O(%s));", output, clock, enable, name);
    else
        ADD(w, body, "assign %s = %s;", name, clock);
}

/* An output that is the inverse of the one before it takes no counter of its own. Which counters
 * the later ones then take is inferred, so they are compared with the wizard's own figures. */
static void add_outputs(struct wizard *w)
{
    struct pool *pool = w->pool;
    unsigned inverses = 0;
    double mhz = 0;
    for (unsigned output = 1; output <= MAX_OUTPUTS; output++) {
        if (!is_on(w, pool_format(pool, "CLKOUT%u_USED", output), output == 1))
            continue;
        const bool inverse =
            output > 1 && is_on(w, pool_format(pool, "USE_CLKOUT%u_BAR", output - 1), false);
        const char *stated = pool_format(pool, "C_CLKOUT%u_OUT_FREQ", output);
        inverses += inverse;
        const unsigned counter = output - 1 - inverses;
        if (!inverse)
            mhz = add_counter(w, counter);
        if (inverses && fabs(mhz - number(w, stated, NULL)) > 0.01)
            give_up(w, stated, "does not follow from its dividers");
        add_output(w, output, pool_format(pool, "%spnl_clock%u", inverse ? "!" : "", counter));
    }
}

static void choose_cell(struct wizard *w)
{
    static const char *const unmodelled[] = {"USE_DYN_RECONFIG",     "USE_DYN_PHASE_SHIFT",
                                             "USE_INCLK_SWITCHOVER", "USE_SPREAD_SPECTRUM",
                                             "ENABLE_CLOCK_MONITOR", "MMCM_CLKOUT4_CASCADE"};
    const char *primitive = setting(w, "PRIMITIVE", "MMCM");
    const char *family = setting(w, "ARCHITECTURE", "zynq");
    const bool is_series7 = strchr(family, '7') || word_is_in(family, "zynq azynq qzynq");
    if (strcasecmp(primitive, "Auto") == 0)
        primitive = setting(w, "AUTO_PRIMITIVE", "MMCM");
    /* An UltraScale PLL's range is nearer to that of a 7-series MMCM. */
    w->is_pll = is_series7 && strcmp(primitive, "PLL") == 0;
    if (!word_is_in(primitive, "MMCM PLL"))
        give_up(w, "PRIMITIVE", "is neither an MMCM nor a PLL");
    if (!is_series7 && number(w, "MMCM_CLKFBOUT_MULT_F", NULL) > LARGEST_MULTIPLIER)
        give_up(w, "MMCM_CLKFBOUT_MULT_F", "is beyond the 7-series MMCM that stands in for it");
    for (size_t i = 0; i < PNL_COUNT(unmodelled); i++)
        if (is_on(w, unmodelled[i], false))
            give_up(w, unmodelled[i], "is not modelled");
}

const char *clock_wizard_verilog(struct pool *pool, const struct xci *xci, const char **obstacle)
{
    struct wizard w = {.pool = pool, .xci = xci};
    if (!xci_is_identifier(xci->module))
        give_up(&w, "name", "is not a module's");
    choose_cell(&w);
    add_input(&w);
    add_controls(&w);
    add_outputs(&w);
    *obstacle = w.obstacle;
    if (w.obstacle)
        return NULL;
    return pool_format(pool,
                       "module %s (\n  %s\n);\n  %s\n  %s #(\n    %s\n  ) pnl_cell (\n    %s\n"
                       "  );\nendmodule\n",
                       xci->module, names_joined(pool, &w.ports, ",\n  "),
                       names_joined(pool, &w.body, "\n  "), w.is_pll ? "PLLE2_BASE" : "MMCME2_BASE",
                       names_joined(pool, &w.parameters, ",\n    "),
                       names_joined(pool, &w.pins, ",\n    "));
}
