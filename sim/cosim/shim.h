/* shim.h: a Verilated bench as plain C. Every bench has the same ports. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "schedule.h"

enum shim_bench { SHIM_LVDS, SHIM_EDP, SHIM_CONTROL };

/* A bench has SHIM_WORDS of pins for each clock. A run prefetches SHIM_SPARE_WORDS past its last.
 */
enum { SHIM_WORDS = 4, SHIM_SPARE_WORDS = 128 };

/* Takes a transmitter's pins during a run. Both arrays go by domain. */
struct shim_capture {
    uint64_t *out[2];             /* Where the pins go after the next rising edge. */
    uint64_t held[2][SHIM_WORDS]; /* The pins since the last one. */
    /* The pins have left `held` on another edge. `edges` are bits of walk_edges(). */
    void (*on_stray)(struct shim_capture *capture, enum domain domain, unsigned edges,
                     const uint64_t *pins);
    /* Gives the input after each pixel clock, from word 1 of its pins. May be NULL. */
    uint32_t (*next_input)(struct shim_capture *capture, uint64_t position);
    void *context;
};

struct shim {
    uint8_t *load, *pix_clk, *link_clk;
    uint32_t *settings, *input;
    const uint64_t *pixel_pins, *link_pins;
    void *bench;
    void (*eval)(void *bench);
    /* Evaluates on every edge of that many pixel clocks. NULL in the control block's bench. */
    void (*run)(void *bench, struct schedule *schedule, size_t clocks,
                struct shim_capture *capture);
    void (*close)(void *bench);
    /* For the benchmark's baselines: Verilator's own eval(), and its tracing if that is built in.
     */
    void (*plain_eval)(void *bench);
    void (*dump)(void *bench, const char *path, uint64_t time_ps);
};

/* Registers start at random values from `seed`, which is not 0. */
struct shim shim_open(enum shim_bench bench, int seed);

/* The bench of pnl_lvds_top or pnl_edp_top, as two of the usual kind that share one design. Of
 * `control`, only the first clock and the first word of pins count. Close just one of them. */
struct top_shim {
    struct shim video, control;
    unsigned clocks_per_us;
};

/* `bench` is SHIM_LVDS or SHIM_EDP. */
struct top_shim shim_open_top(enum shim_bench bench, int seed);

/* Hands the first `count` settings to the bench. */
void shim_load(const struct shim *shim, const uint32_t *settings, size_t count);

#ifdef __cplusplus
}
#endif
