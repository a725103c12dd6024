#include "numbers.h"

#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "changes.h"

bool span_is(struct span span, const char *word)
{
    char text[48] = "";
    if (span.length < sizeof text)
        memcpy(text, span.at, span.length);
    return pnl_same_name(text, word) && (*word || !span.length);
}

bool span_starts_with(struct span span, const char *prefix)
{
    return span.length >= strlen(prefix) && pnl_starts_with(span.at, prefix);
}

static const char *find_in(const char *set, char c)
{
    return c ? strchr(set, c) : NULL;
}

bool is_one_of(char c, const char *set)
{
    return find_in(set, c);
}

static struct span after(struct span span, size_t count)
{
    return (struct span){span.at + count, span.length - count};
}

enum radix radix_named(struct span name)
{
    static const struct {
        const char *start;
        enum radix radix;
    } names[] = {{"bin", RADIX_BINARY},  {"oct", RADIX_OCTAL},        {"hex", RADIX_HEX},
                 {"dec", RADIX_DECIMAL}, {"unsigned", RADIX_DECIMAL}, {"signed", RADIX_DECIMAL}};
    for (size_t i = 0; i < PNL_COUNT(names); i++)
        if (span_starts_with(name, names[i].start) && !span_is(name, "signed magnitude"))
            return names[i].radix;
    return name.length ? RADIX_TEXT : RADIX_UNSTATED;
}

const char *radix_name(enum radix radix)
{
    static const char *const names[] = {"any radix", "text", "binary", "octal", "decimal", "hex"};
    return names[radix];
}

static enum radix take_marks(struct span *text, enum radix radix)
{
    static const char letters[] = "bodh";
    const char *quote = memchr(text->at, '\'', text->length < 6 ? text->length : 6);
    const size_t lead = quote ? (size_t)(quote - text->at) + 2 : 0;
    const char *letter = lead && lead < text->length ? find_in(letters, pnl_lower(quote[1])) : NULL;
    if (letter) {
        *text = after(*text, lead);
        return (enum radix)(RADIX_BINARY + (letter - letters));
    }
    /* In hex, 0b is two digits and 0X has an unknown digit, so neither is a prefix there. */
    if (text->length > 2 && text->at[0] == '0' &&
        (text->at[1] == 'x' || (text->at[1] == 'b' && radix == RADIX_BINARY))) {
        radix = text->at[1] == 'x' ? RADIX_HEX : radix;
        *text = after(*text, 2);
    } else if (text->length > 1 && text->at[text->length - 1] == 'h') {
        text->length--;
        return RADIX_HEX;
    }
    return radix;
}

static bool is_unknown(char digit)
{
    return pnl_lower(digit) == 'x' || pnl_lower(digit) == 'z' || pnl_lower(digit) == 'u';
}

static bool parse_digits(struct span text, unsigned bits, uint32_t width, struct value_word *words)
{
    uint64_t place = 0;
    for (size_t i = text.length; i-- > 0; place += bits) {
        const int digit = pnl_hex_digit(text.at[i]);
        const bool unknown = digit < 0 && is_unknown(text.at[i]);
        if (!unknown && (digit < 0 || digit >> bits))
            return false;
        const unsigned room = place >= width         ? 0
                              : width - place < bits ? (unsigned)(width - place)
                                                     : bits;
        if (!unknown && digit >> room)
            return false;
        for (unsigned bit = 0; bit < room && digit; bit++) {
            struct value_word *word = &words[(place + bit) / 64];
            word->unknown |= (uint64_t)unknown << (place + bit) % 64;
            word->bits |= (uint64_t)(!unknown && digit >> bit & 1) << (place + bit) % 64;
        }
    }
    return true;
}

static bool parse_decimal(struct span text, uint32_t width, struct value_word *words)
{
    const bool negative = text.at[0] == '-' && text.length > 1;
    const size_t count = (width + 63) / 64;
    const uint64_t top = low_bits((width - 1) % 64 + 1);
    uint64_t carry = 0;
    for (size_t i = negative; i < text.length; i++) {
        if (!pnl_is_digit(text.at[i]))
            return false;
        carry = (uint64_t)(text.at[i] - '0');
        for (size_t w = 0; w < count; w++) {
            const uint64_t low = (words[w].bits & UINT32_MAX) * 10 + carry,
                           high = (words[w].bits >> 32) * 10 + (low >> 32);
            words[w].bits = high << 32 | (low & UINT32_MAX);
            carry = high >> 32;
        }
        if (carry || words[count - 1].bits > top)
            return false;
    }
    carry = 1;
    for (size_t w = 0; negative && w < count; w++) {
        words[w].bits = ~words[w].bits + carry;
        carry &= !words[w].bits;
    }
    words[count - 1].bits &= top;
    return !negative || carry || words[count - 1].bits > top / 2;
}

/* A program that reads numbers as floats writes 1 back as 1.0. */
static struct span without_empty_fraction(struct span text)
{
    size_t length = text.length;
    while (length && text.at[length - 1] == '0')
        length--;
    const bool point = length > 1 && (text.at[length - 1] == '.' || text.at[length - 1] == ',');
    return point && text.length - length < 3 ? (struct span){text.at, length - 1} : text;
}

bool number_parse_value(struct span text, enum radix radix, uint32_t width,
                        struct value_word *words)
{
    const size_t count = (width + 63) / 64;
    size_t unknown_digits = 0;
    memset(words, 0, count * sizeof *words);
    if (text.length == 1 && (text.at[0] == '0' || text.at[0] == '1')) {
        words->bits = text.at[0] == '1';
        return true;
    }
    text = without_empty_fraction(text);
    radix = take_marks(&text, radix);
    while (unknown_digits < text.length && is_unknown(text.at[unknown_digits]))
        unknown_digits++;
    if (unknown_digits == text.length) {
        for (size_t w = 0; w < count; w++)
            words[w].unknown = low_bits(width - 64 * (unsigned)w);
        return text.length;
    }
    if (radix == RADIX_DECIMAL)
        return parse_decimal(text, width, words);
    return parse_digits(text, radix == RADIX_HEX ? 4 : radix == RADIX_OCTAL ? 3 : 1, width, words);
}

/* Takes exactly `count` digits, and the one character after them that is not a digit. */
static int64_t take_digits(struct span *text, size_t count)
{
    int64_t value = 0;
    for (size_t i = 0; i < count; i++) {
        if (i >= text->length || !pnl_is_digit(text->at[i]))
            return INT32_MIN;
        value = 10 * value + (text->at[i] - '0');
    }
    *text = after(*text, count + (count < text->length && !pnl_is_digit(text->at[count])));
    return value;
}

static bool parse_exponent(struct span text, int *exponent)
{
    const bool negative = text.length && text.at[0] == '-';
    text = after(text, negative || (text.length && text.at[0] == '+'));
    const size_t digits = text.length;
    const int64_t value = digits && digits <= 3 ? take_digits(&text, digits) : -1;
    *exponent = value < 0 ? 0 : (int)(negative ? -value : value);
    return value >= 0;
}

static bool parse_number(struct span text, struct instant *instant)
{
    const bool typeset = span_starts_with(text, "\xe2\x88\x92"); /* The minus sign. */
    text = after(text, typeset ? 2 : 0);
    const bool negative = typeset || (text.length && text.at[0] == '-');
    size_t end = 0, point = SIZE_MAX;
    int exponent = 0;
    text = after(text, negative || (text.length && text.at[0] == '+'));
    for (; end < text.length && pnl_lower(text.at[end]) != 'e'; end++)
        if (point == SIZE_MAX && (text.at[end] == '.' || text.at[end] == ','))
            point = end;
        else if (!pnl_is_digit(text.at[end]))
            return false;
    if (end == (point != SIZE_MAX) || end > 60 ||
        (end < text.length && !parse_exponent(after(text, end + 1), &exponent)))
        return false;
    /* Keep one more decimal, for rounding. */
    int place = (int)(point == SIZE_MAX ? end : point) + exponent;
    int64_t whole = 0, tenths = 0;
    for (size_t i = 0; place > -13; place--, i++) {
        i += i == point;
        const int digit = i < end ? text.at[i] - '0' : 0;
        if (place > 0 && whole > INT64_MAX / 100)
            return false;
        if (place > 0)
            whole = 10 * whole + digit;
        else
            tenths = 10 * tenths + digit;
    }
    const int64_t picos = (tenths + 5) / 10;
    *instant = negative ? (struct instant){-whole - 1, PNL_PS_PER_SECOND - picos}
                        : (struct instant){whole, picos};
    return true;
}

static int64_t days_before(int64_t year, int64_t month, int64_t day)
{
    year -= month <= 2;
    return 365 * year + year / 4 - year / 100 + year / 400 + (153 * ((month + 9) % 12) + 2) / 5 +
           day;
}

static bool parse_date(struct span text, struct instant *instant)
{
    const int64_t year = take_digits(&text, 4), month = take_digits(&text, 2),
                  day = take_digits(&text, 2), hour = take_digits(&text, 2),
                  minute = take_digits(&text, 2);
    struct span seconds = {text.at, 0};
    while (seconds.length < text.length && !is_one_of(text.at[seconds.length], "+-Z "))
        seconds.length++;
    struct span zone = after(text, seconds.length);
    int64_t ahead = 0;
    if (zone.length && !span_is(zone, "Z") && !span_is(zone, "UTC")) {
        const int sign = zone.at[0] == '-' ? -1 : 1;
        zone = after(zone, 1);
        const int64_t hours = take_digits(&zone, 2),
                      minutes = zone.length ? take_digits(&zone, 2) : 0;
        if (hours < 0 || minutes < 0 || zone.length)
            return false;
        ahead = sign * (60 * hours + minutes);
    }
    if (year < 0 || month < 0 || day < 0 || hour < 0 || minute < 0 ||
        !parse_number(seconds, instant))
        return false;
    instant->whole += 60 * (60 * (24 * days_before(year, month, day) + hour) + minute - ahead);
    return true;
}

bool number_parse_instant(struct span text, struct instant *instant)
{
    const bool is_date = text.length >= 19 && (text.at[4] == '-' || text.at[4] == '/');
    return is_date ? parse_date(text, instant) : parse_number(text, instant);
}

bool number_parse_count(struct span text, struct instant *instant)
{
    char digits[24];
    size_t count = 0, group = 0;
    for (size_t i = 0; i < text.length && count < sizeof digits; i++) {
        const bool digit = pnl_is_digit(text.at[i]), parts = is_one_of(text.at[i], ",.' \xa0\xaf");
        if (digit)
            digits[count++] = text.at[i];
        if (parts ? !group || group > 3 || (group < count && group < 3)
                  : !digit && !is_one_of(text.at[i], "\xc2\xe2\x80"))
            return number_parse_instant(text, instant);
        group = parts ? 0 : group + digit;
    }
    return number_parse_instant(group == 3 ? (struct span){digits, count} : text, instant);
}

bool number_parse_rate(const char *text, int64_t *hz)
{
    static const char prefixes[] = "kmg";
    const struct span number = {text, strspn(text, "0123456789.,")};
    const char *unit = pnl_skip_spaces(text + number.length);
    const char *prefix = find_in(prefixes, pnl_lower(*unit));
    struct instant value;
    int64_t scale = 1;
    for (const char *p = prefixes; prefix && p <= prefix; p++)
        scale *= 1000;
    if (!parse_number(number, &value) || value.whole > PNL_PS_PER_SECOND / scale ||
        (!prefix && pnl_is_letter(*unit) && !pnl_starts_with(unit, "hz")))
        return false;
    *hz = value.whole * scale + value.picos / (PNL_PS_PER_SECOND / scale);
    return true;
}
