#include "tally.h"

#include <stddef.h>

#include "base/error.h"

void pnl_tally_add(struct pnl_tally *tally, int64_t value, int64_t time_ps)
{
    unsigned rarest = 0;
    tally->total++;
    for (unsigned i = 0; i < tally->used; i++) {
        if (tally->bins[i].value == value) {
            tally->bins[i].count++;
            return;
        }
        if (tally->bins[i].count <= tally->bins[rarest].count)
            rarest = i;
    }
    const unsigned bin = tally->used < PNL_COUNT(tally->bins) ? tally->used++ : rarest;
    tally->bins[bin] = (struct pnl_tally_bin){value, time_ps, 1};
}

const struct pnl_tally_bin *pnl_tally_usual(const struct pnl_tally *tally)
{
    const struct pnl_tally_bin *usual = NULL;
    for (unsigned i = 0; i < tally->used; i++)
        if (!usual || tally->bins[i].count > usual->count)
            usual = &tally->bins[i];
    return usual;
}

const struct pnl_tally_bin *pnl_tally_odd(const struct pnl_tally *tally)
{
    const struct pnl_tally_bin *usual = pnl_tally_usual(tally), *odd = NULL;
    for (const struct pnl_tally_bin *bin = tally->bins; bin < tally->bins + tally->used; bin++)
        if (bin != usual && (!odd || bin->first_ps < odd->first_ps))
            odd = bin;
    return odd;
}

void pnl_tally_forget_since(struct pnl_tally *tally, int64_t time_ps)
{
    const struct pnl_tally_bin *usual = pnl_tally_usual(tally);
    unsigned kept = 0;
    for (const struct pnl_tally_bin *bin = tally->bins; bin < tally->bins + tally->used; bin++)
        if (bin == usual || bin->first_ps < time_ps)
            tally->bins[kept++] = *bin;
        else
            tally->total -= bin->count;
    tally->used = kept;
}
