/* inside.c: what the same video inside a design tells about its pins. */
#include <string.h>

#include "parallel.h"

static int line_role(const struct reading *r)
{
    return reading_has(r, ROLE_HS) && (r->hs.pulses > 1 || !reading_has(r, ROLE_DE)) ? ROLE_HS
                                                                                     : ROLE_DE;
}

bool reading_pin_follows(const struct reading *a, const struct reading *b, int role,
                         int64_t *delay_ps)
{
    return reading_has(a, role) && reading_has(b, role) &&
           behaviour_follows(reading_behaviour(a, reading_tap(a, role)),
                             reading_behaviour(b, reading_tap(b, role)),
                             (int64_t)(a->line.period_ps / 8), delay_ps);
}

bool reading_follows(const struct reading *a, const struct reading *b, int64_t *delay_ps)
{
    return reading_pin_follows(a, b, line_role(a), delay_ps);
}

struct reading *readings_take_colours_from_inside(const struct readings *all, struct reading *best)
{
    struct reading *inner = NULL;
    int64_t delay_ps = 0, own_delay_ps = 0;
    for (struct reading *r = all->items;
         r < all->items + all->count && !best->colours_named && !best->colours_traced; r++)
        if (r != best && r->colours_named && !r->doubtful && (!inner || r->score > inner->score) &&
            reading_follows(best, r, &own_delay_ps)) {
            inner = r;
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
    finder_note(
        &best->finder, PNL_CODE_PINS_ASSUMED,
        "No pins beside %s carry the colours as they are, so %s are taken from inside, in %s. "
        "To judge the pins, name them with --signal r=NAME,NAME,... and so on.",
        best->seed.net->name, delay_ps ? "all signals" : "the colours", inner->seed.net->scope);
    best->finder.judges_inside = inner->finder.judges_inside = true;
    if (!delay_ps) {
        memcpy(&best->finder.roles.pins[ROLE_R], &inner->finder.roles.pins[ROLE_R],
               4 * sizeof(struct pin_taps));
        best->colours_named = true;
        return best;
    }
    inner->finder.notes = best->finder.notes;
    return inner;
}

void readings_keep_video(struct readings *all)
{
    size_t kept = 0;
    for (struct reading *r = all->items; r < all->items + all->count; r++)
        for (const struct reading *inner = all->items;
             inner < all->items + all->count && !r->is_video; inner++) {
            int64_t delay_ps = 0;
            r->colours_traced = inner->is_video && inner->colours_named &&
                                net_is_inside(inner->seed.net, r->seed.net) && !r->colours_named &&
                                reading_follows(r, inner, &delay_ps) &&
                                find_colours_by_copies(r, inner, delay_ps);
            r->is_video = r->colours_traced;
        }
    for (size_t i = 0; i < all->count; i++)
        if (all->items[i].is_video)
            memmove(&all->items[kept++], &all->items[i], sizeof *all->items);
    all->count = kept;
}

static bool could_drive(const struct reading *inner, const struct reading *pins, int role)
{
    int64_t delay_ps = 0;
    if (!reading_is_live(inner) || !reading_has(inner, role) || inner->score >= pins->score ||
        reading_tap(inner, role).net->vars->id == reading_tap(pins, role).net->vars->id)
        return false;
    return (role != ROLE_VS || inner->frame.found ||
            (reading_is_named(inner, ROLE_VS) &&
             reading_behaviour(inner, reading_tap(inner, role))->changes <= 2)) &&
           (reading_is_live(pins) ? reading_follows(pins, inner, &delay_ps) : inner->line.regular);
}

void readings_find_inner_nets(const struct readings *all, struct reading *best)
{
    for (int role = ROLE_DE; role <= ROLE_VS; role++) {
        const struct reading *inner = NULL;
        if (!reading_has(best, role) ||
            reading_behaviour(best, reading_tap(best, role))->changes > 2)
            continue;
        for (const struct reading *r = all->items; r < all->items + all->count; r++)
            if (could_drive(r, best, role) && (!inner || r->score > inner->score))
                inner = r;
        if (inner)
            best->finder.inner[role] = reading_tap(inner, role);
    }
}
