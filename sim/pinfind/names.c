#include "names.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "weights.h"

/* Words that say where a signal is, or how it is driven, but not what it is. */
static const char output_words[] =
    "o out output pin pad lcd vga vid video tft dpi panel monitor disp display dvi hdmi ltdc tx";
static const char neutral_words[] = "w wire reg r q s sig p n tb top dut rgb pix pixel pxl px io";
static const char input_words[] = "i in input int";

bool name_has(const struct name *name, const char *words)
{
    for (size_t i = 0; i < name->count; i++)
        if (word_is_in(name->words[i], words))
            return true;
    return false;
}

/* The weight of a word that stands beside the role's word. */
static int affix_weight(const char *word)
{
    return word_is_in(word, output_words)    ? 0
           : word_is_in(word, neutral_words) ? NAME_NEUTRAL_WORD
           : pnl_is_digit(*word)             ? NAME_NUMBER
           : word_is_in(word, input_words)   ? NAME_INPUT_WORD
                                             : NAME_OTHER_WORD;
}

/* Also finds a role's word run together with a prefix, as in "vgahs". */
static bool is_role_word(const char *joined, const char *words)
{
    for (size_t prefix = 0; prefix < 6 && joined[prefix]; prefix++)
        if ((!prefix || (prefix > 2 && span_is_in(joined, prefix, output_words))) &&
            word_is_in(joined + prefix, words))
            return true;
    return false;
}

/* Where the role's word is in a name. */
struct match {
    int score;
    size_t from, to;
};

/* Whether the word at `at` follows a connector's name, as B does in P1B4. */
static bool follows_connector(const struct name *name, size_t at)
{
    if (!at)
        return false;
    const char *before = name->words[at - 1];
    const bool numbered = pnl_is_digit(*before);
    return word_is_in(numbered && at > 1 ? name->words[at - 2] : before, "p j pmod io gpio port") &&
           (numbered || strlen(before) > 2);
}

static int score_at(const struct name *name, size_t from, size_t to, bool lone_letter)
{
    int score = NAME_EXACT;
    bool exact = true;
    if (lone_letter && follows_connector(name, from))
        return 0;
    for (size_t i = 0; i < name->count; i++) {
        const int affix = i < from || i > to ? affix_weight(name->words[i]) : 0;
        /* A lone letter is the role only at the end: r_count is a register, vga_r is red. */
        if (affix == NAME_OTHER_WORD && lone_letter && i > to)
            return 0;
        score += affix;
        exact &= affix != NAME_OTHER_WORD;
    }
    return exact ? score : score + NAME_NOT_EXACT;
}

static struct match best_match(const struct name *name, const char *words)
{
    struct match best = {0};
    for (size_t from = 0; from < name->count; from++) {
        char joined[96], *end = joined;
        for (size_t to = from; to < name->count && to < from + 3; to++) {
            end = stpcpy(end, name->words[to]);
            const int score = (from == to ? is_role_word(joined, words) : word_is_in(joined, words))
                                  ? score_at(name, from, to, !joined[1])
                                  : 0;
            if (score > best.score)
                best = (struct match){score, from, to};
        }
    }
    return best;
}

int name_score(const char *text, const char *words)
{
    const struct name name = name_split(text);
    return best_match(&name, words).score;
}

struct prefix name_prefix(const char *text, const char *words)
{
    const struct name name = name_split(text);
    const struct match match = best_match(&name, words);
    struct prefix prefix = {""};
    for (size_t i = 0; i < name.count; i++) {
        const char *word = name.words[i];
        const bool of_role = match.score && i >= match.from &&
                             (i <= match.to || (i == match.to + 1 && pnl_is_digit(*word)));
        if (!of_role && !word_is_in(word, "n p"))
            pnl_append(prefix.text, sizeof prefix.text, "%s%s", *prefix.text ? " " : "", word);
    }
    return prefix;
}

bool name_is_output(const char *text)
{
    const struct name name = name_split(text);
    return name_has(&name, output_words) && !name_has(&name, input_words);
}

bool name_is_input(const char *text)
{
    const struct name name = name_split(text);
    return name_has(&name, input_words);
}

bool name_shares_output_word(const char *text, const char *other)
{
    const struct name name = name_split(text), others = name_split(other);
    for (size_t i = 0; i < others.count; i++)
        if (word_is_in(others.words[i], output_words) && name_has(&name, others.words[i]))
            return true;
    return false;
}

static struct prefix without(const char *text, const char *words)
{
    const struct name name = name_split(text);
    struct prefix rest = {""};
    for (size_t i = 0; i < name.count; i++)
        if (!word_is_in(name.words[i], words))
            pnl_append(rest.text, sizeof rest.text, "%s", name.words[i]);
    return rest;
}

bool name_is_same_net(const char *a, const char *b)
{
    static const char wiring[] = "o out w wire reg q s sig pin pad io tb dut top";
    const struct prefix own = without(a, wiring);
    return *own.text && strcmp(own.text, without(b, wiring).text) == 0;
}

bool name_is_pair(const char *plus, const char *minus)
{
    const size_t length = strlen(plus);
    size_t at = 0;
    while (plus[at] && plus[at] == minus[at])
        at++;
    const char *own = plus + at, *other = minus + at;
    if (pnl_starts_with(own, "pos") && pnl_starts_with(other, "neg"))
        return strcmp(own + 3, other + 3) == 0;
    if (strlen(minus) == length)
        return *own && strcmp(own + 1, other + 1) == 0 &&
               ((pnl_lower(*own) == 'p' && strchr("nm", pnl_lower(*other))) ||
                (*own == '+' && *other == '-') ||
                (at && own[-1] == '_' && !own[1] && pnl_lower(*own) == 't' &&
                 pnl_lower(*other) == 'c'));
    /* On LVDS, B is the second link. */
    return !*own && (pnl_same_name(other, "n") || pnl_same_name(other, "neg") ||
                     (pnl_same_name(other, "b") && text_mentions(plus, "tmds")));
}

bool name_has_display_word(const char *text)
{
    const struct name name = name_split(text);
    return name_has(&name, "clk clock ck pclk dclk de den hs vs hsync vsync sync red green blue "
                           "rgb lvds edp dp tmds hdmi dvi uo lane ch channel tx rx rxin txout "
                           "lcd vga k charisk vdd vled pwm hpd aux bl led") ||
           best_match(&name, "r g b").score > PLAUSIBLY_NAMED;
}

bool name_rules_out_lane(const char *text)
{
    return name_has_word(text, "mode sel select cfg config ctl ctrl en enable map mapping fmt "
                               "format state status lock locked cnt count delay tap") ||
           name_is_other_bus(text);
}

bool name_is_other_bus(const char *text)
{
    return name_has_word(text, "eth mii gmii rgmii rmii sgmii mdc uart spi qspi flash sclk sck sd "
                               "sdram sram ram mem dqs usb pcie sata jtag tck ps audio mclk bclk "
                               "lrclk adc cam camera apb touch tp ctp");
}

bool name_says_clock(const char *text)
{
    return text_mentions(text, "clk|clock") || name_has_word(text, "ck pck dck dotck ckp");
}

bool name_is_negative(const char *text)
{
    const struct name name = name_split(text);
    bool run_together = false;
    for (size_t i = 0; i < name.count; i++) {
        const size_t stem = strlen(name.words[i]) - 1;
        run_together |= stem > 1 && strchr("nm", name.words[i][stem]) &&
                        span_is_in(name.words[i], stem, "clk ck clock data out tx lvds tmds");
    }
    bool suffixed = false;
    for (size_t i = 1; i < name.count; i++)
        suffixed |= word_is_in(name.words[i], "n m");
    return run_together || suffixed || name_has(&name, "neg minus dn txn dm") ||
           (*text && text[strlen(text) - 1] == '-');
}

size_t name_common_length(const char *a, const char *b)
{
    const size_t length_a = strlen(a), length_b = strlen(b);
    size_t start = 0, end = 0;
    while (a[start] && a[start] == b[start])
        start++;
    while (start + end < length_a && start + end < length_b &&
           a[length_a - 1 - end] == b[length_b - 1 - end])
        end++;
    return start + end;
}

static bool split_letter(const char *text, struct numbered_name *numbered_name)
{
    for (size_t at = strlen(text); at--;) {
        const char letter = pnl_lower(text[at]);
        const bool after_prefix =
            at && (text[at - 1] == '_' || (at <= 2 && strchr("tTrRxX", text[at - 1])));
        if (letter >= 'a' && letter <= 'e' && after_prefix && !pnl_is_letter(text[at + 1])) {
            numbered_name->number = letter - 'a';
            pnl_append(numbered_name->stem, sizeof numbered_name->stem, "%.*s#%s", (int)at, text,
                       text + at + 1);
            return true;
        }
    }
    return false;
}

bool name_split_number(const char *text, int which, struct numbered_name *numbered_name)
{
    *numbered_name = (struct numbered_name){"", 0};
    if (!strpbrk(text, "0123456789"))
        return which == 0 && split_letter(text, numbered_name);
    for (size_t end = strlen(text); end;) {
        size_t start = end;
        while (start && pnl_is_digit(text[start - 1]))
            start--;
        if (start < end && end - start < 4 && which-- == 0) {
            numbered_name->number = (int)strtol(text + start, NULL, 10);
            pnl_append(numbered_name->stem, sizeof numbered_name->stem, "%.*s#%s", (int)start, text,
                       text + end);
            return true;
        }
        end = start < end ? start : end - 1;
    }
    return false;
}
