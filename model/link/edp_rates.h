/* edp_rates.h: the table of link rates. */
#pragma once
#include "base/error.h"

#include <stdbool.h>
#include <stdint.h>

enum pnl_edp_rate {
#define RATE(id, name, label, code, kind) PNL_##id,
#include "edp_rates.def"
#undef RATE
    PNL_EDP_RATES
};

enum pnl_edp_rate_kind {
    PNL_RATE_USUAL,  /* DPCD 001 and 100 can hold it. */
    PNL_RATE_RARE,   /* The same, but chosen only if no usual rate fits. */
    PNL_RATE_LISTED, /* Available only through a rate table, so never guessed. */
};

struct pnl_edp_rate_row {
    const char *name, *label;
    unsigned code; /* Its multiple of 0.27 Gb/s. */
    enum pnl_edp_rate_kind kind;
};

const struct pnl_edp_rate_row *pnl_edp_rate_row(enum pnl_edp_rate rate);

/* PNL_EDP_RATES if no rate has that code. */
enum pnl_edp_rate pnl_edp_rate_of_code(unsigned code);

/* Takes a name, or Gb/s as in "2.7". */
bool pnl_edp_rate_parse(const char *text, enum pnl_edp_rate *rate, struct pnl_error *error);

static inline const char *pnl_edp_rate_name(enum pnl_edp_rate rate)
{
    return pnl_edp_rate_row(rate)->name;
}

/* Symbols per second on each lane. */
static inline int64_t pnl_edp_symbol_hz(enum pnl_edp_rate rate)
{
    return 27000000LL * pnl_edp_rate_row(rate)->code;
}
