#include "quantity.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "text.h"

/* Within a unit, largest first. Output uses the first suffix that the value reaches. */
static const struct suffix {
    const char *name;
    enum pnl_unit unit;
    unsigned decimals;
} suffixes[] = {
    {"", PNL_UNIT_COUNT, 0},       {"px", PNL_UNIT_COUNT, 0},     {"pixels", PNL_UNIT_COUNT, 0},
    {"lines", PNL_UNIT_COUNT, 0},  {"clocks", PNL_UNIT_COUNT, 0}, {"MHz", PNL_UNIT_HZ, 6},
    {"kHz", PNL_UNIT_HZ, 3},       {"Hz", PNL_UNIT_HZ, 0},        {"GHz", PNL_UNIT_HZ, 9},
    {"ms", PNL_UNIT_PS, 9},        {"us", PNL_UNIT_PS, 6},        {"ns", PNL_UNIT_PS, 3},
    {"ps", PNL_UNIT_PS, 0},        {"s", PNL_UNIT_PS, 12},        {"\xc2\xb5s", PNL_UNIT_PS, 6},
    {"\xce\xbcs", PNL_UNIT_PS, 6}, {"%", PNL_UNIT_PERCENT, 4},    {"V", PNL_UNIT_MV, 3},
    {"mV", PNL_UNIT_MV, 0},
};

static const char *const examples[] = {"1280", "68.9 MHz", "100 ms", "50 %", "3.3 V"};

static int64_t power_of_ten(unsigned exponent)
{
    int64_t power = 1;
    while (exponent--)
        power *= 10;
    return power;
}

/* The digits of a number, and the separators ("marks") between them. */
struct numeral {
    int64_t digits;
    unsigned length, marks;
    unsigned tail;   /* Digits after the last mark. */
    char mark;       /* The last mark. */
    bool mixed;      /* The last mark differs from the one before. */
    bool grouped;    /* Every mark before the last separates thousands. */
    bool short_lead; /* It starts like a number with thousands marks. */
};

static const char *read_numeral(const char *text, struct numeral *n)
{
    *n = (struct numeral){.grouped = true};
    for (; n->length < 18; text++) {
        if (pnl_is_digit(*text)) {
            n->digits = n->digits * 10 + (*text - '0');
            n->length++;
            n->tail++;
        } else if (*text && strchr(".,'_ ", *text) && pnl_is_digit(text[1])) {
            if (!n->marks)
                n->short_lead = n->tail <= 3 && n->digits > 0;
            else if (n->tail != 3 || n->mixed || !n->short_lead)
                n->grouped = false;
            n->mixed = n->marks && *text != n->mark;
            n->mark = *text;
            n->marks++;
            n->tail = 0;
        } else {
            break;
        }
    }
    return text;
}

/* Decides whether the last mark is a decimal point, and counts the digits after it. */
static bool count_decimals(const char *text, const struct numeral *n, enum pnl_unit unit,
                           unsigned *decimals, struct pnl_error *error)
{
    const bool may_group = n->short_lead && n->tail == 3 && !n->mixed;
    const bool may_be_point = (n->mark == '.' || n->mark == ',') && (n->marks == 1 || n->mixed);
    *decimals = 0;
    if (!n->marks)
        return true;
    if (!n->grouped || (!may_group && !may_be_point))
        return PNL_FAIL(error, "'%.60s' is not a number such as %s", text, examples[unit]);
    const bool is_count = unit == PNL_UNIT_COUNT;
    if (may_group && may_be_point && n->mark == (is_count ? '.' : ','))
        return PNL_FAIL(error,
                        "'%.60s' is ambiguous: '%c' may mark decimals or thousands; "
                        "write it like %s",
                        text, n->mark, examples[unit]);
    if (may_be_point && !(may_group && is_count))
        *decimals = n->tail;
    return true;
}

static const struct suffix *find_suffix(const char *text, enum pnl_unit unit)
{
    for (size_t i = 0; i < PNL_COUNT(suffixes); i++)
        if (suffixes[i].unit == unit && pnl_starts_with(text, suffixes[i].name) &&
            !*pnl_skip_spaces(text + strlen(suffixes[i].name)))
            return &suffixes[i];
    return NULL;
}

bool pnl_parse_quantity(const char *text, enum pnl_unit unit, int64_t *value,
                        struct pnl_error *error)
{
    struct numeral n;
    text = pnl_skip_spaces(text);
    const char *rest = pnl_skip_spaces(read_numeral(text, &n));
    unsigned decimals = 0;
    if (pnl_is_digit(*rest) && n.length == 18)
        return PNL_FAIL(error, "'%.60s' has too many digits", text);
    const struct suffix *suffix = find_suffix(rest, unit);
    if (!n.length || (!suffix && *rest))
        return PNL_FAIL(error, "'%.60s' is not a number such as %s", text, examples[unit]);
    if (!count_decimals(text, &n, unit, &decimals, error))
        return false;
    /* A bare number of a million or more can only be hertz. */
    const bool plainly_hz = unit == PNL_UNIT_HZ && n.digits / power_of_ten(decimals) >= 1000000;
    if (!suffix && n.digits && !plainly_hz)
        return PNL_FAIL(error, "'%.60s' is ambiguous without a unit; write it like %s", text,
                        examples[unit]);

    const unsigned scale = suffix ? suffix->decimals : 0;
    if (decimals > scale) {
        const int64_t divisor = power_of_ten(decimals - scale);
        if (unit == PNL_UNIT_COUNT && n.digits % divisor)
            return PNL_FAIL(error, "'%.60s' is not a whole number", text);
        *value = (n.digits + divisor / 2) / divisor;
        return true;
    }
    if (n.digits > INT64_MAX / 4 / power_of_ten(scale - decimals))
        return PNL_FAIL(error, "'%.60s' is too large", text);
    *value = n.digits * power_of_ten(scale - decimals);
    return true;
}

bool pnl_parse_integer(const char *text, int64_t min, int64_t max, int64_t *value,
                       struct pnl_error *error)
{
    text = pnl_skip_spaces(text);
    const char *digits = text + (*text == '-' || *text == '+');
    int64_t magnitude = 0;
    bool read = false;
    if (pnl_starts_with(digits, "0x") && pnl_hex_digit(digits[2]) >= 0) {
        char *end = NULL;
        magnitude = strtoll(digits, &end, 16);
        read = !*pnl_skip_spaces(end);
    } else {
        read = pnl_parse_quantity(digits, PNL_UNIT_COUNT, &magnitude, NULL);
    }
    const int64_t number = *text == '-' ? -magnitude : magnitude;
    if (!read || number < min || number > max)
        return PNL_FAIL(error, "'%.60s' is not a whole number from %" PRId64 " to %" PRId64, text,
                        min, max);
    *value = number;
    return true;
}

bool pnl_parse_range(const char *text, enum pnl_unit unit, struct pnl_range *range,
                     struct pnl_error *error)
{
    const char *dots = strstr(text, "..");
    char low[96] = "";
    if (!dots || dots - text > 60)
        return PNL_FAIL(error, "'%.60s' is not a range: write MIN..MAX, MIN.. or ..MAX", text);
    const char *high = pnl_skip_spaces(dots + 2);
    pnl_append(low, sizeof low, "%.*s", (int)(dots - text), text);

    *range = (struct pnl_range){.stated = true, .max = PNL_UNBOUNDED};
    if (*high && !pnl_parse_quantity(high, unit, &range->max, error))
        return false;
    if (*pnl_skip_spaces(low)) {
        struct numeral n;
        if (!*pnl_skip_spaces(read_numeral(pnl_skip_spaces(low), &n)))
            pnl_append(low, sizeof low, "%s", read_numeral(high, &n));
        if (!pnl_parse_quantity(low, unit, &range->min, error))
            return false;
    }
    if (range->min > range->max)
        return PNL_FAIL(error, "in '%.60s' the minimum is above the maximum", text);
    return true;
}

struct pnl_label pnl_format_decimal(int64_t value, unsigned decimals)
{
    struct pnl_label label = {""};
    const int64_t divisor = power_of_ten(decimals);
    int64_t fraction = llabs(value) % divisor;
    pnl_append(label.text, sizeof label.text, "%s%lld", value < 0 ? "-" : "",
               llabs(value) / divisor);
    if (fraction) {
        for (; fraction % 10 == 0; decimals--)
            fraction /= 10;
        pnl_append(label.text, sizeof label.text, ".%0*" PRId64, (int)decimals, fraction);
    }
    return label;
}

struct pnl_label pnl_format_quantity(int64_t value, enum pnl_unit unit)
{
    const struct suffix *suffix = suffixes;
    while (suffix->unit != unit)
        suffix++;
    while (unit != PNL_UNIT_PERCENT && value && llabs(value) < power_of_ten(suffix->decimals))
        suffix++;
    struct pnl_label label = pnl_format_decimal(value, suffix->decimals);
    if (*suffix->name)
        pnl_append(label.text, sizeof label.text, " %s", suffix->name);
    return label;
}

struct pnl_label pnl_format_range(struct pnl_range range, enum pnl_unit unit)
{
    struct pnl_label label = {""};
    const bool open_top = range.max == PNL_UNBOUNDED;
    pnl_append(label.text, sizeof label.text, "%s..%s",
               range.min || open_top ? pnl_format_quantity(range.min, unit).text : "",
               open_top ? "" : pnl_format_quantity(range.max, unit).text);
    return label;
}

uint64_t pnl_scale(uint64_t a, uint64_t b, uint64_t c)
{
    /* Long multiplication modulo c: C11 has no 128-bit integer. */
    const uint64_t whole = a / c, part = a % c;
    uint64_t quotient = 0, remainder = 0;
    for (int bit = 63; bit >= 0; bit--) {
        quotient <<= 1;
        remainder <<= 1;
        if (remainder >= c) {
            remainder -= c;
            quotient++;
        }
        if (b >> bit & 1) {
            remainder += part;
            if (remainder >= c) {
                remainder -= c;
                quotient++;
            }
        }
    }
    return whole * b + quotient;
}
