/* shim.h: a Verilated bench as plain C. */
#pragma once
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "schedule.h"

enum shim_bench { SHIM_LVDS, SHIM_EDP, SHIM_CONTROL };

/* A bench has SHIM_WORDS of pins for each clock. A batch prefetches SHIM_SPARE_WORDS past its last
 * sample. */
enum { SHIM_WORDS = 4, SHIM_SPARE_WORDS = 128 };

/* The pins that result from a step are visible SHIM_LAG steps later. */
enum { SHIM_LAG = 2, SHIM_MAX_STEPS = 4096 };

/* Steps for a transmitter's bench to play, and where to store its pins. Arrays are indexed by
 * domain. */
struct shim_batch {
    /* Each step has the bits of walk_edges(). SHIM_LAG edgeless steps must precede the first, and
     * SHIM_LAG more must start at `end`. Those give the levels at which the clocks rest. */
    const uint8_t *step, *end;
    int link_words;               /* How many of the link clock's words are used. */
    uint64_t *out[2];             /* Where the pins go after the next rising edge. */
    uint64_t held[2][SHIM_WORDS]; /* The pins after the last rising edge. */
    /* Called if the pins differ from `held` after a step that is not a rising edge of their
     * clock. */
    void (*on_glitch)(struct shim_batch *batch, enum domain domain, const uint8_t *step,
                      const uint64_t *pins);
    /* Returns the pixel at `position`, which is word 1 of the pixel clock's pins. May be NULL. */
    uint32_t (*pixel_at)(struct shim_batch *batch, uint64_t position);
    void *context;
};

struct shim {
    void *bench;
    uint8_t *load;
    uint32_t *settings;
    void (*eval)(void *bench);
    void (*close)(void *bench);

    /* For transmitters only. */
    void (*play)(void *bench, struct shim_batch *batch);

    /* For the control block only. */
    uint8_t *clk;
    uint32_t *input;
    const uint64_t *pixel_pins, *link_pins;

    /* The benchmark's baselines use these instead of `play`. `dump` is set only in builds with
     * tracing. */
    uint8_t *pix_clk, *link_clk;
    void (*dump)(void *bench, const char *path, uint64_t time_ps);
};

/* Registers start at random values from `seed`, which is not 0. */
struct shim shim_open(enum shim_bench bench, int seed);

/* The bench of pnl_lvds_top or pnl_edp_top, as two shims that share one design. `control` has only
 * one word of pins. Close only one of the two. */
struct top_shim {
    struct shim video, control;
    unsigned clocks_per_us;
};

/* `bench` is SHIM_LVDS or SHIM_EDP. */
struct top_shim shim_open_top(enum shim_bench bench, int seed);

/* Called by shim_open() and shim_open_top(). A build defines only those of the benches that it
 * includes. */
struct shim shim_open_lvds(int seed), shim_open_edp(int seed), shim_open_control(int seed);
struct top_shim shim_open_lvds_top(int seed), shim_open_edp_top(int seed);

/* Makes the bench take what has been stored in `settings`, and in a top also `input`. */
void shim_load(const struct shim *shim);

#ifdef __cplusplus
}
#endif
