/* inner_video.c: uses a copy of the video inside a design to identify its pins. */
#include <string.h>

#include "parallel.h"

static int line_role(const struct candidate *c)
{
    return candidate_has(c, ROLE_HS) && (c->hs.pulses > 1 || !candidate_has(c, ROLE_DE)) ? ROLE_HS
                                                                                         : ROLE_DE;
}

bool candidate_pin_follows(const struct candidate *a, const struct candidate *b, int role,
                           int64_t *delay_ps)
{
    return candidate_has(a, role) && candidate_has(b, role) &&
           stats_follows(candidate_pin_stats(a, role), candidate_pin_stats(b, role),
                         (int64_t)(a->line.period_ps / PIPELINE_ONE_IN), delay_ps);
}

bool candidate_follows(const struct candidate *a, const struct candidate *b, int64_t *delay_ps)
{
    return candidate_pin_follows(a, b, line_role(a), delay_ps);
}

struct candidate *candidates_take_colours_from_inside(const struct candidates *all,
                                                      struct candidate *best)
{
    struct candidate *inner = NULL;
    int64_t delay_ps = 0, own_delay_ps = 0;
    for (struct candidate *c = all->items;
         c < all->items + all->count && !best->colours_named && !best->colours_traced; c++)
        if (c != best && c->colours_named && !c->ambiguous && (!inner || c->score > inner->score) &&
            candidate_follows(best, c, &own_delay_ps)) {
            inner = c;
            delay_ps = own_delay_ps;
        }
    if (!inner)
        return best;
    if (find_colours_by_copies(best, inner, delay_ps)) {
        best->colours_guessed = false;
        best->colours_traced = true;
        return best;
    }
    if (best->colours_guessed)
        return best;
    finder_doubt(
        &best->finder, candidate_has(inner, ROLE_RGB) ? ROLE_RGB : ROLE_R,
        "No pins beside %s carry the colours as they are, so %s are taken from inside, in %s. "
        "Say which signals to judge with --signal r=NAME,NAME,... and so on.",
        best->seed.net->name, delay_ps ? "all signals" : "the colours", inner->seed.net->scope);
    best->finder.judges_inside = inner->finder.judges_inside = true;
    if (!delay_ps) {
        memcpy(&best->finder.roles.pins[ROLE_R], &inner->finder.roles.pins[ROLE_R],
               4 * sizeof(struct pin_taps));
        best->colours_named = true;
        return best;
    }
    inner->finder.notes = best->finder.notes;
    inner->finder.doubted = best->finder.doubted;
    return inner;
}

void candidates_keep_video(struct candidates *all)
{
    size_t kept = 0;
    for (struct candidate *c = all->items; c < all->items + all->count; c++)
        for (const struct candidate *inner = all->items;
             inner < all->items + all->count && !c->is_video; inner++) {
            int64_t delay_ps = 0;
            c->colours_traced = inner->is_video && inner->colours_named &&
                                net_is_inside(inner->seed.net, c->seed.net) && !c->colours_named &&
                                candidate_follows(c, inner, &delay_ps) &&
                                find_colours_by_copies(c, inner, delay_ps);
            c->is_video = c->colours_traced;
        }
    for (size_t i = 0; i < all->count; i++)
        if (all->items[i].is_video)
            memmove(&all->items[kept++], &all->items[i], sizeof *all->items);
    all->count = kept;
}

static bool could_drive(const struct candidate *inner, const struct candidate *pins, int role)
{
    int64_t delay_ps = 0;
    if (!candidate_is_active(inner) || !candidate_has(inner, role) || inner->score > pins->score ||
        candidate_tap(inner, role).net->vars->id == candidate_tap(pins, role).net->vars->id)
        return false;
    return (role != ROLE_VS || inner->frame.found ||
            (candidate_is_named(inner, ROLE_VS) &&
             stats_is_idle(candidate_pin_stats(inner, role)))) &&
           (candidate_is_active(pins) ? candidate_follows(pins, inner, &delay_ps)
                                      : inner->line.regular);
}

/* The first colour pin that changes, or no net. */
static struct tap busy_colour(const struct candidate *c)
{
    for (int role = ROLE_R; role <= ROLE_RGB; role++) {
        const struct pin_taps *pin = &c->finder.roles.pins[role];
        if (!taps_are_idle(c->finder.scan, pin->taps, pin->count))
            return pin->taps[pin->count - 1];
    }
    return (struct tap){0};
}

/* One idle colour may be meant, but all of them are not, where the same video inside has colour. */
static void find_inner_colour(const struct candidates *all, struct candidate *best)
{
    const int role = candidate_has(best, ROLE_RGB) ? ROLE_RGB : ROLE_G;
    int64_t delay_ps = 0;
    if (!candidate_has(best, role) || busy_colour(best).net)
        return;
    for (const struct candidate *c = all->items; c < all->items + all->count; c++)
        if (net_is_inside(c->seed.net, best->seed.net) && busy_colour(c).net &&
            candidate_follows(best, c, &delay_ps))
            best->finder.inner[role] = busy_colour(c);
}

void candidates_find_inner_nets(const struct candidates *all, struct candidate *best)
{
    find_inner_colour(all, best);
    for (int role = ROLE_DE; role <= ROLE_VS; role++) {
        const struct candidate *inner = NULL;
        if (!candidate_has(best, role) || !stats_is_idle(candidate_pin_stats(best, role)))
            continue;
        for (const struct candidate *c = all->items; c < all->items + all->count; c++)
            if (could_drive(c, best, role) && (!inner || c->score > inner->score))
                inner = c;
        if (inner)
            best->finder.inner[role] = candidate_tap(inner, role);
    }
}
