#include "top_inputs.h"

#include <stdlib.h>
#include <string.h>

/* Long enough for the PLL models to lock, so that the reset reaches the registers that they
 * clock. */
enum { RESET_CYCLES = 256, RESET_START_PS = 1000, PLAIN_RESET_PS = 10000000 };

/* Fast enough that a design which divides its clock still makes its frames before the timeout. */
enum { UNTIMED_HZ = 100000000 };

#define RESET_HIGH "reset-high"
#define RESET_LOW "reset-low"

/* A preset is a setting, but PRESETn is the reset of an APB bus. */
bool name_says_reset(const char *name)
{
    if (strcasestr(name, "reset"))
        return !name_has_word(name, "preset presets") || name_has_word(name, "n");
    return strcasestr(name, "rst") && !text_mentions(name, "first|burst|worst");
}

static bool name_says_active_low(const char *name)
{
    static const char *const parts[] = {"rstn", "resetn", "nrst", "nreset", "rstb", "resetb"};
    for (size_t i = 0; i < PNL_COUNT(parts); i++)
        if (strcasestr(name, parts[i]))
            return true;
    return name_has_word(name, "n ni csn ncs wen oen rdn wrn btnn") ||
           (name_says_reset(name) && name_has_word(name, "b l"));
}

static bool idles_high(const char *name)
{
    return name_says_active_low(name) ||
           (!name_says_reset(name) &&
            name_has_word(name, "ena enable en locked rx rxd sda scl hpd"));
}

static bool place_of(const struct port *port, long index, unsigned *place)
{
    const struct range range = port_range(port);
    const long n = range.left > range.right ? index - range.right : range.right - index;
    *place = (unsigned)n;
    return n >= 0 && n < (long)port->width;
}

bool top_inputs_select(struct session *session, const char *text, struct input_span *span,
                       struct pnl_error *error)
{
    struct pool *pool = &session->pool;
    const struct ports *ports = &session->build.ports;
    const char *select = text + strcspn(text, "[("),
               *name = pool_format(pool, "%.*s", (int)(select - text), text);
    const struct port *port = ports_find(ports, name);
    if (!port || port->direction == HDL_OUTPUT) {
        struct names known = {0};
        for (size_t i = 0; i < ports->count; i++)
            if (ports->items[i].direction != HDL_OUTPUT)
                names_add(pool, &known, ports->items[i].name);
        return PNL_FAIL(error, "the top has no input '%.80s'; it has %s", name,
                        known.count ? names_joined(pool, &known, ", ") : "none");
    }
    *span = (struct input_span){port, 0, port->width};
    if (!*select)
        return true;
    char *end = NULL;
    const long left = strtol(select + 1, &end, 10),
               right = *end == ':' ? strtol(end + 1, &end, 10) : left;
    unsigned top = 0;
    if (end == select + 1 || !word_is_in(end, "] )") || !place_of(port, left, &top) ||
        !place_of(port, right, &span->place) || top < span->place)
        return PNL_FAIL(error, "%.80s is not within %s[%d:%d]", text, port->name,
                        port_range(port).left, port_range(port).right);
    span->width = top - span->place + 1;
    return true;
}

const char *top_inputs_name(const struct top_inputs *inputs, unsigned bit)
{
    const struct input_bit *b = &inputs->bits[bit];
    return b->port->width == 1 ? b->port->name
                               : pool_format(&inputs->session->pool, "%s[%d]", b->port->name,
                                             range_index(port_range(b->port), b->place));
}

/* Accepts forms such as 9, 0x1f, 0b101 and 8'hff. */
static bool parse_value(const char *text, uint64_t *value)
{
    const char *mark = strchr(text, '\'');
    const char letter = pnl_lower(*(mark ? mark + 1 : text[0] == '0' ? text + 1 : ""));
    const bool marked = letter && strchr("xhbdo", letter);
    const uint64_t base = !marked || letter == 'd' ? 10
                          : letter == 'b'          ? 2
                          : letter == 'o'          ? 8
                                                   : 16;
    const char *at = marked ? (mark ? mark : text) + 2 : text;
    bool ok = *at;
    for (*value = 0; ok && *at; at++) {
        const uint64_t digit = (uint64_t)pnl_hex_digit(*at);
        ok = *at == '_' || (digit < base && *value <= (UINT64_MAX - digit) / base);
        *value = *at == '_' ? *value : *value * base + digit;
    }
    return ok;
}

/* Replaces whatever an earlier --drive said of the start. */
static void state_level(struct input_bit *bit, enum input_role role, bool level)
{
    bit->role = role;
    bit->level = level;
    bit->stated = true;
}

static bool take_reset(struct top_inputs *inputs, struct input_span span, bool active_low,
                       bool has_time, struct pnl_error *error)
{
    if (span.width != 1 || span.port->direction != HDL_INPUT || has_time)
        return PNL_FAIL(error, "a reset is one bit of a plain input, and takes no time");
    state_level(&inputs->bits[span.port->in_bit + span.place], INPUT_RESET, active_low);
    return true;
}

static bool take_drive(struct top_inputs *inputs, const char *text, struct pnl_error *error)
{
    struct pool *pool = &inputs->session->pool;
    const char *equals = strchr(text, '='), *when = equals ? equals + strcspn(equals, "@") : NULL;
    struct input_span span;
    uint64_t value = 0;
    int64_t time_ps = 0;
    if (!equals)
        return PNL_FAIL(error, "'%.80s' is not PORT=VALUE", text);
    if (!top_inputs_select(inputs->session, pool_format(pool, "%.*s", (int)(equals - text), text),
                           &span, error) ||
        (*when && !pnl_parse_quantity(when + 1, PNL_UNIT_PS, &time_ps, error)))
        return false;
    const char *number = pool_format(pool, "%.*s", (int)(when - equals - 1), equals + 1);
    if (word_is_in(number, RESET_HIGH " " RESET_LOW))
        return take_reset(inputs, span, strcmp(number, RESET_LOW) == 0, *when, error);
    const bool inout = span.port->direction == HDL_INOUT,
               released = inout && word_is_in(number, "z Z");
    if (!released && (!parse_value(number, &value) || (span.width < 64 && value >> span.width)))
        return PNL_FAIL(error, "'%.80s' is no value of %u bit%s", number, span.width,
                        span.width > 1 ? "s" : "");
    for (unsigned i = 0, bit = span.port->in_bit + span.place; i < span.width; i++, bit++) {
        const bool level = i < 64 && (value >> i & 1);
        if (!time_ps && !inout)
            state_level(&inputs->bits[bit], INPUT_GIVEN, level);
        else
            stimulus_add_drive(pool, &inputs->given, (struct wire_drive){time_ps, bit, level});
        if (inout)
            stimulus_add_drive(pool, &inputs->given,
                               (struct wire_drive){time_ps, bit + span.port->width, !released});
    }
    return true;
}

bool top_inputs_open(struct top_inputs *inputs, struct session *session, struct pnl_error *error)
{
    struct pool *pool = &session->pool;
    const struct ports *ports = &session->build.ports;
    *inputs =
        (struct top_inputs){.session = session,
                            .bits = pool_zeroed(pool, (ports->in_bits + 1) * sizeof *inputs->bits),
                            .bit_count = ports->in_bits};
    for (const struct port *port = ports->items; port < ports->items + ports->count; port++)
        for (unsigned place = 0; port->direction == HDL_INPUT && place < port->width; place++)
            inputs->bits[port->in_bit + place] = (struct input_bit){
                .port = port,
                .place = place,
                .role = port->width == 1 && name_says_reset(port->name) ? INPUT_RESET : INPUT_IDLE,
                .level = idles_high(port->name)};
    for (size_t i = 0; i < session->settings->drives->count; i++)
        if (!take_drive(inputs, session->settings->drives->items[i], error))
            return pnl_option_refused("drive", error);
    return true;
}

/* It is no guess for run.ini, since a stated clock would make the rates look measured. */
int64_t top_inputs_leave_untimed(struct top_inputs *inputs, unsigned bit)
{
    const char *name = top_inputs_name(inputs, bit);
    inputs->session->untimed = true;
    pnl_findings_add(&inputs->session->findings, PNL_CODE_BOARD_CLOCK_GUESSED, PNL_NO_TIME,
                     "The frequency of %s is unknown, so clocks are counted and no rate is "
                     "measured. Times are those of a %s clock. Give the board's, as in --clock "
                     "%s=25MHz.",
                     name, pnl_format_quantity(UNTIMED_HZ, PNL_UNIT_HZ).text, name);
    return UNTIMED_HZ;
}

int64_t top_inputs_reset_end_ps(const struct top_inputs *inputs)
{
    int64_t slowest_hz = 0;
    for (unsigned i = 0; i < inputs->clock_count; i++)
        if (inputs->clocks[i].hz >= 1000000 && (!slowest_hz || inputs->clocks[i].hz < slowest_hz))
            slowest_hz = inputs->clocks[i].hz;
    /* The extra quarter period keeps the release away from that clock's edges. */
    return slowest_hz ? (4 * RESET_CYCLES + 1) * (PNL_PS_PER_SECOND / 4) / slowest_hz
                      : PLAIN_RESET_PS;
}

struct stimulus top_inputs_stimulus(const struct top_inputs *inputs)
{
    struct pool *pool = &inputs->session->pool;
    struct stimulus stimulus = {0};
    for (unsigned bit = 0; bit < inputs->bit_count; bit++) {
        const struct input_bit *b = &inputs->bits[bit];
        if (b->level && b->role != INPUT_CLOCK)
            stimulus_add_drive(pool, &stimulus, (struct wire_drive){0, bit, 1});
        /* A reset starts inactive, so that an asynchronous one sees an edge. */
        if (b->role == INPUT_RESET) {
            stimulus_add_drive(pool, &stimulus,
                               (struct wire_drive){RESET_START_PS, bit, !b->level});
            stimulus_add_drive(pool, &stimulus,
                               (struct wire_drive){top_inputs_reset_end_ps(inputs), bit, b->level});
        }
    }
    for (uint32_t i = 0; i < inputs->given.plan.drive_count; i++)
        stimulus_add_drive(pool, &stimulus, inputs->given.drives[i]);
    for (const struct board_clock *c = inputs->clocks; c < inputs->clocks + inputs->clock_count;
         c++) {
        const struct pnl_clock clock = {2 * (uint64_t)c->hz, FIRST_CLOCK_EDGE_PS};
        if (inputs->bits[c->bit].role == INPUT_SOURCE)
            continue;
        stimulus_add_clock(&stimulus, &clock, c->bit, c->inverse_bit);
        if (c->inverse_bit != c->bit)
            stimulus_add_drive(pool, &stimulus, (struct wire_drive){0, c->inverse_bit, 1});
    }
    return stimulus;
}

static void describe_reset(const struct top_inputs *inputs, unsigned bit)
{
    struct session *s = inputs->session;
    const struct input_bit *b = &inputs->bits[bit];
    const char *name = top_inputs_name(inputs, bit);
    if (!b->level && name_says_active_low(b->port->name))
        pnl_findings_add(&s->findings, PNL_CODE_RESET_POLARITY, PNL_NO_TIME,
                         "%s is named as active low, but the design runs only while it is low, so "
                         "it is left there. If the board pulls it up, say --drive %s=1.",
                         name, name);
    if (b->stated)
        return;
    const char *value = pool_format(&s->pool, "%s=%s", name, b->level ? RESET_LOW : RESET_HIGH);
    if (b->doubtful && !name_says_active_low(b->port->name))
        pnl_findings_add(&s->findings, PNL_CODE_RESET_POLARITY, PNL_NO_TIME,
                         "The design runs at both levels of %s. It is taken as active low only "
                         "because more outputs move then. If that is right, say --drive %s.",
                         name, value);
    guesses_add(&s->report->guesses, "drive", value,
                b->doubtful ? "DOUBTFUL, so check it: the design runs at both levels"
                : b->probed ? "a trial run shows that it holds the design in reset"
                            : "named as a reset");
    session_note(
        s,
        "%s is a reset, active %s by %s. It is applied for the first %s; --drive overrides that.",
        name, b->level ? "low" : "high", b->probed ? "a trial run" : "its name",
        pnl_format_quantity(top_inputs_reset_end_ps(inputs) / 100000 * 100000, PNL_UNIT_PS).text);
}

/* The idle bits from `first` on, as far as one --drive can state them. Returns their count. */
static unsigned guess_idle_run(const struct top_inputs *inputs, const struct input_bit *first)
{
    struct session *s = inputs->session;
    const struct port *port = first->port;
    const struct range range = port_range(port);
    unsigned width = 1;
    while (first->place + width < port->width && first[width].role == INPUT_IDLE &&
           (!first->level || width < 64))
        width++;
    const int left = range_index(range, first->place + width - 1);
    const char *name = port->name;
    if (width < port->width)
        name = width == 1 ? pool_format(&s->pool, "%s[%d]", name, left)
                          : pool_format(&s->pool, "%s[%d:%d]", name, left,
                                        range_index(range, first->place));
    const unsigned long long value = first->level ? low_bits(width) : 0;
    guesses_add(&s->report->guesses, "drive",
                pool_format(&s->pool, value > 9 ? "%s=0x%llx" : "%s=%llu", name, value),
                first->level ? "nothing drives it, and its name says that it idles high"
                             : "nothing drives it");
    return width;
}

static void guess_idle_levels(const struct top_inputs *inputs)
{
    for (unsigned bit = 0; bit < inputs->bit_count;) {
        const struct input_bit *b = &inputs->bits[bit];
        /* --drive cannot name an escaped identifier that has its own marks. */
        const bool is_idle = b->port && b->role == INPUT_IDLE && !strpbrk(b->port->name, "[(=");
        bit += is_idle ? guess_idle_run(inputs, b) : 1;
    }
}

void top_inputs_describe(const struct top_inputs *inputs)
{
    struct session *s = inputs->session;
    struct names idle = {0};
    for (unsigned bit = 0; bit < inputs->bit_count; bit++) {
        const struct input_bit *b = &inputs->bits[bit];
        if (b->port && b->role == INPUT_RESET)
            describe_reset(inputs, bit);
        if (!b->port || b->place)
            continue;
        uint64_t value = 0;
        bool any = false;
        for (unsigned i = 0; i < b->port->width && i < 64; i++) {
            value |= (uint64_t)b[i].level << i;
            any |= b[i].role == INPUT_IDLE;
        }
        if (any)
            names_add(&s->pool, &idle,
                      pool_format(&s->pool, value > 9 ? "%s=0x%llx" : "%s=%llu", b->port->name,
                                  (unsigned long long)value));
    }
    for (size_t i = 0; i < s->build.ports.count; i++)
        if (s->build.ports.items[i].direction == HDL_INOUT)
            names_add(&s->pool, &idle,
                      pool_format(&s->pool, "%s pulled up", s->build.ports.items[i].name));
    guess_idle_levels(inputs);
    if (idle.count)
        session_note(s, "Idle unless --drive sets them: %s.", names_joined(&s->pool, &idle, ", "));
}
