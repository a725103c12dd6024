/* parallel.h: what the parts of the finder for parallel RGB share. */
#pragma once
#include "finder.h"
#include "labels.h"
#include "periods.h"

/* A set of signals that may be a parallel link. It is built around a seed: a possible HS or DE. */
struct candidate {
    struct finder finder;
    struct tap seed;
    int seed_role;
    struct prefix prefix; /* Of the seed's name. */
    bool seed_is_named;
    const char *source_scope;    /* Of the innermost copy of the seed. */
    struct prefix colour_prefix; /* Of a colour that has been found, or empty. */

    struct line_timing line, hs, de; /* The line is that of HS, or else of DE. */
    struct frame_timing frame;
    bool ambiguous; /* Several signals fit one role; finder.ambiguity lists them. */
    bool colours_named, colours_guessed, colours_traced;
    bool has_unordered_colours; /* Some nets behave like colours, but their order is unknown. */
    bool has_clock_pin;         /* Its name or its place says that the clock goes to the panel. */
    struct tap rival_clock;     /* Named as a clock pin too, and idle. */
    struct tap rejected_de;     /* Has DE's timing, but is taken for a colour. */
    bool de_is_copied;          /* An unnamed DE equals pins that may be colours. */
    bool rate_is_undecided;     /* The pixel rate is not clear until a frame has gone by. */
    bool is_video;
    int score;
};

static inline struct tap candidate_tap(const struct candidate *c, int role)
{
    return c->finder.roles.pins[role].taps[0];
}

static inline bool candidate_has(const struct candidate *c, int role)
{
    return roles_have(&c->finder.roles, role);
}

static inline const struct signal_stats *candidate_stats(const struct candidate *c, struct tap tap)
{
    return scan_stats(c->finder.scan, tap);
}

static inline const struct signal_stats *candidate_pin_stats(const struct candidate *c, int role)
{
    return scan_stats(c->finder.scan, candidate_tap(c, role));
}

static inline int candidate_name_score(const struct candidate *c, const struct net *net,
                                       enum label label)
{
    return label_score(c->finder.labels, net, label);
}

static inline double candidate_jitter_ps(const struct candidate *c)
{
    return (double)c->finder.scan->jitter_ps;
}

/* How far an edge may be from its place in the line. */
static inline double candidate_slack_ps(const struct candidate *c)
{
    enum { LINE_SLACK_ONE_IN = 2000 };
    return c->line.period_ps / LINE_SLACK_ONE_IN + 2 * candidate_jitter_ps(c);
}

/* For DE, HS or VS. */
static inline enum label label_of(int role)
{
    return role == ROLE_DE ? LABEL_DE : role == ROLE_HS ? LABEL_HS : LABEL_VS;
}

static inline bool candidate_has_colours(const struct candidate *c)
{
    return candidate_has(c, ROLE_R) || candidate_has(c, ROLE_G) || candidate_has(c, ROLE_B) ||
           candidate_has(c, ROLE_RGB);
}

/* Whether the user has named a colour pin, or said that one is missing. */
static inline bool candidate_colours_are_given(const struct candidate *c)
{
    const struct roles *given = c->finder.given;
    return !roles_want(given, ROLE_R) || !roles_want(given, ROLE_G) || !roles_want(given, ROLE_B) ||
           !roles_want(given, ROLE_RGB);
}

static inline bool candidate_colours_are_absent(const struct candidate *c)
{
    return c->finder.given->absent >> ROLE_RGB & 1;
}

/* Whether the net is in the seed's scope. An analyser's probes all count as one scope. */
static inline bool candidate_in_scope(const struct candidate *c, const struct net *net)
{
    return net->scope == c->seed.net->scope || c->finder.scan->dump->clocking != DUMP_SIMULATED;
}

/* Whether the net's name differs from the seed's only in the word for this label. */
bool candidate_shares_prefix(const struct candidate *c, const struct net *net, enum label label);

/* Whether DE, HS or VS is named for its role, and how many of the three are. */
bool candidate_is_named(const struct candidate *c, int role);
int candidate_named_controls(const struct candidate *c);

/* Whether the panel gets the clock as it is, so that each period is a pixel. */
bool candidate_clock_reaches_panel(const struct candidate *c);

bool candidate_is_active(const struct candidate *c);
bool candidate_is_video(const struct candidate *c);
int candidate_score(const struct candidate *c);

/* Whether both have the same lines, or the same changes on one pin, but for a pipeline delay. */
bool candidate_follows(const struct candidate *a, const struct candidate *b, int64_t *delay_ps);
bool candidate_pin_follows(const struct candidate *a, const struct candidate *b, int role,
                           int64_t *delay_ps);

struct candidates {
    struct candidate *items;
    size_t count;
};

/* Drops the candidates that are not video, unless they copy video from inside the design. */
void candidates_keep_video(struct candidates *all);

/* For unnamed colour pins. Returns `best`, or the candidate inside if no pin copies its colours. */
struct candidate *candidates_take_colours_from_inside(const struct candidates *all,
                                                      struct candidate *best);

/* For each idle pin, sets `inner` to the same pin of the best active candidate. */
void candidates_find_inner_nets(const struct candidates *all, struct candidate *best);

/* The score of a net that is named as DE or a sync, and so is judged dead or alive. */
int named_control_score(const struct net *net, bool has_timing);

/* 0 if the tap cannot be DE. `named` is its name's score, and `prefix` says that it shares the
 * seed's. */
int de_score(const struct candidate *c, struct tap tap, int named, bool prefix);

/* Above 0 for a tap that has DE's timing, but is taken for a colour. */
int rejected_de_score(const struct candidate *c, struct tap tap, int role);

/* Whether pins that may be colours equal this DE. */
bool de_has_copies(const struct candidate *c, struct tap de);

/* The lines of a DE, which may be gated by the clock. */
struct line_timing de_timing(const struct candidate *c, struct tap tap);

/* The part of a line that DE marks: the level that has no HS in it. */
struct line_part de_active_part(const struct line_timing *de, const struct line_timing *hs);

/* Finds the other two of DE, HS and VS, and the colours. */
void find_pins_near_seed(struct candidate *c);

bool candidate_is_tiny_vga(const struct candidate *c);

/* Finds colours that are named or are vectors. Single bits are guessed later, once DE is known. */
void find_clear_colours(struct candidate *c);
void guess_colour_bits(struct candidate *c);

/* Takes the pins that copy the colour bits of `inner`, the same video inside the design. */
bool find_colours_by_copies(struct candidate *c, const struct candidate *inner, int64_t delay_ps);

/* Whether the name says that the clock goes to the panel, wherever the net is. */
bool is_named_as_clock_pin(const struct candidate *c, const struct net *net);

/* An idle net that is named as a clock or control pin, further out than the video, takes its role.
 * Any other that is named as a pin gives a warning. Call it once the sampling is chosen. */
void claim_idle_pins(struct candidate *c);

/* False if several clocks fit; finder.ambiguity then lists them. */
bool find_pixel_clock(struct candidate *c);

/* The mode nearest to the measured timing: one of the panel's, or with no panel a standard one.
 * `pixel_ps` is 0 if unknown. */
struct mode_match {
    bool found;
    bool near; /* Its totals are about right. */
    struct pnl_mode mode;
    char label[64];
};
struct mode_match match_mode(const struct candidate *c, double pixel_ps);

/* A standard mode by the line alone, since testbenches often shorten the frame. */
struct mode_match match_line(const struct candidate *c, double pixel_ps);

/* How many periods of a clock make a pixel, and whether a mode or an enable confirms that. */
struct pixel_rate {
    unsigned divide;
    unsigned step;      /* The pins change only every so many periods. */
    const char *reason; /* For a `divide` above 1. */
    struct tap enable;
    bool enable_low, matches_mode;
    bool is_undecided; /* The aspect ratio of a whole frame may still change `divide`. */
    double pixel_ps;
};
struct pixel_rate find_pixel_rate(const struct candidate *c, struct tap clock, double period_ps);

/* The least time between two changes of a colour, or 0. */
double shortest_colour_ps(const struct candidate *c);

/* The pixel period of pins that have no clock, if an analyser's samples are locked to the pixels.
 * Otherwise 0. */
double locked_pixel_period(const struct candidate *c);

/* The pixel period of pins that have no clock, from the times of their edges. */
double recover_pixel_period(const struct candidate *c);

/* Warns of each excuse that the choice of `best` needs, with the option that settles it. */
void doubt_parallel(const struct candidates *all, struct candidate *best);

/* Completes the finder's sampling and placement, and notes what they assume. */
void choose_sampling(struct candidate *c);
