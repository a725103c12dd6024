/* choose.c: selects one of a file's candidates. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "candidate.h"
#include "support/process.h"

struct choices {
    char text[400];
};

static struct choices list_choices(const struct candidates *candidates,
                                   const struct candidate *except)
{
    struct choices choices = {""};
    for (unsigned i = 0; i < candidates->count && i < MAX_CANDIDATES; i++) {
        const struct candidate *candidate = candidates->items[i];
        if (candidate == except)
            continue;
        if (strlen(choices.text) + strlen(candidate->label) + 32 > sizeof choices.text) {
            pnl_append(choices.text, sizeof choices.text, "; ...");
            break;
        }
        pnl_append(choices.text, sizeof choices.text, "%s%u = %s%s", *choices.text ? "; " : "",
                   i + 1, candidate->label, candidate->rank == RANK_DISABLED ? " (disabled)" : "");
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
static bool is_unambiguous(const struct candidates *candidates, const struct candidate *first)
{
    struct pnl_panel *panels = must_allocate(2, sizeof *panels);
    bool alike = true;
    for (unsigned i = 0; alike && i < candidates->count; i++) {
        const struct candidate *other = candidates->items[i];
        if (other == first || other->rank != first->rank || candidate_same_keys(first, other))
            continue;
        alike = candidate_build(first, &panels[0], NULL) &&
                candidate_build(other, &panels[1], NULL) &&
                !strcmp(panels[0].name, panels[1].name) &&
                panels[0].even_first == panels[1].even_first &&
                pnl_mode_same_timing(panels[0].modes, panels[1].modes) &&
                same_link(&panels[0].link, &panels[1].link);
    }
    free(panels);
    return alike;
}

static bool refuse(const struct candidates *candidates, struct pnl_error *error)
{
    if (*candidates->ambiguity)
        return PNL_FAIL(error, "%s; choose with --pick N: %s", candidates->ambiguity,
                        list_choices(candidates, NULL).text);
    return PNL_FAIL(error, "it holds %s%u %s%s; choose with --pick N: %s",
                    candidates_full(candidates) ? "more than " : "",
                    candidates->count - candidates_full(candidates),
                    candidates->noun ? candidates->noun : "panel", candidates->count > 1 ? "s" : "",
                    list_choices(candidates, NULL).text);
}

bool candidates_choose(const struct candidates *candidates, unsigned pick, struct pnl_panel *panel,
                       struct pnl_error *error)
{
    const struct candidate *chosen = candidates->items[0];
    if (!candidates->noun && candidates->count == 1)
        return candidate_build(chosen, panel, error);
    if (pick > candidates->count || pick > MAX_CANDIDATES || (!pick && candidates_full(candidates)))
        return refuse(candidates, error);
    for (unsigned i = 0; i < candidates->count; i++)
        if (pick ? i + 1 == pick : candidates->items[i]->rank < chosen->rank)
            chosen = candidates->items[i];
    if (!pick && !is_unambiguous(candidates, chosen))
        return refuse(candidates, error);

    struct pnl_error cause;
    bool passed_over = false;
    for (unsigned i = 0; !pick && i < candidates->count; i++)
        passed_over |= candidates->items[i]->rank != chosen->rank;
    if (!candidate_build(chosen, panel, &cause))
        return PNL_FAIL(error, "%s%s%s", cause.message,
                        passed_over ? "; --pick N takes another: " : "",
                        passed_over ? list_choices(candidates, chosen).text : "");
    if (chosen->rank == RANK_DISABLED)
        pnl_findings_add(&panel->findings, PNL_CODE_PANEL_DISABLED, PNL_NO_TIME,
                         "%s is disabled in this file, so the board may use another panel.",
                         chosen->label);
    for (unsigned i = 0; passed_over && i < candidates->count; i++)
        if (candidates->items[i] == chosen)
            panel->picked = i + 1;
    if (passed_over)
        pnl_findings_add(&panel->findings, PNL_CODE_PANEL_CHOSEN, PNL_NO_TIME,
                         "%.80s is taken as the panel. --pick N takes another: %s.", chosen->label,
                         list_choices(candidates, chosen).text);
    return true;
}
