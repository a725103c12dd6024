#include "diagram.h"

#include <math.h>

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
    /* Widths go by the fourth root, which keeps their order. */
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
