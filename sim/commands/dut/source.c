#include "source.h"

#include <string.h>

#include "link/choice.h"
#include "report/json.h"
#include "source_wave.h"
#include "testbed/source.h"
#include "top_inputs.h"

bool source_drives(const struct source *source, unsigned bit)
{
    return source && source_pins_role_of(&source->pins, bit) >= 0;
}

static unsigned colour_width(const struct source *source, int colour)
{
    const struct source_pin *roles = source->pins.roles;
    if (source->pins.kind == PNL_LINK_LVDS)
        return 2 * source->pins.lanes;
    return roles[ROLE_RGB].width ? colour_field_of(roles[ROLE_RGB].width, colour).width
                                 : roles[ROLE_R + colour].width;
}

static bool states_depth(const struct pnl_link_request *link)
{
    return pnl_link_stated(link, PNL_KEY_BPC) || pnl_link_stated(link, PNL_KEY_MAPPING);
}

/* The picture is drawn at the link's depth, or if nothing states that, at the inputs'. */
static unsigned parallel_bpc(struct session *s, const struct source *source)
{
    unsigned bpc = 6;
    if (states_depth(&s->request->link))
        return s->request->signal.link.bpc;
    for (int colour = 0; colour < 3; colour++)
        while (bpc < 10 && bpc < colour_width(source, colour))
            bpc += 2;
    s->report->guesses.source_bpc = bpc;
    return bpc;
}

static bool choose_mapping(struct session *s, unsigned lanes, enum pnl_mapping *mapping,
                           struct pnl_error *error)
{
    const struct pnl_link_request *link = &s->request->link;
    if (s->settings->input_mapping.given) {
        *mapping = (enum pnl_mapping)s->settings->input_mapping.value;
        return pnl_mapping_lanes(*mapping) == lanes ||
               PNL_FAIL(error, "--input-mapping: %s has %u lanes, and --signal names %u inputs",
                        pnl_mapping_name(*mapping), pnl_mapping_lanes(*mapping), lanes);
    }
    const bool is_panels = pnl_link_stated(link, PNL_KEY_MAPPING) &&
                           pnl_mapping_lanes(link->link.lvds.mapping) == lanes;
    const enum pnl_mapping usual = lanes == 3   ? PNL_JEIDA_18
                                   : lanes == 4 ? PNL_VESA_24
                                                : PNL_VESA_30;
    const char *reason =
        is_panels ? "the panel's mapping" : "the usual mapping for this many lanes";
    *mapping = is_panels ? link->link.lvds.mapping : usual;
    guesses_add(&s->report->guesses, "input-mapping", pnl_mapping_name(*mapping), reason);
    session_note(s, "The LVDS inputs get %s, which is %s; --input-mapping overrides that.",
                 pnl_mapping_name(*mapping), reason);
    return true;
}

static bool choose_link(struct session *s, struct source *source, struct pnl_error *error)
{
    const struct source_pins *pins = &source->pins;
    struct pnl_link *link = &source->request.signal.link;
    source->request = *s->request;
    source->request.stream = pins->kind == PNL_LINK_LVDS ? PNL_STREAM_LVDS : PNL_STREAM_PIXEL;
    *link = (struct pnl_link){.kind = pins->kind, .lvds.dual = pins->dual};
    if (pins->kind == PNL_LINK_PARALLEL) {
        link->bpc = parallel_bpc(s, source);
        return true;
    }
    link->bpc = 2 * pins->lanes;
    return choose_mapping(s, pins->lanes, &link->lvds.mapping, error) &&
           pnl_link_check(link, &source->request.signal.mode, error);
}

/* A --clock for the source's clock pin may repeat its rate. It is then left out. */
static bool drop_own_clock(struct session *s, int64_t hz, struct pnl_error *error)
{
    const struct pnl_texts *given = s->settings->clocks;
    struct dut_settings *settings = pool_zeroed(&s->pool, sizeof *settings);
    struct pnl_texts *others = pool_zeroed(&s->pool, sizeof *others);
    const char *own = s->source->pins.roles[ROLE_CLK].name;
    for (size_t i = 0; i < given->count; i++) {
        const char *text = given->items[i], *equals = strchr(text, '=');
        int64_t given_hz = 0;
        if (!equals || (size_t)(equals - text) != strlen(own) ||
            strncasecmp(text, own, strlen(own)) != 0)
            others->items[others->count++] = text;
        else if (!pnl_parse_quantity(equals + 1, PNL_UNIT_HZ, &given_hz, NULL) || given_hz != hz)
            return PNL_FAIL(error, "--clock: %s is our source's clock, which the mode puts at %s",
                            own, pnl_format_quantity(hz, PNL_UNIT_HZ).text);
    }
    *settings = *s->settings;
    settings->clocks = others;
    s->settings = settings;
    return true;
}

static bool is_driven(const struct top_inputs *inputs, unsigned bit)
{
    for (uint32_t i = 0; i < inputs->given.plan.drive_count; i++)
        if (inputs->given.drives[i].bit == bit)
            return true;
    return inputs->bits[bit].stated;
}

/* A parallel clock runs as a board's does. A clock lane is listed too, but comes with the data. */
static bool claim_inputs(struct top_inputs *inputs, const struct source *source,
                         struct pnl_error *error)
{
    const struct source_pin *clock = &source->pins.roles[ROLE_CLK];
    const int64_t hz = source->request.signal.mode.clock_hz / (source->pins.dual ? 2 : 1);
    for (unsigned bit = 0; bit < inputs->bit_count; bit++) {
        const int role = source_pins_role_of(&source->pins, bit);
        if (role < 0)
            continue;
        if (is_driven(inputs, bit))
            return PNL_FAIL(error, "--drive: %s is a pin of our source, by --signal %s",
                            top_inputs_name(inputs, bit), role_names()[role]);
        const bool is_clock = role == ROLE_CLK && source->pins.kind == PNL_LINK_PARALLEL;
        inputs->bits[bit].role = is_clock ? INPUT_CLOCK : INPUT_SOURCE;
        inputs->bits[bit].level = false;
    }
    inputs->clocks[inputs->clock_count++] =
        (struct board_clock){clock->bits[0], clock->inverse_bits[0], hz};
    return drop_own_clock(inputs->session, hz, error);
}

static void expect_picture(struct session *s, const struct source *source)
{
    struct pnl_request *expected = &s->expected;
    *expected = *s->request;
    s->request = expected;
    expected->has_mode = true;
    if (!colour_width(source, 0))
        return;
    expected->has_picture = !expected->any_picture;
    expected->sent.bpc = source->request.signal.link.bpc;
    for (int colour = 0; colour < 3; colour++)
        expected->sent.bits[colour] = colour_width(source, colour);
}

static void describe(struct session *s, const struct source *source)
{
    const struct pnl_link *link = &source->request.signal.link;
    const bool is_lvds = link->kind == PNL_LINK_LVDS;
    json_t *signals = json_object();
    struct names pins = {0};
    char text[80] = "";
    for (int role = 0; role < SOURCE_ROLES; role++) {
        const char *name = source->pins.roles[role].name;
        if (!name)
            continue;
        json_object_set_new(signals, role_names()[role], json_of_text(name));
        names_add(&s->pool, &pins, pool_format(&s->pool, "%s=%s", role_names()[role], name));
    }
    if (is_lvds)
        pnl_link_describe(link, text, sizeof text);
    else
        pnl_append(text, sizeof text, "parallel, %u-%u-%u bits, changing after the falling edge",
                   colour_width(source, 0), colour_width(source, 1), colour_width(source, 2));
    report_add_fact(s->report, "Source", "%s\n%s", text, names_joined(&s->pool, &pins, " "));
    json_object_set_new(s->report->extra, "source",
                        json_pack("{ss si ss? sb so}", "link", pnl_link_name(link->kind), "bpc",
                                  (int)link->bpc, "mapping",
                                  is_lvds ? pnl_mapping_name(link->lvds.mapping) : NULL, "dual",
                                  link->lvds.dual, "signals", signals));
}

bool source_open(struct top_inputs *inputs, const struct pnl_texts *signals,
                 struct pnl_error *error)
{
    struct session *s = inputs->session;
    struct source *source = pool_zeroed(&s->pool, sizeof *source);
    if (signals->count && !source_pins_resolve(&source->pins, s, signals, error))
        return false;
    if (s->settings->input_mapping.given && source->pins.kind != PNL_LINK_LVDS)
        return PNL_FAIL(error, "--input-mapping is for LVDS inputs, which --signal names");
    if (!signals->count)
        return true;
    if (!s->request->has_panel)
        return PNL_FAIL(error,
                        "--signal %.80s names an input, and our source needs a PANEL for its mode",
                        signals->items[0]);
    s->source = source;
    if (!choose_link(s, source, error) || !claim_inputs(inputs, source, error))
        return false;
    expect_picture(s, source);
    describe(s, source);
    return true;
}

void source_close(struct source *source)
{
    if (source)
        source_wave_free(source->wave);
}

/* The video waits for twice the reset's length, so that a PLL which the reset holds can lock. */
bool source_connect(const struct top_inputs *inputs, struct stimulus *stimulus,
                    struct simulation_settings *settings, struct pnl_error *error)
{
    struct source *source = inputs->session->source;
    if (!source)
        return true;
    const struct pnl_request *request = &source->request;
    const struct pnl_clock clock = {pnl_stream_edge_rate(request->stream, &request->signal),
                                    FIRST_CLOCK_EDGE_PS};
    source_wave_free(source->wave);
    source->wave =
        source_wave_open(&source->pins, request, clock, 2 * top_inputs_reset_end_ps(inputs), error);
    stimulus->plan.has_toggles = true;
    settings->more_video = source_wave_read;
    settings->video_context = source->wave;
    return source->wave;
}
