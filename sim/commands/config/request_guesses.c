#include "request_guesses.h"

#include <string.h>

static bool is_guessed(const struct pnl_request *request, enum pnl_link_key key)
{
    return !pnl_link_stated(&request->given_link, key) &&
           (!pnl_link_stated(&request->link, key) ||
            pnl_origin_of(request->panel.link_origins, key) == PNL_GUESSED);
}

static void add_setting(struct guesses *guesses, const struct pnl_link *link, enum pnl_link_key key,
                        const char *reason)
{
    guesses_add(guesses, pnl_link_keys()[key], pnl_link_value(link, key).text, reason);
}

/* The link was chosen for the mode, and then sent. */
static void guess_chosen_link(struct guesses *guesses, const struct pnl_request *request)
{
    static const char *const reasons[PNL_LINK_KEYS] = {
        [PNL_KEY_LINK] = "the panel states no link, and this one carries the mode",
        [PNL_KEY_BPC] = "the panel states no colour depth",
        [PNL_KEY_MAPPING] = "the panel states no mapping, and this is the usual one for its depth",
        [PNL_KEY_DUAL] = "the panel does not say, and this is usual at its pixel clock",
        [PNL_KEY_LANES] = "the panel states no lanes, and these carry the mode",
        [PNL_KEY_RATE] = "the panel states no rate, and this one carries the mode"};
    const struct pnl_link *link = &request->signal.link;
    for (enum pnl_link_key key = 0; key < PNL_LINK_KEYS; key++) {
        const bool is_implied =
            key == PNL_KEY_BPC && (link->kind == PNL_LINK_LVDS || link->kind == PNL_LINK_TMDS);
        /* With a real DPCD, training chooses the rate unless an option fixes it. */
        const bool is_trained = key == PNL_KEY_RATE && !pnl_dpcd_is_empty(&request->panel.dpcd);
        if (reasons[key] && pnl_link_has(link->kind, key) && is_guessed(request, key) &&
            !is_implied && !is_trained)
            add_setting(guesses, link, key, reasons[key]);
    }
}

/* The link was read from a user's pins. For a dump, their roles state its kind already. */
static void guess_found_link(struct guesses *guesses, const struct pnl_request *request,
                             const struct pnl_link *found)
{
    static const char *const reasons[PNL_LINK_KEYS] = {
        [PNL_KEY_LINK] = "the pins carry it",
        [PNL_KEY_MAPPING] = "the usual mapping for this many lanes",
        [PNL_KEY_DUAL] = "by the number of links among the pins",
        [PNL_KEY_LANES] = "by the number of lanes among the pins"};
    for (enum pnl_link_key key = 0; key < PNL_LINK_KEYS; key++) {
        if (!reasons[key] || !pnl_link_has(found->kind, key) || !is_guessed(request, key))
            continue;
        if (pnl_link_stated(&request->link, key) && request->link.link.kind != found->kind)
            continue;
        /* Stated, the mapping would change the picture that our source sends. */
        if (key == PNL_KEY_MAPPING && guesses->source_bpc && guesses->source_bpc != found->bpc)
            continue;
        if (pnl_link_stated(&request->link, key))
            add_setting(guesses, &request->link.link, key, "the panel's description is not clear");
        else if (key != PNL_KEY_LINK || request->link_chosen)
            add_setting(guesses, found, key, reasons[key]);
    }
}

/* Stated, another kind of link than the panel's would hide the mismatch. */
static bool can_be_stated(const struct pnl_request *request, const struct pnl_options *options)
{
    struct pnl_error unused;
    struct pnl_request *stated =
        pnl_request_new(request->has_panel ? &request->panel : NULL, options, &unused);
    const bool ok = stated &&
                    (!pnl_link_stated(&request->link, PNL_KEY_LINK) ||
                     stated->link.link.kind == request->link.link.kind) &&
                    (!request->link_chosen || pnl_request_choose_link(stated, &unused));
    pnl_request_free(stated);
    return ok;
}

/* False if the guess is not about the mode or the link. */
static bool state(struct pnl_options *options, const struct guess *guess)
{
    for (enum pnl_link_key key = 0; key < PNL_LINK_KEYS; key++)
        if (strcmp(guess->option, pnl_link_keys()[key]) == 0)
            return pnl_link_request_set(&options->link, key, guess->value, NULL);
    if (strcmp(guess->option, "mode") != 0)
        return false;
    options->mode = guess->value;
    return true;
}

static void keep_stateable(struct guesses *guesses, const struct pnl_request *request,
                           const struct pnl_options *options)
{
    struct guesses kept = *guesses;
    kept.items = NULL;
    kept.count = 0;
    struct pnl_options so_far = *options;
    for (size_t i = 0; i < guesses->count; i++) {
        const struct guess *guess = &guesses->items[i];
        struct pnl_options with = so_far;
        if (state(&with, guess) && !can_be_stated(request, &with))
            continue;
        so_far = with;
        guesses_add(&kept, guess->option, guess->value, guess->reason);
    }
    guesses_free(guesses);
    *guesses = kept;
}

void request_guesses_add(struct report *report, const struct pnl_request *request,
                         const struct pnl_options *options)
{
    struct guesses *guesses = &report->guesses;
    const struct pnl_panel *panel = &request->panel;
    const struct pnl_verdict *verdict = &report->verdict;
    const struct pnl_mode *mode = verdict->mode;
    const bool pins_were_found = !request->link_chosen || report->guesses.of_board;

    if (panel->picked)
        guesses_add(guesses, "pick", pnl_format_decimal(panel->picked, 0).text,
                    "the file has several panels, and this one is in use");
    if (mode && !request->has_mode && panel->mode_count > 1 &&
        (!pins_were_found || pnl_panel_mode(panel, mode->name, NULL) == mode))
        guesses_add(guesses, "mode", mode->name,
                    pins_were_found ? "the panel's mode that is nearest to the measured timing"
                                    : "the first of the panel's modes");
    if (!pins_were_found)
        guess_chosen_link(guesses, request);
    else if (verdict->timing.h.total > 0)
        guess_found_link(guesses, request, &verdict->link);
    keep_stateable(guesses, request, options);
}
