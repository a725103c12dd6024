/* panel_writer.c: writes a panel file that reads back as the same panel. */
#include <stdlib.h>

#include "forms.h"

static void put_text(FILE *file, const char *key, const char *text)
{
    char *printable = text_printable(text);
    const char *quote = strpbrk(printable, ";#\"'") ? "\"" : "";
    if (*printable)
        fprintf(file, "%s = %s%s%s\n", key, quote, printable, quote);
    free(printable);
}

static void put_quantity(FILE *file, const char *key, int64_t value, enum pnl_unit unit)
{
    if (value)
        fprintf(file, "%s = %s\n", key, pnl_format_quantity(value, unit).text);
}

static void put_range(FILE *file, const char *key, struct pnl_range range, enum pnl_unit unit)
{
    if (range.stated)
        fprintf(file, "%s = %s\n", key, pnl_format_range(range, unit).text);
}

static void put_switch(FILE *file, const char *key, bool on)
{
    if (on)
        fprintf(file, "%s = yes\n", key);
}

static void put_section(FILE *file, const char *kind, const char *name)
{
    char *safe = text_identifier(name, " .-+@#:");
    fprintf(file, "\n[%s %s]\n", kind, safe);
    free(safe);
}

/* The origin goes in a comment, so that older releases ignore it. */
static void put_marked(FILE *file, const char *key, const char *value, enum pnl_origin origin)
{
    if (value)
        fprintf(file, "%s = %s%s%s\n", key, value, origin ? " ; " : "",
                origin ? pnl_origin_name(origin) : "");
}

static void put_mode(FILE *file, const struct pnl_mode *mode)
{
    const char *const *keys = pnl_mode_value_names();
    put_section(file, "mode", mode->name);
    put_marked(file, "clock", pnl_format_quantity(mode->clock_hz, PNL_UNIT_HZ).text,
               pnl_mode_origin(mode, PNL_MODE_CLOCK));
    for (unsigned i = 0; i < 2; i++) {
        const struct pnl_axis *axis = i ? &mode->v : &mode->h;
        const int32_t parts[AXIS_NUMBERS] = {axis->active, axis->front, axis->sync, axis->back};
        for (unsigned part = 0, v = PNL_MODE_HACTIVE + AXIS_NUMBERS * i; part < AXIS_NUMBERS;
             part++, v++)
            put_marked(file, keys[v], pnl_format_decimal(parts[part], 0).text,
                       pnl_origin_of(mode->origins, v));
        put_marked(file, keys[PNL_MODE_HS_LEVEL + i], pnl_polarity_name(axis->polarity),
                   pnl_origin_of(mode->origins, PNL_MODE_HS_LEVEL + i));
    }
    put_marked(file, "de_active",
               mode->de_active_low ? "low"
               : mode->de_stated   ? "high"
                                   : NULL,
               pnl_mode_origin(mode, PNL_MODE_DE_LEVEL));
    put_marked(file, "data_edge", pnl_data_edge_name(mode->data_edge),
               pnl_mode_origin(mode, PNL_MODE_DATA_EDGE));
    put_quantity(file, "vs_phase", mode->vs_phase, PNL_UNIT_COUNT);
    put_switch(file, "interlaced", mode->interlaced);
}

static bool has_supplies(const struct pnl_power_rules *power)
{
    return pnl_supply_is_stated(&power->supplies[PNL_SUPPLY_VDD]) ||
           pnl_supply_is_stated(&power->supplies[PNL_SUPPLY_VLED]);
}

static void put_supplies(FILE *file, const struct pnl_power_rules *power)
{
    if (has_supplies(power))
        fputs("\n[supply]\n", file);
    for (enum pnl_supply which = 0; which < PNL_SUPPLIES; which++) {
        char typical[16] = "";
        pnl_append(typical, sizeof typical, "typical_%s", pnl_supply_name(which));
        put_range(file, pnl_supply_name(which), power->supplies[which].limits, PNL_UNIT_MV);
        put_quantity(file, typical, power->supplies[which].typical, PNL_UNIT_MV);
    }
}

static void put_power(FILE *file, const struct pnl_power_rules *power)
{
    const struct pnl_backlight_rules *backlight = &power->backlight;
    if (backlight->frequency.stated || backlight->duty.stated || backlight->typical_hz ||
        backlight->start_duty || backlight->low_duty || backlight->low_duty_hz)
        fputs("\n[backlight]\n", file);
    put_range(file, "frequency", backlight->frequency, PNL_UNIT_HZ);
    put_quantity(file, "typical_frequency", backlight->typical_hz, PNL_UNIT_HZ);
    put_range(file, "duty", backlight->duty, PNL_UNIT_PERCENT);
    put_quantity(file, "start_duty", backlight->start_duty, PNL_UNIT_PERCENT);
    put_quantity(file, "low_duty", backlight->low_duty, PNL_UNIT_PERCENT);
    put_quantity(file, "low_duty_frequency", backlight->low_duty_hz, PNL_UNIT_HZ);
    for (const struct pnl_interval_rule *rule = power->intervals;
         rule < power->intervals + power->interval_count; rule++) {
        put_section(file, "interval", rule->name);
        fprintf(file, "from = %s\nto = %s\n", pnl_event_names()[rule->from],
                pnl_event_names()[rule->to]);
        put_range(file, "limits", rule->limits, PNL_UNIT_PS);
        put_range(file, "advised", rule->advised, PNL_UNIT_PS);
        put_quantity(file, "advised_pwm_periods", rule->advised_pwm_periods, PNL_UNIT_COUNT);
        put_switch(file, "inferred", rule->inferred);
    }
}

static void put_notes(FILE *file, const struct pnl_findings *findings)
{
    for (size_t i = 0; i < findings->count; i++) {
        const struct pnl_finding *note = &findings->items[i];
        char name[64] = "";
        pnl_append(name, sizeof name,
                   pnl_findings_find_text(findings, note->code) == note ? "%s" : "%s %zu",
                   note->code, i);
        put_section(file, "note", name);
        fprintf(file, "severity = %s\n", pnl_severity_name(note->severity));
        put_text(file, "text", note->message);
    }
}

/* The oldest format version that can express the panel, so that older releases can read it. */
static int format_needed(const struct pnl_panel *panel)
{
    const struct pnl_link *link = &panel->link.link;
    if (has_supplies(&panel->power))
        return 3;
    bool newer = panel->even_first || link->kind > PNL_LINK_EDP || !pnl_dpcd_is_empty(&panel->dpcd);
    if (link->kind == PNL_LINK_EDP && pnl_link_stated(&panel->link, PNL_KEY_RATE)) {
        const struct pnl_link_value rate = pnl_link_value(link, PNL_KEY_RATE);
        newer |= !phrase_is_in(rate.text, strlen(rate.text), "rbr|hbr|hbr2");
    }
    for (unsigned i = 0; i < panel->mode_count; i++)
        newer |= panel->modes[i].data_edge != PNL_DATA_EDGE_UNSTATED;
    return newer ? 2 : 1;
}

bool write_panel_file(const struct panel_output *output, struct pnl_error *error)
{
    const struct pnl_panel *panel = output->panel;
    FILE *file = output->file;
    (void)error;
    fprintf(file, "[panel]\nformat = %d\n", format_needed(panel));
    put_text(file, "name", panel->name);
    put_text(file, "full_name", panel->full_name);
    put_quantity(file, "width_mm", panel->width_mm, PNL_UNIT_COUNT);
    put_quantity(file, "height_mm", panel->height_mm, PNL_UNIT_COUNT);
    for (int k = 0; k < PNL_LINK_KEYS; k++) {
        const enum pnl_link_key key = (enum pnl_link_key)k;
        if (pnl_link_stated(&panel->link, key) && pnl_link_has(panel->link.link.kind, key))
            put_marked(file, pnl_link_keys()[key], pnl_link_value(&panel->link.link, key).text,
                       pnl_origin_of(panel->link_origins, key));
    }
    put_text(file, "first_port", panel->even_first ? "even" : "");
    put_switch(file, "de_only", panel->de_only);
    put_switch(file, "self_test_pin", panel->self_test_pin);
    put_quantity(file, "psr", panel->psr_hz, PNL_UNIT_HZ);

    const char *heading = "\n[limits]\n";
    for (const struct pnl_limit_key *key = pnl_limit_keys(); key->name; key++)
        if (pnl_limit(&panel->limits, key).stated) {
            fputs(heading, file);
            heading = "";
            put_range(file, key->name, pnl_limit(&panel->limits, key), key->unit);
        }
    for (unsigned i = 0; i < panel->mode_count; i++)
        put_mode(file, &panel->modes[i]);
    put_notes(file, &panel->findings);
    put_supplies(file, &panel->power);
    put_power(file, &panel->power);
    char row[96];
    if (!pnl_dpcd_is_empty(&panel->dpcd))
        fputs("\n[dpcd]\n", file);
    for (uint32_t address = 0; pnl_dpcd_next_row(&panel->dpcd, &address, row, sizeof row);)
        fprintf(file, "%s\n", row);
    for (unsigned i = 0; i < panel->edid_size; i++)
        fprintf(file, "%s%s%02x%s", i ? "" : "\n[edid]\n", i % 16 ? "" : "hex = ", panel->edid[i],
                i % 16 == 15 ? "\n" : "");
    return true;
}
