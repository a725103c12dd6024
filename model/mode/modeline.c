#include "modeline.h"

#include <stdio.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"

enum { NUMBERS = 9, MAX_WORDS = 48 };

struct words {
    int count;
    char text[MAX_WORDS][64];
};

/* Splits at spaces outside quotes; a word keeps its quotes. Stops at a comment. */
static void split(const char *line, struct words *words)
{
    for (words->count = 0; words->count < MAX_WORDS; words->count++) {
        line += strspn(line, " \t\r");
        if (!*line || *line == '\n' || *line == '#')
            return;
        size_t length = *line == '"' ? 1 + strcspn(line + 1, "\"\n") : 0;
        length += strcspn(line + length, " \t\r\n");
        snprintf(words->text[words->count], sizeof words->text[0], "%.*s",
                 (int)(length < 63 ? length : 63), line);
        line += length;
    }
}

static bool is_number(const char *word)
{
    word += *word == '-';
    return pnl_is_digit(*word) && !word[strspn(word, "0123456789.,")];
}

/* Where the longest run of numbers starts. */
static int find_numbers(const struct words *words, int *length)
{
    int start = 0, run = 0;
    *length = 0;
    for (int i = 0; i < words->count; i++) {
        run = is_number(words->text[i]) ? run + 1 : 0;
        if (run > *length) {
            *length = run;
            start = i + 1 - run;
        }
    }
    return start;
}

bool pnl_is_modeline(const char *line)
{
    struct words words;
    int length = 0;
    split(line, &words);
    find_numbers(&words, &length);
    for (int i = 0; i < words.count; i++)
        if (pnl_starts_with(words.text[i], "modeline") && length > 0)
            return true;
    return length == NUMBERS || length == NUMBERS + 1;
}

static bool read_axis(const struct words *words, int first, const char *name, struct pnl_axis *axis,
                      struct pnl_error *error)
{
    int64_t sums[4];
    for (int i = 0; i < 4; i++) {
        if (!pnl_parse_integer(words->text[first + i], 0, PNL_MAX_TOTAL, &sums[i], error))
            return PNL_FAIL(error, "modeline, %s numbers: %s", name, error ? error->message : "");
        if (i && sums[i] < sums[i - 1])
            return PNL_FAIL(error, "the modeline's %s numbers are running sums, but %s follows %s",
                            name, words->text[first + i], words->text[first + i - 1]);
    }
    axis->active = (int32_t)sums[0];
    axis->front = (int32_t)(sums[1] - sums[0]);
    axis->sync = (int32_t)(sums[2] - sums[1]);
    axis->back = (int32_t)(sums[3] - sums[2]);
    return true;
}

static bool read_polarity(const char *flag, struct pnl_axis *axis, struct pnl_error *error)
{
    const enum pnl_polarity polarity = *flag == '+' ? PNL_ACTIVE_HIGH : PNL_ACTIVE_LOW;
    if (axis->polarity != PNL_POLARITY_UNSTATED && axis->polarity != polarity)
        return PNL_FAIL(error, "the modeline has both +%s and -%s; keep one", flag + 1, flag + 1);
    axis->polarity = polarity;
    return true;
}

static bool read_flag(const char *flag, struct pnl_mode *mode, struct pnl_error *error)
{
    const bool has_sign = *flag == '+' || *flag == '-';
    if (has_sign && pnl_same_name(flag + 1, "hsync"))
        return read_polarity(flag, &mode->h, error);
    if (has_sign && pnl_same_name(flag + 1, "vsync"))
        return read_polarity(flag, &mode->v, error);
    if (pnl_same_name(flag, "interlace") || pnl_same_name(flag, "interlaced"))
        mode->interlaced = true;
    else
        return PNL_FAIL(error,
                        "the modeline flag '%s' is not supported; use +hsync, -hsync, "
                        "+vsync or -vsync",
                        flag);
    return true;
}

static void read_name(const char *word, struct pnl_mode *mode)
{
    const bool quoted = *word == '"';
    if (!pnl_starts_with(word, "modeline"))
        pnl_append(mode->name, sizeof mode->name, "%.*s", (int)strcspn(word + quoted, "\""),
                   word + quoted);
}

bool pnl_modeline_parse(const char *line, struct pnl_mode *mode, struct pnl_error *error)
{
    struct words words;
    int length = 0;
    split(line, &words);
    int first = find_numbers(&words, &length);
    if (length == NUMBERS + 1) /* The name is a number. */
        first++;
    else if (length != NUMBERS)
        return PNL_FAIL(error,
                        "a modeline has a clock in MHz and eight numbers, but this has %d "
                        "numbers in all",
                        length);

    *mode = (struct pnl_mode){0};
    char clock[80];
    snprintf(clock, sizeof clock, "%s MHz", words.text[first]);
    if (strchr(clock, ','))
        *strchr(clock, ',') = '.'; /* As cvt prints it in some locales. */
    if (!pnl_parse_quantity(clock, PNL_UNIT_HZ, &mode->clock_hz, error) ||
        !read_axis(&words, first + 1, "horizontal", &mode->h, error) ||
        !read_axis(&words, first + 5, "vertical", &mode->v, error))
        return false;
    /* Xorg logs end the line with the line rate in brackets. */
    for (int i = first + NUMBERS; i < words.count && words.text[i][0] != '('; i++)
        if (!read_flag(words.text[i], mode, error))
            return false;
    if (first > 0)
        read_name(words.text[first - 1], mode);
    if (!*mode->name)
        snprintf(mode->name, sizeof mode->name, "%dx%d", mode->h.active, mode->v.active);
    return true;
}

void pnl_modeline_format(const struct pnl_mode *mode, char *line, size_t size)
{
    const struct pnl_axis *axes[] = {&mode->h, &mode->v};
    snprintf(line, size, "Modeline \"%dx%d\" %s", mode->h.active, mode->v.active,
             pnl_format_decimal(mode->clock_hz, 6).text);
    for (int i = 0; i < 2; i++) {
        const struct pnl_axis *axis = axes[i];
        pnl_append(line, size, " %d %d %d %d", axis->active, axis->active + axis->front,
                   axis->active + axis->front + axis->sync, pnl_axis_total(axis));
    }
    for (int i = 0; i < 2; i++)
        if (axes[i]->polarity != PNL_POLARITY_UNSTATED)
            pnl_append(line, size, " %c%csync", axes[i]->polarity == PNL_ACTIVE_HIGH ? '+' : '-',
                       "hv"[i]);
    if (mode->interlaced)
        pnl_append(line, size, " interlace");
}
