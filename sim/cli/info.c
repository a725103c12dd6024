/* info.c: `panelsim list` and `panelsim info`. */
#include <stdlib.h>

#include "base/text.h"
#include "catalogue/catalogue.h"
#include "commands.h"
#include "io/process.h"
#include "io/text.h"
#include "link/choice.h"
#include "link/edp_budget.h"
#include "report/json.h"
#include "report/terminal.h"

static json_t *json_of_listing(const struct pnl_panel *panel, const struct pnl_link *link)
{
    json_t *modes = json_array();
    for (unsigned i = 0; i < panel->mode_count; i++)
        json_array_append_new(modes, json_of_mode(&panel->modes[i]));
    return json_pack("{so so ss si so sb so}", "panel", json_of_text(panel->name), "full_name",
                     json_of_text(*panel->full_name ? panel->full_name : panel->name), "link",
                     pnl_link_name(link->kind), "bpc", (int)link->bpc, "link_settings",
                     json_of_link(link), "de_only", panel->de_only, "modes", modes);
}

static void print_listing(const struct pnl_panel *panel, const struct pnl_link *link)
{
    char size[32], described[64], modes[256] = "";
    snprintf(size, sizeof size, "%dx%d", panel->modes[0].h.active, panel->modes[0].v.active);
    pnl_link_describe(link, described, sizeof described);
    for (unsigned i = 0; i < panel->mode_count; i++)
        pnl_append(modes, sizeof modes, " %s", panel->modes[i].name);
    printf("%-13s%-11s%-28s%s\n", panel->name, size, described, modes);
}

enum status command_list(const struct pnl_options *options, struct pnl_error *error)
{
    struct pnl_panel *panel = must_allocate(1, sizeof *panel);
    json_t *panels = json_array();
    bool ok = true;
    if (!options->json)
        printf("%-13s%-11s%-28s %s\n", "Panel", "Size", "Link", "Modes");
    for (unsigned i = 0; ok && i < pnl_builtin_count(); i++) {
        struct pnl_link link;
        ok = pnl_builtin_at(i, panel, error) &&
             pnl_link_choose(&panel->link, panel->modes, &link, NULL, error);
        if (ok && options->json)
            json_array_append_new(panels, json_of_listing(panel, &link));
        else if (ok)
            print_listing(panel, &link);
    }
    if (ok && options->json)
        json_print(stdout, json_pack("{sO}", "panels", panels));
    json_decref(panels);
    free(panel);
    return ok ? EXIT_PASSED : EXIT_REFUSED;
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
    printf("\n%-14s %12s  %-30s %-30s %8s\n", "Mode", "Clock", "H active/front/sync/back",
           "V active/front/sync/back", "Refresh");
    for (const struct pnl_mode *mode = panel->modes; mode < panel->modes + panel->mode_count;
         mode++) {
        char *name = text_printable(mode->name);
        printf("%-14s %12s ", name, pnl_format_quantity(mode->clock_hz, PNL_UNIT_HZ).text);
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

static void print_info(const struct pnl_request *request, const struct pnl_findings *findings,
                       const char *limits)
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
    terminal_print_fact("Limits", "%s",
                        *limits ? limits : "none stated; a signal must match its mode");
    print_power(&panel->power);
    terminal_print_findings(findings);
}

/* Adds each mode's link to its JSON, or a finding where none can carry it. */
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
    /* A mode that does not fit is only listed, unless it was these options that made it so. */
    if (!pnl_link_choose(&request->link, &request->signal.mode, &request->signal.link, findings,
                         error) &&
        (options->link.stated || options->vs_phase.given)) {
        pnl_request_free(request);
        return EXIT_REFUSED;
    }
    char limits[1024] = "";
    json_t *info = json_of_listing(&request->panel, &request->signal.link);
    link_modes(request, json_object_get(info, "modes"), findings);
    json_object_set_new(info, "limits", list_limits(&request->panel, limits, sizeof limits));
    json_object_set_new(info, "findings", json_of_findings(findings));
    if (options->json)
        json_print(stdout, json_incref(info));
    else
        print_info(request, findings, limits);
    json_decref(info);
    pnl_request_free(request);
    return EXIT_PASSED;
}
