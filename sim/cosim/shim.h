/* shim.h: a Verilated bench as plain C. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "schedule.h"

enum shim_bench { SHIM_LVDS, SHIM_EDP, SHIM_CONTROL };

/* A bench has SHIM_WORDS of pins for each clock. A batch prefetches SHIM_SPARE_WORDS past its last
 * sample. */
enum { SHIM_WORDS = 4, SHIM_SPARE_WORDS = 128 };

/* The pins that a step leaves are seen SHIM_LAG steps later. */
enum { SHIM_LAG = 2, SHIM_MOST_STEPS = 4096 };

/* Steps for a transmitter's bench to play, and where its pins go. The arrays go by domain. */
struct shim_batch {
    /* Each step has the bits of walk_edges(). SHIM_LAG more with no edge must lie before the
     * first, and as many from `end` on, which give the levels that the clocks stay at. */
    const uint8_t *step, *end;
    int link_words;               /* How many of the link clock's are in use. */
    uint64_t *out[2];             /* Where the pins go after the next rising edge. */
    uint64_t held[2][SHIM_WORDS]; /* The pins since the last one. */
    /* The pins have left `held` at that step, which is no rising edge of theirs. */
    void (*on_stray)(struct shim_batch *batch, enum domain domain, const uint8_t *step,
                     const uint64_t *pins);
    /* Gives the pixel for word 1 of the pixel clock's pins. May be NULL. */
    uint32_t (*pixel_at)(struct shim_batch *batch, uint64_t position);
    void *context;
};

struct shim {
    void *bench;
    uint8_t *load;
    uint32_t *settings;
    void (*eval)(void *bench);
    void (*close)(void *bench);

    /* Of a transmitter. */
    void (*play)(void *bench, struct shim_batch *batch);

    /* Of the control block. */
    uint8_t *clk;
    uint32_t *input;
    const uint64_t *pixel_pins, *link_pins;

    /* Of the benchmark's baselines, in place of `play`. `dump` is there if tracing is built in. */
    uint8_t *pix_clk, *link_clk;
    void (*dump)(void *bench, const char *path, uint64_t time_ps);
};

/* Registers start at random values from `seed`, which is not 0. */
struct shim shim_open(enum shim_bench bench, int seed);

/* The bench of pnl_lvds_top or pnl_edp_top, as two of the usual kind that share one design. Of
 * `control`, only the first word of pins counts. Close just one of them. */
struct top_shim {
    struct shim video, control;
    unsigned clocks_per_us;
};

/* `bench` is SHIM_LVDS or SHIM_EDP. */
struct top_shim shim_open_top(enum shim_bench bench, int seed);

/* Those two choose among these. A build has only the ones of its own benches. */
struct shim shim_open_lvds(int seed), shim_open_edp(int seed), shim_open_control(int seed);
struct top_shim shim_open_lvds_top(int seed), shim_open_edp_top(int seed);

/* Hands the first `count` settings to the bench. */
void shim_load(const struct shim *shim, const uint32_t *settings, size_t count);

#ifdef __cplusplus
}
#endif
