/* mode_listing.c: reads the connectors and modes that Linux's tools list. Each connector is a
 * panel. */
#include <stdlib.h>

#include "formats/panel/edid/edid_finder.h"
#include "forms.h"
#include "listed_mode.h"
#include "support/process.h"

enum { MAX_CONNECTORS = 32, MAX_LISTED = 2 * PNL_MAX_MODES };

struct connector {
    char name[32];
    const char *start, *end; /* The section of the text that first lists its modes. */
    unsigned count;
    struct listed_mode *modes;
    struct found_edid edid;
};

struct listing {
    unsigned count;
    struct connector connectors[MAX_CONNECTORS];
};

static size_t kind_length(const char *name)
{
    size_t length = 0;
    while (pnl_is_letter(name[length]))
        length++;
    return length;
}

static bool is_built_in(const struct connector *connector)
{
    return phrase_is_in(connector->name, kind_length(connector->name), "eDP|LVDS|DPI|DSI");
}

/* The connector that a line names, as in "LVDS1 connected" or "[CONNECTOR:77:eDP-1]". */
static bool find_name(const char *line, char name[32])
{
    const char *first = skip_blanks(line), *second = skip_blanks(first + strcspn(first, " \t"));
    *name = '\0';
    /* These end a connector's section. Under CRTCs, modetest repeats the modes in use. */
    if (pnl_starts_with(first, "CRTCs:") || strstr(line, "disconnected"))
        return true;
    if (!text_mentions(line, "connect"))
        return false;
    for (const char *at = line; *at; at = skip_token(at)) {
        const size_t kind = kind_length(at);
        const char *rest = at + kind;
        const bool numbered = pnl_is_digit(*rest) || (*rest == '-' && name_length(rest + 1) <= 2);
        if (phrase_is_in(
                at, kind,
                "eDP|LVDS|DPI|DSI|HDMI|DP|DisplayPort|VGA|DVI|Composite|TV|Virtual|Writeback|"
                "Unknown|None") &&
            (numbered ||
             (strstr(line, "connected") && *rest != '_' && at[1] != pnl_lower(at[1])))) {
            snprintf(name, 32, "%.*s", (int)strcspn(at, " \t]:(,"), at);
            return true;
        }
    }
    snprintf(name, 32, "%.*s", (int)strcspn(first, " \t"), first);
    return pnl_starts_with(second, "connected");
}

static struct connector *connector_named(struct listing *listing, const char *name)
{
    unsigned i = 0;
    while (i < listing->count && strcmp(listing->connectors[i].name, name) != 0)
        i++;
    if (i == MAX_CONNECTORS)
        return NULL;
    if (i == listing->count)
        snprintf(listing->connectors[listing->count++].name, sizeof listing->connectors[0].name,
                 "%s", name);
    return &listing->connectors[i];
}

static bool same_mode(const struct timing *a, const struct timing *b)
{
    return !memcmp(a->number, b->number, sizeof a->number) && a->hs == b->hs && a->vs == b->vs &&
           a->interlaced == b->interlaced && a->refresh_hz == b->refresh_hz;
}

static void add_mode(struct connector *connector, const struct listed_mode *mode)
{
    unsigned i = 0;
    while (i < connector->count && !same_mode(&connector->modes[i].timing, &mode->timing))
        i++;
    i -= i == MAX_LISTED;
    if (i == connector->count) {
        connector->modes = must_grow(connector->modes, connector->count, sizeof *mode);
        connector->modes[connector->count++] = *mode;
    } else if (mode->priority > connector->modes[i].priority) {
        connector->modes[i] = *mode;
    }
}

static void collect(const char *text, struct listing *listing)
{
    char line[MAX_TEXT_LINE], name[32] = "", next_name[32];
    struct listed_mode mode = {0};
    struct connector *open = NULL;
    const char *section = text;
    for (const char *at = text, *start = at; take_line(&at, line); start = at) {
        if (find_name(line, next_name) && strcmp(name, next_name) != 0) {
            memcpy(name, next_name, sizeof name);
            section = start;
            open = NULL;
        }
        struct connector *connector =
            listed_mode_parse_line(&mode, line) ? connector_named(listing, name) : NULL;
        if (connector && !connector->count) {
            connector->start = section;
            open = connector;
        }
        if (connector)
            add_mode(connector, &mode);
        if (open)
            open->end = at;
    }
}

/* Assigns each connector its EDID, which is more exact than a mode list. Returns the number of
 * EDIDs in the text, or -1 if one belongs to no connector. */
static int assign_edids(const char *text, struct listing *listing)
{
    struct edid_list *all = must_allocate(2, sizeof *all), *own = all + 1;
    unsigned assigned = 0;
    edid_find_in_text(text, all);
    for (struct connector *c = listing->connectors;
         all->count && c < listing->connectors + listing->count; c++) {
        char *section = must_format("%.*s", (int)(c->end - c->start), c->start);
        own->count = 0;
        edid_find_in_text(section, own);
        if (own->count == 1 && *c->name)
            c->edid = own->items[0];
        for (unsigned i = 0; c->edid.size && i < all->count; i++)
            assigned |= (unsigned)!memcmp(all->items[i].bytes, c->edid.bytes, 128) << i;
        free(section);
    }
    const int count = assigned == (1U << all->count) - 1 ? (int)all->count : -1;
    free(all);
    return count;
}

/* The preferred mode comes first, else the current one, else the first that is not interlaced. */
static void add_modes(struct candidate *candidate, const struct connector *connector)
{
    const struct listed_mode *first = connector->modes, *end = first + connector->count;
    for (const struct listed_mode *mode = first; mode < end; mode++)
        if (mode->priority > first->priority ||
            (mode->priority == first->priority && first->timing.interlaced &&
             !mode->timing.interlaced))
            first = mode;
    candidate->lists_any_mode = connector->count > 1;
    candidate_add_timing(candidate, &first->timing);
    for (const struct listed_mode *mode = connector->modes; mode < end; mode++)
        if (mode != first)
            candidate_add_timing(candidate, &mode->timing);
}

static void add_connector(struct candidates *candidates, const struct connector *c,
                          enum candidate_rank rank)
{
    const size_t kind = kind_length(c->name);
    struct candidate *candidate = candidates_add(
        candidates, rank, "%s, %s", *c->name ? c->name : "no connector", c->modes[0].timing.name);
    if (c->edid.size) {
        candidate_set_edid(candidate, c->edid.bytes, c->edid.size);
    } else {
        add_modes(candidate, c);
        candidate_set_name(candidate, c->name);
    }
    if (phrase_is_in(c->name, kind, "DSI"))
        candidate_note_dsi(candidate);
    else if (is_built_in(c))
        candidate_set_link(candidate, "link", PNL_STATED,
                           phrase_is_in(c->name, kind, "eDP")    ? "edp"
                           : phrase_is_in(c->name, kind, "LVDS") ? "lvds"
                                                                 : "parallel");
}

void read_mode_listing(const struct panel_input *input, struct candidates *candidates)
{
    struct listing *listing = must_allocate(1, sizeof *listing);
    collect(input->text, listing);
    const int edids = listing->count ? assign_edids(input->text, listing) : -1;
    for (unsigned i = 0; edids >= 0 && i < listing->count; i++) {
        const struct connector *c = &listing->connectors[i];
        if (!*c->name && listing->count > 1)
            continue;
        add_connector(candidates, c, is_built_in(c) || edids > 1 ? RANK_IN_USE : RANK_SECONDARY);
        candidates->noun =
            edids > 1 || (edids && listing->count == 1) ? "different EDID" : "connector";
    }
    for (unsigned i = 0; i < listing->count; i++)
        free(listing->connectors[i].modes);
    free(listing);
}
