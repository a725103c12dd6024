/* link_names.c: what the names say about the two links of a dual link. */
#include <string.h>

#include "base/text.h"
#include "lvds.h"
#include "names.h"

/* Whether `longer` is `shorter` with a word that marks a second link, as in X and X_even. */
static bool marks_second_link(const char *shorter, const char *longer)
{
    char own[LONGEST_WORD], other[LONGEST_WORD];
    unsigned extra = 0;
    bool more = name_next_word(&shorter, own);
    while (name_next_word(&longer, other)) {
        if (more && strcmp(own, other) == 0)
            more = name_next_word(&shorter, own);
        else if (extra++ || !word_is_in(other, "even odd second sec"))
            return false;
    }
    return extra && !more;
}

bool names_are_two_links(const char *a, const char *b)
{
    const size_t shared = name_common_length(a, b), only_a = strlen(a) - shared,
                 only_b = strlen(b) - shared;
    if (name_is_negative(a) != name_is_negative(b) || !(only_a + only_b))
        return false;
    if (marks_second_link(a, b) || marks_second_link(b, a))
        return true;
    if ((strcasestr(a, "odd") && strcasestr(b, "even")) ||
        (strcasestr(a, "even") && strcasestr(b, "odd")))
        return only_a + only_b <= strlen("odd") + strlen("even");
    size_t at = 0;
    while (a[at] == b[at])
        at++;
    const char *longer = only_a > only_b ? a : b;
    if (only_a + only_b == 2 && only_a != 1) /* A suffix such as _b. */
        return strchr("bB12", longer[at + (longer[at] == '_')]) && strchr(longer + at, '_');
    return only_a <= 1 && only_b <= 1 &&
           (only_a + only_b == 1 ? strchr("bBeE12", longer[at]) != NULL
                                 : strchr("abABoeOE012", a[at]) && strchr("abABoeOE012", b[at]));
}

bool name_is_first_link(const char *a, const char *b)
{
    if (marks_second_link(a, b) || marks_second_link(b, a))
        return marks_second_link(a, b);
    size_t at = 0;
    while (a[at] && a[at] == b[at])
        at++;
    if (pnl_lower(a[at]) + pnl_lower(b[at]) == 'o' + 'e' &&
        (pnl_lower(a[at]) == 'o' || pnl_lower(b[at]) == 'o'))
        return pnl_lower(a[at]) == 'o';
    return strlen(a) != strlen(b) ? strlen(a) < strlen(b) : strcmp(a, b) < 0;
}
