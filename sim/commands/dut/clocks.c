/* clocks.c: finds which inputs are clocks, and their frequencies. */
#include <stdlib.h>
#include <string.h>

#include "design/sources/board_clock.h"
#include "probes.h"
#include "top_inputs.h"

static bool name_says_clock(const char *name)
{
    return (strcasestr(name, "clk") || strcasestr(name, "clock") || strcasestr(name, "xtal") ||
            strcasestr(name, "mhz") || name_has_word(name, "osc ck xin crystal xclk")) &&
           !name_says_reset(name) && !name_has_word(name, "en ena enable sel select locked clken");
}

/* A bus clock runs only during transfers, so it is not a board clock. */
static bool is_bus_clock(const char *name)
{
    return name_has_word(
        name, "spi sclk sck jtag tck ps kbd kb keyboard mouse sd i2c flash sdram cam bclk");
}

/* The other wire of a pair such as clk_p and clk_n, or `bit` itself if there is none. */
static unsigned other_wire(const struct top_inputs *inputs, unsigned bit, char from, char to)
{
    struct pool *pool = &inputs->session->pool;
    const char *name = inputs->bits[bit].port->name;
    for (const char *at = name; *at; at++) {
        if (pnl_lower(*at) != from || pnl_is_letter(at[1]))
            continue;
        const struct port *other =
            ports_find(&inputs->session->build.ports,
                       pool_format(pool, "%.*s%c%s", (int)(at - name), name, to, at + 1));
        if (other && other->direction == HDL_INPUT && other->width == 1)
            return other->in_bit;
    }
    return bit;
}

static bool add_clock(struct top_inputs *inputs, unsigned bit, int64_t hz, struct pnl_error *error)
{
    if (inputs->clock_count == WIRE_MAX_CLOCKS)
        return PNL_FAIL(error, "there are more than %d clocks", WIRE_MAX_CLOCKS);
    unsigned inverse = other_wire(inputs, bit, 'p', 'n');
    inverse = inputs->bits[inverse].role == INPUT_IDLE ? inverse : bit;
    inputs->bits[bit].role = inputs->bits[inverse].role = INPUT_CLOCK;
    inputs->clocks[inputs->clock_count++] = (struct board_clock){bit, inverse, hz};
    return true;
}

/* Records the clock as a guess, and returns it as --clock takes it. */
static const char *record_guess(struct top_inputs *inputs, unsigned bit, int64_t hz,
                                const char *reason)
{
    struct session *s = inputs->session;
    const char *value = pool_format(&s->pool, "%s=%sMHz", top_inputs_name(inputs, bit),
                                    pnl_format_decimal(hz, 6).text);
    guesses_add(&s->report->guesses, "clock", value, reason);
    return value;
}

static bool take_given(struct top_inputs *inputs, const char *text, struct pnl_error *error)
{
    const char *equals = strchr(text, '=');
    struct input_span span;
    int64_t hz = 0;
    if (!equals)
        return PNL_FAIL(error, "'%.80s' is not PORT=FREQ, as in clk=27MHz", text);
    const char *name = pool_format(&inputs->session->pool, "%.*s", (int)(equals - text), text);
    if (!top_inputs_select(inputs->session, name, &span, error) ||
        !pnl_parse_quantity(equals + 1, PNL_UNIT_HZ, &hz, error))
        return false;
    const unsigned bit = span.port->in_bit + span.place;
    if (span.width != 1 || span.port->direction != HDL_INPUT)
        return PNL_FAIL(error, "%s is not one bit of a plain input", name);
    if (inputs->bits[bit].role >= INPUT_CLOCK || inputs->bits[bit].stated)
        return PNL_FAIL(error, "%s is driven twice", name);
    if (hz < 1000 || hz > 10000000000)
        return PNL_FAIL(error, "%.80s is not from 1 kHz to 10 GHz", equals + 1);
    return add_clock(inputs, bit, hz, error);
}

static bool waits_for_edges_of(const struct design *design, const char *name)
{
    const struct hdl_file *file = design->top->file;
    for (size_t u = 0; u < file->unit_count; u++)
        for (size_t i = 0;
             !strcmp(file->units[u]->name, design->top->name) && i < file->units[u]->edges.count;
             i++)
            if (strcasecmp(file->units[u]->edges.items[i], name) == 0)
                return true;
    return false;
}

static bool refuse_doubt(const char *place, const char *port, struct pnl_error *error)
{
    return PNL_FAIL(error,
                    "%s: this clock is not given by a plain name and number, and panelsim "
                    "computes none; give its frequency as in --clock %s=27MHz",
                    place, port);
}

/* Sets `hz` to 0 if the frequency cannot be found. */
static bool frequency_of(struct top_inputs *inputs, unsigned bit, bool is_only, int64_t *hz,
                         const char **reason, struct pnl_error *error)
{
    struct design *design = &inputs->session->design;
    struct pool *pool = &inputs->session->pool;
    const char *name = inputs->bits[bit].port->name, *source = NULL;
    struct clock_doubt doubt;
    const int64_t constrained = clock_of_constraints(design, name, &source, &doubt),
                  named = clock_of_name(pool, name);
    *reason = "its name";
    *hz = named;
    /* A constraint wins over a name that only rounds it, such as clk25 for 25.175 MHz. */
    if (named && (!constrained || constrained == named || llabs(constrained - named) > 1000000))
        return true;
    *reason = "a PLL's parameter";
    if (!named && design_has_pll(design) && !probe_pll_input(inputs, bit, hz, error))
        return false;
    if (*hz && !named && constrained && llabs(constrained - *hz) > *hz / 10)
        pnl_findings_add(&inputs->session->findings, PNL_CODE_PLL_INPUT, PNL_NO_TIME,
                         "%s runs at the %s that its PLL is set up for, but %s gives it %s. State "
                         "the board's with --clock.",
                         name, pnl_format_quantity(*hz, PNL_UNIT_HZ).text, source,
                         pnl_format_quantity(constrained, PNL_UNIT_HZ).text);
    if (*hz && !named)
        return true;
    if (doubt.place && !doubt.may_be_other)
        return refuse_doubt(doubt.place, name, error);
    *hz = constrained;
    if (!*hz && is_only)
        *hz = clock_of_attribute(design, &source);
    *reason = source;
    if (!*hz && is_only && (*hz = clock_of_comments(design, name, &source)))
        *reason = pool_format(pool, "a comment in %s", source);
    return true;
}

/* The ways to recognize a clock, from the most reliable. */
enum evidence { BY_NAME, BY_USE, ANY_INPUT };

static bool may_be_clock(const struct design *design, const char *name, enum evidence evidence)
{
    if (evidence == BY_NAME)
        return name_says_clock(name) && !is_bus_clock(name);
    if (evidence == BY_USE)
        return waits_for_edges_of(design, name) || name_says_clock(name);
    return true;
}

/* Lists the inputs that the most reliable evidence finds. After a --clock, only names count. */
static unsigned list_candidates(const struct top_inputs *inputs, unsigned *bits, unsigned room)
{
    const enum evidence weakest = inputs->clock_count ? BY_NAME : ANY_INPUT;
    unsigned count = 0;
    for (enum evidence evidence = BY_NAME; evidence <= weakest && !count; evidence++)
        for (unsigned bit = 0; bit < inputs->bit_count && count < room; bit++) {
            const struct input_bit *b = &inputs->bits[bit];
            if (!b->port || b->port->width != 1 || b->role != INPUT_IDLE ||
                other_wire(inputs, bit, 'n', 'p') != bit)
                continue;
            if (may_be_clock(&inputs->session->design, b->port->name, evidence))
                bits[count++] = bit;
        }
    return count;
}

static bool guess(struct top_inputs *inputs, const unsigned *bits, unsigned count,
                  struct pnl_error *error)
{
    struct session *s = inputs->session;
    const char *name = count ? top_inputs_name(inputs, bits[0]) : "PORT";
    const int64_t hz = s->plan->signal.mode.clock_hz;
    const char *source = NULL;
    struct clock_doubt doubt = {0};
    /* A constraint on an unknown port counts only now that nothing else gives a clock. */
    if (count)
        clock_of_constraints(&s->design, inputs->bits[bits[0]].port->name, &source, &doubt);
    if (doubt.place)
        return refuse_doubt(doubt.place, name, error);
    if (count != 1 || design_has_pll(&s->design))
        return PNL_FAIL(error, "cannot tell %s; give it as in --clock %s=27MHz",
                        count == 1 ? "the board clock's frequency"
                                   : "which input is the board clock, and how fast",
                        name);
    if (!s->request->has_panel)
        return add_clock(inputs, bits[0], top_inputs_leave_untimed(inputs, bits[0]), error);
    const char *value = record_guess(inputs, bits[0], hz,
                                     "nothing gives its frequency, so this is only the mode's "
                                     "pixel clock; put the board's own here");
    pnl_findings_add(
        &s->findings, PNL_CODE_BOARD_CLOCK_GUESSED, PNL_NO_TIME,
        "The frequency of %s is unknown, so it runs at the mode's pixel clock, and the "
        "measured rates prove nothing. Give the board's, as in --clock %s.",
        name, value);
    return add_clock(inputs, bits[0], hz, error);
}

static bool generates_own_clock(const struct design *design)
{
    for (size_t i = 0; i < design->order_count; i++)
        if (design->order[i]->is_cell ? !!strstr(design->order[i]->text, "oscillator")
                                      : design->order[i]->has_delays)
            return true;
    return false;
}

bool top_inputs_find_clocks(struct top_inputs *inputs, struct pnl_error *error)
{
    struct session *s = inputs->session;
    for (size_t i = 0; i < s->settings->clocks->count; i++)
        if (!take_given(inputs, s->settings->clocks->items[i], error))
            return pnl_option_refused("clock", error);
    unsigned bits[WIRE_MAX_CLOCKS];
    const unsigned count = list_candidates(inputs, bits, WIRE_MAX_CLOCKS - inputs->clock_count);
    for (unsigned i = 0; i < count; i++) {
        const char *reason = NULL;
        int64_t hz = 0;
        if (!frequency_of(inputs, bits[i], count == 1 && !inputs->clock_count, &hz, &reason,
                          error) ||
            (hz && !add_clock(inputs, bits[i], hz, error)))
            return false;
        if (!hz)
            continue;
        record_guess(inputs, bits[i], hz, pool_format(&s->pool, "by %s", reason));
        session_note(s, "%s is a clock of %s, by %s; --clock overrides that.",
                     top_inputs_name(inputs, bits[i]), pnl_format_quantity(hz, PNL_UNIT_HZ).text,
                     reason);
    }
    const bool named = count && name_says_clock(top_inputs_name(inputs, bits[0]));
    return inputs->clock_count || (!named && generates_own_clock(&s->design)) ||
           guess(inputs, bits, count, error);
}
