/* fbdev.c: frame buffer modes, as fb.modes, U-Boot's mode string or struct fb_videomode. The clock
 * is a period in picoseconds. The left and upper margins are the back porches. */
#include <stdlib.h>

#include "formats/panel/source/fields.h"
#include "forms.h"

static int64_t clock_of_period(double ps)
{
    return ps > 0 ? rounded(PNL_PS_PER_SECOND / ps) : 0;
}

/* The bits of fb_videomode's `sync` and `vmode`. */
static void take_flags(struct timing *t, int64_t sync, int64_t vmode)
{
    t->hs = sync < 0 ? PNL_POLARITY_UNSTATED : level_of(sync & 1);
    t->vs = sync < 0 ? PNL_POLARITY_UNSTATED : level_of(sync & 2);
    t->interlaced = vmode & 1;
    timing_repeat_lines(t, vmode & 2 ? 2 : 1);
}

struct fb_mode {
    struct timing timing;
    int64_t sync, vmode;
    double noted_mhz;
    bool has_geometry, has_timings;
};

static void end_fb_mode(struct fb_mode *m, struct candidate **candidate,
                        struct candidates *candidates)
{
    int64_t *clock = &m->timing.number[PNL_MODE_CLOCK];
    if (m->has_geometry && m->has_timings) {
        *candidate = *candidate ? *candidate : candidates_add(candidates, RANK_IN_USE, "fb.modes");
        if (m->noted_mhz > 0 && clock_of_period((double)rounded(1e6 / m->noted_mhz)) == *clock)
            *clock = rounded(m->noted_mhz * 1e6);
        take_flags(&m->timing, m->sync, m->vmode);
        if (!m->timing.number[PNL_MODE_HSYNC] && !m->timing.number[PNL_MODE_HBACK] &&
            !m->timing.number[PNL_MODE_HFRONT] && !(*candidate)->mode_count)
            candidate_fail(*candidate,
                           "its timings are all zero, as fbset prints them on a DRM driver; "
                           "give the output of modetest or kmsprint instead");
        candidate_add_timing(*candidate, &m->timing);
    }
    *m = (struct fb_mode){0};
}

static void take_fb_word(struct fb_mode *m, const char *word, size_t length)
{
    const char *rest = skip_blanks(word + length);
    const bool on = phrase_is_in(rest, name_length(rest), "high|true");
    int64_t *n = m->timing.number;
    double f[7];
    if (phrase_is_in(word, length, "geometry") && take_numbers(&rest, "", f, 5) >= 2) {
        n[PNL_MODE_HACTIVE] = rounded(f[0]);
        n[PNL_MODE_VACTIVE] = rounded(f[1]);
        m->has_geometry = true;
    } else if (phrase_is_in(word, length, "timings") && take_numbers(&rest, "", f, 7) == 7) {
        static const int places[] = {PNL_MODE_HBACK,  PNL_MODE_HFRONT, PNL_MODE_VBACK,
                                     PNL_MODE_VFRONT, PNL_MODE_HSYNC,  PNL_MODE_VSYNC};
        n[PNL_MODE_CLOCK] = clock_of_period(f[0]);
        for (size_t i = 0; i < PNL_COUNT(places); i++)
            n[places[i]] = rounded(f[i + 1]);
        m->has_timings = true;
    }
    m->sync |= on * (phrase_is_in(word, length, "hsync") + 2 * phrase_is_in(word, length, "vsync"));
    m->vmode |=
        on * (phrase_is_in(word, length, "laced") + 2 * phrase_is_in(word, length, "double"));
}

void read_fb_modes(const struct panel_input *input, struct candidates *candidates)
{
    char line[MAX_TEXT_LINE];
    struct fb_mode m = {0};
    struct candidate *candidate = NULL;
    for (const char *at = input->text; take_line(&at, line);) {
        /* Our exports give the exact clock in a comment, since the period is rounded. */
        const char *noted = strstr(line, "# D: "), *point = noted ? strchr(noted, '.') : NULL;
        if (point && strspn(point + 1, "0123456789") == 6)
            m.noted_mhz = strtod(noted + strlen("# D: "), NULL);
        line[strcspn(line, "#")] = '\0';
        for (const char *word = line; *word; word = skip_token(word)) {
            const size_t length = name_length(word);
            const char *name = skip_blanks(word + length);
            if (phrase_is_in(word, length, "endmode") ||
                (phrase_is_in(word, length, "mode") && *name == '"'))
                end_fb_mode(&m, &candidate, candidates);
            if (phrase_is_in(word, length, "mode") && *name == '"')
                pnl_append(m.timing.name, sizeof m.timing.name, "%.*s",
                           (int)strcspn(name + 1, "\""), name + 1);
            take_fb_word(&m, word, length);
        }
    }
    end_fb_mode(&m, &candidate, candidates);
}

bool write_fb_modes(const struct panel_output *output, struct pnl_error *error)
{
    const struct pnl_mode *mode = output->mode;
    const struct pnl_axis *h = &mode->h, *v = &mode->v;
    (void)error;
    fprintf(output->file,
            "mode \"%dx%d-%.0f\"\n    # D: %.6f MHz, H: %.3f kHz, V: %.2f Hz\n"
            "    geometry %d %d %d %d 32\n    timings %lld %d %d %d %d %d %d\n"
            "    hsync %s\n    vsync %s\nendmode\n",
            h->active, v->active, pnl_mode_refresh_hz(mode), (double)mode->clock_hz / 1e6,
            (double)mode->clock_hz / 1e3 / pnl_axis_total(h), pnl_mode_refresh_hz(mode), h->active,
            v->active, h->active, v->active,
            (long long)rounded(PNL_PS_PER_SECOND / (double)mode->clock_hz), h->back, h->front,
            v->back, v->front, h->sync, v->sync, h->polarity == PNL_ACTIVE_HIGH ? "high" : "low",
            v->polarity == PNL_ACTIVE_HIGH ? "high" : "low");
    return true;
}

/* The number after `key:` in U-Boot's string, or -1. */
static int64_t u_boot_value(const char *line, const char *key)
{
    int64_t value = -1;
    for (const char *at = line; *at; at = skip_token(at))
        if (phrase_is_in(at, name_length(at), key) && at[strlen(key)] == ':' &&
            pnl_is_digit(*skip_blanks(at + strlen(key) + 1)))
            value = strtoll(at + strlen(key) + 1, NULL, 10);
    return value;
}

static bool is_configured(const char *text, const char *option)
{
    const char *at = strstr(text, option);
    return at && (at == text || at[-1] != '#');
}

static void read_u_boot_mode(struct candidate *candidate, const char *line, const char *text)
{
    static const char *const keys[TIMING_NUMBERS] = {"",  "x",  "ri", "hs", "le",
                                                     "y", "lo", "vs", "up"};
    const int64_t khz = u_boot_value(line, "pclk_khz"), vmode = u_boot_value(line, "vmode"),
                  depth = u_boot_value(line, "depth");
    const bool sunxi = strstr(line, "VIDEO_LCD_MODE");
    struct timing t = {.number = {khz > 0 ? rounded((double)khz * 1e3)
                                          : clock_of_period((double)u_boot_value(line, "pclk"))}};
    for (unsigned v = PNL_MODE_HACTIVE; v < TIMING_NUMBERS; v++)
        if ((t.number[v] = rounded((double)u_boot_value(line, keys[v]))) < 0)
            candidate_fail(
                candidate,
                "the mode lacks '%s:', which U-Boot would take from a built-in mode; add it",
                keys[v]);
    take_flags(&t, u_boot_value(line, "sync"), vmode < 0 ? 0 : vmode);
    if (sunxi && t.hs) {
        t.origins.guessed |= 3U << PNL_MODE_HS_LEVEL;
        candidate_note(
            candidate, PNL_CODE_POLARITY_GUESSED,
            "'sync' is read as U-Boot defines it, but Allwinner boards that say sync:3 are "
            "reported to have active-low syncs.");
    }
    if (is_configured(text, "CONFIG_VIDEO_LCD_PANEL_LVDS=y"))
        candidate_set_link(candidate, "link", PNL_STATED, "lvds");
    else if (sunxi)
        candidate_set_link(candidate, "link",
                           is_configured(text, "CONFIG_VIDEO_LCD_PANEL_PARALLEL=y") ? PNL_STATED
                                                                                    : PNL_GUESSED,
                           "parallel");
    /* Except on Allwinner, `depth` is that of the frame buffer, which is never 18. */
    if (sunxi || depth == 18)
        candidate_set_bus_width(candidate, depth);
    candidate_add_timing(candidate, &t);
}

void read_u_boot(const struct panel_input *input, struct candidates *candidates)
{
    char line[MAX_TEXT_LINE];
    for (const char *at = input->text; candidates->count < 16 && take_line(&at, line);) {
        /* In a C header, the string may continue on the next line. */
        for (char more[MAX_TEXT_LINE]; *line && line[strlen(line) - 1] == '\\' &&
                                       strlen(line) + 1 < sizeof line && take_line(&at, more);)
            pnl_append(line, sizeof line, "%s", more);
        const char *first = skip_blanks(line);
        if ((*first == '#' && !pnl_starts_with(first, "#define")) || u_boot_value(line, "x") < 0 ||
            (u_boot_value(line, "le") < 0 && u_boot_value(line, "pclk") < 0 &&
             u_boot_value(line, "pclk_khz") < 0))
            continue;
        candidates->noun = "mode";
        read_u_boot_mode(candidates_add(candidates, RANK_IN_USE, "%lldx%lld",
                                        (long long)u_boot_value(line, "x"),
                                        (long long)u_boot_value(line, "y")),
                         line, input->text);
    }
}

void read_fb_videomode(const struct panel_input *input, struct candidates *candidates)
{
    static const char *const names[TIMING_NUMBERS] = {
        "",     "xres",         "right_margin", "hsync_len",   "left_margin",
        "yres", "lower_margin", "vsync_len",    "upper_margin"};
    static const struct field_constant constants[] = {{"FB_SYNC_HOR_HIGH_ACT", 1},
                                                      {"FB_SYNC_VERT_HIGH_ACT", 2},
                                                      {"FB_VMODE_INTERLACED", 1},
                                                      {"FB_VMODE_DOUBLE", 2},
                                                      {"FB_", 0},
                                                      {0}};
    struct fields fields;
    struct record r;
    fields_scan(&fields, input->source->text.data);
    fields.constants = constants;
    for (size_t cursor = 0;
         !candidates_full(candidates) && fields_next_record(&fields, "left_margin", &cursor, &r);) {
        struct timing t = {0};
        double ps = 0, khz = 0, sync = 0, vmode = 0;
        for (unsigned v = PNL_MODE_HACTIVE; v < TIMING_NUMBERS; v++)
            t.number[v] = rounded(record_require(&r, names[v]));
        record_number(&r, "pixclock", &ps);
        record_number(&r, "pixclock_khz", &khz);
        record_number(&r, "sync", &sync);
        record_number(&r, "vmode", &vmode);
        t.number[PNL_MODE_CLOCK] = khz > 0 ? rounded(khz * 1e3) : clock_of_period(ps);
        take_flags(&t, rounded(sync), rounded(vmode));
        struct candidate *candidate = candidates_add(
            candidates, RANK_IN_USE, "%s, %s", fields.blocks[r.block].name, timing_size(&t).text);
        candidate_fail(candidate, "%s", r.error.message);
        candidate_add_timing(candidate, &t);
        candidates->noun = "mode";
    }
    fields_free(&fields);
}
