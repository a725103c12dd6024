#include "waive_option.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

struct search {
    const char *word;
    struct pnl_code_text nearest;
    unsigned distance; /* 0 for the very code, 1 for another spelling of it. */
};

static void consider(struct search *search, const char *code, const char *spelling)
{
    const unsigned edits = pnl_name_distance(search->word, spelling);
    const unsigned distance = !edits ? 0 : pnl_same_name(search->word, spelling) ? 1 : 1 + edits;
    if (distance >= search->distance)
        return;
    search->distance = distance;
    snprintf(search->nearest.text, sizeof search->nearest.text, "%s", code);
}

static void consider_panel(struct search *search, const struct pnl_panel *panel)
{
    for (unsigned i = 0; i < panel->power.interval_count; i++) {
        const char *name = panel->power.intervals[i].name;
        const struct pnl_code_text code = pnl_interval_code(name);
        char as_in_datasheet[sizeof code.text] = "";
        pnl_append(as_in_datasheet, sizeof as_in_datasheet, "power-%s", name);
        consider(search, code.text, code.text);
        consider(search, code.text, as_in_datasheet);
    }
    for (size_t i = 0; i < panel->findings.count; i++)
        consider(search, panel->findings.items[i].code, panel->findings.items[i].code);
}

static bool find_code(const char *word, const struct pnl_panel *panel, struct pnl_code_text *found,
                      struct pnl_error *error)
{
    struct search search = {.word = word, .distance = UINT_MAX};
    if (pnl_same_name(word, pnl_code_row(PNL_CODE_POWER_INTERVAL)->code))
        return PNL_FAIL(error, "name the interval, as in power-t5");
    if (panel)
        consider_panel(&search, panel);
    for (enum pnl_code code = 0; code < PNL_CODES; code++)
        if (code != PNL_CODE_POWER_INTERVAL)
            consider(&search, pnl_code_row(code)->code, pnl_code_row(code)->code);
    *found = search.nearest;
    if (search.distance <= 1)
        return true;
    enum pnl_code row = 0;
    if (panel || !pnl_code_find(word, &row, NULL))
        return PNL_FAIL(error, "unknown finding '%s'; the nearest is %s", word, found->text);
    *found = pnl_interval_code(word + strlen("power-"));
    return true;
}

static bool parse_list(const char *list, const struct pnl_panel *panel,
                       struct pnl_code_set *waivers, struct pnl_error *error)
{
    for (const char *at = list;; at++) {
        char word[64] = "";
        struct pnl_code_text code;
        at = pnl_skip_spaces(at);
        const size_t length = strcspn(at, ",");
        pnl_append(word, sizeof word, "%.*s", (int)pnl_trimmed_length(at, length), at);
        if (!*word)
            return PNL_FAIL(error, "'%.80s' has an empty code", list);
        if (!find_code(word, panel, &code, error))
            return false;
        if (!pnl_code_set_add(waivers, code.text))
            return PNL_FAIL(error, "there are more than %zu codes", waivers->count);
        at += length;
        if (!*at)
            return true;
    }
}

bool pnl_waivers_parse(const struct pnl_texts *values, const struct pnl_panel *panel,
                       struct pnl_code_set *waivers, struct pnl_error *error)
{
    for (size_t i = 0; i < values->count; i++)
        if (!parse_list(values->items[i], panel, waivers, error))
            return false;
    return true;
}
