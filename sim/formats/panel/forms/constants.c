/* constants.c: reads a timing from named constants in C, Verilog, VHDL or Python, including our own
 * exports. Names vary, so they are matched by suffix. */
#include <stdlib.h>

#include "catalogue/catalogue.h"
#include "formats/panel/source/fields.h"
#include "forms.h"

/* Name suffixes for each number, without axis or underscores. The second column is a fallback. */
static const char *const suffixes[AXIS_NUMBERS][2] = {
    {"active|act|res|display|visible|activepixels|activelines|visiblearea|activevideo", ""},
    {"front|frontporch|syncfrontporch|fp|fporch", ""},
    {"syncpulsewidth|syncwidth|synclen|syncpulse|pulsewidth|pw|sw|sh|spw", "sync"},
    {"back|backporch|syncbackporch|bp|bporch", ""}};

static bool has_suffix(const struct field *field, const char *axis, const char *list)
{
    char name[80] = "", suffix[48];
    pnl_append(name, sizeof name, "%.*s", (int)field->length, field->name);
    if (text_mentions(name, "pin|gpio|_io_"))
        return false;
    /* A suffix must start at a word boundary. */
    for (const char *at = name; *at; at++) {
        if (at > name && at[-1] != '_' && !(at[-1] == pnl_lower(at[-1]) && *at != pnl_lower(*at)))
            continue;
        snprintf(suffix, sizeof suffix, "%.47s", pnl_normalize_name(at).text);
        if (pnl_starts_with(suffix, axis) &&
            phrase_is_in(suffix + strlen(axis), strlen(suffix + strlen(axis)), list))
            return true;
    }
    return false;
}

struct reader {
    struct record record;
    char taken[300]; /* The names that were used. */
    bool is_export;
};

/* Finds the constant with one of these suffixes. Matches that differ in value are an error; those
 * that cannot be evaluated are ignored. */
static bool find(struct reader *r, const char *axis, const char *list, double *number)
{
    const struct fields *fields = r->record.fields;
    const struct field *found = NULL;
    for (const struct field *f = fields->items; *list && f < fields->items + fields->count; f++) {
        struct record trial = {r->record.fields, 0, {""}};
        double value = 0;
        if ((r->is_export && !pnl_starts_with(f->name, "PANEL_")) || !has_suffix(f, axis, list) ||
            !record_numbers(&trial, f->name, f->length, f->value, &value, 1))
            continue;
        if (found && value != *number && !*r->record.error.message)
            pnl_error_set(&r->record.error, "%.*s is %g and %.*s is %g; keep one",
                          (int)found->length % 64, found->name, *number, (int)f->length % 64,
                          f->name, value);
        found = found ? found : f;
        *number = value;
    }
    if (found)
        pnl_append_item(r->taken, sizeof r->taken, "%.*s", (int)found->length, found->name);
    return found;
}

static bool read_axis(struct reader *r, int axis, struct timing *t)
{
    const char *letter = axis ? "v" : "h";
    double sum = 0, total = 0;
    for (int i = 0; i < AXIS_NUMBERS; i++) {
        double number = 0;
        if (!find(r, letter, suffixes[i][0], &number) &&
            !find(r, letter, suffixes[i][1], &number) &&
            (i || !find(r, "",
                        axis ? "lcdheight|screenheight|panelheight|boardheight|displayheight"
                             : "lcdwidth|screenwidth|panelwidth|boardwidth|displaywidth",
                        &number)) &&
            (i || !find(r, "", axis ? "height" : "width", &number)))
            return false;
        timing_axis(t, axis)[i] = rounded(number);
        sum += number;
    }
    if (find(r, letter, "total", &total) && total != sum && total != sum - 1)
        pnl_error_set(&r->record.error,
                      "the %c total is %g, but active, porches and sync add up to %g", "HV"[axis],
                      total, sum);
    return true;
}

static int64_t exported_value(struct reader *r, const char *name, int64_t otherwise)
{
    double number = 0;
    return record_number(&r->record, name, &number) ? rounded(number) : otherwise;
}

static void read_exported_link(struct reader *r, struct candidate *candidate)
{
    const int64_t mapping = exported_value(r, "PANEL_MAPPING", -1),
                  symbol_hz = exported_value(r, "PANEL_SYMBOL_HZ", 0);
    candidate_set_bus_width(candidate, 3 * exported_value(r, "PANEL_BPC", 0));
    if (mapping >= 0 && mapping < PNL_MAPPINGS) {
        candidate_set_link(candidate, "mapping", PNL_STATED,
                           pnl_mapping_name((enum pnl_mapping)mapping));
        candidate_set_link(candidate, "mirror", PNL_STATED,
                           exported_value(r, "PANEL_MIRROR", 0) ? "on" : "off");
        candidate_set_link(candidate, "dual", PNL_STATED,
                           exported_value(r, "PANEL_DUAL", 0) ? "on" : "off");
    } else if (symbol_hz) {
        candidate_set_link_number(candidate, "lanes", exported_value(r, "PANEL_LANES", 1));
        for (int rate = 0; rate < PNL_EDP_RATES; rate++)
            if (pnl_edp_symbol_hz((enum pnl_edp_rate)rate) == symbol_hz)
                candidate_set_link(candidate, "rate", PNL_STATED,
                                   pnl_edp_rate_name((enum pnl_edp_rate)rate));
        candidate_set_link_number(candidate, "tu", exported_value(r, "PANEL_TU_SIZE", 64));
        candidate_set_link(candidate, "framing", PNL_STATED,
                           exported_value(r, "PANEL_ENHANCED", 1) ? "enhanced" : "default");
        candidate_set_link(candidate, "assr", PNL_STATED,
                           exported_value(r, "PANEL_ASSR", 1) ? "on" : "off");
        candidate_set_link(candidate, "mvid", PNL_STATED,
                           exported_value(r, "PANEL_MEASURE_MVID", 0) ? "measured" : "sync");
    } else {
        candidate_set_link(candidate, "link", PNL_DERIVED, "parallel");
    }
}

static void fill_candidate(struct reader *r, struct timing *t, struct candidate *candidate)
{
    double hz = 0;
    if (find(r, "", "pclkhz|clockhz|clkhz|pixelclock|pixclk|pixelclk|freqwrite|pclk|pclkfreq",
             &hz) &&
        hz >= PNL_MIN_CLOCK_HZ)
        t->number[PNL_MODE_CLOCK] = rounded(hz);
    if (r->is_export) {
        t->hs = level_of(!exported_value(r, "PANEL_HS_LOW", 1));
        t->vs = level_of(!exported_value(r, "PANEL_VS_LOW", 1));
        t->de = level_of(!exported_value(r, "PANEL_DE_LOW", 0));
        read_exported_link(r, candidate);
    } else {
        candidate_note(
            candidate, PNL_CODE_READ_BY_NAME,
            "The timing is taken from %s, going by their names alone. Polarities are not read.",
            r->taken);
    }
    candidate_add_timing(candidate, t);
    if (exported_value(r, "PANEL_VS_PHASE", 0))
        candidate_set(candidate, candidate->mode_section, "vs_phase", PNL_STATED, "%lld",
                      (long long)exported_value(r, "PANEL_VS_PHASE", 0));
    candidate_fail(candidate, "%s", r->record.error.message);
}

void read_constants(const struct panel_input *input, struct candidates *candidates)
{
    enum { MAX_FIELDS = 20000 };
    char *text = source_with_definitions(input->source);
    struct fields fields;
    struct timing t = {0};
    fields_scan(&fields, text);
    fields.hdl = strstr(text, "localparam") || strstr(text, "parameter ") || strstr(text, ":=");
    struct reader r = {.record = {&fields, 0, {""}}, .is_export = strstr(text, "PANEL_HS_LOW")};
    if (fields.count <= MAX_FIELDS && read_axis(&r, 0, &t) && read_axis(&r, 1, &t))
        fill_candidate(&r, &t, candidates_add(candidates, RANK_IN_USE, "%s", timing_size(&t).text));
    fields_free(&fields);
    free(text);
}
