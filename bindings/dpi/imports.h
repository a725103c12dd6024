/* imports.h: the C side of the DPI imports in pnl_dpi_pkg.sv. They use only
 * types that need no svdpi.h. A monitor or source that cannot open prints the cause and is NULL. */
#pragma once
#include "panelsim/types.h"

struct monitor;
struct source;
struct lockstep;

/* `stream` is an enum pnl_stream_kind, and `width` its lanes or bits per colour. */
PNL_API struct monitor *pnl_dpi_monitor_open(const char *name, const char *panel,
                                             const char *options, int stream, int width,
                                             int wiring);
enum { WIRING_NO_HS = 1, WIRING_NO_VS = 2, WIRING_DUAL = 4, WIRING_SECOND_CLOCK = 8 };

/* The values are those of vpanel.h. Each returns the number of whole frames so far. */
PNL_API int pnl_dpi_monitor_rgb(struct monitor *monitor, long long time_ps, int levels, int rgb,
                                int unknown);
PNL_API int pnl_dpi_monitor_lvds(struct monitor *monitor, long long time_ps, int pins, int unknown);
/* Symbol `index` of the `count` that one clock brings. */
PNL_API int pnl_dpi_monitor_edp(struct monitor *monitor, long long time_ps, int index, int count,
                                long long symbols, int unknown);

/* Writes and prints the report, and frees the monitor. Returns the exit status of `check`. */
PNL_API int pnl_dpi_monitor_close(struct monitor *monitor, long long time_ps);

/* `bpc` is for a pixel stream. */
PNL_API struct source *pnl_dpi_source_open(const char *name, const char *panel, const char *options,
                                           const char *faults, int stream, int bpc);
/* How many calls of _next() make a second. */
PNL_API double pnl_dpi_source_rate(const struct source *source);
/* A row as in stream.h; for LVDS, one bit time of the pins as in vpanel.h. */
PNL_API long long pnl_dpi_source_next(struct source *source);
PNL_API void pnl_dpi_source_close(struct source *source);

/* `module` and `parameters` are as for pnl_model_new(), and `width` is that of all its ports. */
PNL_API struct lockstep *pnl_dpi_lockstep_open(const char *name, const char *module,
                                               const char *parameters, const char *ignored,
                                               int width, int latency);
/* The ports before an edge of `clock`, the first on top, and at least 32 spare bits above it.
 * These two print the cause and return 0 for a failure; the second frees the lockstep. */
PNL_API int pnl_dpi_lockstep_edge(struct lockstep *lockstep, long long time_ps, int clock,
                                  const uint32_t *ports, const uint32_t *unknown);
PNL_API int pnl_dpi_lockstep_close(struct lockstep *lockstep);
