/* constants.c: reads a timing from named constants in C, Verilog, VHDL or Python, including our own
 * exports. Names vary, so they are matched by suffix. */
#include <stdlib.h>

#include "catalogue/catalogue.h"
#include "formats/panel/source/fields.h"
#include "forms.h"

/* Name suffixes for each number, without axis or underscores. The second column is a fallback. */
static const char *const endings[AXIS_NUMBERS][2] = {
    {"active|act|res|display|visible|activepixels|activelines|visiblearea|activevideo", ""},
    {"front|frontporch|syncfrontporch|fp|fporch", ""},
    {"syncpulsewidth|syncwidth|synclen|syncpulse|pulsewidth|pw|sw|sh|spw", "sync"},
    {"back|backporch|syncbackporch|bp|bporch", ""}};

static bool ends_in(const struct field *field, const char *axis, const char *list)
{
    char name[80] = "", ending[48];
    pnl_append(name, sizeof name, "%.*s", (int)field->length, field->name);
    if (text_mentions(name, "pin|gpio|_io_"))
        return false;
    /* A suffix must start at a word boundary. */
    for (const char *at = name; *at; at++) {
        if (at > name && at[-1] != '_' && !(at[-1] == pnl_lower(at[-1]) && *at != pnl_lower(*at)))
            continue;
        snprintf(ending, sizeof ending, "%.47s", pnl_squeeze(at).text);
        if (pnl_starts_with(ending, axis) &&
            phrase_is_in(ending + strlen(axis), strlen(ending + strlen(axis)), list))
            return true;
    }
    return false;
}

struct reader {
    struct record record;
    char taken[300]; /* The names that were used. */
    bool ours;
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
        if ((r->ours && !pnl_starts_with(f->name, "PANEL_")) || !ends_in(f, axis, list) ||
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
        if (!find(r, letter, endings[i][0], &number) && !find(r, letter, endings[i][1], &number) &&
            (i || !find(r, "",
                        axis ? "lcdheight|screenheight|panelheight|boardheight|displayheight"
                             : "lcdwidth|screenwidth|panelwidth|boardwidth|displaywidth",
                        &number)) &&
            (i || !find(r, "", axis ? "height" : "width", &number)))
            return false;
        timing_axis(t, axis)[i] = whole(number);
        sum += number;
    }
    if (find(r, letter, "total", &total) && total != sum && total != sum - 1)
        pnl_error_set(&r->record.error,
                      "the %c total is %g, but active, porches and sync add up to %g", "HV"[axis],
                      total, sum);
    return true;
}

static int64_t own(struct reader *r, const char *name, int64_t otherwise)
{
    double number = 0;
    return record_number(&r->record, name, &number) ? whole(number) : otherwise;
}

static void read_own_link(struct reader *r, struct offer *offer)
{
    const int64_t mapping = own(r, "PANEL_MAPPING", -1), symbol_hz = own(r, "PANEL_SYMBOL_HZ", 0);
    offer_bus_width(offer, 3 * own(r, "PANEL_BPC", 0));
    if (mapping >= 0 && mapping < PNL_MAPPINGS) {
        offer_link(offer, "mapping", PNL_STATED, pnl_mapping_name((enum pnl_mapping)mapping));
        offer_link(offer, "mirror", PNL_STATED, own(r, "PANEL_MIRROR", 0) ? "on" : "off");
        offer_link(offer, "dual", PNL_STATED, own(r, "PANEL_DUAL", 0) ? "on" : "off");
    } else if (symbol_hz) {
        offer_link_number(offer, "lanes", own(r, "PANEL_LANES", 1));
        for (int rate = 0; rate < PNL_EDP_RATES; rate++)
            if (pnl_edp_symbol_hz((enum pnl_edp_rate)rate) == symbol_hz)
                offer_link(offer, "rate", PNL_STATED, pnl_edp_rate_name((enum pnl_edp_rate)rate));
        offer_link_number(offer, "tu", own(r, "PANEL_TU_SIZE", 64));
        offer_link(offer, "framing", PNL_STATED,
                   own(r, "PANEL_ENHANCED", 1) ? "enhanced" : "default");
        offer_link(offer, "assr", PNL_STATED, own(r, "PANEL_ASSR", 1) ? "on" : "off");
        offer_link(offer, "mvid", PNL_STATED,
                   own(r, "PANEL_MEASURE_MVID", 0) ? "measured" : "sync");
    } else {
        offer_link(offer, "link", PNL_DERIVED, "parallel");
    }
}

static void offer_constants(struct reader *r, struct timing *t, struct offer *offer)
{
    double hz = 0;
    if (find(r, "", "pclkhz|clockhz|clkhz|pixelclock|pixclk|pixelclk|freqwrite|pclk|pclkfreq",
             &hz) &&
        hz >= PNL_MIN_CLOCK_HZ)
        t->number[PNL_MODE_CLOCK] = whole(hz);
    if (r->ours) {
        t->hs = level_of(!own(r, "PANEL_HS_LOW", 1));
        t->vs = level_of(!own(r, "PANEL_VS_LOW", 1));
        t->de = level_of(!own(r, "PANEL_DE_LOW", 0));
        read_own_link(r, offer);
    } else {
        offer_note(
            offer, PNL_CODE_READ_BY_NAME,
            "The timing is taken from %s, going by their names alone. Polarities are not read.",
            r->taken);
    }
    offer_timing(offer, t);
    if (own(r, "PANEL_VS_PHASE", 0))
        offer_set(offer, offer->mode_section, "vs_phase", PNL_STATED, "%lld",
                  (long long)own(r, "PANEL_VS_PHASE", 0));
    offer_fail(offer, "%s", r->record.error.message);
}

void read_constants(const struct panel_input *input, struct offers *offers)
{
    enum { MOST_FIELDS = 20000 };
    char *text = source_with_definitions(input->source);
    struct fields fields;
    struct timing t = {0};
    fields_scan(&fields, text);
    fields.hdl = strstr(text, "localparam") || strstr(text, "parameter ") || strstr(text, ":=");
    struct reader r = {.record = {&fields, 0, {""}}, .ours = strstr(text, "PANEL_HS_LOW")};
    if (fields.count <= MOST_FIELDS && read_axis(&r, 0, &t) && read_axis(&r, 1, &t))
        offer_constants(&r, &t, offers_add(offers, RANK_IN_USE, "%s", timing_size(&t).text));
    fields_free(&fields);
    free(text);
}
