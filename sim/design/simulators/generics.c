#include "generics.h"

#include <stdlib.h>
#include <string.h>

struct number {
    unsigned long long value;
    unsigned width; /* 0 if it is unsized. */
    const char
        *bits; /* The digits of a binary literal, which may be wider than `value`; or NULL. */
};

static bool read_number(struct pool *pool, const char *literal, struct number *number)
{
    char *text = pool_zeroed(pool, strlen(literal) + 1);
    for (char *at = text; *literal; literal++)
        if (*literal != '_')
            *at++ = pnl_lower(*literal);
    const char *digits = text + strspn(text, "0123456789");
    int base = 10;
    *number = (struct number){0};
    if (*digits == '\'') {
        number->width = (unsigned)strtoul(text, NULL, 10);
        digits += 1 + (digits[1] == 's');
        if (!*digits || !strchr("bodh", *digits))
            return false;
        base = *digits == 'b' ? 2 : *digits == 'o' ? 8 : *digits == 'h' ? 16 : 10;
        digits++;
    } else {
        digits = text;
    }
    char *end = NULL;
    number->value = strtoull(digits, &end, base);
    number->bits = base == 2 ? digits : NULL;
    return is_identifier_char(*digits) && !*end;
}

static const char *as_bits(struct pool *pool, struct number number)
{
    enum { WIDEST = 4096 };
    const size_t given = number.bits ? strlen(number.bits) : 0;
    const unsigned width = number.width < WIDEST ? number.width : WIDEST;
    char *bits = pool_zeroed(pool, width + 1);
    for (unsigned place = 0; place < width; place++) {
        const bool is_set = number.bits ? place < given && number.bits[given - 1 - place] == '1'
                                        : place < 64 && number.value >> place & 1;
        bits[width - 1 - place] = is_set ? '1' : '0';
    }
    return bits;
}

static const char *converted(struct pool *pool, const char *type, const char *value)
{
    const size_t length = strlen(value);
    struct number number;
    if (length >= 2 && value[0] == '"' && value[length - 1] == '"')
        return pool_format(pool, "%.*s", (int)length - 2, value + 1);
    if (strcmp(type, "string") == 0 || !read_number(pool, value, &number))
        return value;
    if (strcmp(type, "boolean") == 0)
        return number.value ? "true" : "false";
    if (word_is_in(type, "bit std_logic std_ulogic"))
        return number.value & 1 ? "'1'" : "'0'";
    if (strstr(type, "vector") || word_is_in(type, "signed unsigned"))
        return number.width ? as_bits(pool, number) : value;
    return pool_format(pool, "%llu", number.value);
}

const char *generics_option(struct pool *pool, const struct hdl_unit *entity, const char *name,
                            const char *value)
{
    const struct hdl_parameter *generic = unit_parameter(entity, name);
    const char *type = generic && generic->type ? generic->type : "";
    return pool_format(pool, "-g%s=%s", name, converted(pool, type, value));
}
