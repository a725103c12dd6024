#include "de_swap.h"

#include "map.h"
#include "vpanel/common/histogram.h"

enum { LEAST_LINES = 2, LINES_TESTED = 8 };

/* One link's words, and where its three controls should be. */
struct link {
    const struct pnl_word *words;
    int64_t count;
    int index;
    uint64_t de, hs, vs;
    const struct pnl_vpanel_setup *setup;
};

/* A bit's whole runs, by level. A bin's time is the word at which such a run began. */
struct runs {
    struct pnl_histogram of[2];
    int64_t longest[2], edges;
};

/* A bit's pulses at one level, taken as lines. */
struct lines {
    int64_t width, blanking, first;
    bool pauses; /* As DE does in a vertical blanking. */
};

static bool level_at(const struct link *link, uint64_t bit, int64_t at)
{
    return link->words[at].bits[link->index] & bit;
}

static struct runs runs_of(const struct link *link, uint64_t bit)
{
    struct runs runs = {0};
    for (int64_t at = 1, from = 0; at < link->count; at++) {
        const bool level = level_at(link, bit, at - 1);
        if (level == level_at(link, bit, at))
            continue;
        if (runs.edges++) {
            pnl_histogram_add(&runs.of[level], at - from, from);
            runs.longest[level] = at - from > runs.longest[level] ? at - from : runs.longest[level];
        }
        from = at;
    }
    return runs;
}

static bool find_lines(const struct runs *runs, bool level, struct lines *lines)
{
    const struct pnl_histogram_bin *pulse = pnl_histogram_peak(&runs->of[level]),
                                   *gap = pnl_histogram_peak(&runs->of[!level]);
    if (!pulse || !gap || pulse->count < LEAST_LINES || 2 * pulse->count <= runs->of[level].total)
        return false;
    *lines = (struct lines){pulse->value, gap->value, pulse->first_ps,
                            runs->longest[!level] > pulse->value + 2 * gap->value};
    return true;
}

/* The mode that has lines of this many words, or NULL. */
static const struct pnl_mode *mode_of_width(const struct link *link, int64_t width)
{
    const struct pnl_vpanel_setup *setup = link->setup;
    const struct pnl_modes modes = pnl_setup_modes(setup);
    const bool dual = setup->link.kind == PNL_LINK_LVDS && setup->link.lvds.dual;
    for (unsigned i = 0; i < modes.count; i++)
        if (modes.items[i].h.active == width << dual)
            return &modes.items[i];
    return NULL;
}

/* HS rests throughout a line's pixels, and has one pulse in its blanking. A colour has none. */
static bool has_hs_pulse(const struct link *link, uint64_t bit, const struct lines *lines,
                         int64_t from)
{
    const int64_t end = from + lines->width;
    const bool idle = level_at(link, bit, from);
    int64_t active = 0, edges = 0;
    for (int64_t at = from; at < end; at++)
        if (level_at(link, bit, at) != idle)
            return false;
    for (int64_t at = end; at < end + lines->blanking; at++) {
        active += level_at(link, bit, at) != idle;
        edges += level_at(link, bit, at) != level_at(link, bit, at - 1);
    }
    return active && active < lines->blanking && edges <= 2;
}

/* Whether it has that in most of the first lines. */
static bool acts_as_hs(const struct link *link, uint64_t bit, const struct lines *lines)
{
    const int64_t period = lines->width + lines->blanking;
    int64_t all = 0, good = 0;
    for (int64_t from = lines->first; from + period <= link->count && all < LINES_TESTED;
         from += period, all++)
        good += has_hs_pulse(link, bit, lines, from);
    return good >= LEAST_LINES && 4 * good >= 3 * all;
}

/* Whether the bit has the lines: by the mode's width, or else by wide pulses that pause. Of the two
 * levels of a DE, only the active one lasts as long in every pulse. */
static bool has_lines(const struct link *link, const struct runs *runs, struct lines *lines)
{
    for (int level = 0; level < 2; level++)
        if (find_lines(runs, level, lines) && (mode_of_width(link, lines->width) ||
                                               (lines->pauses && lines->width > lines->blanking)))
            return true;
    return false;
}

static bool has_mode_width(const struct link *link, const struct runs *runs)
{
    struct lines lines;
    return (find_lines(runs, 0, &lines) && mode_of_width(link, lines.width)) ||
           (find_lines(runs, 1, &lines) && mode_of_width(link, lines.width));
}

/* The sync's bit that has DE, or 0. `first` gets the word at which a line begins. */
static uint64_t find_de(const struct link *link, int64_t *first)
{
    const struct runs de = runs_of(link, link->de);
    struct lines lines;
    if (has_mode_width(link, &de))
        return 0;
    const struct runs hs = runs_of(link, link->hs), vs = runs_of(link, link->vs);
    if (has_lines(link, &hs, &lines) && acts_as_hs(link, link->de, &lines) &&
        de.edges + 2 >= hs.edges && 2 * vs.edges <= hs.edges) {
        *first = lines.first;
        return link->hs;
    }
    if (has_lines(link, &vs, &lines) && acts_as_hs(link, link->hs, &lines) &&
        2 * de.edges <= vs.edges) {
        *first = lines.first;
        return link->vs;
    }
    return 0;
}

static uint64_t slot_bit(const struct pnl_vpanel_setup *setup, unsigned slot)
{
    return (uint64_t)pnl_lvds_slot_mask(slot, setup->link.lvds.mirror) << 8 * PNL_LVDS_CONTROL_LANE;
}

bool pnl_de_swap_find(struct pnl_de_swap *swap, struct pnl_word *words, size_t count,
                      const struct pnl_vpanel_setup *setup, struct pnl_findings *findings)
{
    const bool lvds = setup->link.kind == PNL_LINK_LVDS, dual = lvds && setup->link.lvds.dual;
    struct link link = {words,
                        (int64_t)count,
                        0,
                        lvds ? slot_bit(setup, 0) : (uint64_t)PNL_PIN_DE << PNL_LEVELS_SHIFT,
                        lvds ? slot_bit(setup, 2) : (uint64_t)PNL_PIN_HS << PNL_LEVELS_SHIFT,
                        lvds ? slot_bit(setup, 1) : (uint64_t)PNL_PIN_VS << PNL_LEVELS_SHIFT,
                        setup};
    if (setup->no_de || setup->link.kind == PNL_LINK_TMDS)
        return false;
    for (; link.index <= dual; link.index++) {
        int64_t first = 0;
        const uint64_t sync = find_de(&link, &first);
        if (!sync)
            continue;
        const char *name = sync == link.hs ? "HS" : "VS", *place = lvds ? "slot" : "pin";
        swap->bits[link.index] = link.de | sync;
        pnl_findings_count(
            findings, PNL_CODE_DE_SWAP, words[first].time_ps,
            "DE and %s are exchanged%s: the %s %s is active for each line's pixels, "
            "and the DE %s is not. Uncross them. All else is judged as if they were.",
            name, link.index ? " on the second link" : "", name, place, place);
    }
    if (!swap->bits[0] && !swap->bits[1])
        return false;
    for (size_t i = 0; i < count; i++)
        words[i] = pnl_de_swap_undo(swap, words[i]);
    return true;
}

struct pnl_word pnl_de_swap_undo(const struct pnl_de_swap *swap, struct pnl_word word)
{
    /* A marker has a number in the place of the second link. */
    const int links = word.bits[0] & (PNL_WORD_PAUSE | PNL_WORD_RUNT) ? 1 : 2;
    for (int link = 0; link < links; link++)
        if (__builtin_parityll(word.bits[link] & swap->bits[link]))
            word.bits[link] ^= swap->bits[link];
    return word;
}
