/* mode_listing.c: the connectors and modes that Linux's tools list. Each connector is one panel. */
#include <stdlib.h>

#include "formats/panel/edid/edid_finder.h"
#include "forms.h"
#include "mode_lines.h"
#include "support/process.h"

enum { MOST_CONNECTORS = 32, MOST_LISTED = 2 * PNL_MAX_MODES };

struct connector {
    char name[32];
    const char *start, *end; /* The part of the text that has its first modes. */
    unsigned count;
    struct listed_mode *modes;
    struct found_edid edid;
};

struct listing {
    unsigned count;
    struct connector connectors[MOST_CONNECTORS];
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
    if (i == MOST_CONNECTORS)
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
    i -= i == MOST_LISTED;
    if (i == connector->count) {
        connector->modes = must_grow(connector->modes, connector->count, sizeof *mode);
        connector->modes[connector->count++] = *mode;
    } else if (mode->standing > connector->modes[i].standing) {
        connector->modes[i] = *mode;
    }
}

static void collect(const char *text, struct listing *listing)
{
    char line[LONGEST_SCANNED_LINE], name[32] = "", next_name[32];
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
            mode_lines_take(&mode, line) ? connector_named(listing, name) : NULL;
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
static int share_edids(const char *text, struct listing *listing)
{
    struct edid_list *all = must_allocate(2, sizeof *all), *own = all + 1;
    unsigned claimed = 0;
    edid_find_in_text(text, all);
    for (struct connector *c = listing->connectors;
         all->count && c < listing->connectors + listing->count; c++) {
        char *section = must_format("%.*s", (int)(c->end - c->start), c->start);
        own->count = 0;
        edid_find_in_text(section, own);
        if (own->count == 1 && *c->name)
            c->edid = own->items[0];
        for (unsigned i = 0; c->edid.size && i < all->count; i++)
            claimed |= (unsigned)!memcmp(all->items[i].bytes, c->edid.bytes, 128) << i;
        free(section);
    }
    const int count = claimed == (1U << all->count) - 1 ? (int)all->count : -1;
    free(all);
    return count;
}

/* The preferred mode comes first, else the current one, else the first that is not interlaced. */
static void offer_modes(struct offer *offer, const struct connector *connector)
{
    const struct listed_mode *first = connector->modes, *end = first + connector->count;
    for (const struct listed_mode *mode = first; mode < end; mode++)
        if (mode->standing > first->standing ||
            (mode->standing == first->standing && first->timing.interlaced &&
             !mode->timing.interlaced))
            first = mode;
    offer->lists_any_mode = connector->count > 1;
    offer_timing(offer, &first->timing);
    for (const struct listed_mode *mode = connector->modes; mode < end; mode++)
        if (mode != first)
            offer_timing(offer, &mode->timing);
}

static void offer_connector(struct offers *offers, const struct connector *c, enum offer_rank rank)
{
    const size_t kind = kind_length(c->name);
    struct offer *offer = offers_add(offers, rank, "%s, %s", *c->name ? c->name : "no connector",
                                     c->modes[0].timing.name);
    if (c->edid.size) {
        offer_edid(offer, c->edid.bytes, c->edid.size);
    } else {
        offer_modes(offer, c);
        offer_name(offer, c->name);
    }
    if (phrase_is_in(c->name, kind, "DSI"))
        offer_note_dsi(offer);
    else if (is_built_in(c))
        offer_link(offer, "link", PNL_STATED,
                   phrase_is_in(c->name, kind, "eDP")    ? "edp"
                   : phrase_is_in(c->name, kind, "LVDS") ? "lvds"
                                                         : "parallel");
}

void read_mode_listing(const struct panel_input *input, struct offers *offers)
{
    struct listing *listing = must_allocate(1, sizeof *listing);
    collect(input->text, listing);
    const int edids = listing->count ? share_edids(input->text, listing) : -1;
    for (unsigned i = 0; edids >= 0 && i < listing->count; i++) {
        const struct connector *c = &listing->connectors[i];
        if (!*c->name && listing->count > 1)
            continue;
        offer_connector(offers, c, is_built_in(c) || edids > 1 ? RANK_IN_USE : RANK_SECOND);
        offers->noun = edids > 1 || (edids && listing->count == 1) ? "different EDID" : "connector";
    }
    for (unsigned i = 0; i < listing->count; i++)
        free(listing->connectors[i].modes);
    free(listing);
}
