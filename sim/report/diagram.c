#include "diagram.h"

#include <math.h>
#include <stdlib.h>

#include "support/process.h"
#include "support/text.h"

enum { LEFT = 50, WIDTH = 880, SWING = 20, LEAD = 25 };

struct segment {
    const char *name;
    int32_t length;
    bool de, sync;
    double from, to;
};

static size_t segments_of(const struct pnl_measured_axis *axis, struct segment segments[4])
{
    size_t count = 0;
    segments[count++] = (struct segment){.name = "active", .length = axis->active, .de = true};
    if (axis->front >= 0 && axis->sync >= 0 && axis->back >= 0) {
        segments[count++] = (struct segment){.name = "front", .length = axis->front};
        segments[count++] = (struct segment){.name = "sync", .length = axis->sync, .sync = true};
        segments[count++] = (struct segment){.name = "back", .length = axis->back};
    } else {
        segments[count++] =
            (struct segment){.name = "blanking", .length = axis->total - axis->active};
    }
    /* Widths are proportional to the fourth root of the length, so that short segments stay
     * visible. */
    double sum = 0, at = LEFT + LEAD;
    for (size_t i = 0; i < count; i++)
        sum += pow(fmax(segments[i].length, 0), 0.25);
    for (size_t i = 0; i < count; i++) {
        segments[i].from = at;
        at += (WIDTH - 2 * LEAD) * pow(fmax(segments[i].length, 0), 0.25) / sum;
        segments[i].to = at;
    }
    return count;
}

static void draw_wave(FILE *file, const char *name, int top, const struct segment *segments,
                      size_t count, bool is_de, bool low)
{
    const int levels[2] = {low ? top : top + SWING, low ? top + SWING : top}; /* Idle, active. */
    fprintf(file,
            "<text x=0 y=%d>%s</text><path fill=none stroke=#1d5fb4 stroke-width=2 d=\"M%d %dH%d",
            top + 15, name, LEFT, levels[0], LEFT + LEAD);
    for (size_t i = 0; i < count; i++)
        if (segments[i].length > 0)
            fprintf(file, "V%dH%.0f", levels[is_de ? segments[i].de : segments[i].sync],
                    segments[i].to);
    fprintf(file, "V%dH%d\" />\n", levels[is_de], LEFT + WIDTH);
}

static void draw_axis(FILE *file, const struct pnl_measured_axis *axis, const char *sync_name,
                      const char *unit, bool de_low)
{
    struct segment segments[4];
    if (axis->active <= 0 || axis->total <= 0)
        return;
    const size_t count = segments_of(axis, segments);
    fprintf(file, "<svg viewBox=\"0 0 %d 128\" role=img aria-label=\"%s timing\">\n", LEFT + WIDTH,
            sync_name);
    for (size_t i = 0; i < count; i++)
        fprintf(file,
                "<path stroke=#b8bec9 stroke-dasharray=3 d=\"M%.0f 20V112M%.0f 20V112\" />"
                "<text x=%.0f y=%d text-anchor=middle>%s %d</text>\n",
                segments[i].from, segments[i].to, (segments[i].from + segments[i].to) / 2,
                segments[i].length ? 106 : 124, segments[i].name, segments[i].length);
    fprintf(file, "<text x=%d y=13 text-anchor=middle font-weight=bold>total %d %s</text>\n",
            LEFT + WIDTH / 2, axis->total, unit);
    draw_wave(file, "DE", 28, segments, count, true, de_low);
    if (count > 2)
        draw_wave(file, sync_name, 64, segments, count, false, axis->polarity == PNL_ACTIVE_LOW);
    fputs("</svg>\n", file);
}

void diagram_timing(FILE *file, const struct pnl_measured *timing)
{
    const bool de_low = timing->de_polarity == PNL_ACTIVE_LOW;
    draw_axis(file, &timing->h, "HS", "clocks", de_low);
    draw_axis(file, &timing->v, "VS", "lines", de_low);
}

/* Each signal's level, in percent, after each of its events. A ramp runs from the previous event to
 * this one. */
static const struct track {
    const char *name;
    struct {
        int event, level;
        bool ramps;
    } moves[8];
    size_t count;
} tracks[] = {
    {"VDD",
     {{PNL_VDD_RISE_10, 0, false},
      {PNL_VDD_RISE_90, 100, true},
      {PNL_VDD_FALL_90, 100, false},
      {PNL_VDD_FALL_10, 0, true}},
     4},
    {"HPD", {{PNL_HPD_HIGH, 100, false}, {PNL_VDD_FALL_90, 0, false}}, 2},
    {"Training", {{PNL_TRAINING_START, 100, false}, {PNL_TRAINING_END, 0, false}}, 2},
    {"Video", {{PNL_VIDEO_ON, 100, false}, {PNL_VIDEO_OFF, 0, false}}, 2},
    {"VLED",
     {{PNL_VLED_RISE_10, 0, false},
      {PNL_VLED_RISE_90, 75, true},
      {PNL_VLED_BOOST_START, 75, false},
      {PNL_VLED_BOOST_END, 110, true},
      {PNL_VLED_SAG_START, 110, false},
      {PNL_VLED_SAG_END, 75, true},
      {PNL_VLED_FALL_90, 75, false},
      {PNL_VLED_FALL_10, 0, true}},
     8},
    {"PWM", {{PNL_PWM_ON, 100, false}, {PNL_DUTY_LOW, 50, false}, {PNL_PWM_OFF, 0, false}}, 3},
    {"LED on", {{PNL_LED_ON, 100, false}, {PNL_LED_OFF, 0, false}}, 2},
};

struct sequence {
    const struct pnl_power_event *events;
    unsigned count;
    double step;
};

static double event_x(const struct sequence *s, unsigned index)
{
    return LEFT + 20 + s->step * index;
}

/* The index of the first such event at or after `from`, or the count if there is none. */
static unsigned find_event(const struct sequence *s, int event, unsigned from)
{
    while (from < s->count && s->events[from].event != event)
        from++;
    return from;
}

static void draw_track(FILE *file, const struct sequence *s, const struct track *track, int bottom)
{
    fprintf(file,
            "<text x=0 y=%d>%s</text><path fill=none stroke=#1d5fb4 stroke-width=2 d=\"M%d %d",
            bottom - 4, track->name, LEFT + 5, bottom);
    for (unsigned i = 0; i < s->count; i++)
        for (size_t m = 0; m < track->count; m++)
            if (track->moves[m].event == s->events[i].event)
                fprintf(file, track->moves[m].ramps ? "L%.0f %d" : "H%.0fV%d", event_x(s, i),
                        bottom - SWING * track->moves[m].level / 100);
    fprintf(file, "H%d\" />\n", LEFT + WIDTH);
}

/* Each interval takes the first row in which it overlaps no other. Returns the rows used. */
static int draw_intervals(FILE *file, const struct sequence *s,
                          const struct pnl_power_verdict *power, int top)
{
    uint64_t taken[PNL_MAX_INTERVALS] = {0};
    int rows = 0;
    for (const struct pnl_interval *i = power->intervals;
         i < power->intervals + power->interval_count; i++) {
        const unsigned from = find_event(s, (int)i->rule->from, 0),
                       to = find_event(s, (int)i->rule->to, i->rule->from > i->rule->to ? from : 0);
        if (!i->measured || from >= s->count || to >= s->count)
            continue;
        const uint64_t span = (1ULL << (from > to ? from : to)) - (1ULL << (from > to ? to : from));
        int row = 0;
        while (taken[row] & span)
            row++;
        taken[row] |= span;
        rows = row + 1 > rows ? row + 1 : rows;
        fprintf(file,
                "<g fill=%s><path stroke=%s d=\"M%.0f %dv8m0-4H%.0fm0-4v8\" /><text x=%.0f y=%d "
                "text-anchor=middle font-size=10>",
                i->ok ? "#17753a" : "#b3261e", i->ok ? "#17753a" : "#b3261e", event_x(s, from) + 1,
                top + 26 * row + 10, event_x(s, to) - 1, (event_x(s, from) + event_x(s, to)) / 2,
                top + 26 * row + 8);
        text_put_markup(file, i->rule->name);
        fputs("</text></g>\n", file);
    }
    return rows;
}

void diagram_sequence(FILE *file, const struct pnl_power_verdict *power)
{
    struct sequence s = {power->events, power->event_count, 0};
    const unsigned second_cycle =
        find_event(&s, PNL_VDD_RISE_10, find_event(&s, PNL_VDD_FALL_10, 0));
    s.count = second_cycle < s.count ? second_cycle + 1 : s.count;
    s.step = s.count > 1 ? (WIDTH - 40.0) / (s.count - 1) : 0;
    char *body = NULL;
    size_t size = 0;
    FILE *drawing = must_open_text(&body, &size);
    int bottom = 50;
    for (const struct track *track = tracks; track < tracks + PNL_COUNT(tracks); track++)
        if (find_event(&s, track->moves[0].event, 0) < s.count)
            draw_track(drawing, &s, track, bottom += 34);
    const int height = bottom + 16 + 26 * draw_intervals(drawing, &s, power, bottom + 16);
    fclose(drawing);

    fprintf(file,
            "<svg viewBox=\"0 0 %d %d\" role=img aria-label=\"Power sequence\">\n<text x=0 "
            "y=46>ms</text>",
            LEFT + WIDTH, height);
    for (unsigned i = 0; i < s.count; i++)
        fprintf(file,
                "<path stroke=#d5d9e0 stroke-dasharray=3 d=\"M%.0f 54V%d\" /><text font-size=10 "
                "transform=\"translate(%.0f 50) rotate(-90)\">%.2f</text>\n",
                event_x(&s, i), height, event_x(&s, i) + 4,
                (double)(s.events[i].time_ps - s.events[0].time_ps) / PNL_PS_PER_MS);
    fprintf(file, "%s</svg>\n", body);
    free(body);
}
