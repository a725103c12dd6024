/* quantity.h: numbers with units, read and written exactly. */
#pragma once
#include <stdint.h>

#include "error.h"

#define PNL_PS_PER_SECOND 1000000000000LL
#define PNL_PS_PER_MS 1000000000LL
#define PNL_PS_PER_US 1000000LL
#define PNL_UNBOUNDED INT64_MAX

/* Each kind is held as an integer: a count, hertz, picoseconds, parts per million or millivolts. */
enum pnl_unit { PNL_UNIT_COUNT, PNL_UNIT_HZ, PNL_UNIT_PS, PNL_UNIT_PERCENT, PNL_UNIT_MV };

/* Both ends belong to the range. An open end is 0 or PNL_UNBOUNDED. */
struct pnl_range {
    bool stated;
    int64_t min, max;
};

/* A short string that can be returned by value and passed straight to printf. */
struct pnl_label {
    char text[72];
};

/* Reads "68.9 MHz", "68,9MHz", "1,280", "100ms". Rejects ambiguous text, such as "68,900 kHz". */
bool pnl_parse_quantity(const char *text, enum pnl_unit unit, int64_t *value,
                        struct pnl_error *error);

/* An integer from `min` to `max`, decimal or 0x hex, with an optional sign. */
bool pnl_parse_integer(const char *text, int64_t min, int64_t max, int64_t *value,
                       struct pnl_error *error);

/* Reads "MIN..MAX". Either end may be left out. A MIN with no unit takes the unit of MAX. */
bool pnl_parse_range(const char *text, enum pnl_unit unit, struct pnl_range *range,
                     struct pnl_error *error);

/* Text that pnl_parse_quantity() and pnl_parse_range() read back to the same value. */
struct pnl_label pnl_format_quantity(int64_t value, enum pnl_unit unit);
struct pnl_label pnl_format_range(struct pnl_range range, enum pnl_unit unit);

/* `value` / 10^`decimals`, without trailing zeros. */
struct pnl_label pnl_format_decimal(int64_t value, unsigned decimals);

static inline bool pnl_range_holds(struct pnl_range range, int64_t value)
{
    return value >= range.min && value <= range.max;
}

/* floor(a * b / c) without overflow in the product. The result must fit, and c be under 2^63. */
uint64_t pnl_scale(uint64_t a, uint64_t b, uint64_t c);
