/* imports.h: the C side of the DPI imports in pnl_dpi_pkg.sv. The types need no svdpi.h. An open
 * function that fails prints the cause and returns NULL. */
#pragma once
#include "panelsim/types.h"

struct monitor;
struct source;
struct lockstep;

/* `stream` is an enum pnl_stream_kind. `width` is the number of lanes, or the bits per colour. */
PNL_API struct monitor *pnl_dpi_monitor_open(const char *name, const char *panel,
                                             const char *options, int stream, int width,
                                             int wiring);
enum { WIRING_NO_HS = 1, WIRING_NO_VS = 2, WIRING_DUAL = 4, WIRING_SECOND_CLOCK = 8 };

/* The values are those of vpanel.h. Each returns the number of whole frames so far. */
PNL_API int pnl_dpi_monitor_rgb(struct monitor *monitor, long long time_ps, int levels, int rgb,
                                int unknown);
PNL_API int pnl_dpi_monitor_lvds(struct monitor *monitor, long long time_ps, int pins, int unknown);
/* Takes symbol `index` of the `count` symbols per clock. */
PNL_API int pnl_dpi_monitor_edp(struct monitor *monitor, long long time_ps, int index, int count,
                                long long symbols, int unknown);

/* Writes and prints the report, and frees the monitor. Returns the exit status of `check`. */
PNL_API int pnl_dpi_monitor_close(struct monitor *monitor, long long time_ps);

/* `bpc` is used only for a pixel stream. */
PNL_API struct source *pnl_dpi_source_open(const char *name, const char *panel, const char *options,
                                           const char *faults, int stream, int bpc);
/* The number of pnl_dpi_source_next() calls per simulated second. */
PNL_API double pnl_dpi_source_rate(const struct source *source);
/* Returns the next row, as in stream.h. For LVDS it returns the pins for one bit time, as in
 * vpanel.h. */
PNL_API long long pnl_dpi_source_next(struct source *source);
PNL_API void pnl_dpi_source_close(struct source *source);

/* `module` and `parameters` are as for pnl_model_new(). `width` is the total width of the ports. */
PNL_API struct lockstep *pnl_dpi_lockstep_open(const char *name, const char *module,
                                               const char *parameters, const char *ignored,
                                               int width, int latency);
/* `ports` holds the values just before an edge of `clock`, with the first port in the highest bits
 * and at least 32 spare bits above it. On failure, both functions print the cause and return 0.
 * Closing frees the lockstep. */
PNL_API int pnl_dpi_lockstep_edge(struct lockstep *lockstep, long long time_ps, int clock,
                                  const uint32_t *ports, const uint32_t *unknown);
PNL_API int pnl_dpi_lockstep_close(struct lockstep *lockstep);
