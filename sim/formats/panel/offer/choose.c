/* choose.c: selects one of a file's candidates. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "offer.h"
#include "support/process.h"

struct choices {
    char text[400];
};

static struct choices list_choices(const struct offers *offers, const struct offer *except)
{
    struct choices choices = {""};
    for (unsigned i = 0; i < offers->count && i < MOST_OFFERS; i++) {
        const struct offer *offer = offers->items[i];
        if (offer == except)
            continue;
        if (strlen(choices.text) + strlen(offer->label) + 32 > sizeof choices.text) {
            pnl_append(choices.text, sizeof choices.text, "; ...");
            break;
        }
        pnl_append(choices.text, sizeof choices.text, "%s%u = %s%s", *choices.text ? "; " : "",
                   i + 1, offer->label, offer->rank == RANK_DISABLED ? " (disabled)" : "");
    }
    return choices;
}

static bool same_link(const struct pnl_link_request *a, const struct pnl_link_request *b)
{
    for (int k = 0; k < PNL_LINK_KEYS; k++) {
        const enum pnl_link_key key = (enum pnl_link_key)k;
        if (pnl_link_stated(a, key) &&
            strcmp(pnl_link_value(&a->link, key).text, pnl_link_value(&b->link, key).text) != 0)
            return false;
    }
    return a->stated == b->stated;
}

/* Whether all candidates with the rank of `first` describe the same signal. */
static bool stands_alone(const struct offers *offers, const struct offer *first)
{
    struct pnl_panel *panels = must_allocate(2, sizeof *panels);
    bool alike = true;
    for (unsigned i = 0; alike && i < offers->count; i++) {
        const struct offer *other = offers->items[i];
        if (other == first || other->rank != first->rank || offer_same_keys(first, other))
            continue;
        alike = offer_build(first, &panels[0], NULL) && offer_build(other, &panels[1], NULL) &&
                !strcmp(panels[0].name, panels[1].name) &&
                panels[0].even_first == panels[1].even_first &&
                pnl_mode_same_timing(panels[0].modes, panels[1].modes) &&
                same_link(&panels[0].link, &panels[1].link);
    }
    free(panels);
    return alike;
}

static bool refuse(const struct offers *offers, struct pnl_error *error)
{
    if (*offers->doubt)
        return PNL_FAIL(error, "%s; choose with --pick N: %s", offers->doubt,
                        list_choices(offers, NULL).text);
    return PNL_FAIL(error, "it holds %s%u %s%s; choose with --pick N: %s",
                    offers_full(offers) ? "more than " : "", offers->count - offers_full(offers),
                    offers->noun ? offers->noun : "panel", offers->count > 1 ? "s" : "",
                    list_choices(offers, NULL).text);
}

bool offers_choose(const struct offers *offers, unsigned pick, struct pnl_panel *panel,
                   struct pnl_error *error)
{
    const struct offer *chosen = offers->items[0];
    if (!offers->noun && offers->count == 1)
        return offer_build(chosen, panel, error);
    if (pick > offers->count || pick > MOST_OFFERS || (!pick && offers_full(offers)))
        return refuse(offers, error);
    for (unsigned i = 0; i < offers->count; i++)
        if (pick ? i + 1 == pick : offers->items[i]->rank < chosen->rank)
            chosen = offers->items[i];
    if (!pick && !stands_alone(offers, chosen))
        return refuse(offers, error);

    struct pnl_error cause;
    bool passed_over = false;
    for (unsigned i = 0; !pick && i < offers->count; i++)
        passed_over |= offers->items[i]->rank != chosen->rank;
    if (!offer_build(chosen, panel, &cause))
        return PNL_FAIL(error, "%s%s%s", cause.message,
                        passed_over ? "; --pick N takes another: " : "",
                        passed_over ? list_choices(offers, chosen).text : "");
    if (chosen->rank == RANK_DISABLED)
        pnl_findings_add(&panel->findings, PNL_CODE_PANEL_DISABLED, PNL_NO_TIME,
                         "%s is disabled in this file, so the board may use another panel.",
                         chosen->label);
    if (passed_over)
        pnl_findings_add(&panel->findings, PNL_CODE_PANEL_CHOSEN, PNL_NO_TIME,
                         "%.80s is taken as the panel. --pick N takes another: %s.", chosen->label,
                         list_choices(offers, chosen).text);
    return true;
}
