#include "edp_rates.h"

#include "base/quantity.h"
#include "base/text.h"

static const struct pnl_edp_rate_row rows[] = {
#define RATE(id, name, label, code, kind) {name, label, code, PNL_RATE_##kind},
#include "edp_rates.def"
#undef RATE
};

const struct pnl_edp_rate_row *pnl_edp_rate_row(enum pnl_edp_rate rate)
{
    return &rows[rate];
}

enum pnl_edp_rate pnl_edp_rate_of_code(unsigned code)
{
    enum pnl_edp_rate rate = 0;
    while (rate < PNL_EDP_RATES && rows[rate].code != code)
        rate++;
    return rate;
}

bool pnl_edp_rate_parse(const char *text, enum pnl_edp_rate *rate, struct pnl_error *error)
{
    const char *names[PNL_EDP_RATES + 1] = {NULL};
    int index = 0;
    for (enum pnl_edp_rate r = 0; r < PNL_EDP_RATES; r++)
        names[r] = rows[r].name;
    if (!pnl_choose("rate", text, names, &index, error))
        return false;
    *rate = (enum pnl_edp_rate)index;
    return true;
}
