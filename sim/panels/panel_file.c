#include "panel_file.h"

#include <ini.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "builder/builder.h"
#include "io/process.h"
#include "io/text.h"

enum { LONGEST_LINE = 8192 };

struct reader {
    const char *at;
    int line, failed_line;
    struct pnl_error cause;
    struct pnl_panel_builder builder;
};

bool panel_file_recognise(const char *text)
{
    for (const char *line = text; line; line = strchr(line, '\n')) {
        line = pnl_skip_spaces(line);
        const char *word = line + (*line == '[');
        word += strspn(word, " \t");
        const char *after = word + (pnl_starts_with(word, "panel")  ? 5
                                    : pnl_starts_with(word, "mode") ? 4
                                                                    : 0);
        if (*line == '[' && after > word && *after && strchr("] \t:", *after))
            return true;
    }
    return false;
}

/* Hands inih one line, without its indent: inih would take that for a continuation. */
static char *next_line(char *buffer, int size, void *context)
{
    struct reader *r = context;
    if (!*r->at || r->failed_line)
        return NULL;
    const char *line = r->at + strspn(r->at, " \t");
    size_t length = strcspn(line, "\n");
    r->at = line + length + (line[length] == '\n');
    r->line++;
    if (*line == ';' || *line == '#' || pnl_starts_with(line, "//"))
        length = 0;
    if (length + 2 > (size_t)size) {
        r->failed_line = r->line;
        pnl_error_set(&r->cause, "the line is past the limit of %d bytes", size - 2);
        return NULL;
    }
    memcpy(buffer, line, length);
    memcpy(buffer + length, "\n", 2);
    return buffer;
}

/* Free text keeps '#' and ';' inside quotes; anywhere else they start a comment. */
static char *bare_value(const char *key, const char *value)
{
    const char *close = *value == '"' || *value == '\'' ? strrchr(value + 1, *value) : NULL;
    const char *rest = close ? pnl_skip_spaces(close + 1) : NULL;
    if (rest && (!*rest || *rest == ';' || *rest == '#'))
        return must_format("%.*s", (int)(close - value - 1), value + 1);
    const bool is_text =
        pnl_same_name(key, "text") || pnl_same_name(key, "name") || pnl_same_name(key, "full_name");
    size_t length = 0;
    while (value[length] && !(strchr(";#", value[length]) &&
                              (!is_text || (length && pnl_is_space(value[length - 1])))))
        length++;
    while (length && pnl_is_space(value[length - 1]))
        length--;
    return must_format("%.*s", (int)length, value);
}

static int take_entry(void *context, const char *section, const char *key, const char *value)
{
    struct reader *r = context;
    char *bare = bare_value(key, value);
    if (!pnl_panel_builder_set(&r->builder, section, key, bare, PNL_STATED, &r->cause))
        r->failed_line = r->line;
    free(bare);
    return !r->failed_line;
}

bool panel_file_read(const char *text, struct pnl_panel *panel, struct pnl_error *error)
{
    struct reader *r = must_allocate(1, sizeof *r);
    r->at = text;
    pnl_panel_builder_init(&r->builder);
    ini_max_line = LONGEST_LINE;
    ini_allow_inline_comments = false;
    const int bad_line = ini_parse_stream(next_line, r, take_entry, r);
    bool ok = false;
    if (bad_line && bad_line != r->failed_line)
        pnl_error_set(error, "line %d: this is neither '[section]' nor 'key = value'", bad_line);
    else if (r->failed_line)
        pnl_error_set(error, "line %d: %s", r->failed_line, r->cause.message);
    else
        ok = pnl_panel_builder_finish(&r->builder, error);
    if (ok)
        *panel = r->builder.panel;
    free(r);
    return ok;
}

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

static void put_mode(FILE *file, const struct pnl_mode *mode)
{
    put_section(file, "mode", mode->name);
    put_quantity(file, "clock", mode->clock_hz, PNL_UNIT_HZ);
    for (int i = 0; i < 2; i++) {
        const struct pnl_axis *axis = i ? &mode->v : &mode->h;
        const char letter = "hv"[i];
        fprintf(file, "%cactive = %d\n%cfront = %d\n%csync = %d\n%cback = %d\n", letter,
                axis->active, letter, axis->front, letter, axis->sync, letter, axis->back);
        if (axis->polarity)
            fprintf(file, "%csync_active = %s\n", letter, pnl_polarity_name(axis->polarity));
    }
    if (mode->de_active_low)
        fputs("de_active = low\n", file);
    put_quantity(file, "vs_phase", mode->vs_phase, PNL_UNIT_COUNT);
    put_switch(file, "interlaced", mode->interlaced);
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

void panel_file_write(FILE *file, const struct pnl_panel *panel)
{
    fprintf(file, "[panel]\nformat = %d\n", 1);
    put_text(file, "name", panel->name);
    put_text(file, "full_name", panel->full_name);
    put_quantity(file, "width_mm", panel->width_mm, PNL_UNIT_COUNT);
    put_quantity(file, "height_mm", panel->height_mm, PNL_UNIT_COUNT);
    for (int k = 0; k < PNL_LINK_KEYS; k++) {
        const enum pnl_link_key key = (enum pnl_link_key)k;
        if (pnl_link_stated(&panel->link, key) && pnl_link_has(panel->link.link.kind, key))
            put_text(file, pnl_link_keys()[key], pnl_link_value(&panel->link.link, key).text);
    }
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
    put_power(file, &panel->power);
    for (unsigned i = 0; i < panel->edid_size; i++)
        fprintf(file, "%s%s%02x%s", i ? "" : "\n[edid]\n", i % 16 ? "" : "hex = ", panel->edid[i],
                i % 16 == 15 ? "\n" : "");
}
