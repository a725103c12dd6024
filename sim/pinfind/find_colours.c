/* find_colours.c: the colour pins beside the syncs: by name, by a known pinout, as copies of named
 * nets inside, or by being dark in the blanking. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "parallel.h"
#include "support/process.h"

enum { MOST_BITS = 48 };

static bool is_dark_in_blanking(const struct reading *r, struct tap tap)
{
    const double slack = r->line.period_ps / 2000 + 2 * (double)r->finder.survey->jitter_ps;
    const struct line_part blank =
        r->hs.regular ? line_part_of_sync(&r->hs) : line_part_at_level(&r->de, false);
    return r->line.regular && behaviour_is_dark_in(reading_behaviour(r, tap), blank, slack);
}

static bool is_like_a_colour(const struct reading *r, struct tap tap)
{

    return is_dark_in_blanking(r, tap) &&
           (!r->frame.found || behaviour_rests_in_vs(r->finder.survey, reading_behaviour(r, tap),
                                                     &r->frame, r->line.period_ps));
}

static int named_score(const struct reading *r, const struct net *net, enum label label)
{
    const int named = reading_is_beside(r, net) ? label_score(r->finder.labels, net, label) : 0;
    if (!named || label_is_other(r->finder.labels, net, label) ||
        finder_uses(&r->finder, tap_whole(net)))
        return 0;
    const bool kin = reading_is_kin(r, net, label) ||
                     (*r->colour_kin.text &&
                      strcmp(label_kin(net, label).text, r->colour_kin.text) == 0),
               dark = is_dark_in_blanking(r, tap_whole(net));
    const bool clear = named >= CLEARLY_NAMED && (label != LABEL_LIKE_RGB || r->seed_is_named);
    if (!kin && !dark && !clear && (label == LABEL_LIKE_RGB || net->width == 1))
        return 0;
    if (!kin && label == LABEL_LIKE_RGB && !r->seed_is_named &&
        !is_like_a_colour(r, tap_whole(net)))
        return 0;
    return named + 300 * kin + finder_nearness(net, r->seed.net) + 20 * dark +
           10 * (net->width > 1) + 30 * (reading_behaviour(r, tap_whole(net))->changes > 2) -
           40 * (name_is_inward(net->name) && !kin);
}

static bool are_consecutive(const struct net *const *members, unsigned count)
{
    struct member first, last;
    return name_as_member(members[0]->name, 0, &first) &&
           name_as_member(members[count - 1]->name, 0, &last) &&
           last.number - first.number + 1 == (int)count;
}

/* Of rivals that are stages of one pipeline, the pin is the last. */
static void take_last_stage(const struct reading *r, struct ranking *ranking)
{
    unsigned kept = 0;
    for (unsigned i = 0; i < ranking->rival_count; i++) {
        const struct tap rival = ranking->rivals[i];
        int64_t delay_ps = 0;
        if (!behaviour_follows(reading_behaviour(r, rival), reading_behaviour(r, ranking->best),
                               (int64_t)(r->line.period_ps / 8), &delay_ps))
            ranking->rivals[kept++] = rival;
        else if (delay_ps > 0)
            ranking->best = rival;
    }
    ranking->rival_count = kept;
}

/* A vector, or bits with a number each, as a logic analyser names them. Returns its score. */
static int find_named(struct reading *r, int role, enum label label)
{
    const struct survey *survey = r->finder.survey;
    struct ranking ranking = {0};
    const struct net *members[32];
    if (reading_has(r, role))
        return 1000;
    for (size_t i = 0; i < survey->watched_count; i++) {
        const int score = named_score(r, survey->watched[i], label);
        if (score > 0)
            ranking_offer(&ranking, survey, tap_whole(survey->watched[i]), score);
    }
    take_last_stage(r, &ranking);
    const struct net *best = ranking.best.net;
    unsigned count =
        best && best->width == 1 ? finder_family(survey, best, 0, members, PNL_COUNT(members)) : 0;
    if (count > 1 &&
        (role == ROLE_RGB ? (count % 3 == 0 || count == 16) && are_consecutive(members, count)
                          : count <= 16)) {
        for (unsigned i = 0; i < count; i++)
            roles_add(&r->finder.roles, role, tap_whole(members[i]));
    } else if (best && (role != ROLE_RGB || best->width > 1)) {
        ranking.best.width = best->width == 32 ? 24 : best->width;
        r->doubtful |= !ranking_settle(&ranking, &r->finder, role);
    }
    return reading_has(r, role) || ranking.rival_count ? ranking.score : 0;
}

/* Three colours, or one bus, whichever is named the better. */
static bool find_all_named(struct reading *r)
{
    struct reading *bus = must_allocate(2, sizeof *bus), *three = bus + 1;
    int least = 1000, found = 0;
    *bus = *three = *r;
    /* Colours are named like each other, even where they are not like the syncs. */
    for (int i = 0; i < 3 && !reading_has_colours(bus); i++)
        if (find_named(bus, ROLE_R + i, LABEL_R + i) < 300 && reading_has(bus, ROLE_R + i))
            three->colour_kin = label_kin(reading_tap(bus, ROLE_R + i).net, LABEL_R + i);
    *bus = *r;
    for (int i = 0; i < 3; i++) {
        const int score = find_named(three, ROLE_R + i, LABEL_R + i);
        found += score > 0;
        least = score && score < least ? score : least;
    }
    int of_bus = find_named(bus, ROLE_RGB, LABEL_RGB);
    of_bus = of_bus ? of_bus : find_named(bus, ROLE_RGB, LABEL_LIKE_RGB) - 20;
    /* A design of one or two colours has them under the names of its other pins. */
    const bool own_kin = *three->colour_kin.text;
    const bool use_three =
        found == 3 ? least + 20 - 150 * own_kin >= of_bus ||
                         (own_kin && name_is_outward(reading_tap(three, ROLE_R).net->name))
                   : of_bus <= 0 && found && least > 300 && !own_kin;
    if (use_three || of_bus > 0)
        *r = use_three ? *three : *bus;
    free(bus);
    return use_three || of_bus > 0;
}

/* One net for all three, as a design without colour has. */
static bool take_grey(struct reading *r)
{
    const struct survey *survey = r->finder.survey;
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct net *net = survey->watched[i];
        if (!reading_is_beside(r, net) ||
            label_score(r->finder.labels, net, LABEL_GREY) < CLEARLY_NAMED ||
            finder_uses(&r->finder, tap_whole(net)) ||
            label_is_other(r->finder.labels, net, LABEL_RGB) ||
            reading_behaviour(r, tap_whole(net))->changes <= 2 || !r->seed_is_named)
            continue;
        for (int role = ROLE_R; role <= ROLE_B; role++)
            roles_add(&r->finder.roles, role, tap_whole(net));
        return true;
    }
    return false;
}

static void take_tiny_vga(struct reading *r)
{
    const struct net *bus = reading_tap(r, ROLE_HS).net;
    for (unsigned colour = 0; colour < 3; colour++) {
        roles_add(&r->finder.roles, ROLE_R + (int)colour, (struct tap){bus, 4 + colour, 1});
        roles_add(&r->finder.roles, ROLE_R + (int)colour, (struct tap){bus, colour, 1});
    }
}

static bool is_free(const struct reading *r, struct tap tap)
{
    return !finder_uses(&r->finder, tap) && !tap.net->vars->is_real &&
           tap.net->vars->direction != PORT_INPUT &&
           !label_is_other(r->finder.labels, tap.net, LABEL_RGB);
}

/* The other bits of the syncs' own bus, where they lie together. */
static bool take_rest_of_bus(struct reading *r)
{
    const struct net *bus = r->seed.net;
    unsigned low = 0, high = 0, lit = 0;
    for (unsigned bit = 0; bit <= bus->width && !lit; bit++) {
        const struct tap tap = {bus, bit, 1};
        if (bit < bus->width && is_free(r, tap) && !behaviour_is_clock(reading_behaviour(r, tap)))
            continue;
        if (bit < bus->width && is_free(r, tap) && is_dark_in_blanking(r, tap))
            continue;
        for (high = low; high < bit; high++)
            lit += is_dark_in_blanking(r, (struct tap){bus, high, 1});
        low = lit ? low : bit + 1;
    }
    const unsigned width = high - low;
    if (!lit || width > 36 || (width % 3 && width != 16))
        return false;
    roles_add(&r->finder.roles, ROLE_RGB, (struct tap){bus, low, width});
    return true;
}

static int by_declaration(const void *left, const void *right)
{
    const struct net *const *a = left, *const *b = right;
    return ((*a)->vars->name > (*b)->vars->name) - ((*a)->vars->name < (*b)->vars->name);
}

/* The free nets of these widths that behave like colours, as they were declared. */
static unsigned gather_dark_nets(struct reading *r, unsigned least_width, unsigned most_width,
                                 const struct net *nets[MOST_BITS])
{
    const struct survey *survey = r->finder.survey;
    unsigned count = 0;
    for (size_t i = 0; i < survey->watched_count && count < MOST_BITS; i++) {
        const struct net *net = survey->watched[i];
        if (net->width >= least_width && net->width <= most_width && reading_is_beside(r, net) &&
            is_free(r, tap_whole(net)) && is_like_a_colour(r, tap_whole(net)))
            nets[count++] = net;
    }
    qsort(nets, count, sizeof(const struct net *), by_declaration);
    r->has_loose_colours |= count >= 2 && r->frame.total_lines &&
                            4 * reading_behaviour(r, tap_whole(nets[0]))->changes >= r->line.pulses;
    return count;
}

/* Three vectors of about one width, or one bus. */
static bool take_dark_vectors(struct reading *r)
{
    const struct net *nets[MOST_BITS];
    const unsigned count = gather_dark_nets(r, 2, 36, nets), width = count ? nets[0]->width : 0;
    if (count == 1 && (width % 3 == 0 || width == 8 || width == 16))
        roles_add(&r->finder.roles, ROLE_RGB, tap_whole(nets[0]));
    if (count == 3 && width <= 12 && abs((int)width - (int)nets[1]->width) <= 1 &&
        abs((int)width - (int)nets[2]->width) <= 1)
        for (int i = 0; i < 3; i++)
            roles_add(&r->finder.roles, ROLE_R + i, tap_whole(nets[i]));
    return reading_has_colours(r);
}

/* As many for each colour, the highest first. More than three are likely only on an analyser. */
static bool take_dark_bits(struct reading *r)
{
    const struct net *nets[MOST_BITS];
    const unsigned count = gather_dark_nets(r, 1, 1, nets);
    if (count % 3 || (count > 3 && r->finder.survey->dump->clocking != DUMP_SAMPLED))
        return false;
    for (unsigned i = count; i--;)
        roles_add(&r->finder.roles, ROLE_R + (int)(3 * i / count), tap_whole(nets[i]));
    return count > 0;
}

void find_clear_colours(struct reading *reading)
{
    struct reading *r = reading;

    r->colours_named = true;
    if (reading_has(r, ROLE_RGB))
        return;
    if (reading_has_colours(r)) {
        for (int i = 0; i < 3; i++)
            find_named(r, ROLE_R + i, LABEL_R + i);
        return;
    }
    if (reading_is_tiny_vga(r)) {
        take_tiny_vga(r);
        return;
    }
    r->colours_named = find_all_named(r);
    /* "data" is any bus, unless it is named like the syncs. */
    const struct net *bus = reading_tap(r, ROLE_RGB).net;
    if (bus && !label_score(r->finder.labels, bus, LABEL_RGB) &&
        !reading_is_kin(r, bus, LABEL_LIKE_RGB) && !name_score(bus->name, "pixel pix")) {
        r->colours_named = false;
        return;
    }
    if (!r->colours_named && r->seed.net->width == 1)
        r->colours_guessed = take_dark_vectors(r);
}

void guess_colour_bits(struct reading *reading)
{
    if (!reading->colours_named && !reading_has_colours(reading))
        reading->colours_guessed = reading->seed.net->width > 1
                                       ? take_rest_of_bus(reading) || take_dark_vectors(reading)
                                       : take_dark_bits(reading);
    if (!reading_has_colours(reading))
        reading->colours_named = take_grey(reading);
}

/* Of bits that have lately changed alike, the one that was high for most nearly as long. */
static struct tap copy_of(const struct reading *r, const struct behaviour *source, int64_t delay_ps)
{
    const struct survey *survey = r->finder.survey;
    struct tap best = {0};
    int64_t least_ps = INT64_MAX;
    for (size_t i = 0; i < survey->watched_count; i++) {
        const struct net *net = survey->watched[i];
        for (unsigned bit = 0;
             bit < net->width && reading_is_beside(r, net) && survey_has_bits(survey, net); bit++) {
            const struct tap tap = {net, bit, 1};
            const int64_t off_ps = llabs(survey_of(survey, tap)->all_high_ps - source->all_high_ps);
            int64_t own_delay = 0;
            if (off_ps < least_ps &&
                behaviour_follows(survey_of(survey, tap), source, llabs(delay_ps), &own_delay) &&
                own_delay == delay_ps && !finder_uses(&r->finder, tap)) {
                best = tap;
                least_ps = off_ps;
            }
        }
    }
    return best;
}

/* The bits of one colour, the highest first. Returns how many. */
static unsigned bits_of_colour(const struct reading *r, int colour, struct tap bits[MOST_BITS])
{
    const bool bus = reading_has(r, ROLE_RGB);
    const struct pin_taps *pin = &r->finder.roles.pins[bus ? ROLE_RGB : ROLE_R + colour];
    const struct colour_field field =
        bus ? colour_field_of(pin->width, colour) : (struct colour_field){0, pin->width};
    unsigned count = 0, place = pin->width;
    for (unsigned t = pin->count; t--;)
        for (unsigned bit = pin->taps[t].width; bit--;)
            if (--place >= field.low && place < field.low + field.width && count < MOST_BITS)
                bits[count++] = (struct tap){pin->taps[t].net, pin->taps[t].low + bit, 1};
    return count;
}

bool find_colours_by_copies(struct reading *reading, const struct reading *inner, int64_t delay_ps)
{
    const struct roles before = reading->finder.roles;
    unsigned copies = 0, missing = 0;
    memset(&reading->finder.roles.pins[ROLE_R], 0, 4 * sizeof(struct pin_taps));
    for (int colour = 0; colour < 3; colour++) {
        struct tap bits[MOST_BITS];
        struct pin_taps *pin = &reading->finder.roles.pins[ROLE_R + colour];
        const unsigned count = bits_of_colour(inner, colour, bits);
        /* The pins may leave out the low bits. A bit that never changed cannot be traced. */
        for (unsigned i = 0; i < count && survey_has_bits(reading->finder.survey, bits[i].net);
             i++) {
            const struct behaviour *source = reading_behaviour(inner, bits[i]);
            const struct tap copy =
                source->changes < 2 ? bits[i] : copy_of(reading, source, delay_ps);
            if (!copy.net)
                break;
            copies += source->changes >= 2;
            roles_add(&reading->finder.roles, ROLE_R + colour, copy);
        }
        missing += !pin->count;
        for (unsigned i = 0; i < pin->count / 2; i++) {
            const struct tap high = pin->taps[i];
            pin->taps[i] = pin->taps[pin->count - 1 - i];
            pin->taps[pin->count - 1 - i] = high;
        }
    }
    if (missing || !copies)
        reading->finder.roles = before;
    return !missing && copies;
}
