/* doubt_parallel.c: the excuses that a reading of parallel pins may need. Each could hide a fault,
 * so each is a warning that prints the option to settle it. */
#include <string.h>

#include "parallel.h"

enum { MAX_SPARE_PINS = 2 /* On a connector that is otherwise all video pins. */ };

static bool colours_are_whole(const struct candidate *c)
{
    const struct pin_taps *pins = c->finder.roles.pins;
    return c->colours_traced && pins[ROLE_R].width == pins[ROLE_B].width &&
           pins[ROLE_G].width >= pins[ROLE_R].width;
}

static void doubt_de(struct candidate *c)
{
    const struct pnl_request *request = c->finder.request;
    if (c->de_is_copied && !colours_are_whole(c))
        finder_doubt(&c->finder, ROLE_DE,
                     "The pin that is taken for DE equals other pins, so it may be a colour bit. "
                     "Say %s if it is DE, or name the right pin.",
                     signal_option_of(ROLE_DE, candidate_tap(c, ROLE_DE)).text);
    if (candidate_has(c, ROLE_DE))
        return;
    if (request->has_panel && request->panel.de_only)
        finder_doubt(
            &c->finder, ROLE_DE,
            "The panel follows DE alone, and there is no DE pin; without one it stays "
            "dark. The picture is placed by the syncs. Name the pin with --signal de=NAME.");
    else if (c->rejected_de.net)
        finder_doubt(&c->finder, ROLE_DE,
                     "A pin with the timing of DE is taken for a colour, since others are lit in "
                     "more lines. Say --signal de=none, or %s if it is DE.",
                     signal_option_of(ROLE_DE, c->rejected_de).text);
}

/* With a picture to compare, the judge reports missing colours as an error. */
static void doubt_colours(struct candidate *c)
{
    if (candidate_has_colours(c) || candidate_colours_are_given(c) ||
        c->finder.request->has_picture)
        return;
    finder_doubt(&c->finder, ROLE_RGB,
                 "%s, so the frames are black. Name them, the highest bit first, with --signal "
                 "r=NAME,NAME and so on, or say --signal rgb=none to judge only the timing.",
                 c->has_unordered_colours
                     ? "Some pins behave like colours, but their order is unknown"
                     : "No colour pins were found");
}

/* The first of DE, VS and the clock that the pins lack, or -1. */
static int missing_role(const struct candidate *c)
{
    const struct roles *roles = &c->finder.roles;
    if (roles_want(roles, ROLE_DE) || roles_want(roles, ROLE_VS))
        return roles_want(roles, ROLE_DE) ? ROLE_DE : ROLE_VS;
    return roles_want(c->finder.given, ROLE_CLK) && !c->has_clock_pin ? ROLE_CLK : -1;
}

/* Whether an idle wire is named like the others: lcd_oe beside lcd_hs, or P1B2 beside P1B7. A VGA
 * DAC's spare pins are tied off as a rule. */
static bool is_idle_sibling(const struct candidate *c, const struct net *net)
{
    const char *seed = c->seed.net->name;
    if (net->width != 1 || net->scope != c->seed.net->scope || net->vars->direction == PORT_INPUT ||
        !stats_is_idle(candidate_stats(c, tap_whole(net))) || net->vars->is_real)
        return false;
    if (!c->seed_is_named)
        return candidate_has(c, ROLE_DE) && *net->name == *seed &&
               strcspn(net->name, "0123456789") == strcspn(seed, "0123456789") &&
               strpbrk(seed, "0123456789");
    return name_shares_output_word(net->name, seed) && !text_mentions(seed, "vga") &&
           name_has_word(net->name, "en enable oe drdy blank dval valid active cp");
}

/* A broken pin has no behaviour to be found by, so it shows as a pin that is left over. */
static void doubt_spare_pin(struct candidate *c)
{
    const struct scan *scan = c->finder.scan;
    const int role = missing_role(c);
    struct tap spare = {0};
    unsigned count = 0;
    for (size_t i = 0; i < scan->watched_count && role >= 0; i++) {
        const struct net *net = scan->watched[i];
        if (c->seed.net->width > 1 ? net != c->seed.net : !is_idle_sibling(c, net))
            continue;
        for (unsigned bit = 0; bit < net->width; bit++)
            if (!finder_uses(&c->finder, (struct tap){net, bit, 1})) {
                spare = (struct tap){net, bit, 1};
                count++;
            }
    }
    if (count && count <= MAX_SPARE_PINS)
        finder_doubt(&c->finder, role,
                     "No pin was found for %s, and one beside the others has no role. Say %s if it "
                     "is that pin, or else %s.",
                     role_names()[role], signal_option_of(role, spare).text,
                     signal_option_of(role, candidate_tap(c, role)).text);
}

static void doubt_clock(struct candidate *c)
{
    if (c->rival_clock.net && candidate_has(c, ROLE_CLK))
        finder_doubt(&c->finder, ROLE_CLK,
                     "A signal that is named like a clock pin never moves, and another clock is "
                     "judged. Say %s or %s.",
                     signal_option_of(ROLE_CLK, candidate_tap(c, ROLE_CLK)).text,
                     signal_option_of(ROLE_CLK, c->rival_clock).text);
}

static void doubt_choice_by_panel(const struct candidates *all, struct candidate *best)
{
    if (!best->finder.request->has_panel || !match_mode(best, 0).near)
        return;
    for (const struct candidate *c = all->items; c < all->items + all->count; c++) {
        if (c->score + VIDEO_PANEL_MODE < best->score || c->score > best->score ||
            !candidate_is_active(c) || finder_uses(&best->finder, c->seed) || match_mode(c, 0).near)
            continue;
        finder_doubt(&best->finder, best->seed_role,
                     "Two sets of signals make video, and the one that fits the panel is judged. "
                     "Say %s, or for the other %s.",
                     signal_option_of(best->seed_role, best->seed).text,
                     signal_option_of(c->seed_role, c->seed).text);
        return;
    }
}

void doubt_parallel(const struct candidates *all, struct candidate *best)
{
    doubt_choice_by_panel(all, best);
    doubt_clock(best);
    if (!candidate_is_active(best))
        return;
    doubt_de(best);
    doubt_colours(best);
    doubt_spare_pin(best);
}
