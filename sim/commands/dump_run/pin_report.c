#include "pin_report.h"

#include <stdlib.h>

#include "base/text.h"
#include "report/json.h"
#include "support/process.h"

static const struct {
    const char *key, *phrase;
} reasons[] = {[PIN_STATED] = {"stated", "stated"},
               [PIN_BY_NAME] = {"name", "by name"},
               [PIN_BY_BEHAVIOUR] = {"behaviour", "by behaviour"}};

/* The NAME that --signal takes for a role. Free it with free(). */
static char *pin_name(const struct pin_map *pin_map, int role)
{
    if (!roles_have(&pin_map->roles, role))
        return must_format("none");
    char *name = roles_pin_name(&pin_map->roles.pins[role]),
         *whole =
             must_format("%s%s", role == ROLE_CE && pin_map->sampling.enable_low ? "~" : "", name);
    free(name);
    return whole;
}

static void add_reasons_fact(struct report *report, const struct pin_map *pin_map)
{
    char text[400] = "";
    for (size_t reason = 0; reason < PNL_COUNT(reasons); reason++) {
        char roles[200] = "";
        for (int role = 0; role < ROLE_COUNT; role++)
            if (roles_have(&pin_map->roles, role) && pin_map->reasons[role] == reason)
                pnl_append(roles, sizeof roles, " %s", role_names()[role]);
        if (*roles)
            pnl_append(text, sizeof text, "%s%s:%s", *text ? "; " : "", reasons[reason].phrase,
                       roles);
    }
    report_add_fact(report, "Roles", "%s", text);
}

void pin_report_map(struct report *report, const struct pin_map *pin_map)
{
    json_t *signals = json_object(), *map = json_array();
    char text[2000] = "";
    for (int role = 0; role < ROLE_COUNT; role++) {
        if (!roles_have(&pin_map->roles, role))
            continue;
        char *name = roles_pin_name(&pin_map->roles.pins[role]), *stated = pin_name(pin_map, role);
        json_object_set_new(signals, role_names()[role], json_of_text(name));
        json_array_append_new(map, json_pack("{ss so ss}", "role", role_names()[role], "signal",
                                             json_of_text(stated), "reason",
                                             reasons[pin_map->reasons[role]].key));
        pnl_append(text, sizeof text, "%s%s=%s", *text ? " " : "", role_names()[role], stated);
        free(stated);
        free(name);
    }
    json_object_set_new(report->extra, "signals", signals);
    json_object_set_new(report->extra, "pin_map", map);
    report_add_fact(report, "Signals", "%s", text);
    add_reasons_fact(report, pin_map);
}

void pin_report_survey(struct report *report, const struct survey *survey)
{
    json_t *moved = json_array(), *tried = json_array();
    char names[2000] = "", readings[1200] = "";
    for (size_t i = 0; i < survey->moved_count; i++) {
        char *name = tap_name(tap_whole(survey->moved[i]));
        json_array_append_new(moved, json_of_text(name));
        pnl_append(names, sizeof names, "%s%s", i ? " " : "", name);
        free(name);
    }
    if (survey->more_moved)
        pnl_append(names, sizeof names, " and %zu more", survey->more_moved);
    for (size_t i = 0; i < survey->reading_count; i++) {
        const struct reading *reading = &survey->readings[i];
        json_array_append_new(tried, json_pack("{ss so}", "link", reading->link, "result",
                                               json_of_text(reading->result)));
        pnl_append(readings, sizeof readings, "%s%s: %s", i ? "\n" : "", reading->link,
                   reading->result);
    }
    json_object_set_new(report->extra, "moved", moved);
    json_object_set_new(report->extra, "tried", tried);
    report_add_fact(report, "Moved", "%s", *names ? names : "no output");
    if (*readings)
        report_add_fact(report, "Tried", "%s", readings);
}

/* Whether the finder would look for a pin with this role, though the others are stated. */
static bool would_be_sought(const struct pin_map *pin_map, int role)
{
    const struct roles *roles = &pin_map->roles;
    /* These go by name alone, and a pin that the design gains later must be judged. */
    if (role >= ROLE_VDD)
        return false;
    if (!pin_map->has_link || pin_map->kind != PNL_LINK_PARALLEL)
        return pin_map->has_link && role == ROLE_CLK;
    const bool has_colour =
        roles_have(roles, ROLE_R) || roles_have(roles, ROLE_G) || roles_have(roles, ROLE_B);
    return role >= ROLE_R && role <= ROLE_B ? has_colour
           : role == ROLE_RGB               ? !has_colour
                                            : role <= ROLE_CE;
}

/* Once stated, a guess no longer warns, so its reason must. */
static const char *reason_or_doubt(const struct pin_map *pin_map, int role, const char *reason)
{
    return pin_map->doubted >> role & 1 ? "DOUBTFUL, so check it: the run warned with pins-doubtful"
                                        : reason;
}

static void guess_sampling(struct guesses *guesses, const struct pin_map *pin_map,
                           const struct pin_hints *hints)
{
    static const char *const edges[] = {[EDGE_RISING] = "rising",
                                        [EDGE_FALLING] = "falling",
                                        [EDGE_BOTH] = "both",
                                        [EDGE_BOTH_HIGH_FIRST] = "both-high-first"};
    const struct sampling *sampling = &pin_map->sampling;
    if (!hints->edge.given && !sampling->edge_is_panels && roles_have(&pin_map->roles, ROLE_CLK))
        guesses_add(guesses, "edge", edges[sampling->edge], "as the pins behave");
    if (hints->clocks_per_pixel.given || sampling->grid_recovered ||
        roles_have(&pin_map->roles, ROLE_CE))
        return;
    char *count = must_format("%u", sampling->divide ? sampling->divide : 1);
    guesses_add(guesses, "clocks-per-pixel", count,
                reason_or_doubt(pin_map, ROLE_CE, "as the pins behave"));
    free(count);
}

void pin_report_guesses(struct guesses *guesses, const struct pin_map *pin_map,
                        const struct pnl_request *request, const struct pin_hints *hints)
{
    /* Stated lanes are read as LVDS, unless the link is stated too. */
    if (pin_map->has_link && pin_map->kind == PNL_LINK_TMDS &&
        request->link.link.kind != PNL_LINK_TMDS) {
        if (pnl_link_stated(&request->link, PNL_KEY_LINK))
            return;
        guesses_add(guesses, "link", "tmds", "the lanes carry TMDS codes");
    }
    for (int role = 0; role < ROLE_COUNT; role++) {
        const bool found = roles_have(&pin_map->roles, role);
        if (pin_map->reasons[role] == PIN_STATED || (!found && !would_be_sought(pin_map, role)))
            continue;
        char *name = pin_name(pin_map, role),
             *value = must_format("%s=%s", role_names()[role], name);
        guesses_add(guesses, "signal", value,
                    reason_or_doubt(pin_map, role,
                                    found ? reasons[pin_map->reasons[role]].phrase : "not found"));
        free(value);
        free(name);
    }
    if (pin_map->has_link && pin_map->kind == PNL_LINK_PARALLEL)
        guess_sampling(guesses, pin_map, hints);
}
