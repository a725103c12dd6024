#include "realigner.h"

#include <stdlib.h>
#include <string.h>

#include "map.h"

enum {
    MAX_HELD = 1 << 17,
    MAX_DOUBTS = 8,
    SLOTS = 7,
    LANE_SHIFT = 8 * PNL_LVDS_CONTROL_LANE,
    TORN_WORDS = 4,  /* This close to a slip, a word may be half of one and half of another. */
    EDGES_NEEDED = 4 /* Of DE and HS, in their places at the new alignment. */
};

#define CLOCK_FLAGS (PNL_WORD_BAD_CLOCK | PNL_WORD_JUMP)

/* The lane's bits for these levels. */
static unsigned slots_of(const struct pnl_realigner *r, unsigned levels)
{
    const bool mirror = r->setup->link.lvds.mirror;
    return (levels & PNL_PIN_DE ? pnl_lvds_slot_mask(0, mirror) : 0) |
           (levels & PNL_PIN_VS ? pnl_lvds_slot_mask(1, mirror) : 0) |
           (levels & PNL_PIN_HS ? pnl_lvds_slot_mask(2, mirror) : 0);
}

static unsigned de_flip(const struct pnl_realigner *r)
{
    const struct pnl_mode *mode = pnl_setup_modes(r->setup).items;
    return mode && mode->de_active_low ? PNL_PIN_DE : 0;
}

/* PNL_PIN_DE is set while DE is active. */
static unsigned levels_of(const struct pnl_realigner *r, unsigned lane)
{
    unsigned levels = de_flip(r);
    for (unsigned pin = PNL_PIN_DE; pin <= PNL_PIN_VS; pin <<= 1)
        levels ^= lane & slots_of(r, pin) ? pin : 0;
    return levels;
}

static unsigned lane_of(const struct pnl_word *word, unsigned link)
{
    return word->bits[link] >> LANE_SHIFT & 0x7f;
}

static unsigned link_count(const struct pnl_realigner *r)
{
    return r->setup->link.lvds.dual ? 2 : 1;
}

bool pnl_realigner_init(struct pnl_realigner *realigner, const struct pnl_vpanel_setup *setup,
                        pnl_word_fn *pass_on, void *context)
{
    struct pnl_realigner *r = realigner;
    *r = (struct pnl_realigner){.setup = setup,
                                .pass_on = pass_on,
                                .context = context,
                                .held = malloc(MAX_HELD * sizeof *r->held)};
    for (unsigned link = 0; link < link_count(r); link++)
        r->watched[link] = (uint64_t)slots_of(r, PNL_PIN_DE | PNL_PIN_HS | PNL_PIN_VS)
                           << LANE_SHIFT;
    r->watched[0] |= CLOCK_FLAGS;
    return r->held != NULL;
}

void pnl_realigner_free(struct pnl_realigner *realigner)
{
    free(realigner->held);
    realigner->held = NULL;
}

/* Rules out the misaligned words of a start-up, in which a sync or a colour stands for DE. */
static bool is_a_line(const struct pnl_realigner *r, const struct pnl_line_shape *shape)
{
    const struct pnl_modes modes = pnl_setup_modes(r->setup);
    bool wide_enough = !modes.count;
    for (unsigned i = 0; i < modes.count; i++)
        wide_enough |= 2 * shape->width * link_count(r) > modes.items[i].h.active;
    return wide_enough && shape->width > TORN_WORDS && shape->period < MAX_HELD / 4 &&
           !shape->vs_edges && (shape->hs_edges == 0 || shape->hs_edges == 2);
}

static bool is_of_mode(const struct pnl_realigner *r, const struct pnl_line_shape *shape)
{
    const struct pnl_mode *mode = pnl_setup_modes(r->setup).items;
    return mode && shape->width * link_count(r) == mode->h.active &&
           shape->period * link_count(r) == pnl_axis_total(&mode->h);
}

static bool are_alike(const struct pnl_line_shape *a, const struct pnl_line_shape *b)
{
    return a->period == b->period && a->width == b->width && a->hs_edges == b->hs_edges &&
           a->hs_at[0] == b->hs_at[0] && a->hs_at[1] == b->hs_at[1];
}

static void learn(const struct pnl_realigner *r, struct pnl_followed_link *link, unsigned levels)
{
    /* A first word in DE may begin a line, but has no edge of a sync. */
    const unsigned changed = (levels ^ link->levels) & (r->now ? ~0U : PNL_PIN_DE);
    if (changed & levels & PNL_PIN_DE) {
        link->begun.period = r->now - link->line_at;
        link->known = (are_alike(&link->begun, &link->shape) || is_of_mode(r, &link->begun)) &&
                      is_a_line(r, &link->begun);
        link->shape = link->begun;
        link->begun = (struct pnl_line_shape){.hs_at_start = levels & PNL_PIN_HS};
        link->line_at = r->now;
    } else if (changed & PNL_PIN_DE) {
        link->begun.width = r->now - link->line_at;
    }
    if (changed & PNL_PIN_HS) {
        link->begun.hs_at[!!(levels & PNL_PIN_HS)] = r->now - link->line_at;
        link->begun.hs_edges++;
    }
    link->begun.vs_edges += !!(changed & PNL_PIN_VS);
}

static int64_t place_in_line(const struct pnl_followed_link *link, int64_t now)
{
    return (now - link->line_at) % link->shape.period;
}

/* DE and HS as they are due. `active` says whether this line has pixels. */
static unsigned levels_due(const struct pnl_line_shape *shape, int64_t x, bool active)
{
    const int64_t rise = shape->hs_at[1], fall = shape->hs_at[0];
    const bool hs = !shape->hs_edges ? shape->hs_at_start
                    : rise < fall    ? x >= rise && x < fall
                                     : x >= rise || x < fall;
    return (active && x < shape->width ? PNL_PIN_DE : 0U) | (hs ? PNL_PIN_HS : 0U);
}

static bool fits(const struct pnl_followed_link *link, int64_t now, unsigned before,
                 unsigned levels)
{
    const int64_t x = place_in_line(link, now);
    return (levels & (PNL_PIN_DE | PNL_PIN_HS)) ==
           levels_due(&link->shape, x, (x ? before : levels) & PNL_PIN_DE);
}

/* The next word at which DE or HS may have to change. */
static int64_t next_due(const struct pnl_followed_link *link, int64_t now)
{
    const struct pnl_line_shape *shape = &link->shape;
    const int64_t places[] = {shape->width, shape->hs_at[0], shape->hs_at[1]};
    const int64_t x = place_in_line(link, now);
    int64_t next = shape->period;
    for (size_t i = 0; i < PNL_COUNT(places); i++)
        next = places[i] >= x && places[i] < next ? places[i] : next;
    return now + next - x;
}

static void pass_on(struct pnl_realigner *r, const struct pnl_word *word)
{
    for (unsigned n = 0; n < link_count(r); n++) {
        struct pnl_followed_link *link = &r->links[n];
        const unsigned levels = levels_of(r, lane_of(word, n));
        if (!link->known)
            learn(r, link, levels);
        if (levels & ~link->levels & PNL_PIN_DE)
            link->de_rose_at = r->now;
        link->levels = levels;
        r->last[n] = word->bits[n] & ~CLOCK_FLAGS;
    }
    r->now++;
    r->pass_on(r->context, word);
}

/* The lane in held word `i`, if it is late by `shift`. */
static unsigned held_lane(const struct pnl_realigner *r, unsigned link, size_t i, int shift)
{
    const unsigned three = lane_of(&r->held[i - 1], link) << 2 * SLOTS |
                           lane_of(&r->held[i], link) << SLOTS |
                           lane_of(&r->held[i + 1 < r->held_count ? i + 1 : i], link);
    return three >> (SLOTS - shift) & 0x7f;
}

static unsigned held_levels(const struct pnl_realigner *r, unsigned link, size_t i, int shift)
{
    return i ? levels_of(r, held_lane(r, link, i, shift)) : r->links[link].levels;
}

static bool held_fits(const struct pnl_realigner *r, unsigned link, size_t i, int shift)
{
    return fits(&r->links[link], r->now + (int64_t)i - 1, held_levels(r, link, i - 1, shift),
                held_levels(r, link, i, shift));
}

/* The edges of DE and HS from held word `from` on; -1 unless they all fit, and VS is slow. */
static int count_edges(const struct pnl_realigner *r, unsigned link, size_t from, int shift)
{
    int edges = 0, vs_edges = 0;
    for (size_t i = from + 1; i + 1 < r->held_count; i++) {
        const unsigned changed =
            held_levels(r, link, i, shift) ^ held_levels(r, link, i - 1, shift);
        if (!held_fits(r, link, i, shift))
            return -1;
        edges += !!(changed & PNL_PIN_DE) + !!(changed & PNL_PIN_HS);
        vs_edges += !!(changed & PNL_PIN_VS);
    }
    return vs_edges > 2 ? -1 : edges;
}

static bool clock_jumps(const struct pnl_realigner *r, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++)
        if (r->held[i].bits[0] & CLOCK_FLAGS)
            return true;
    return false;
}

/* What the held words show on one link. */
struct reading {
    enum { IN_PLACE, UNDECIDED, IRREGULAR, SLIPPED } kind;
    int shift;
    size_t from, to; /* The slip lies between these held words. */
    size_t fits_from;
};

/* The levels may have fitted for a while after the slip, so go back as far as the new ones do. On
 * the way, VS may go back to the level that it had before the held words. */
static size_t earliest_start(const struct pnl_realigner *r, unsigned link, size_t misfit,
                             const struct reading *reading)
{
    const unsigned first_vs = r->links[link].levels & PNL_PIN_VS;
    unsigned vs = held_levels(r, link, reading->to, reading->shift) & PNL_PIN_VS;
    size_t from = misfit;
    for (; from > 1 && held_fits(r, link, from - 1, reading->shift); from--) {
        const unsigned before = held_levels(r, link, from - 1, reading->shift) & PNL_PIN_VS;
        if (before != vs && before != first_vs)
            break;
        vs = before;
    }
    return from;
}

static struct reading read_held(const struct pnl_realigner *r, unsigned link, bool last_chance)
{
    const int shift = r->links[link].shift;
    size_t misfit = 1;
    while (r->links[link].known && misfit + 1 < r->held_count && held_fits(r, link, misfit, shift))
        misfit++;
    if (!r->links[link].known)
        return (struct reading){.kind = IN_PLACE};
    /* With no HS, a jump of the clock in vertical blanking shows its effect only in a line. */
    if (misfit + 1 >= r->held_count)
        return (struct reading){.kind = !last_chance && clock_jumps(r, 1, 2 + TORN_WORDS) &&
                                                !count_edges(r, link, 1, shift)
                                            ? UNDECIDED
                                            : IN_PLACE};

    const int needed = last_chance ? 1 : EDGES_NEEDED;
    struct reading reading = {.kind = IRREGULAR, .to = misfit + TORN_WORDS};
    for (int step = 1; step <= 4 * SLOTS; step++) {
        const int tried = shift + (step % 2 ? (step + 1) / 2 : -step / 2);
        const int edges = abs(tried) > SLOTS ? -1 : count_edges(r, link, reading.to, tried);
        /* A whole word is no slip: the line has another length. */
        if (edges >= needed && (tried - shift) % SLOTS == 0)
            return (struct reading){.kind = IRREGULAR};
        if (edges >= 0 && reading.kind == IRREGULAR && !last_chance)
            reading.kind = UNDECIDED;
        if (edges >= needed && reading.kind != SLIPPED) {
            reading.kind = SLIPPED;
            reading.shift = tried;
        }
    }
    if (reading.kind != SLIPPED)
        return reading;
    reading.fits_from = earliest_start(r, link, misfit, &reading);
    reading.from = reading.fits_from > TORN_WORDS ? reading.fits_from - TORN_WORDS : 1;
    return reading;
}

/* A word near the slip gets the levels that were due. VS may only go to its later level. */
static unsigned mended_lane(const struct pnl_realigner *r, unsigned n, size_t i,
                            const struct reading *reading)
{
    const struct pnl_followed_link *link = &r->links[n];
    const int64_t x = place_in_line(link, r->now);
    const unsigned later = held_levels(r, n, reading->to, reading->shift),
                   ahead = held_levels(r, n, i + TORN_WORDS, reading->shift);
    const size_t sound = i > reading->fits_from ? i : reading->fits_from;
    const unsigned vs =
        (link->levels ^ later) & PNL_PIN_VS ? held_levels(r, n, sound, reading->shift) : later;
    const unsigned levels =
        levels_due(&link->shape, x, (x ? link->levels : ahead) & PNL_PIN_DE) | (vs & PNL_PIN_VS);
    return (held_lane(r, n, i, reading->shift) &
            ~slots_of(r, PNL_PIN_DE | PNL_PIN_HS | PNL_PIN_VS)) |
           slots_of(r, levels ^ de_flip(r));
}

static void record_slip(struct pnl_realigner *r, unsigned link, const struct reading *reading)
{
    const int64_t clock = r->now + (int64_t)reading->from - 1;
    struct pnl_slip slip = {.time_ps = r->held[reading->from].time_ps,
                            .clock = clock,
                            .at = clock * link_count(r),
                            .lanes = 1U << (PNL_LVDS_CONTROL_LANE + link * PNL_LVDS_SECOND_LINK),
                            .by = reading->shift - r->links[link].shift};
    slip.of_clock = clock_jumps(r, reading->from, reading->to);
    /* Where both links slip at once, one may show it later. */
    if (r->slip.count == 1 && !(r->slip.lanes & slip.lanes) &&
        clock - r->slip.clock < 2 * r->links[link].shape.period)
        r->slip.lanes |= slip.lanes;
    else
        pnl_slip_add(&r->slip, slip);
}

static struct pnl_word realigned(const struct pnl_realigner *r, size_t i,
                                 const struct reading *readings)
{
    struct pnl_word word = r->held[i];
    for (unsigned n = 0; n < link_count(r); n++) {
        const struct reading *reading = &readings[n];
        const bool after = reading->kind == SLIPPED && i >= reading->from;
        unsigned lane = held_lane(r, n, i, after ? reading->shift : r->links[n].shift);
        if (after && i < reading->to) {
            lane = mended_lane(r, n, i, reading);
            word.bits[0] &= ~CLOCK_FLAGS;
        }
        word.bits[n] ^= (uint64_t)(lane ^ lane_of(&word, n)) << LANE_SHIFT;
    }
    return word;
}

static void forget_shape(struct pnl_followed_link *link)
{
    *link = (struct pnl_followed_link){.levels = link->levels, .shift = link->shift};
}

static size_t words_in_a_line(const struct pnl_realigner *r)
{
    const struct pnl_followed_link *link = &r->links[!r->links[0].known];
    return (size_t)(link->known ? link->shape.period : 0) + 4 * TORN_WORDS;
}

static bool raises_doubt(const struct pnl_realigner *r, size_t i)
{
    for (unsigned n = 0; n < link_count(r); n++) {
        const int shift = r->links[n].shift;
        if ((held_levels(r, n, i, shift) ^ held_levels(r, n, i - 1, shift)) & PNL_PIN_VS)
            return true;
    }
    return r->held[i].bits[0] & ~r->held[i - 1].bits[0] & CLOCK_FLAGS;
}

/* A held word just before VS changes again, or the clock jumps; else 1. If that happens all the
 * time, it is no slip. */
static size_t next_doubt(const struct pnl_realigner *r)
{
    size_t first = 1, count = 0;
    for (size_t i = 2 + TORN_WORDS; i + 1 < r->held_count; i++)
        if (raises_doubt(r, i) && !count++)
            first = i - TORN_WORDS;
    return count <= MAX_DOUBTS ? first : 1;
}

/* Passes on the held words up to a new doubt, or up to the last, which a late lane needs to look
 * ahead. Returns false if it needs more words. */
static bool settle(struct pnl_realigner *r, bool last_chance)
{
    struct reading readings[2] = {0};
    for (unsigned n = 0; n < link_count(r); n++) {
        readings[n] = read_held(r, n, last_chance);
        if (readings[n].kind == UNDECIDED)
            return false;
    }
    const bool in_place = readings[0].kind == IN_PLACE && readings[1].kind == IN_PLACE;
    const size_t doubt = in_place && !last_chance ? next_doubt(r) : 1,
                 end = doubt > 1 ? doubt : r->held_count - 1;
    for (unsigned n = 0; n < link_count(r); n++)
        if (readings[n].kind == SLIPPED)
            record_slip(r, n, &readings[n]);
        else if (readings[n].kind == IRREGULAR)
            forget_shape(&r->links[n]);
    for (size_t i = 1; i < end; i++) {
        const struct pnl_word word = realigned(r, i, readings);
        pass_on(r, &word);
    }
    for (unsigned n = 0; n < link_count(r); n++)
        r->links[n].shift = readings[n].kind == SLIPPED ? readings[n].shift : r->links[n].shift;
    r->held_count -= end - 1;
    memmove(r->held, r->held + end - 1, r->held_count * sizeof *r->held);
    return true;
}

/* Whether DE should rise now: after a line, or after the mode's blanking. */
static bool line_is_due(const struct pnl_realigner *r, const struct pnl_followed_link *link)
{
    const struct pnl_mode *mode = pnl_setup_modes(r->setup).items;
    const int64_t lines = (r->now - link->de_rose_at) / link->shape.period;
    return lines == 1 || (mode && lines == pnl_axis_total(&mode->v) - mode->v.active + 1);
}

/* Even a change of VS, or the end of a frame, may be the first sign of a slip. */
static bool is_in_doubt(const struct pnl_realigner *r, const struct pnl_word *word)
{
    for (unsigned n = 0; n < link_count(r); n++) {
        const struct pnl_followed_link *link = &r->links[n];
        const unsigned levels = levels_of(r, lane_of(word, n));
        if (!link->known)
            continue;
        const bool odd_start =
            !place_in_line(link, r->now) && line_is_due(r, link) != (bool)(levels & PNL_PIN_DE);
        if (odd_start || word->bits[0] & CLOCK_FLAGS || (levels ^ link->levels) & PNL_PIN_VS ||
            !fits(link, r->now, link->levels, levels))
            return true;
    }
    return false;
}

static void take_aligned(struct pnl_realigner *r, const struct pnl_word *word)
{
    if (is_in_doubt(r, word)) {
        r->held[1] = *word;
        r->held[0] = (struct pnl_word){.bits = {r->last[0], r->last[1]}};
        r->held_count = 2;
        r->next_try = words_in_a_line(r);
        r->due = 0;
        return;
    }
    pass_on(r, word);
    r->due = INT64_MAX;
    for (unsigned n = 0; n < link_count(r); n++) {
        const int64_t due = r->links[n].known ? next_due(&r->links[n], r->now) : INT64_MAX;
        r->due = due < r->due ? due : r->due;
    }
}

void pnl_realigner_push(struct pnl_realigner *realigner, const struct pnl_word *word)
{
    struct pnl_realigner *r = realigner;
    if (!r->held_count) {
        take_aligned(r, word);
        return;
    }
    r->held[r->held_count++] = *word;
    if (r->held_count < r->next_try)
        return;
    if (!settle(r, r->held_count == MAX_HELD)) {
        r->next_try = 2 * r->next_try < MAX_HELD ? 2 * r->next_try : MAX_HELD;
    } else if (r->held_count > 2 || r->links[0].shift || r->links[1].shift) {
        r->next_try = words_in_a_line(r);
    } else {
        r->held_count = 0;
        take_aligned(r, word);
    }
}

void pnl_realigner_flush(struct pnl_realigner *realigner)
{
    struct pnl_realigner *r = realigner;
    if (r->held_count) {
        settle(r, true);
        /* A late lane's last word is not whole. */
        if (!r->links[0].shift && !r->links[1].shift)
            pass_on(r, &r->held[1]);
    }
    r->held_count = 0;
    r->due = 0;
    memset(r->links, 0, sizeof r->links);
}
