/* parallel.h: what the parts of the finder for parallel RGB share. */
#pragma once
#include "finder.h"
#include "labels.h"
#include "periods.h"

/* One way to read some of the dump's signals as a parallel link. It grows from a seed, HS or DE. */
struct candidate {
    struct finder finder;
    struct tap seed;
    int seed_role;
    struct prefix prefix; /* Of the seed's name. */
    bool seed_is_named;
    const char *source_scope;    /* Where the seed comes from. */
    struct prefix colour_prefix; /* Of a colour that has been found, or empty. */

    struct line_timing line, hs, de; /* The line is that of HS, or else of DE. */
    struct frame_timing frame;
    bool ambiguous; /* Several signals fit one role; finder.doubt says which. */
    bool colours_named, colours_guessed, colours_traced;
    bool has_unordered_colours; /* Some nets behave like colours, in an order that nothing tells. */
    bool has_clock_pin;         /* The clock is named as one that goes to the panel. */
    bool rate_is_undecided;     /* The pixel rate is not clear until a frame has gone by. */
    bool is_video;
    int score;
};

static inline struct tap candidate_tap(const struct candidate *candidate, int role)
{
    return candidate->finder.roles.pins[role].taps[0];
}

static inline bool candidate_has(const struct candidate *candidate, int role)
{
    return roles_have(&candidate->finder.roles, role);
}

static inline const struct signal_stats *candidate_stats(const struct candidate *candidate,
                                                         struct tap tap)
{
    return scan_stats(candidate->finder.scan, tap);
}

static inline bool candidate_has_colours(const struct candidate *candidate)
{
    return candidate_has(candidate, ROLE_R) || candidate_has(candidate, ROLE_G) ||
           candidate_has(candidate, ROLE_B) || candidate_has(candidate, ROLE_RGB);
}

/* Whether the net is where the seed is. An analyser's probes are all in one place. */
static inline bool candidate_in_scope(const struct candidate *candidate, const struct net *net)
{
    return net->scope == candidate->seed.net->scope ||
           candidate->finder.scan->dump->clocking != DUMP_SIMULATED;
}

/* Whether the net's name differs from the seed's only in the word for this label. */
bool candidate_shares_prefix(const struct candidate *candidate, const struct net *net,
                             enum label label);

/* Whether DE, HS or VS has the name for it, and how many of the three have. */
bool candidate_is_named(const struct candidate *c, int role);
int candidate_named_controls(const struct candidate *c);

bool candidate_is_active(const struct candidate *c);
bool candidate_is_video(const struct candidate *c);
int candidate_score(const struct candidate *c);

/* Whether both show the same lines, or the same on one pin, perhaps some registers apart. */
bool candidate_follows(const struct candidate *a, const struct candidate *b, int64_t *delay_ps);
bool candidate_pin_follows(const struct candidate *a, const struct candidate *b, int role,
                           int64_t *delay_ps);

struct candidates {
    struct candidate *items;
    size_t count;
};

/* Drops those that are no video. Nameless pins that lack a sync stay if they copy the video inside.
 */
void candidates_keep_video(struct candidates *all);

/* For pins with no telling names. Returns `best`, or the reading inside where no pin copies it. */
struct candidate *candidates_take_colours_from_inside(const struct candidates *all,
                                                      struct candidate *best);

/* For pins that have not moved: the same pin of the best reading that has. */
void candidates_find_inner_nets(const struct candidates *all, struct candidate *best);

/* The other two of DE, HS and VS, and the colours. */
void find_pins_near_seed(struct candidate *candidate);

bool candidate_is_tiny_vga(const struct candidate *candidate);

/* Those that are named, or vectors. Single bits can be told only once DE is known. */
void find_clear_colours(struct candidate *candidate);
void guess_colour_bits(struct candidate *candidate);

/* Where `inner` is the same video inside the design: takes the pins that copy its colour bits. */
bool find_colours_by_copies(struct candidate *candidate, const struct candidate *inner,
                            int64_t delay_ps);

/* The clock, its edge and its enable. False where several fit; finder.doubt then says which. */
bool find_pixel_clock(struct candidate *candidate);

/* The mode that the lines amount to at this pixel period, which may be 0 for unknown: the nearest
 * of the panel's, or with no panel a standard one.  */
struct mode_match {
    bool found;
    bool near; /* Its totals are about right. */
    struct pnl_mode mode;
    char label[64];
};
struct mode_match match_mode(const struct candidate *candidate, double pixel_ps);

/* A standard mode by the line alone, since benches often have fewer lines than the real design. */
struct mode_match match_line(const struct candidate *candidate, double pixel_ps);

/* How many periods of this clock make a pixel, and whether a mode or an enable bears that out. */
struct pixel_rate {
    unsigned divide;
    unsigned step;      /* The pins change only every so many periods. */
    const char *reason; /* For a `divide` above 1. */
    struct tap enable;
    bool enable_low, matches_mode;
    bool is_undecided; /* Nothing but the shape of a frame could say otherwise. */
    double pixel_ps;
};
struct pixel_rate find_pixel_rate(const struct candidate *candidate, struct tap clock,
                                  double period_ps);

/* The least time between two changes of a colour, or 0. */
double shortest_colour_ps(const struct candidate *candidate);

/* The pixel period of pins that have no clock: where an analyser's samples keep in step with the
 * pixels, so that it moves no edge, or else 0 ... */
double locked_pixel_period(const struct candidate *candidate);

/* ... and in any case. */
double recover_pixel_period(const struct candidate *candidate);

/* Completes the finder's sampling and placement, and notes what they assume. */
void choose_sampling(struct candidate *candidate);
