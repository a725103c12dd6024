#include "edp_rates.h"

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

/* In Mb/s, from Gb/s with or without that unit; 0 for any other text. */
static int64_t megabits_of(const char *text)
{
    int64_t value = 0, scale = 0;
    for (; (pnl_is_digit(*text) && value < 1000000 && scale != 1) ||
           (!scale && (*text == '.' || *text == ','));
         text++) {
        value = pnl_is_digit(*text) ? 10 * value + *text - '0' : value;
        scale = pnl_is_digit(*text) ? scale / 10 : 1000;
    }
    text = pnl_skip_spaces(text);
    const bool ends = !*text || pnl_same_name(text, "g") || pnl_same_name(text, "gb/s") ||
                      pnl_same_name(text, "gbps");
    return ends ? value * (scale ? scale : 1000) : 0;
}

bool pnl_edp_rate_parse(const char *text, enum pnl_edp_rate *rate, struct pnl_error *error)
{
    const char *names[PNL_EDP_RATES + 1] = {NULL};
    for (*rate = 0; *rate < PNL_EDP_RATES; ++*rate) {
        names[*rate] = rows[*rate].name;
        if (megabits_of(text) == 270LL * rows[*rate].code)
            return true;
    }
    int index = 0;
    const bool known = pnl_choose("rate", text, names, &index, error);
    *rate = (enum pnl_edp_rate)index;
    return known;
}
