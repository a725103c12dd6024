#include "panel.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "mode/modeline.h"

const char *const *pnl_event_names(void)
{
    static const char *const names[PNL_EVENTS + 1] = {
        "vdd-rise-10",    "vdd-rise-90",  "black-shown", "hpd-high",         "training-start",
        "training-end",   "video-on",     "video-shown", "vled-rise-10",     "vled-rise-90",
        "pwm-on",         "led-on",       "duty-low",    "vled-boost-start", "vled-boost-end",
        "vled-sag-start", "vled-sag-end", "led-off",     "pwm-off",          "vled-fall-90",
        "vled-fall-10",   "video-off",    "vdd-fall-90", "vdd-fall-10"};
    return names;
}

const char *pnl_supply_name(enum pnl_supply supply)
{
    return supply == PNL_SUPPLY_VDD ? "vdd" : "vled";
}

const struct pnl_limit_key *pnl_limit_keys(void)
{
#define KEY(name, unit, member) {name, unit, offsetof(struct pnl_limits, member)},
    static const struct pnl_limit_key keys[] = {PNL_EACH_LIMIT(KEY){0}};
    return keys;
}

struct pnl_range pnl_limit(const struct pnl_limits *limits, const struct pnl_limit_key *key)
{
    struct pnl_range range;
    memcpy(&range, (const char *)limits + key->offset, sizeof range);
    return range;
}

bool pnl_panel_from_modeline(const char *line, struct pnl_panel *panel, struct pnl_error *error)
{
    struct pnl_mode mode;
    if (!pnl_modeline_parse(line, &mode, error) || !pnl_mode_check(&mode, error))
        return false;
    memset(panel, 0, sizeof *panel);
    snprintf(panel->name, sizeof panel->name, "%s", mode.name);
    pnl_panel_add_mode(panel, &mode);
    return true;
}

void pnl_panel_from_standard(const struct pnl_standard_mode *standard, struct pnl_panel *panel)
{
    memset(panel, 0, sizeof *panel);
    snprintf(panel->name, sizeof panel->name, "%s", standard->mode.name);
    snprintf(panel->full_name, sizeof panel->full_name, "%s (%.12s)", standard->label,
             standard->mode.name);
    pnl_panel_add_mode(panel, &standard->mode);
}

const struct pnl_mode *pnl_panel_mode(const struct pnl_panel *panel, const char *name,
                                      struct pnl_error *error)
{
    char known[512] = "";
    for (unsigned i = 0; i < panel->mode_count; i++) {
        if (!name || pnl_same_name(name, panel->modes[i].name))
            return &panel->modes[i];
        pnl_append_item(known, sizeof known, "%s", panel->modes[i].name);
    }
    pnl_error_set(error, "unknown mode '%.60s'; %s has %s", name ? name : "", panel->name,
                  *known ? known : "none");
    return NULL;
}

void pnl_panel_add_mode(struct pnl_panel *panel, const struct pnl_mode *mode)
{
    if (panel->mode_count == PNL_MAX_MODES) {
        pnl_findings_count(&panel->findings, PNL_CODE_TOO_MANY_MODES, PNL_NO_TIME,
                           "Modes after the first %d are left out.", PNL_MAX_MODES);
        return;
    }
    struct pnl_mode named = *mode;
    for (unsigned number = 2; pnl_panel_mode(panel, named.name, NULL); number++)
        snprintf(named.name, sizeof named.name,
                 pnl_is_digit(mode->name[strlen(mode->name) - 1]) ? "%.32s#%u" : "%.32s%u",
                 mode->name, number);
    panel->modes[panel->mode_count++] = named;
}

void pnl_panel_fit_sync(struct pnl_panel *panel, const char *mode_name, char axis_letter,
                        int32_t total, struct pnl_axis *axis)
{
    const struct pnl_axis stated = *axis;
    const int32_t blanking = total - axis->active;
    axis->front = stated.front < blanking ? stated.front : blanking;
    axis->sync = stated.front + stated.sync < blanking ? stated.sync : blanking - axis->front;
    axis->back = blanking - axis->front - axis->sync;
    if (stated.front + stated.sync > blanking)
        pnl_findings_add(&panel->findings, PNL_CODE_SYNC_OUTSIDE_BLANKING, PNL_NO_TIME,
                         "Mode %s: %c front porch and sync (%d + %d) exceed the blanking (%d). "
                         "Clock and totals are kept and the sync ends at the total: front porch "
                         "%d, sync %d, back porch 0.",
                         mode_name, axis_letter, stated.front, stated.sync, blanking, axis->front,
                         axis->sync);
}
