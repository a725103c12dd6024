/* finish.c: fills in what a panel file leaves out, and checks it for contradictions. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "builder.h"
#include "edid/edid.h"

/* Fills in the total, from whichever numbers give it. */
static bool resolve_total(struct pnl_mode_draft *d, int i, struct pnl_error *error)
{
    const char axis = "hv"[i];
    const bool has_parts = d->front[i] >= 0 && d->sync[i] >= 0 && d->back[i] >= 0;
    const int64_t sum = d->active[i] + d->front[i] + d->sync[i] + d->back[i];
    if (d->active[i] < 0)
        return PNL_FAIL(error, "%cactive is missing", axis);
    if (d->blank[i] >= 0 && d->total[i] >= 0 && d->total[i] != d->active[i] + d->blank[i])
        return PNL_FAIL(error, "%ctotal is %d, but %cactive + %cblank is %d", axis,
                        (int)d->total[i], axis, axis, (int)(d->active[i] + d->blank[i]));
    if (d->total[i] < 0)
        d->total[i] = d->blank[i] >= 0 ? d->active[i] + d->blank[i] : has_parts ? sum : -1;
    if (d->total[i] < 0)
        return PNL_FAIL(error, "give %ctotal, or all of %cfront, %csync and %cback", axis, axis,
                        axis, axis);
    if (has_parts && sum != d->total[i])
        return PNL_FAIL(error, "%ctotal is %d, but active, porches and sync add up to %d%s", axis,
                        (int)d->total[i], (int)sum,
                        sum - d->sync[i] == d->total[i]
                            ? "; the back porch seems to include the sync, and here it must not"
                            : "");
    if (d->total[i] < d->active[i])
        return PNL_FAIL(error, "%ctotal (%d) is less than %cactive (%d)", axis, (int)d->total[i],
                        axis, (int)d->active[i]);
    return true;
}

static bool resolve_axis(struct pnl_panel *panel, struct pnl_mode_draft *d, int i,
                         struct pnl_error *error)
{
    if (!resolve_total(d, i, error))
        return false;
    const int64_t blank = d->total[i] - d->active[i];
    const int missing = (d->front[i] < 0) + (d->sync[i] < 0) + (d->back[i] < 0);
    if (missing > 1 && !panel->de_only)
        return PNL_FAIL(error,
                        "totals alone do only for a panel with 'de_only = yes'; give "
                        "%cfront and %csync too",
                        "hv"[i], "hv"[i]);

    const int64_t stated[] = {d->front[i], d->sync[i], d->back[i]};
    for (unsigned p = 0; p < 3; p++)
        if (stated[p] < 0)
            pnl_origin_set(&d->mode.origins, (i ? PNL_MODE_VFRONT : PNL_MODE_HFRONT) + p,
                           missing > 1 ? PNL_GUESSED : PNL_DERIVED);

    /* Any split will do for a DE-only panel. Even numbers suit a dual link too. */
    int64_t *parts[] = {&d->sync[i], &d->front[i]};
    int64_t rest = blank - (d->back[i] > 0 ? d->back[i] : 0);
    for (int p = 0; p < 2; p++)
        rest -= *parts[p] > 0 ? *parts[p] : 0;
    for (int p = 0, left = missing; p < 2; p++) {
        if (*parts[p] >= 0)
            continue;
        if (rest < 0)
            return PNL_FAIL(error, "the %c porches and sync exceed the blanking of %d", "HV"[i],
                            (int)blank);
        *parts[p] = left == 1 ? rest : rest >= 6 ? rest / 6 * 2 : (rest + 2) / 3;
        rest -= *parts[p];
        left--;
    }
    struct pnl_axis *axis = i ? &d->mode.v : &d->mode.h;
    axis->active = (int32_t)d->active[i];
    axis->front = (int32_t)d->front[i];
    axis->sync = (int32_t)d->sync[i];
    pnl_panel_fit_sync(panel, d->mode.name, "HV"[i], (int32_t)d -> total[i], axis);
    return true;
}

static bool resolve_mode(struct pnl_panel_builder *builder, struct pnl_mode_draft *d,
                         struct pnl_error *error)
{
    struct pnl_panel *panel = &builder->panel;
    struct pnl_mode *mode = &d->mode;
    if (!resolve_axis(panel, d, 0, error) || !resolve_axis(panel, d, 1, error))
        return false;
    if (!mode->clock_hz) {
        mode->clock_hz = pnl_mode_frame_clocks(mode) * d->refresh_mhz / 1000;
        pnl_origin_set(&mode->origins, PNL_MODE_CLOCK, PNL_DERIVED);
    }
    if (!mode->clock_hz)
        return PNL_FAIL(error, "the clock is missing or zero");
    const int64_t actual_mhz = (int64_t)(pnl_mode_refresh_hz(mode) * 1000);
    if (d->refresh_mhz && llabs(actual_mhz - d->refresh_mhz) > d->refresh_mhz / 100)
        pnl_findings_add(&panel->findings, PNL_CODE_REFRESH_MISMATCH, PNL_NO_TIME,
                         "Mode %s: %s with %d x %d is %.2f Hz, not the %s stated. Clock and totals "
                         "are kept.",
                         mode->name, pnl_format_quantity(mode->clock_hz, PNL_UNIT_HZ).text,
                         pnl_axis_total(&mode->h), pnl_axis_total(&mode->v),
                         pnl_mode_refresh_hz(mode), pnl_format_decimal(d->refresh_mhz, 3).text);
    /* Only the default mode must be one that we can send, since exports list all of an EDID's
     * modes. */
    if (!panel->mode_count && !builder->lists_any_mode && !pnl_mode_check(mode, error))
        return false;
    pnl_panel_add_mode(panel, mode);
    return true;
}

/* Folds a limit on the blanking into the one on the total. */
static bool resolve_blank_limit(struct pnl_panel *panel, struct pnl_range blank, int i,
                                struct pnl_error *error)
{
    struct pnl_range *total = i ? &panel->limits.v.total : &panel->limits.h.total;
    const int32_t active = i ? panel->modes[0].v.active : panel->modes[0].h.active;
    if (!blank.stated)
        return true;
    const struct pnl_range implied = {
        true, blank.min + active, blank.max == PNL_UNBOUNDED ? PNL_UNBOUNDED : blank.max + active};
    const struct pnl_range stated = total->stated ? *total : implied;
    *total = (struct pnl_range){true, stated.min > implied.min ? stated.min : implied.min,
                                stated.max < implied.max ? stated.max : implied.max};
    if (total->min > total->max)
        return PNL_FAIL(error, "the limits of %ctotal and %cblank leave no value", "hv"[i],
                        "hv"[i]);
    if ((stated.min && blank.min && stated.min != implied.min) ||
        (stated.max != implied.max && stated.max != PNL_UNBOUNDED && implied.max != PNL_UNBOUNDED))
        pnl_findings_add(&panel->findings, PNL_CODE_LIMITS_CONFLICT, PNL_NO_TIME,
                         "The %c total may be %s, but a blanking of %s makes it %s. The stricter "
                         "holds.",
                         "HV"[i], pnl_format_range(stated, PNL_UNIT_COUNT).text,
                         pnl_format_range(blank, PNL_UNIT_COUNT).text,
                         pnl_format_range(implied, PNL_UNIT_COUNT).text);
    return true;
}

static void check_limits(struct pnl_findings *warnings, const struct pnl_limits *limits,
                         const struct pnl_mode *mode)
{
    const struct {
        const char *name;
        struct pnl_range range;
        int64_t value;
        enum pnl_unit unit;
    } rows[] = {{"clock", limits->clock, mode->clock_hz, PNL_UNIT_HZ},
                {"H total", limits->h.total, pnl_axis_total(&mode->h), PNL_UNIT_COUNT},
                {"V total", limits->v.total, pnl_axis_total(&mode->v), PNL_UNIT_COUNT}};
    for (size_t i = 0; i < PNL_COUNT(rows); i++)
        if (rows[i].range.stated && !pnl_range_holds(rows[i].range, rows[i].value))
            pnl_findings_add(warnings, PNL_CODE_MODE_OUTSIDE_LIMITS, PNL_NO_TIME,
                             "Mode %s has a %s of %s, outside the limits of %s. A listed mode "
                             "passes all the same.",
                             mode->name, rows[i].name,
                             pnl_format_quantity(rows[i].value, rows[i].unit).text,
                             pnl_format_range(rows[i].range, rows[i].unit).text);
}

static bool check_size(struct pnl_findings *warnings, const struct pnl_panel *panel,
                       struct pnl_error *error)
{
    const int32_t width = panel->modes[0].h.active, height = panel->modes[0].v.active;
    if ((panel->width_mm > panel->height_mm && panel->height_mm && width < height) ||
        (panel->width_mm < panel->height_mm && panel->width_mm && width > height))
        pnl_findings_add(warnings, PNL_CODE_AXES_SWAPPED, PNL_NO_TIME,
                         "The glass is %lld x %lld mm but the mode is %d x %d: horizontal and "
                         "vertical may be swapped.",
                         (long long)panel->width_mm, (long long)panel->height_mm, width, height);
    if (!panel->edid_size)
        return true;
    struct pnl_panel *described = pnl_allocate(sizeof *described, error);
    if (!described)
        return false;
    const bool read = pnl_edid_parse(panel->edid, panel->edid_size, described, error);
    if (read && (described->modes[0].h.active != width || described->modes[0].v.active != height))
        pnl_findings_add(warnings, PNL_CODE_EDID_MISMATCH, PNL_NO_TIME,
                         "The mode is %d x %d, but the EDID says %d x %d.", width, height,
                         described->modes[0].h.active, described->modes[0].v.active);
    free(described);
    return read;
}

/* Skips the warnings that an exported file already has as notes. */
static bool add_warnings(struct pnl_panel *panel, struct pnl_error *error)
{
    struct pnl_findings warnings = {0};
    for (unsigned i = 0; i < panel->mode_count; i++)
        check_limits(&warnings, &panel->limits, &panel->modes[i]);
    if (!check_size(&warnings, panel, error))
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < warnings.count; i++)
        if (!pnl_findings_find_text(&panel->findings, warnings.items[i].code))
            warnings.items[kept++] = warnings.items[i];
    warnings.count = kept;
    pnl_findings_append(&panel->findings, &warnings);
    return true;
}

static bool resolve_link(struct pnl_panel *panel, struct pnl_error *error)
{
    struct pnl_link_request link = {0};
    if (!pnl_link_request_merge(&link, &panel->link, error))
        return false;
    panel->link_origins.derived |= link.stated & ~panel->link.stated;
    panel->link = link;
    if (pnl_origin_of(panel->link_origins, PNL_KEY_LINK) == PNL_GUESSED &&
        !pnl_findings_find(&panel->findings, PNL_CODE_LINK_GUESSED))
        pnl_findings_add(
            &panel->findings, PNL_CODE_LINK_GUESSED, PNL_NO_TIME,
            "The description gives no link, so %s is a guess. Override it with --link.",
            pnl_link_name(link.link.kind));
    return true;
}

/* The EDID fills in what the file leaves out. */
static bool take_edid(struct pnl_panel *panel, struct pnl_error *error)
{
    struct pnl_panel *own = pnl_allocate(sizeof *own, error);
    if (!own || !pnl_edid_parse(panel->edid, panel->edid_size, own, error)) {
        free(own);
        return false;
    }
    if (!*panel->name) {
        memcpy(panel->name, own->name, sizeof own->name);
        memcpy(panel->full_name, own->full_name, sizeof own->full_name);
    }
    if (!panel->width_mm) {
        panel->width_mm = own->width_mm;
        panel->height_mm = own->height_mm;
    }
    for (const struct pnl_limit_key *key = pnl_limit_keys(); key->name; key++)
        if (!pnl_limit(&panel->limits, key).stated)
            memcpy((char *)&panel->limits + key->offset, (char *)&own->limits + key->offset,
                   sizeof(struct pnl_range));
    for (unsigned i = 0; i < own->mode_count; i++)
        pnl_panel_add_mode(panel, &own->modes[i]);
    pnl_findings_append(&panel->findings, &own->findings);
    panel->link_origins.guessed |= own->link_origins.guessed & ~panel->link.stated;
    const bool ok = pnl_link_request_merge(&own->link, &panel->link, error);
    panel->link = own->link;
    free(own);
    return ok;
}

static bool check_supplies(const struct pnl_power_rules *power, struct pnl_error *error)
{
    for (enum pnl_supply which = 0; which < PNL_SUPPLIES; which++) {
        const struct pnl_supply_rule *rule = &power->supplies[which];
        if (rule->limits.stated && !rule->limits.max)
            return PNL_FAIL(error, "[supply]: %s must allow more than 0 V", pnl_supply_name(which));
        if (rule->limits.stated && rule->typical && !pnl_range_holds(rule->limits, rule->typical))
            return PNL_FAIL(error, "[supply]: typical_%s is outside %s", pnl_supply_name(which),
                            pnl_format_range(rule->limits, PNL_UNIT_MV).text);
    }
    return true;
}

bool pnl_panel_builder_finish(struct pnl_panel_builder *builder, struct pnl_error *error)
{
    struct pnl_panel *panel = &builder->panel;
    struct pnl_error cause;
    if (!builder->draft_count && !panel->edid_size)
        return PNL_FAIL(error, "there is no [mode] section");
    for (unsigned i = 0; i < builder->draft_count; i++)
        if (!resolve_mode(builder, &builder->drafts[i], &cause))
            return PNL_FAIL(error, "[mode %s]: %s", builder->drafts[i].mode.name, cause.message);
    for (unsigned i = 0; i < panel->power.interval_count; i++) {
        const struct pnl_interval_rule *rule = &panel->power.intervals[i];
        if (rule->from == PNL_EVENTS || rule->to == PNL_EVENTS || rule->from == rule->to)
            return PNL_FAIL(error, "[interval %s] needs 'from' and a different 'to'", rule->name);
    }
    if (builder->half_byte >= 0 || panel->edid_size % 128)
        return PNL_FAIL(error, "[edid] must hold whole blocks of 128 bytes");
    return check_supplies(&panel->power, error) && resolve_link(panel, error) &&
           (builder->draft_count || take_edid(panel, error)) &&
           resolve_blank_limit(panel, builder->blank_limits[0], 0, error) &&
           resolve_blank_limit(panel, builder->blank_limits[1], 1, error) &&
           (!builder->draft_count || add_warnings(panel, error));
}
