/* log.h: where the transactions on AUX and I2C are written, a readable line at a time. */
#pragma once
#include <stdint.h>

typedef void pnl_log_fn(void *context, int64_t time_ps, const char *line);

/* Zero writes nowhere. */
struct pnl_log {
    pnl_log_fn *take;
    void *context;
};

static inline void pnl_log_line(const struct pnl_log *log, int64_t time_ps, const char *line)
{
    if (log->take)
        log->take(log->context, time_ps, line);
}
