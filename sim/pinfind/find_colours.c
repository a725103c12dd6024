/* find_colours.c: finds the colour pins beside the syncs: by name, by a known pinout, as copies of
 * named nets inside the design, or by being 0 in the blanking. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "parallel.h"
#include "support/process.h"

enum { MAX_BITS = 48, WIDEST_UNNAMED_COLOUR = 12, WIDEST_UNNAMED_BUS = 3 * WIDEST_UNNAMED_COLOUR };

static bool is_dark_in_blanking(const struct candidate *c, struct tap tap)
{
    const struct line_part blank =
        c->hs.regular ? line_part_of_sync(&c->hs) : line_part_at_level(&c->de, false);
    return c->line.regular &&
           stats_is_zero_in(candidate_stats(c, tap), blank, candidate_slack_ps(c));
}

static bool is_like_a_colour(const struct candidate *c, struct tap tap)
{
    return is_dark_in_blanking(c, tap) &&
           (!c->frame.found || stats_is_zero_in_vs(c->finder.scan, candidate_stats(c, tap),
                                                   &c->frame, c->line.period_ps));
}

static int named_score(const struct candidate *c, const struct net *net, enum label label)
{
    const int named = candidate_in_scope(c, net) ? candidate_name_score(c, net, label) : 0;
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
    const bool active = !stats_is_idle(candidate_stats(c, tap_whole(net)));
    return named + finder_proximity(net, c->seed.net) + COLOUR_SAME_PREFIX * prefix +
           COLOUR_BLANKED * dark + COLOUR_VECTOR * (net->width > 1) + COLOUR_ACTIVE * active +
           COLOUR_INPUT_NAME * (name_is_input(net->name) && !prefix);
}

static bool are_consecutive(const struct tap *members, unsigned count)
{
    struct numbered_name first, last;
    return name_split_number(members[0].net->name, 0, &first) &&
           name_split_number(members[count - 1].net->name, 0, &last) &&
           last.number - first.number + 1 == (int)count;
}

/* Among ties that are stages of one pipeline, the last stage is the pin. */
static void take_last_stage(const struct candidate *c, struct ranking *ranking)
{
    unsigned kept = 0;
    for (unsigned i = 0; i < ranking->tie_count; i++) {
        const struct tap tie = ranking->ties[i];
        int64_t delay_ps = 0;
        if (!stats_follows(candidate_stats(c, tie), candidate_stats(c, ranking->best),
                           (int64_t)(c->line.period_ps / PIPELINE_ONE_IN), &delay_ps))
            ranking->ties[kept++] = tie;
        else if (delay_ps > 0)
            ranking->best = tie;
    }
    ranking->tie_count = kept;
}

/* Finds a vector, or numbered bits as a logic analyser names them. Returns the score. */
static int find_named(struct candidate *c, int role, enum label label)
{
    const struct scan *scan = c->finder.scan;
    struct ranking ranking = {0};
    struct tap members[32];
    if (!roles_want(&c->finder.roles, role))
        return COLOUR_GIVEN * candidate_has(c, role);
    for (size_t i = 0; i < scan->watched_count; i++)
        ranking_add(&ranking, scan, tap_whole(scan->watched[i]),
                    named_score(c, scan->watched[i], label));
    take_last_stage(c, &ranking);
    const struct net *best = ranking.best.net;
    unsigned count = best && best->width == 1
                         ? finder_numbered_nets(scan, best, 0, members, PNL_COUNT(members))
                         : 0;
    if (count > 1 &&
        (role == ROLE_RGB ? (count % 3 == 0 || count == 16) && are_consecutive(members, count)
                          : count <= WIDEST_COLOUR)) {
        for (unsigned i = 0; i < count; i++)
            roles_add(&c->finder.roles, role, members[i]);
    } else if (best && (role != ROLE_RGB || best->width > 1)) {
        /* The top byte of 32 bits is padding. */
        ranking.best.width = best->width == 32 ? 24 : best->width;
        c->ambiguous |= !ranking_assign(&ranking, &c->finder, role);
    }
    return candidate_has(c, role) || ranking.tie_count ? ranking.score : 0;
}

/* Takes three colours or one bus, whichever has the better names. */
static bool find_all_named(struct candidate *c)
{
    struct candidate *bus = must_allocate(2, sizeof *bus), *three = bus + 1;
    int least = COLOUR_GIVEN, found = 0;
    *bus = *three = *c;
    /* The colours share a prefix, even if it is not that of the syncs. */
    for (int i = 0; i < 3 && !candidate_has_colours(bus); i++)
        if (find_named(bus, ROLE_R + i, LABEL_R + i) < COLOUR_SAME_PREFIX &&
            candidate_has(bus, ROLE_R + i))
            three->colour_prefix = label_prefix(candidate_tap(bus, ROLE_R + i).net, LABEL_R + i);
    *bus = *c;
    for (int i = 0; i < 3; i++) {
        const int score = find_named(three, ROLE_R + i, LABEL_R + i);
        found += score > 0;
        least = score && score < least ? score : least;
    }
    int of_bus = find_named(bus, ROLE_RGB, LABEL_RGB);
    of_bus = of_bus ? of_bus : find_named(bus, ROLE_RGB, LABEL_LIKE_RGB) + COLOUR_VAGUE_BUS;
    const bool own_prefix = *three->colour_prefix.text;
    bool use_three;
    if (found == 3)
        use_three = least + COLOURS_SEPARATE + COLOURS_OWN_PREFIX * own_prefix >= of_bus ||
                    (own_prefix && name_is_output(candidate_tap(three, ROLE_R).net->name));
    else /* One or two colours count only with the prefix of the syncs. */
        use_three = of_bus <= 0 && found && least > COLOUR_SAME_PREFIX && !own_prefix;
    if (use_three || of_bus > 0)
        *c = use_three ? *three : *bus;
    free(bus);
    return use_three || of_bus > 0;
}

/* A monochrome design has one net for all three colours. */
static bool take_grey(struct candidate *c)
{
    const struct scan *scan = c->finder.scan;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        if (!candidate_in_scope(c, net) ||
            candidate_name_score(c, net, LABEL_GREY) < CLEARLY_NAMED ||
            finder_uses(&c->finder, tap_whole(net)) ||
            label_is_other(c->finder.labels, net, LABEL_RGB) ||
            stats_is_idle(candidate_stats(c, tap_whole(net))) || !c->seed_is_named)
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

/* Takes a run of adjacent free bits in the bus that has the syncs. */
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
    if (!lit || width > WIDEST_UNNAMED_BUS || (width % 3 && width != 16))
        return false;
    roles_add(&c->finder.roles, ROLE_RGB, (struct tap){bus, low, width});
    return true;
}

/* The free nets of these widths that behave like colours, in the order of declaration. */
static unsigned gather_dark_nets(struct candidate *c, unsigned least_width, unsigned most_width,
                                 struct tap nets[MAX_BITS])
{
    const struct scan *scan = c->finder.scan;
    unsigned count = 0;
    for (size_t i = 0; i < scan->watched_count && count < MAX_BITS; i++) {
        const struct net *net = scan->watched[i];
        if (net->width >= least_width && net->width <= most_width && candidate_in_scope(c, net) &&
            is_free(c, tap_whole(net)) && is_like_a_colour(c, tap_whole(net)))
            nets[count++] = tap_whole(net);
    }
    qsort(nets, count, sizeof *nets, tap_compare_declared);
    c->has_unordered_colours |=
        count >= 2 && c->frame.total_lines &&
        LINES_PER_COLOUR_CHANGE * candidate_stats(c, nets[0])->changes >= c->line.pulses;
    return count;
}

/* Three vectors of about one width, or one bus. */
static bool take_dark_vectors(struct candidate *c)
{
    struct tap nets[MAX_BITS];
    const unsigned count = gather_dark_nets(c, 2, WIDEST_UNNAMED_BUS, nets),
                   width = count ? nets[0].width : 0;
    if (count == 1 && (width % 3 == 0 || width == 8 || width == 16))
        roles_add(&c->finder.roles, ROLE_RGB, nets[0]);
    if (count == 3 && width <= WIDEST_UNNAMED_COLOUR && abs((int)width - (int)nets[1].width) <= 1 &&
        abs((int)width - (int)nets[2].width) <= 1)
        for (int i = 0; i < 3; i++)
            roles_add(&c->finder.roles, ROLE_R + i, nets[i]);
    return candidate_has_colours(c);
}

/* Shares the bits equally among the colours, the highest first. More than three single bits are
 * likely only on an analyser. */
static bool take_dark_bits(struct candidate *c)
{
    struct tap nets[MAX_BITS];
    const unsigned count = gather_dark_nets(c, 1, 1, nets);
    if (count % 3 || (count > 3 && c->finder.scan->dump->clocking != DUMP_SAMPLED))
        return false;
    for (unsigned i = count; i--;)
        roles_add(&c->finder.roles, ROLE_R + (int)(3 * i / count), nets[i]);
    return count > 0;
}

void find_clear_colours(struct candidate *c)
{
    c->colours_named = true;
    if (candidate_has(c, ROLE_RGB) || candidate_colours_are_absent(c))
        return;
    if (candidate_colours_are_given(c)) {
        for (int i = 0; i < 3; i++)
            find_named(c, ROLE_R + i, LABEL_R + i);
        return;
    }
    if (candidate_is_tiny_vga(c)) {
        take_tiny_vga(c);
        return;
    }
    c->colours_named = find_all_named(c);
    /* "data" could be any bus, unless it has the prefix of the syncs. */
    const struct net *bus = candidate_tap(c, ROLE_RGB).net;
    if (bus && !candidate_name_score(c, bus, LABEL_RGB) &&
        !candidate_shares_prefix(c, bus, LABEL_LIKE_RGB) && !name_score(bus->name, "pixel pix")) {
        c->colours_named = false;
        return;
    }
    if (!c->colours_named && c->seed.net->width == 1)
        c->colours_guessed = take_dark_vectors(c);
}

void guess_colour_bits(struct candidate *c)
{
    if (!c->colours_named && !candidate_has_colours(c))
        c->colours_guessed = c->seed.net->width > 1 ? take_rest_of_bus(c) || take_dark_vectors(c)
                                                    : take_dark_bits(c);
    if (!candidate_has_colours(c) && !candidate_colours_are_given(c))
        c->colours_named = take_grey(c);
}

/* Among the bits whose history follows `source`, the one with the nearest total high time. A
 * delay of one clock varies, if the period is no whole number of picoseconds. */
static struct tap copy_of(const struct candidate *c, const struct signal_stats *source,
                          int64_t delay_ps)
{
    const struct scan *scan = c->finder.scan;
    struct tap best = {0};
    int64_t least_ps = INT64_MAX;
    for (size_t i = 0; i < scan->watched_count; i++) {
        const struct net *net = scan->watched[i];
        if (!candidate_in_scope(c, net) || !scan_has_bits(scan, net))
            continue;
        for (unsigned bit = net->width; bit--;) { /* Equal bits are taken from the top. */
            const struct tap tap = {net, bit, 1};
            const int64_t off_ps = llabs(scan_stats(scan, tap)->all_high_ps - source->all_high_ps);
            int64_t own_delay = 0;
            if (off_ps < least_ps &&
                stats_follows(scan_stats(scan, tap), source, llabs(delay_ps) + ROUNDING_PS,
                              &own_delay) &&
                llabs(own_delay - delay_ps) <= ROUNDING_PS && !finder_uses(&c->finder, tap)) {
                best = tap;
                least_ps = off_ps;
            }
        }
    }
    return best;
}

/* The bits of one colour, the highest first. Returns how many. */
static unsigned bits_of_colour(const struct candidate *c, int colour, struct tap bits[MAX_BITS])
{
    const bool bus = candidate_has(c, ROLE_RGB);
    const struct pin_taps *pin = &c->finder.roles.pins[bus ? ROLE_RGB : ROLE_R + colour];
    const struct colour_field field =
        bus ? colour_field_of(pin->width, colour) : (struct colour_field){0, pin->width};
    unsigned count = 0, place = pin->width;
    for (unsigned t = pin->count; t--;)
        for (unsigned bit = pin->taps[t].width; bit--;)
            if (--place >= field.low && place < field.low + field.width && count < MAX_BITS)
                bits[count++] = (struct tap){pin->taps[t].net, pin->taps[t].low + bit, 1};
    return count;
}

bool find_colours_by_copies(struct candidate *c, const struct candidate *inner, int64_t delay_ps)
{
    const struct roles before = c->finder.roles;
    unsigned copies = 0, missing = 0;
    memset(&c->finder.roles.pins[ROLE_R], 0, 4 * sizeof(struct pin_taps));
    for (int colour = 0; colour < 3; colour++) {
        struct tap bits[MAX_BITS];
        struct pin_taps *pin = &c->finder.roles.pins[ROLE_R + colour];
        const unsigned count = bits_of_colour(inner, colour, bits);
        /* The pins may leave out the low bits. A bit that never changed cannot be traced. */
        for (unsigned i = 0; i < count && scan_has_bits(c->finder.scan, bits[i].net); i++) {
            const struct signal_stats *source = candidate_stats(inner, bits[i]);
            const struct tap copy = source->changes < 2 ? bits[i] : copy_of(c, source, delay_ps);
            if (!copy.net)
                break;
            copies += source->changes >= 2;
            roles_add(&c->finder.roles, ROLE_R + colour, copy);
        }
        missing += !pin->count;
        for (unsigned i = 0; i < pin->count / 2; i++) {
            const struct tap high = pin->taps[i];
            pin->taps[i] = pin->taps[pin->count - 1 - i];
            pin->taps[pin->count - 1 - i] = high;
        }
    }
    if (missing || !copies)
        c->finder.roles = before;
    return !missing && copies;
}
