#include "histogram.h"

#include <stddef.h>

#include "base/error.h"

void pnl_histogram_add(struct pnl_histogram *histogram, int64_t value, int64_t time_ps)
{
    unsigned rarest = 0;
    histogram->total++;
    for (unsigned i = 0; i < histogram->used; i++) {
        if (histogram->bins[i].value == value) {
            histogram->bins[i].count++;
            return;
        }
        if (histogram->bins[i].count <= histogram->bins[rarest].count)
            rarest = i;
    }
    const unsigned bin = histogram->used < PNL_COUNT(histogram->bins) ? histogram->used++ : rarest;
    histogram->bins[bin] = (struct pnl_histogram_bin){value, time_ps, 1};
}

const struct pnl_histogram_bin *pnl_histogram_peak(const struct pnl_histogram *histogram)
{
    const struct pnl_histogram_bin *usual = NULL;
    for (unsigned i = 0; i < histogram->used; i++)
        if (!usual || histogram->bins[i].count > usual->count)
            usual = &histogram->bins[i];
    return usual;
}

const struct pnl_histogram_bin *pnl_histogram_outlier(const struct pnl_histogram *histogram)
{
    const struct pnl_histogram_bin *usual = pnl_histogram_peak(histogram), *odd = NULL;
    for (const struct pnl_histogram_bin *bin = histogram->bins;
         bin < histogram->bins + histogram->used; bin++)
        if (bin != usual && (!odd || bin->first_ps < odd->first_ps))
            odd = bin;
    return odd;
}

void pnl_histogram_forget_since(struct pnl_histogram *histogram, int64_t time_ps)
{
    const struct pnl_histogram_bin *usual = pnl_histogram_peak(histogram);
    unsigned kept = 0;
    for (const struct pnl_histogram_bin *bin = histogram->bins;
         bin < histogram->bins + histogram->used; bin++)
        if (bin == usual || bin->first_ps < time_ps)
            histogram->bins[kept++] = *bin;
        else
            histogram->total -= bin->count;
    histogram->used = kept;
}
