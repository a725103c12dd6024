/* find_colours.c: the colour pins beside the syncs: by name, by a known pinout, as copies of named
 * nets inside, or by being dark in the blanking. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "parallel.h"
#include "support/process.h"

enum { MOST_BITS = 48 };

static bool is_dark_in_blanking(const struct candidate *c, struct tap tap)
{
    const double slack = c->line.period_ps / 2000 + 2 * (double)c->finder.scan->jitter_ps;
    const struct line_part blank =
        c->hs.regular ? line_part_of_sync(&c->hs) : line_part_at_level(&c->de, false);
    return c->line.regular && stats_is_zero_in(candidate_stats(c, tap), blank, slack);
}

static bool is_like_a_colour(const struct candidate *c, struct tap tap)
{

    return is_dark_in_blanking(c, tap) &&
           (!c->frame.found || stats_is_zero_in_vs(c->finder.scan, candidate_stats(c, tap),
                                                   &c->frame, c->line.period_ps));
}

static int named_score(const struct candidate *c, const struct net *net, enum label label)
{
    const int named = candidate_in_scope(c, net) ? label_score(c->finder.labels, net, label) : 0;
    if (!named || label_is_other(c->finder.labels, net, label) ||
        finder_uses(&c->finder, tap_whole(net)))
        return 0;
    const bool prefix = candidate_shares_prefix(c, net, label) ||
                        (*c->colour_prefix.text &&
                         strcmp(label_prefix(net, label).text, c->colour_prefix.text) == 0),
               dark = is_dark_in_blanking(c, tap_whole(net));
    const bool clear = named >= CLEARLY_NAMED && (label != LABEL_LIKE_RGB || c->seed_is_named);
    if (!prefix && !dark && !clear && (label == LABEL_LIKE_RGB || net->width == 1))
        return 0;
    if (!prefix && label == LABEL_LIKE_RGB && !c->seed_is_named &&
        !is_like_a_colour(c, tap_whole(net)))
        return 0;
    return named + 300 * prefix + finder_proximity(net, c->seed.net) + 20 * dark +
           10 * (net->width > 1) + 30 * (candidate_stats(c, tap_whole(net))->changes > 2) -
           40 * (name_is_input(net->name) && !prefix);
}

static bool are_consecutive(const struct net *const *members, unsigned count)
{
    struct numbered_name first, last;
    return name_split_number(members[0]->name, 0, &first) &&
           name_split_number(members[count - 1]->name, 0, &last) &&
           last.number - first.number + 1 == (int)count;
}

/* Of rivals that are stages of one pipeline, the pin is the last. */
static void take_last_stage(const struct candidate *c, struct ranking *ranking)
{
    unsigned kept = 0;
    for (unsigned i = 0; i < ranking->tie_count; i++) {
        const struct tap tie = ranking->ties[i];
        int64_t delay_ps = 0;
        if (!stats_follows(candidate_stats(c, tie), candidate_stats(c, ranking->best),
                           (int64_t)(c->line.period_ps / 8), &delay_ps))
            ranking->ties[kept++] = tie;
        else if (delay_ps > 0)
            ranking->best = tie;
    }
    ranking->tie_count = kept;
}

/* A vector, or bits with a number each, as a logic analyser names them. Returns its score. */
static int find_named(struct candidate *c, int role, enum label label)
{
    const struct scan *scan = c->finder.scan;
    struct ranking ranking = {0};
    const struct net *members[32];
    if (candidate_has(c, role))
        return 1000;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const int score = named_score(c, scan->watched[i], label);
        if (score > 0)
            ranking_add(&ranking, scan, tap_whole(scan->watched[i]), score);
    }
    take_last_stage(c, &ranking);
    const struct net *best = ranking.best.net;
    unsigned count = best && best->width == 1
                         ? finder_numbered_nets(scan, best, 0, members, PNL_COUNT(members))
                         : 0;
    if (count > 1 &&
        (role == ROLE_RGB ? (count % 3 == 0 || count == 16) && are_consecutive(members, count)
                          : count <= 16)) {
        for (unsigned i = 0; i < count; i++)
            roles_add(&c->finder.roles, role, tap_whole(members[i]));
    } else if (best && (role != ROLE_RGB || best->width > 1)) {
        ranking.best.width = best->width == 32 ? 24 : best->width;
        c->ambiguous |= !ranking_assign(&ranking, &c->finder, role);
    }
    return candidate_has(c, role) || ranking.tie_count ? ranking.score : 0;
}

/* Three colours, or one bus, whichever is named the better. */
static bool find_all_named(struct candidate *c)
{
    struct candidate *bus = must_allocate(2, sizeof *bus), *three = bus + 1;
    int least = 1000, found = 0;
    *bus = *three = *c;
    /* Colours are named like each other, even where they are not like the syncs. */
    for (int i = 0; i < 3 && !candidate_has_colours(bus); i++)
        if (find_named(bus, ROLE_R + i, LABEL_R + i) < 300 && candidate_has(bus, ROLE_R + i))
            three->colour_prefix = label_prefix(candidate_tap(bus, ROLE_R + i).net, LABEL_R + i);
    *bus = *c;
    for (int i = 0; i < 3; i++) {
        const int score = find_named(three, ROLE_R + i, LABEL_R + i);
        found += score > 0;
        least = score && score < least ? score : least;
    }
    int of_bus = find_named(bus, ROLE_RGB, LABEL_RGB);
    of_bus = of_bus ? of_bus : find_named(bus, ROLE_RGB, LABEL_LIKE_RGB) - 20;
    /* A design of one or two colours has them under the names of its other pins. */
    const bool own_prefix = *three->colour_prefix.text;
    const bool use_three =
        found == 3 ? least + 20 - 150 * own_prefix >= of_bus ||
                         (own_prefix && name_is_output(candidate_tap(three, ROLE_R).net->name))
                   : of_bus <= 0 && found && least > 300 && !own_prefix;
    if (use_three || of_bus > 0)
        *c = use_three ? *three : *bus;
    free(bus);
    return use_three || of_bus > 0;
}

/* One net for all three, as a design without colour has. */
static bool take_grey(struct candidate *c)
{
    const struct scan *scan = c->finder.scan;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        if (!candidate_in_scope(c, net) ||
            label_score(c->finder.labels, net, LABEL_GREY) < CLEARLY_NAMED ||
            finder_uses(&c->finder, tap_whole(net)) ||
            label_is_other(c->finder.labels, net, LABEL_RGB) ||
            candidate_stats(c, tap_whole(net))->changes <= 2 || !c->seed_is_named)
            continue;
        for (int role = ROLE_R; role <= ROLE_B; role++)
            roles_add(&c->finder.roles, role, tap_whole(net));
        return true;
    }
    return false;
}

static void take_tiny_vga(struct candidate *c)
{
    const struct net *bus = candidate_tap(c, ROLE_HS).net;
    for (unsigned colour = 0; colour < 3; colour++) {
        roles_add(&c->finder.roles, ROLE_R + (int)colour, (struct tap){bus, 4 + colour, 1});
        roles_add(&c->finder.roles, ROLE_R + (int)colour, (struct tap){bus, colour, 1});
    }
}

static bool is_free(const struct candidate *c, struct tap tap)
{
    return !finder_uses(&c->finder, tap) && !tap.net->vars->is_real &&
           tap.net->vars->direction != PORT_INPUT &&
           !label_is_other(c->finder.labels, tap.net, LABEL_RGB);
}

/* The other bits of the syncs' own bus, where they lie together. */
static bool take_rest_of_bus(struct candidate *c)
{
    const struct net *bus = c->seed.net;
    unsigned low = 0, high = 0, lit = 0;
    for (unsigned bit = 0; bit <= bus->width && !lit; bit++) {
        const struct tap tap = {bus, bit, 1};
        if (bit < bus->width && is_free(c, tap) && !stats_is_clock(candidate_stats(c, tap)))
            continue;
        if (bit < bus->width && is_free(c, tap) && is_dark_in_blanking(c, tap))
            continue;
        for (high = low; high < bit; high++)
            lit += is_dark_in_blanking(c, (struct tap){bus, high, 1});
        low = lit ? low : bit + 1;
    }
    const unsigned width = high - low;
    if (!lit || width > 36 || (width % 3 && width != 16))
        return false;
    roles_add(&c->finder.roles, ROLE_RGB, (struct tap){bus, low, width});
    return true;
}

static int by_declaration(const void *left, const void *right)
{
    const struct net *const *a = left, *const *b = right;
    return ((*a)->vars->name > (*b)->vars->name) - ((*a)->vars->name < (*b)->vars->name);
}

/* The free nets of these widths that behave like colours, as they were declared. */
static unsigned gather_dark_nets(struct candidate *c, unsigned least_width, unsigned most_width,
                                 const struct net *nets[MOST_BITS])
{
    const struct scan *scan = c->finder.scan;
    unsigned count = 0;
    for (size_t i = 0; i < scan->watched_count && count < MOST_BITS; i++) {
        const struct net *net = scan->watched[i];
        if (net->width >= least_width && net->width <= most_width && candidate_in_scope(c, net) &&
            is_free(c, tap_whole(net)) && is_like_a_colour(c, tap_whole(net)))
            nets[count++] = net;
    }
    qsort(nets, count, sizeof(const struct net *), by_declaration);
    c->has_unordered_colours |=
        count >= 2 && c->frame.total_lines &&
        4 * candidate_stats(c, tap_whole(nets[0]))->changes >= c->line.pulses;
    return count;
}

/* Three vectors of about one width, or one bus. */
static bool take_dark_vectors(struct candidate *c)
{
    const struct net *nets[MOST_BITS];
    const unsigned count = gather_dark_nets(c, 2, 36, nets), width = count ? nets[0]->width : 0;
    if (count == 1 && (width % 3 == 0 || width == 8 || width == 16))
        roles_add(&c->finder.roles, ROLE_RGB, tap_whole(nets[0]));
    if (count == 3 && width <= 12 && abs((int)width - (int)nets[1]->width) <= 1 &&
        abs((int)width - (int)nets[2]->width) <= 1)
        for (int i = 0; i < 3; i++)
            roles_add(&c->finder.roles, ROLE_R + i, tap_whole(nets[i]));
    return candidate_has_colours(c);
}

/* As many for each colour, the highest first. More than three are likely only on an analyser. */
static bool take_dark_bits(struct candidate *c)
{
    const struct net *nets[MOST_BITS];
    const unsigned count = gather_dark_nets(c, 1, 1, nets);
    if (count % 3 || (count > 3 && c->finder.scan->dump->clocking != DUMP_SAMPLED))
        return false;
    for (unsigned i = count; i--;)
        roles_add(&c->finder.roles, ROLE_R + (int)(3 * i / count), tap_whole(nets[i]));
    return count > 0;
}

void find_clear_colours(struct candidate *candidate)
{
    struct candidate *c = candidate;

    c->colours_named = true;
    if (candidate_has(c, ROLE_RGB))
        return;
    if (candidate_has_colours(c)) {
        for (int i = 0; i < 3; i++)
            find_named(c, ROLE_R + i, LABEL_R + i);
        return;
    }
    if (candidate_is_tiny_vga(c)) {
        take_tiny_vga(c);
        return;
    }
    c->colours_named = find_all_named(c);
    /* "data" is any bus, unless it is named like the syncs. */
    const struct net *bus = candidate_tap(c, ROLE_RGB).net;
    if (bus && !label_score(c->finder.labels, bus, LABEL_RGB) &&
        !candidate_shares_prefix(c, bus, LABEL_LIKE_RGB) && !name_score(bus->name, "pixel pix")) {
        c->colours_named = false;
        return;
    }
    if (!c->colours_named && c->seed.net->width == 1)
        c->colours_guessed = take_dark_vectors(c);
}

void guess_colour_bits(struct candidate *candidate)
{
    if (!candidate->colours_named && !candidate_has_colours(candidate))
        candidate->colours_guessed =
            candidate->seed.net->width > 1
                ? take_rest_of_bus(candidate) || take_dark_vectors(candidate)
                : take_dark_bits(candidate);
    if (!candidate_has_colours(candidate))
        candidate->colours_named = take_grey(candidate);
}

/* Of bits that have lately changed alike, the one that was high for most nearly as long. */
static struct tap copy_of(const struct candidate *c, const struct signal_stats *source,
                          int64_t delay_ps)
{
    const struct scan *scan = c->finder.scan;
    struct tap best = {0};
    int64_t least_ps = INT64_MAX;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        for (unsigned bit = 0;
             bit < net->width && candidate_in_scope(c, net) && scan_has_bits(scan, net); bit++) {
            const struct tap tap = {net, bit, 1};
            const int64_t off_ps = llabs(scan_stats(scan, tap)->all_high_ps - source->all_high_ps);
            int64_t own_delay = 0;
            if (off_ps < least_ps &&
                stats_follows(scan_stats(scan, tap), source, llabs(delay_ps), &own_delay) &&
                own_delay == delay_ps && !finder_uses(&c->finder, tap)) {
                best = tap;
                least_ps = off_ps;
            }
        }
    }
    return best;
}

/* The bits of one colour, the highest first. Returns how many. */
static unsigned bits_of_colour(const struct candidate *c, int colour, struct tap bits[MOST_BITS])
{
    const bool bus = candidate_has(c, ROLE_RGB);
    const struct pin_taps *pin = &c->finder.roles.pins[bus ? ROLE_RGB : ROLE_R + colour];
    const struct colour_field field =
        bus ? colour_field_of(pin->width, colour) : (struct colour_field){0, pin->width};
    unsigned count = 0, place = pin->width;
    for (unsigned t = pin->count; t--;)
        for (unsigned bit = pin->taps[t].width; bit--;)
            if (--place >= field.low && place < field.low + field.width && count < MOST_BITS)
                bits[count++] = (struct tap){pin->taps[t].net, pin->taps[t].low + bit, 1};
    return count;
}

bool find_colours_by_copies(struct candidate *candidate, const struct candidate *inner,
                            int64_t delay_ps)
{
    const struct roles before = candidate->finder.roles;
    unsigned copies = 0, missing = 0;
    memset(&candidate->finder.roles.pins[ROLE_R], 0, 4 * sizeof(struct pin_taps));
    for (int colour = 0; colour < 3; colour++) {
        struct tap bits[MOST_BITS];
        struct pin_taps *pin = &candidate->finder.roles.pins[ROLE_R + colour];
        const unsigned count = bits_of_colour(inner, colour, bits);
        /* The pins may leave out the low bits. A bit that never changed cannot be traced. */
        for (unsigned i = 0; i < count && scan_has_bits(candidate->finder.scan, bits[i].net); i++) {
            const struct signal_stats *source = candidate_stats(inner, bits[i]);
            const struct tap copy =
                source->changes < 2 ? bits[i] : copy_of(candidate, source, delay_ps);
            if (!copy.net)
                break;
            copies += source->changes >= 2;
            roles_add(&candidate->finder.roles, ROLE_R + colour, copy);
        }
        missing += !pin->count;
        for (unsigned i = 0; i < pin->count / 2; i++) {
            const struct tap high = pin->taps[i];
            pin->taps[i] = pin->taps[pin->count - 1 - i];
            pin->taps[pin->count - 1 - i] = high;
        }
    }
    if (missing || !copies)
        candidate->finder.roles = before;
    return !missing && copies;
}
