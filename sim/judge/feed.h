/* feed.h: feeds a dump's pins to a testbed. Below feed_close() is what the folder's files share. */
#pragma once
#include "formats/dump/dump.h"
#include "judge.h"
#include "pinmap/pin_map.h"
#include "window.h"

/* A role's number is also its channel. These channels come after the roles. */
enum {
    CHANNEL_MINUS =
        ROLE_COUNT,  /* The - wires, at the same bits as the + wires in ROLE_CLK's channel. */
    CHANNEL_TOGGLES, /* Two for each role: its pin, then the net that should drive it. */
    CHANNELS = CHANNEL_TOGGLES + 2 * ROLE_VDD
};

struct clocking {
    int64_t resolution_ps, sample_ps;
    int64_t change_ps;       /* Of the clock. */
    int64_t widths_ps[2][2]; /* Its last two phases before each level. */
    int64_t unit_ps;         /* What rounding can take from a phase. */
    unsigned narrow_one_in;  /* A phase is too short below this share of the period. */
    bool times_changes;      /* A mode states its edge, and the clock is the panel's. */
    unsigned line_edges;     /* Of DE, or HS, up to the end of start-up. */
    bool skips;              /* Only some clocks are pixels. */
    bool reference_was;
    unsigned phase;
    double next_ps, line_ps; /* On a grid: the next sample, and where this line began. */
    bool stopped;
    struct line_run { /* On a recovered grid: the lines since the last pause. */
        double from_ps;
        int64_t count, pixels; /* Of the last of them. */
        int64_t samples;       /* Since it ended. */
        bool begun;
    } lines;
    double rounded_pixels; /* The most by which a pause may have been rounded to whole lines. */
};

struct parallel_feed {
    struct colour_source {
        int role;
        unsigned low, width, mask;
        bool converts; /* To the link's depth. */
    } colours[3];
    struct window window;
    bool has_half;
    struct channel half[ROLE_RGB + 1];
};

/* Differential pairs. Masks and indices use the bit numbers of ROLE_CLK's channel. */
struct pairs {
    unsigned present, unseen, begun, same, plus, minus;
    unsigned moved; /* Either wire, while the clock ran. */
    uint64_t rises; /* Of the clock lane. */
    int64_t rise_ps, period_ps, slack_ps;
    struct pair {
        int role;
        bool was_opposite, broke_while_running;
        int64_t same_ps, fault_ps;
        uint64_t same_at_rise, faults, together;
    } of[16];
};

struct feed {
    struct dump *dump;
    const struct pnl_request *request;
    const struct pin_map *pin_map;
    struct pnl_pinout pinout;
    struct pnl_testbed *testbed;
    struct changes changes;

    /* A link sets one of these. `sample` is called on each clock and reads `before`. `step` is
     * called on each change of a serial link, whose pins are all in ROLE_CLK's channel. */
    void (*sample)(struct feed *feed, int64_t time_ps);
    void (*step)(struct feed *feed, int64_t time_ps, const struct channel *pins);
    void (*finish)(struct feed *feed); /* Adds findings at the end; may be NULL. */
    struct channel before[ROLE_COUNT]; /* A flip-flop sees the values from before its edge. */
    int64_t period_ps;                 /* From the sample before, or 0. */
    struct feed_gearbox {              /* For a link that gathers a word over several clocks. */
        uint64_t bits;
        unsigned count, unknown;
    } gearbox;

    struct parallel_feed parallel;

    struct clocking clocking;
    struct pairs pairs;
    struct toggles {
        uint64_t count, value;
        bool known;
    } toggles[CHANNELS - CHANNEL_TOGGLES];
    uint64_t clock_channel_bits;
    bool was_live, in_gap;
    bool paused, has_side_channels;
};

/* The clock lane's bit in the channel of a serial link. Lane n has bit n. */
enum { SERIAL_CLOCK_BIT = 5 };

/* Whether an analyser's samples are too far apart to place an edge on the grid. */
static inline bool feed_is_undersampled(const struct feed *feed)
{
    return LEAST_SAMPLES_IN_A_PIXEL * (double)feed->clocking.resolution_ps >
           feed->pin_map->sampling.grid_ps;
}

/* Sets `pinout`, from which to make the testbed, and watches the pins. Close the feed also after a
 * failure. */
bool feed_open(struct feed *feed, struct dump *dump, const struct pnl_request *request,
               const struct pin_map *pin_map, struct pnl_error *error);
bool feed_run(struct feed *feed, struct pnl_testbed *testbed, struct pnl_error *error);

/* As pnl_testbed_finish(). */
bool feed_finish(struct feed *feed, struct pnl_verdict *verdict, struct pnl_error *error);
void feed_close(struct feed *feed);

/* The links. Each does the work of feed_open() for its pins. */
bool feed_connect_parallel(struct feed *feed, struct pnl_error *error);
bool feed_connect_lvds(struct feed *feed, struct pnl_error *error);
bool feed_connect_edp(struct feed *feed, struct pnl_error *error);
bool feed_connect_tmds(struct feed *feed, struct pnl_error *error);

/* A role's pin goes to a channel from bit `shift` up. */
void feed_watch(struct feed *feed, int role, size_t channel, unsigned shift);

/* Each of the link's pins goes to its own channel, and `sample` gets each clock. */
void feed_sample_with(struct feed *feed, void (*sample)(struct feed *feed, int64_t time_ps));

/* Supplies, backlight, HPD and AUX. */
void feed_slow_pin(struct feed *feed, const struct changes *changes, uint32_t role);

/* Tells the power monitor whether any pin of the link is high. */
void feed_link_levels(struct feed *feed, const struct changes *changes);

/* A serial pin goes to this bit of ROLE_CLK's channel, and is compared with its - wire. */
void feed_watch_serial(struct feed *feed, int role, unsigned bit);
void feed_follow_pairs(struct feed *feed, const struct changes *changes);
void feed_judge_pairs(struct feed *feed);

void feed_watch_inner_nets(struct feed *feed);
void feed_count_toggle(struct feed *feed, const struct changes *changes, uint32_t channel);
void feed_judge_dead_pins(struct feed *feed);

/* These call `sample`, before the step's changes are in `before`. */
void feed_follow_clock(struct feed *feed, const struct channel *clock, int64_t time_ps);
/* After that: where in the clock's period this step's parallel pins change. */
void feed_time_changes(struct feed *feed, const struct changes *changes);
/* For changes->on_ticks: a steady clock needs no call for each edge. */
void feed_take_ticks(void *context, uint32_t channel, struct pnl_clock_walk *walk,
                     int64_t until_ps);
void feed_follow_grid(struct feed *feed, const struct changes *changes);
void feed_advance_grid(struct feed *feed, double until_ps);
