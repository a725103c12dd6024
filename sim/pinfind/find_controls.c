/* find_controls.c: given HS or DE, finds the other pins beside it. */
#include <math.h>

#include "parallel.h"

enum { TINY_VGA_WIDTH = 8, TINY_VGA_HS_BIT = 7, TINY_VGA_VS_BIT = 3 };

int named_control_score(const struct net *net, bool has_timing)
{
    const bool is_input = name_is_input(net->name) || net->vars->direction == PORT_INPUT;
    return (is_input ? CONTROL_NAMED_INPUT : CONTROL_NAMED) + CONTROL_TIMING * has_timing;
}

static int hs_timing_score(const struct candidate *c, struct tap tap)
{
    const struct line_timing hs = line_timing_of(candidate_stats(c, tap));
    if (!line_timings_agree(&hs, &c->de) || (hs.pauses && hs.pulses <= c->de.pulses + 1))
        return 0;
    const struct line_part sync = line_part_of_sync(&hs), active = de_active_part(&c->de, &hs);
    const struct line_part blank = line_part_rest(active);
    if (!line_part_is_within(sync, blank, candidate_slack_ps(c)) ||
        sync.length_ps > blank.length_ps - candidate_slack_ps(c))
        return 0;
    return CONTROL_TIMING + HS_STROBE * (sync.length_ps < sync.period_ps / STROBE_ONE_IN);
}

static int vs_timing_score(const struct candidate *c, struct tap tap)
{
    if (!c->line.regular)
        return 0;
    const struct frame_timing frame =
        frame_timing_of(c->finder.scan, candidate_stats(c, tap), c->line.period_ps);
    if (!frame.found)
        return 0;
    const int lines = frame.sync_lines > VS_MAX_LINES ? VS_MAX_LINES : frame.sync_lines;
    return CONTROL_TIMING + (lines == 1 ? VS_ONE_LINE : VS_PER_LINE * lines);
}

static int control_score(const struct candidate *c, struct tap tap, int role)
{
    const struct labels *labels = c->finder.labels;
    const struct net *net = tap.net;
    const enum label label = label_of(role);
    const int named = label_score(labels, net, label);
    const bool prefix = named && candidate_shares_prefix(c, net, label);
    if (!named && candidate_stats(c, tap)->changes < 2)
        return 0;
    int score = role == ROLE_DE   ? de_score(c, tap, named, prefix)
                : role == ROLE_HS ? hs_timing_score(c, tap)
                                  : vs_timing_score(c, tap);
    if (role != ROLE_DE && (prefix || named >= CLEARLY_NAMED))
        score = named_control_score(net, score > 0);
    if (!score || label_is_other(labels, net, label) || finder_uses(&c->finder, tap))
        return 0;
    return score + named + CONTROL_SAME_PREFIX * prefix + CONTROL_SAME_BUS * (net == c->seed.net) +
           CONTROL_SAME_SCOPE * (net->scope == c->seed.net->scope);
}

static double distance_from_hs(const struct candidate *c, struct tap vs)
{
    const struct signal_stats *stats = candidate_stats(c, vs);
    const double lines = ((double)stats_change_ps(stats, stats_history_length(stats) - 1) -
                          line_part_of_sync(&c->hs).from_ps) /
                         c->hs.period_ps;
    return fabs(lines - round(lines));
}

/* Among ties that are stages of one pipeline, VS is the one that changes nearest to HS. */
static void take_vs_in_phase(const struct candidate *c, struct ranking *ranking)
{
    unsigned kept = 0;
    for (unsigned i = 0; i < ranking->tie_count; i++) {
        const struct tap tie = ranking->ties[i];
        int64_t delay_ps = 0;
        if (!c->hs.regular ||
            !stats_follows(candidate_stats(c, tie), candidate_stats(c, ranking->best),
                           (int64_t)(c->hs.period_ps / PIPELINE_ONE_IN), &delay_ps))
            ranking->ties[kept++] = tie;
        else if (distance_from_hs(c, tie) < distance_from_hs(c, ranking->best))
            ranking->best = tie;
    }
    ranking->tie_count = kept;
}

static struct ranking rank_controls(const struct candidate *c, int role,
                                    int (*score)(const struct candidate *, struct tap, int role))
{
    const struct scan *scan = c->finder.scan;
    struct ranking ranking = {0};
    for (size_t i = 0; i < scan->watched_count && roles_want(&c->finder.roles, role); i++) {
        const struct net *net = scan->watched[i];
        if (!candidate_in_scope(c, net) || (net->width > 1 && net != c->seed.net))
            continue;
        for (unsigned bit = 0; bit < net->width; bit++) {
            const struct tap tap = {net, bit, 1};
            ranking_add(&ranking, scan, tap, score(c, tap, role));
        }
    }
    return ranking;
}

static void find_control(struct candidate *c, int role)
{
    struct ranking ranking = rank_controls(c, role, control_score);
    if (role == ROLE_VS)
        take_vs_in_phase(c, &ranking);
    if (!ranking_assign(&ranking, &c->finder, role)) {
        c->ambiguous = true;
        /* Go on with the best, since this candidate may lose to another anyway. */
        roles_add(&c->finder.roles, role, ranking.best);
    }
}

/* Records where only the picture tells DE from a colour. */
static void find_de(struct candidate *c)
{
    const bool wanted = roles_want(&c->finder.roles, ROLE_DE);
    find_control(c, ROLE_DE);
    if (!wanted || !c->hs.regular || candidate_has_colours(c))
        return;
    const struct tap de = candidate_tap(c, ROLE_DE);
    if (!de.net)
        c->rejected_de = rank_controls(c, ROLE_DE, rejected_de_score).best;
    else if (!candidate_name_score(c, de.net, LABEL_DE) &&
             !candidate_name_score(c, de.net, LABEL_LIKE_DE))
        c->de_is_copied = de_has_copies(c, de);
}

static void measure(struct candidate *c)
{
    if (candidate_has(c, ROLE_HS))
        c->hs = line_timing_of(candidate_pin_stats(c, ROLE_HS));
    if (candidate_has(c, ROLE_DE))
        c->de = de_timing(c, candidate_tap(c, ROLE_DE));
    c->line = c->de.regular && !line_timings_agree(&c->hs, &c->de) ? c->de
              : c->hs.pulses > 1 || !c->de.pulses                  ? c->hs
                                                                   : c->de;
    if (candidate_has(c, ROLE_VS) && c->line.period_ps > 0)
        c->frame =
            frame_timing_of(c->finder.scan, candidate_pin_stats(c, ROLE_VS), c->line.period_ps);
}

/* The pinout of Tiny Tapeout's VGA Pmod, whose other six bits are colours. */
bool candidate_is_tiny_vga(const struct candidate *c)
{
    const struct tap hs = candidate_tap(c, ROLE_HS), vs = candidate_tap(c, ROLE_VS);
    return hs.net && hs.net->width == TINY_VGA_WIDTH && hs.low == TINY_VGA_HS_BIT &&
           vs.net == hs.net && vs.low == TINY_VGA_VS_BIT;
}

void find_pins_near_seed(struct candidate *c)
{
    const struct tap seed = c->seed;
    const struct tap tiny_vs = {seed.net, TINY_VGA_VS_BIT, 1};
    measure(c);
    find_control(c, ROLE_HS);
    measure(c);
    find_control(c, ROLE_VS);
    if (!candidate_has(c, ROLE_VS) && c->seed_role == ROLE_HS &&
        seed.net->width == TINY_VGA_WIDTH && seed.low == TINY_VGA_HS_BIT &&
        stats_is_idle(candidate_stats(c, tiny_vs)) && name_score(seed.net->name, "uo"))
        roles_add(&c->finder.roles, ROLE_VS, tiny_vs);
    measure(c);
    find_clear_colours(c);
    if (!candidate_is_tiny_vga(c))
        find_de(c);
    measure(c);
    guess_colour_bits(c);
}
