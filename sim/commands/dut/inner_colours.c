#include "inner_colours.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "source.h"
#include "support/process.h"

enum {
    LARGEST_DUMP = 256 << 20,
    FEW_RECORDS = 32, /* With fewer changes on its outputs, a design has not started. */
    TRIAL_FRAMES = 2
};

/* Besides colours, the outputs that the pin finder reads by themselves. */
#define VIDEO_PORT_WORDS "color colour lvds tmds hdmi dvi gpdi lane uo"

static bool roles_are_stated(const struct pnl_texts *signals)
{
    for (size_t i = 0; i < signals->count; i++)
        if (phrase_is_in(signals->items[i], strcspn(signals->items[i], "="), "r|g|b|rgb|d0|lane0"))
            return true;
    return false;
}

static bool names_colours(const char *text)
{
    return name_has_word(text, "red rgb") ||
           (name_has_word(text, "r") && name_has_word(text, "g") && name_has_word(text, "b"));
}

bool inner_colours_are_needed(struct session *session)
{
    const struct design *design = &session->design;
    const struct pnl_link_request *link = &session->request->link;
    struct pnl_texts of_source, of_outputs;
    source_pins_split(session, &of_source, &of_outputs);
    if (roles_are_stated(&of_outputs) ||
        (pnl_link_stated(link, PNL_KEY_LINK) && link->link.kind != PNL_LINK_PARALLEL))
        return false;
    struct names outputs = {0};
    for (size_t i = 0; i < design->top->port_count; i++)
        if (design->top->ports[i].direction != HDL_INPUT &&
            !name_has_word(design->top->ports[i].name, "led leds"))
            names_add(&session->pool, &outputs, design->top->ports[i].name);
    const char *names = names_joined(&session->pool, &outputs, " ");
    if (names_colours(names) || name_has_word(names, VIDEO_PORT_WORDS))
        return false;
    for (size_t i = 0; i < design->order_count; i++)
        if (!design->order[i]->is_cell && names_colours(design->order[i]->text))
            return true;
    return false;
}

static bool has_room(const char *path)
{
    struct stat status;
    return stat(path, &status) != 0 || status.st_size < LARGEST_DUMP;
}

static bool run_trial(const struct top_inputs *inputs, int64_t end_ps, const char *path,
                      struct pnl_error *error)
{
    struct session *s = inputs->session;
    const int64_t frames_ps =
        session_lines_ps(s, (int64_t)TRIAL_FRAMES * pnl_axis_total(&s->plan->signal.mode.v));
    struct simulation *simulation = must_allocate(1, sizeof *simulation);
    struct simulation_settings settings = {.hang_limit_ms = session_hang_limit_ms(s),
                                           .quiet = true};
    struct stimulus stimulus = top_inputs_stimulus(inputs);
    size_t record_count = 0;
    stimulus.plan.end_ps = end_ps;
    session_ask_for_waves(s, &settings, path);
    bool ok = source_connect(inputs, &stimulus, &settings, error) &&
              simulation_start(simulation, &s->build, &stimulus, settings, error);
    while (ok && !simulation->ended && simulation->time_ps < end_ps && has_room(path)) {
        const struct wire_record *records = NULL;
        size_t count = 0;
        const bool had_started = record_count >= FEW_RECORDS;
        ok = simulation_read(simulation, &records, &count, error);
        record_count += count;
        if (!had_started && record_count >= FEW_RECORDS && simulation->time_ps + frames_ps < end_ps)
            end_ps = simulation->time_ps + frames_ps;
    }
    simulation_stop(simulation, ok);
    free(simulation);
    return ok;
}

/* Puts the top's ports in place of our wrapper, where a bench would have the pins. The pins of our
 * source stay inside. */
static void make_ports_outermost(struct signals *signals, const struct session *s)
{
    const struct build *build = &s->build;
    const size_t length = strlen(build->top_scope);
    unsigned wrapper_levels = 0;
    for (const char *dot = build->top_scope; (dot = strchr(dot, '.')); dot++)
        wrapper_levels++;
    size_t kept = 0;
    for (size_t i = 0; i < signals->net_count; i++) {
        struct net net = signals->nets[i];
        if (!pnl_starts_with(net.scope, build->top_scope) ||
            (net.scope[length] && net.scope[length] != '.'))
            continue;
        /* The finder follows the bits of a wide bus only near the top. */
        net.depth = (uint16_t)(net.depth - wrapper_levels);
        const struct port *port = net.scope[length] ? NULL : ports_find(&build->ports, net.name);
        if (port && !(port->direction == HDL_INPUT && source_drives(s->source, port->in_bit))) {
            net.scope = "";
            net.depth = 0;
        }
        signals->nets[kept++] = net;
    }
    signals->net_count = kept;
}

/* The pin as --signal takes it, or NULL unless its bits are outputs of the top. For a bit that
 * never changed, the finder gives the net inside. Such low bits are left out. */
static const char *outputs_of(struct session *s, const struct pin_taps *pin)
{
    struct names names = {0};
    unsigned lowest = 0;
    while (lowest < pin->count && *pin->taps[lowest].net->scope)
        lowest++;
    for (unsigned i = pin->count; i-- > lowest;) {
        const struct tap tap = pin->taps[i];
        const struct port *port = ports_find(&s->build.ports, tap.net->name);
        if (!port || port->direction == HDL_INPUT || port->is_array || *tap.net->scope)
            return NULL;
        for (unsigned place = tap.low + tap.width; place-- > tap.low;)
            names_add(&s->pool, &names,
                      port->width == 1 ? port->name
                                       : pool_format(&s->pool, "%s[%d]", port->name,
                                                     range_index(port->bits, place)));
    }
    return names.count ? names_joined(&s->pool, &names, ",") : NULL;
}

static void take_colours(struct session *s, const struct roles *roles, struct pnl_texts *signals)
{
    struct names found = {0};
    for (int role = ROLE_R; role <= ROLE_B; role++) {
        const char *outputs = outputs_of(s, &roles->pins[role]);
        if (!outputs)
            return;
        names_add(&s->pool, &found, pool_format(&s->pool, "%s=%s", role_names()[role], outputs));
    }
    for (size_t i = 0; i < found.count && signals->count < PNL_COUNT(signals->items); i++) {
        signals->items[signals->count++] = found.items[i];
        guesses_add(&s->report->guesses, "signal", found.items[i],
                    "by a trial run that shows the colour nets inside the design");
    }
    session_note(s,
                 "The colours are %s, by a trial run that shows the nets inside; --signal "
                 "overrides that.",
                 names_joined(&s->pool, &found, " "));
}

bool inner_colours_follow(const struct top_inputs *inputs, int64_t end_ps,
                          struct pnl_texts *signals, struct pnl_error *error)
{
    struct session *s = inputs->session;
    const char *path = workspace_path(&s->workspace, "inside.vcd");
    if (!run_trial(inputs, end_ps, path, error))
        return false;

    struct dump *dump = pool_zeroed(&s->pool, sizeof *dump);
    struct pin_map *pin_map = pool_zeroed(&s->pool, sizeof *pin_map);
    struct pin_hints hints = s->settings->pins;
    hints.signals = &(struct pnl_texts){0}; /* Those are names of ports, without a scope. */
    struct pnl_error unused; /* Without video here, the run itself says what is wrong. */
    if (dump_open_file(dump, path, (struct dump_hints){0}, &unused)) {
        make_ports_outermost(&dump->signals, s);
        if (pins_find(pin_map, dump, s->request, &hints, &unused) && pin_map->colours_traced)
            take_colours(s, &pin_map->roles, signals);
    }
    dump_close(dump);
    unlink(path);
    return process_may_continue(error);
}
