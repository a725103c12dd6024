/* parallel.h: what the parts of the finder for parallel RGB share. */
#pragma once
#include "beat.h"
#include "finder.h"
#include "labels.h"

/* One way to read some of the dump's signals as a parallel link. It grows from a seed, HS or DE. */
struct reading {
    struct finder finder;
    struct tap seed;
    int seed_role;
    struct kin kin; /* Of the seed's name. */
    bool seed_is_named;
    const char *source_scope; /* Where the seed comes from. */
    struct kin colour_kin;    /* Of a colour that has been found, or empty. */

    struct line_beat line, hs, de; /* The line is that of HS, or else of DE. */
    struct frame_beat frame;
    bool doubtful; /* Several signals fit one role; finder.doubt says which. */
    bool colours_named, colours_guessed, colours_traced;
    bool has_loose_colours; /* Some nets behave like colours, in an order that nothing tells. */
    bool has_clock_pin;     /* The clock is named as one that goes to the panel. */
    bool rate_is_open;      /* The pixel rate is not clear until a frame has gone by. */
    bool is_video;
    int score;
};

static inline struct tap reading_tap(const struct reading *reading, int role)
{
    return reading->finder.roles.pins[role].taps[0];
}

static inline bool reading_has(const struct reading *reading, int role)
{
    return roles_have(&reading->finder.roles, role);
}

static inline const struct behaviour *reading_behaviour(const struct reading *reading,
                                                        struct tap tap)
{
    return survey_of(reading->finder.survey, tap);
}

static inline bool reading_has_colours(const struct reading *reading)
{
    return reading_has(reading, ROLE_R) || reading_has(reading, ROLE_G) ||
           reading_has(reading, ROLE_B) || reading_has(reading, ROLE_RGB);
}

/* Whether the net is where the seed is. An analyser's probes are all in one place. */
static inline bool reading_is_beside(const struct reading *reading, const struct net *net)
{
    return net->scope == reading->seed.net->scope ||
           reading->finder.survey->dump->clocking != DUMP_SIMULATED;
}

/* Whether the net's name differs from the seed's only in the word for this label. */
bool reading_is_kin(const struct reading *reading, const struct net *net, enum label label);

/* Whether DE, HS or VS has the name for it, and how many of the three have. */
bool reading_is_named(const struct reading *r, int role);
int reading_named_controls(const struct reading *r);

bool reading_is_live(const struct reading *r);
bool reading_is_video(const struct reading *r);
int reading_score(const struct reading *r);

/* Whether both show the same lines, or the same on one pin, perhaps some registers apart. */
bool reading_follows(const struct reading *a, const struct reading *b, int64_t *delay_ps);
bool reading_pin_follows(const struct reading *a, const struct reading *b, int role,
                         int64_t *delay_ps);

struct readings {
    struct reading *items;
    size_t count;
};

/* Drops those that are no video. Nameless pins that lack a sync stay if they copy the video inside.
 */
void readings_keep_video(struct readings *all);

/* For pins with no telling names. Returns `best`, or the reading inside where no pin copies it. */
struct reading *readings_take_colours_from_inside(const struct readings *all, struct reading *best);

/* For pins that have not moved: the same pin of the best reading that has. */
void readings_find_inner_nets(const struct readings *all, struct reading *best);

/* The other two of DE, HS and VS, and the colours. */
void find_pins_beside_seed(struct reading *reading);

bool reading_is_tiny_vga(const struct reading *reading);

/* Those that are named, or vectors. Single bits can be told only once DE is known. */
void find_clear_colours(struct reading *reading);
void guess_colour_bits(struct reading *reading);

/* Where `inner` is the same video inside the design: takes the pins that copy its colour bits. */
bool find_colours_by_copies(struct reading *reading, const struct reading *inner, int64_t delay_ps);

/* The clock, its edge and its enable. False where several fit; finder.doubt then says which. */
bool find_pixel_clock(struct reading *reading);

/* The mode that the lines amount to at this pixel period, which may be 0 for unknown: the nearest
 * of the panel's, or with no panel a standard one.  */
struct mode_match {
    bool found;
    bool near; /* Its totals are about right. */
    struct pnl_mode mode;
    char label[64];
};
struct mode_match match_mode(const struct reading *reading, double pixel_ps);

/* A standard mode by the line alone, since benches often have fewer lines than the real design. */
struct mode_match match_line(const struct reading *reading, double pixel_ps);

/* How many periods of this clock make a pixel, and whether a mode or an enable bears that out. */
struct pixel_rate {
    unsigned divide;
    unsigned step;      /* The pins change only every so many periods. */
    const char *reason; /* For a `divide` above 1. */
    struct tap enable;
    bool enable_low, matches_mode;
    bool is_open; /* Nothing but the shape of a frame could say otherwise. */
    double pixel_ps;
};
struct pixel_rate find_pixel_rate(const struct reading *reading, struct tap clock,
                                  double period_ps);

/* The least time between two changes of a colour, or 0. */
double quickest_colour_ps(const struct reading *reading);

/* The pixel period of pins that have no clock: where an analyser's samples keep in step with the
 * pixels, so that it moves no edge, or else 0 ... */
double locked_pixel_period(const struct reading *reading);

/* ... and in any case. */
double recover_pixel_period(const struct reading *reading);

/* Completes the finder's sampling and placement, and notes what they assume. */
void settle_sampling(struct reading *reading);
