/* info.c: `panelsim info`. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "commands.h"
#include "link/choice.h"
#include "link/edp_budget.h"
#include "panel_json.h"
#include "report/terminal.h"
#include "support/process.h"
#include "support/text.h"

json_t *json_of_panel(const struct pnl_panel *panel, const struct pnl_link *link)
{
    json_t *modes = json_array();
    for (unsigned i = 0; i < panel->mode_count; i++)
        json_array_append_new(modes, json_of_mode(&panel->modes[i]));
    return json_pack("{so so ss si so sb so}", "panel", json_of_text(panel->name), "full_name",
                     json_of_text(*panel->full_name ? panel->full_name : panel->name), "link",
                     pnl_link_name(link->kind), "bpc", (int)link->bpc, "link_settings",
                     json_of_link(link), "de_only", panel->de_only, "modes", modes);
}

static double use_percent(const struct pnl_mode *mode, const struct pnl_link *link, int rate,
                          bool *fits)
{
    struct pnl_edp_format format = link->edp;
    struct pnl_edp_budget budget;
    format.rate = (enum pnl_edp_rate)rate;
    *fits = pnl_edp_budget(mode, &format, link->bpc, &budget, NULL);
    return 100.0 * (double)budget.payload_bps / (double)budget.capacity_bps;
}

static json_t *json_of_budget(const struct pnl_mode *mode, const struct pnl_link *link)
{
    struct pnl_edp_budget budget;
    json_t *uses = json_object();
    bool fits = false;
    for (int rate = PNL_RBR; rate < PNL_EDP_RATES; rate++)
        json_object_set_new(uses, pnl_edp_rate_name((enum pnl_edp_rate)rate),
                            json_real(use_percent(mode, link, rate, &fits)));
    fits = pnl_edp_budget(mode, &link->edp, link->bpc, &budget, NULL);
    return json_pack("{sI so ss sb sf si si si}", "payload_bps", (json_int_t)budget.payload_bps,
                     "use_percent", uses, "rate", pnl_edp_rate_name(link->edp.rate), "fits", fits,
                     "valid_per_tu", budget.tu_valid / 65536.0, "bytes_per_line",
                     (int)budget.line_bytes, "mvid", (int)budget.mvid, "nvid", PNL_EDP_NVID);
}

static void print_budget(const struct pnl_mode *mode, const struct pnl_link *link)
{
    struct pnl_edp_budget budget;
    char uses[160] = "";
    for (int rate = PNL_RBR; rate < PNL_EDP_RATES; rate++) {
        if (pnl_edp_rate_row((enum pnl_edp_rate)rate)->kind == PNL_RATE_LISTED &&
            rate != (int)link->edp.rate)
            continue;
        bool fits = false;
        const double percent = use_percent(mode, link, rate, &fits);
        pnl_append(uses, sizeof uses, "%s%s %.1f %%%s", rate ? ", " : "",
                   pnl_edp_rate_name((enum pnl_edp_rate)rate), percent,
                   !fits                         ? " (does not fit)"
                   : rate == (int)link->edp.rate ? " (chosen)"
                                                 : "");
    }
    const bool fits = pnl_edp_budget(mode, &link->edp, link->bpc, &budget, NULL);
    terminal_print_fact("Budget", "payload %s Mb/s: %s",
                        pnl_format_decimal(budget.payload_bps, 6).text, uses);
    if (fits)
        terminal_print_fact(
            "", "%.2f valid symbols per TU of %u; %u bytes per lane and line; Mvid/Nvid %u/%d",
            budget.tu_valid / 65536.0, link->edp.tu, budget.line_bytes, budget.mvid, PNL_EDP_NVID);
}

static void print_modes(const struct pnl_panel *panel)
{
    int width = 14;
    for (unsigned i = 0; i < panel->mode_count; i++)
        width =
            (int)strlen(panel->modes[i].name) > width ? (int)strlen(panel->modes[i].name) : width;
    printf("\n%-*s %12s  %-30s %-30s %8s\n", width, "Mode", "Clock", "H active/front/sync/back",
           "V active/front/sync/back", "Refresh");
    for (const struct pnl_mode *mode = panel->modes; mode < panel->modes + panel->mode_count;
         mode++) {
        char *name = text_printable(mode->name);
        printf("%-*s %12s ", width, name, pnl_format_quantity(mode->clock_hz, PNL_UNIT_HZ).text);
        for (int i = 0; i < 2; i++) {
            const struct pnl_axis *axis = i ? &mode->v : &mode->h;
            char text[80];
            snprintf(text, sizeof text, "%d/%d/%d/%d = %d %s", axis->active, axis->front,
                     axis->sync, axis->back, pnl_axis_total(axis),
                     axis->polarity ? pnl_polarity_name(axis->polarity) : "");
            printf(" %-30s", text);
        }
        printf(" %5.3f Hz\n", pnl_mode_refresh_hz(mode));
        free(name);
    }
    putchar('\n');
}

/* Returns the limits as an object, and adds them to `text`. */
static json_t *list_limits(const struct pnl_panel *panel, char *text, size_t size)
{
    json_t *object = json_object();
    for (const struct pnl_limit_key *key = pnl_limit_keys(); key->name; key++) {
        const struct pnl_range range = pnl_limit(&panel->limits, key);
        if (!range.stated)
            continue;
        pnl_append(text, size, "%s%s %s", *text ? "; " : "", key->name,
                   pnl_format_range(range, key->unit).text);
        json_object_set_new(
            object, key->name,
            json_pack("{sI so}", "min", (json_int_t)range.min, "max",
                      range.max == PNL_UNBOUNDED ? json_null() : json_integer(range.max)));
    }
    return object;
}

static json_t *json_of_volts(bool stated, int64_t millivolts)
{
    return stated ? json_real((double)millivolts / 1000) : json_null();
}

static json_t *json_of_supplies(const struct pnl_power_rules *power)
{
    json_t *object = json_object();
    for (enum pnl_supply which = 0; which < PNL_SUPPLIES; which++) {
        const struct pnl_supply_rule *rule = &power->supplies[which];
        const struct pnl_range limits = rule->limits;
        if (pnl_supply_is_stated(rule))
            json_object_set_new(
                object, pnl_supply_name(which),
                json_pack("{so so so}", "min_v", json_of_volts(limits.min, limits.min), "typical_v",
                          json_of_volts(rule->typical, rule->typical), "max_v",
                          json_of_volts(limits.stated && limits.max != PNL_UNBOUNDED, limits.max)));
    }
    return object;
}

static void print_supplies(const struct pnl_power_rules *power)
{
    char text[256] = "";
    for (enum pnl_supply which = 0; which < PNL_SUPPLIES; which++) {
        const struct pnl_supply_rule *rule = &power->supplies[which];
        if (pnl_supply_is_stated(rule))
            pnl_append(text, sizeof text, "%s%s", *text ? "; " : "", pnl_supply_name(which));
        if (rule->limits.stated)
            pnl_append(text, sizeof text, " %s", pnl_format_range(rule->limits, PNL_UNIT_MV).text);
        if (rule->typical)
            pnl_append(text, sizeof text, " (typical %s)",
                       pnl_format_quantity(rule->typical, PNL_UNIT_MV).text);
    }
    if (*text)
        terminal_print_fact("Supply", "%s", text);
}

static void print_power(const struct pnl_power_rules *power)
{
    const struct pnl_backlight_rules *backlight = &power->backlight;
    char text[2048] = "";
    if (backlight->frequency.stated && backlight->duty.stated)
        terminal_print_fact("Backlight", "PWM %s; duty %s",
                            pnl_format_range(backlight->frequency, PNL_UNIT_HZ).text,
                            pnl_format_range(backlight->duty, PNL_UNIT_PERCENT).text);
    for (const struct pnl_interval_rule *rule = power->intervals;
         rule < power->intervals + power->interval_count; rule++)
        if (rule->limits.stated)
            pnl_append(text, sizeof text, "%s%s %s", *text ? "; " : "", rule->name,
                       pnl_format_range(rule->limits, PNL_UNIT_PS).text);
    if (*text)
        terminal_print_fact("Power", "%s", text);
}

/* Where each value of the mode and link came from: as JSON, and as a list of keys per origin. */
struct origins {
    json_t *object;
    char keys[PNL_GUESSED + 1][320];
};

static void add_origin(struct origins *origins, const char *key, enum pnl_origin origin)
{
    char *keys = origins->keys[origin];
    json_object_set_new(origins->object, strcmp(key, "clock") ? key : "clock_hz",
                        json_string(pnl_origin_name(origin)));
    pnl_append(keys, sizeof origins->keys[0], "%s%s", *keys ? ", " : "", key);
}

static enum pnl_origin link_origin(const struct pnl_request *request, enum pnl_link_key key)
{
    const struct pnl_link_request *link = &request->link;
    if (pnl_link_stated(&request->given_link, key))
        return PNL_STATED;
    /* On LVDS, depth and mapping follow from each other. */
    if (key == PNL_KEY_MAPPING && !pnl_link_stated(link, key) &&
        pnl_link_stated(link, PNL_KEY_BPC) && link->link.bpc == 6)
        return link_origin(request, PNL_KEY_BPC) == PNL_GUESSED ? PNL_GUESSED : PNL_DERIVED;
    if (!pnl_link_stated(link, key))
        return PNL_GUESSED;
    if (!pnl_link_stated(&request->panel.link, key) ||
        strcmp(pnl_link_value(&link->link, key).text,
               pnl_link_value(&request->panel.link.link, key).text) != 0)
        return PNL_DERIVED;
    return pnl_origin_of(request->panel.link_origins, key);
}

static void list_origins(const struct pnl_request *request, struct origins *origins)
{
    const struct pnl_mode *mode = &request->signal.mode;
    *origins = (struct origins){.object = json_object()};
    for (int v = 0; v < PNL_MODE_VALUES; v++)
        if (v != PNL_MODE_DATA_EDGE || mode->data_edge)
            add_origin(origins, pnl_mode_value_names()[v],
                       pnl_mode_origin(mode, (enum pnl_mode_value)v));
    for (int k = 0; k < PNL_LINK_KEYS; k++)
        if (pnl_link_has(request->signal.link.kind, (enum pnl_link_key)k))
            add_origin(origins, pnl_link_keys()[k], link_origin(request, (enum pnl_link_key)k));
}

static void print_pins(const struct pnl_request *request, const struct origins *origins)
{
    static const char *const labels[] = {"Stated", "Derived", "Guessed"};
    const struct pnl_mode *mode = &request->signal.mode;
    char edge[96] = "";
    if (mode->data_edge)
        pnl_append(edge, sizeof edge,
                   "; data changes on the %s clock edge and is sampled on the %s",
                   pnl_data_edge_name(mode->data_edge),
                   mode->data_edge == PNL_DATA_ON_RISING ? "falling" : "rising");
    terminal_print_fact("Pins", "DE is active %s%s%s", mode->de_active_low ? "low" : "high", edge,
                        request->panel.even_first ? "; the first port takes the even pixels" : "");
    for (size_t i = 0; i < PNL_COUNT(labels); i++)
        if (*origins->keys[i])
            terminal_print_fact(labels[i], "%s", origins->keys[i]);
}

static void print_info(const struct pnl_request *request, const struct pnl_findings *findings,
                       const char *limits, const struct origins *origins)
{
    const struct pnl_panel *panel = &request->panel;
    char link[160], size[64] = "";
    if (panel->width_mm && panel->height_mm)
        pnl_append(size, sizeof size, ", %lld x %lld mm", (long long)panel->width_mm,
                   (long long)panel->height_mm);
    terminal_print_fact("Panel", "%s%s%s", *panel->full_name ? panel->full_name : panel->name, size,
                        panel->de_only ? "; follows DE alone" : "");
    report_describe_link(&request->signal.link, request->signal.mode.clock_hz, link, sizeof link);
    terminal_print_fact("Link", "%s (mode %s)", link, request->signal.mode.name);
    if (request->signal.link.kind == PNL_LINK_EDP)
        print_budget(&request->signal.mode, &request->signal.link);
    print_modes(panel);
    print_pins(request, origins);
    terminal_print_fact("Limits", "%s",
                        *limits ? limits : "none stated; a signal must match its mode");
    print_supplies(&panel->power);
    print_power(&panel->power);
    terminal_print_findings(findings);
}

/* Adds each mode's link settings to its JSON, and a finding for each mode that no link can
 * carry. */
static void link_modes(const struct pnl_request *request, json_t *modes,
                       struct pnl_findings *findings)
{
    for (unsigned i = 0; i < request->panel.mode_count; i++) {
        const struct pnl_mode *mode = &request->panel.modes[i];
        struct pnl_link link;
        struct pnl_error reason;
        const bool carried = pnl_link_choose(&request->link, mode, &link, NULL, &reason);
        json_t *object = json_array_get(modes, i);
        json_object_set_new(object, "link_settings", carried ? json_of_link(&link) : json_null());
        if (link.kind == PNL_LINK_EDP && pnl_mode_check(mode, NULL))
            json_object_set_new(object, "budget", json_of_budget(mode, &link));
        if (!carried)
            pnl_findings_add(findings, PNL_CODE_MODE_NOT_CARRIED, PNL_NO_TIME,
                             "Mode %s cannot be sent: %s.", mode->name, reason.message);
    }
}

enum status command_info(const struct pnl_options *options, struct pnl_error *error)
{
    struct pnl_request *request = front_request(options->operand, options, error);
    if (!request)
        return EXIT_REFUSED;
    struct pnl_findings *findings = &request->panel.findings;
    /* A mode that does not fit is an error only if link options were given. Otherwise it becomes a
     * finding. */
    if (!pnl_link_choose(&request->link, &request->signal.mode, &request->signal.link, findings,
                         error) &&
        (options->link.stated || options->vs_phase.given)) {
        pnl_request_free(request);
        return EXIT_REFUSED;
    }
    char limits[1024] = "";
    json_t *info = json_of_panel(&request->panel, &request->signal.link);
    link_modes(request, json_object_get(info, "modes"), findings);
    json_object_set_new(info, "limits", list_limits(&request->panel, limits, sizeof limits));
    json_object_set_new(info, "supply", json_of_supplies(&request->panel.power));
    struct origins origins;
    list_origins(request, &origins);
    json_object_set_new(info, "origins", origins.object);
    json_object_set_new(info, "data_edge",
                        request->signal.mode.data_edge
                            ? json_string(pnl_data_edge_name(request->signal.mode.data_edge))
                            : json_null());
    if (request->signal.link.kind == PNL_LINK_LVDS && request->signal.link.lvds.dual)
        json_object_set_new(info, "first_port",
                            json_string(request->panel.even_first ? "even" : "odd"));
    json_object_set_new(info, "findings", json_of_findings(findings));
    if (options->json)
        json_print(stdout, json_incref(info));
    else
        print_info(request, findings, limits, &origins);
    json_decref(info);
    pnl_request_free(request);
    return EXIT_PASSED;
}
