/* i2c_monitor.h: listens to an I2C bus, and logs its transfers. */
#pragma once
#include <stdbool.h>

#include "log.h"

/* Zero is idle. */
struct pnl_i2c_monitor {
    bool scl, sda, listening, reading;
    unsigned bit, byte_count, shift;
    int64_t start_ps, byte_ps;
    char line[96];
    uint64_t transfers;
};

/* Takes both levels whenever one changes. */
void pnl_i2c_monitor_levels(struct pnl_i2c_monitor *monitor, const struct pnl_log *log,
                            int64_t time_ps, bool scl, bool sda);

/* Logs a transfer that has not ended. */
void pnl_i2c_monitor_finish(struct pnl_i2c_monitor *monitor, const struct pnl_log *log);
