/* histogram.h: counts the values of a measurement, in fixed memory. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

struct pnl_histogram_bin {
    int64_t value, first_ps;
    uint64_t count;
};

/* Zero is empty. With all bins taken, a new value replaces the rarest. */
struct pnl_histogram {
    struct pnl_histogram_bin bins[8];
    unsigned used;
    uint64_t total;
};

void pnl_histogram_add(struct pnl_histogram *histogram, int64_t value, int64_t time_ps);

/* The commonest value, or NULL if there is none. */
const struct pnl_histogram_bin *pnl_histogram_peak(const struct pnl_histogram *histogram);

/* The earliest value that is not the commonest, or NULL. */
const struct pnl_histogram_bin *pnl_histogram_outlier(const struct pnl_histogram *histogram);

/* Drops the outliers that first occurred at or after this time. */
void pnl_histogram_forget_since(struct pnl_histogram *histogram, int64_t time_ps);

/* A fault that is reported once, with the first time and a count. */
struct pnl_occurrences {
    uint64_t count;
    int64_t first_ps;
};

static inline void pnl_occurrences_add(struct pnl_occurrences *repeat, int64_t time_ps)
{
    if (!repeat->count++)
        repeat->first_ps = time_ps;
}
