/* shim.h: a Verilated bench as plain C. Every bench has the same ports. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum shim_bench { SHIM_LVDS, SHIM_EDP, SHIM_CONTROL };

struct shim {
    uint8_t *load, *pix_clk, *link_clk;
    uint32_t *settings, *input;
    const uint64_t *pixel_pins, *link_pins;
    void *bench;
    void (*eval)(void *bench);
    void (*close)(void *bench);
    /* Verilator's own tracing, which only the benchmark's baselines are built with; else NULL. */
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
