/* feed.h: shows a dump's pins to a testbed. This is what the files of the links share. */
#pragma once
#include "pins/wiring.h"
#include "testbed/testbed.h"

struct feed {
    struct dump *dump;
    const struct pnl_request *request;
    const struct wiring *wiring;
    struct pnl_pinout pinout;
    struct pnl_testbed *testbed;
    struct changes changes; /* Each role has the channel of its number. */

    /* A link sets one of these. `sample` is called for each clock, and takes `before`. `step` is
     * called for each change, where the link has its pins in the clock's channel. */
    void (*sample)(struct feed *feed, int64_t time_ps);
    void (*step)(struct feed *feed, int64_t time_ps, const struct channel *pins);
    struct channel before[ROLE_COUNT]; /* A flip-flop sees the values from before its edge. */
    int64_t period_ps;                 /* From the sample before, or 0. */
    struct feed_gearbox {              /* For a link that gathers a word over several clocks. */
        uint64_t bits;
        unsigned count, unknown;
    } gearbox;

    uint64_t clock_channel_bits;
    int64_t edge_ps;
    double next_sample_ps; /* On a grid. */
    bool paused, has_slow_pins;
};

/* Sets `pinout`, from which to make the testbed, and watches the pins. Close the feed also after a
 * failure. */
bool feed_open(struct feed *feed, struct dump *dump, const struct pnl_request *request,
               const struct wiring *wiring, struct pnl_error *error);
bool feed_run(struct feed *feed, struct pnl_testbed *testbed, struct pnl_error *error);

/* For pnl_testbed_finish(). */
int64_t feed_end_ps(const struct feed *feed);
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
