#include "listed_mode.h"

#include <stdlib.h>

#include "formats/panel/source/scan.h"

static const char *next_word(const char *at)
{
    return skip_blanks(at + strcspn(at, " \t"));
}

static void begin(struct listed_mode *mode, const char *name, const char *ends)
{
    *mode = (struct listed_mode){.times = 1};
    pnl_append(mode->timing.name, sizeof mode->timing.name, "%.*s", (int)strcspn(name, ends), name);
}

/* The number after this word, or 0. */
static double number_after(const char *line, const char *word)
{
    const char *at = strstr(line, word);
    double number = 0;
    if (at) {
        at += strlen(word);
        take_numbers(&at, "", &number, 1);
    }
    return number;
}

/* The number before this unit, or 0. It may have a decimal comma. */
static double number_before(const char *line, const char *unit)
{
    const char *at = strstr(line, unit);
    char digits[32] = "";
    while (at && at > line && at[-1] == ' ')
        at--;
    while (at && at > line && strchr("0123456789.,", at[-1]))
        at--;
    pnl_append(digits, sizeof digits, "%s", at ? at : "");
    if (strchr(digits, ','))
        *strchr(digits, ',') = '.';
    return number_after(digits, "");
}

static enum pnl_polarity level_in(const char *line, const char *high, const char *low)
{
    return text_mentions(line, high)  ? PNL_ACTIVE_HIGH
           : text_mentions(line, low) ? PNL_ACTIVE_LOW
                                      : PNL_POLARITY_UNSTATED;
}

static void take_flag_words(struct listed_mode *mode, const char *line)
{
    mode->timing.hs = level_in(line, "+hsync|phsync", "-hsync|nhsync");
    mode->timing.vs = level_in(line, "+vsync|pvsync", "-vsync|nvsync");
    mode->timing.interlaced = text_mentions(line, "interlace");
    mode->times = text_mentions(line, "doublescan|dblscan") ? 2 : 1;
    mode->priority = text_mentions(line, "preferred") ? MODE_PREFERRED
                     : text_mentions(line, "current") ? MODE_CURRENT
                                                      : MODE_PLAIN;
}

/* "name": rate kHz sums 0xTYPE 0xFLAGS */
static bool take_kernel_line(struct listed_mode *mode, const char *line)
{
    const char *close = strrchr(line, '"'), *name = close, *at = close;
    double numbers[10];
    if (!close)
        return false;
    at += 1 + (close[1] == ':');
    if (take_numbers(&at, "", numbers, 10) != 10 || !pnl_starts_with(skip_blanks(at), "0x"))
        return false;
    while (name > line && name[-1] != '"')
        name--;
    char *flags = NULL;
    const unsigned long type = strtoul(at, &flags, 16);
    begin(mode, name, "\"");
    mode->priority = type & 8 ? MODE_PREFERRED : MODE_PLAIN;
    mode->timing.number[PNL_MODE_CLOCK] = rounded(numbers[1] * 1e3);
    timing_set_sums(&mode->timing, 0, numbers + 2);
    timing_set_sums(&mode->timing, 1, numbers + 6);
    timing_set_drm_flags(&mode->timing, (int64_t)(strtoul(flags, NULL, 16) & 0xff));
    return true;
}

/* [#n] name rate sums [kHz] flags: ...; type: ... */
static bool take_modetest_line(struct listed_mode *mode, const char *line)
{
    const bool numbered = *skip_blanks(line) == '#' && pnl_is_digit(skip_blanks(line)[1]);
    for (const char *name = skip_blanks(line); *name && (numbered || strstr(name, "flags:"));
         name = next_word(name)) {
        const char *at = next_word(name);
        double numbers[10] = {0};
        const size_t count =
            pnl_is_digit(*name) && strchr(name, 'x') ? take_numbers(&at, "", numbers, 10) : 0;
        if (count < 9 || (*skip_blanks(at) && !pnl_starts_with(skip_blanks(at), "flags:")))
            continue;
        begin(mode, name, " \t");
        take_flag_words(mode, at);
        mode->timing.number[PNL_MODE_CLOCK] = rounded(numbers[9] * 1e3);
        mode->timing.refresh_hz = count == 9 ? numbers[0] : 0;
        timing_set_sums(&mode->timing, 0, numbers + 1);
        timing_set_sums(&mode->timing, 1, numbers + 5);
        return true;
    }
    return false;
}

/* active/front/sync/back[/polarity] */
static bool take_slashed(const char *at, int64_t *parts, enum pnl_polarity *level)
{
    double numbers[AXIS_NUMBERS];
    const char *end = at + strcspn(at, " \t");
    if (take_numbers(&at, "/", numbers, AXIS_NUMBERS) != AXIS_NUMBERS || at > end)
        return false;
    for (int i = 0; i < AXIS_NUMBERS; i++)
        parts[i] = rounded(numbers[i]);
    *level = *at == '/' && (at[1] == '+' || at[1] == '-') ? level_of(at[1] == '+')
                                                          : PNL_POLARITY_UNSTATED;
    return true;
}

/* WxH[i]@rate MHz H V rate (rate) type flags */
static bool take_kmsprint_line(struct listed_mode *mode, const char *line)
{
    for (const char *name = skip_blanks(line); *name && strchr(name, '/'); name = next_word(name)) {
        const char *clock = next_word(name), *h = next_word(clock), *v = next_word(h);
        struct timing t = {0};
        if (!take_slashed(h, timing_axis(&t, 0), &t.hs) ||
            !take_slashed(v, timing_axis(&t, 1), &t.vs))
            continue;
        const char *rate_end = strchr(v, ')');
        pnl_append(t.name, sizeof t.name, "%.*s", (int)strcspn(name, "@ \t"), name);
        t.interlaced = strchr(t.name, 'i');
        t.number[PNL_MODE_CLOCK] = rounded(number_after(clock, "") * 1e6);
        *mode = (struct listed_mode){.timing = t, .times = strstr(v, "dblscan") ? 2 : 1};
        mode->priority = rate_end && strchr(rate_end, 'P') ? MODE_PREFERRED
                         : strstr(line, "Crtc")            ? MODE_CURRENT
                                                           : MODE_PLAIN;
        return true;
    }
    return false;
}

/* name (id) MHz flags; then "h: width ..." and "v: height ..." */
static bool take_xrandr_line(struct listed_mode *mode, const char *line)
{
    const char *row =
        strstr(line, "h: width") ? strstr(line, "h: width") : strstr(line, "v: height");
    struct timing *t = &mode->timing;
    if (!row && strstr(line, "(0x") && strstr(line, "MHz")) {
        begin(mode, skip_blanks(line), " \t");
        take_flag_words(mode, line);
        t->number[PNL_MODE_CLOCK] = rounded(number_before(line, "MHz") * 1e6);
        mode->rows = 1;
    }
    if (!row)
        return false;
    const int axis = *row == 'v';
    const double sums[] = {number_after(row, axis ? "height" : "width"), number_after(row, "start"),
                           number_after(row, "end"), number_after(row, "total")};
    if (!axis && mode->rows != 1)
        begin(mode, "", "");
    timing_set_sums(t, axis, sums);
    if (axis && !t->number[PNL_MODE_CLOCK])
        t->refresh_hz = number_before(row, "Hz");
    const bool complete = axis && mode->rows == 2;
    mode->rows = axis ? 0 : 2;
    return complete;
}

/* DTD 1: WxH ... MHz; then "Hfront ..." and "Vfront ..." */
static bool take_edid_decode_line(struct listed_mode *mode, const char *line)
{
    const char *title = strstr(line, "DTD"), *size = title ? strchr(title, ':') : NULL;
    struct timing *t = &mode->timing;
    if (size && strchr(size, 'x') && strstr(size, "MHz")) {
        begin(mode, skip_blanks(size + 1), " \t");
        t->number[PNL_MODE_CLOCK] = rounded(number_before(size, "MHz") * 1e6);
        t->number[PNL_MODE_HACTIVE] = rounded(strtod(t->name, NULL));
        t->number[PNL_MODE_VACTIVE] = rounded(number_after(size, "x"));
        t->interlaced = strchr(t->name, 'i');
        mode->rows = 3;
        return false;
    }
    const int axis = mode->rows - 3;
    if (axis < 0 || !strstr(line, axis ? "Vfront" : "Hfront"))
        return false;
    int64_t *parts = timing_axis(t, axis);
    parts[1] = rounded(number_after(line, "front") + number_after(line, "border"));
    parts[2] = rounded(number_after(line, "sync"));
    parts[3] = rounded(number_after(line, "back") + number_after(line, "border"));
    *(axis ? &t->vs : &t->hs) = level_in(line, "pol P", "pol N");
    mode->rows = axis ? 0 : 4;
    return axis && !strstr(line, "back -");
}

bool listed_mode_parse_line(struct listed_mode *mode, const char *line)
{
    if (!take_kernel_line(mode, line) && !take_modetest_line(mode, line) &&
        !take_kmsprint_line(mode, line) && !take_xrandr_line(mode, line) &&
        !take_edid_decode_line(mode, line))
        return false;
    timing_repeat_lines(&mode->timing, mode->times);
    /* The kernel prints an all-zero mode for a disabled controller. */
    return mode->timing.number[PNL_MODE_HACTIVE];
}
