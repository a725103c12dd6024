#include "timeline.h"

#include <string.h>

#include "base/text.h"
#include "support/text.h"
#include "testbed/waive.h"

enum { WIDTH = 930, BAR_TOP = 18, BAR_HEIGHT = 28, ROW = 16, LETTER = 7, MAX_DIVIDERS = 200 };

static const struct {
    const char *name, *colour;
} span_styles[] = {[PNL_SPAN_START_UP] = {"start-up", "#c9ced8"},
                   [PNL_SPAN_PART_OF_FRAME] = {"part of a frame", "#bfe0c8"},
                   [PNL_SPAN_FRAMES] = {"whole frames", "#74c08c"},
                   [PNL_SPAN_WRONG_FRAMES] = {"wrong picture", "#f2b544"},
                   [PNL_SPAN_LATER_FRAMES] = {"past --frames", "#d9e4f2"},
                   [PNL_SPAN_LOST] = {"video lost", "#ee8a82"},
                   [PNL_SPAN_OFF] = {"off on purpose", "#9db4d4"},
                   [PNL_SPAN_UNWATCHED] = {"not dumped", "#eceef2"}};

static double x_of(const struct pnl_timeline *timeline, int64_t place)
{
    return place >= timeline->end ? WIDTH : (double)WIDTH * (double)place / (double)timeline->end;
}

static struct pnl_label label_of(const struct pnl_timeline *timeline, int64_t place)
{
    struct pnl_label label = {""};
    if (!timeline->timed)
        pnl_append(label.text, sizeof label.text, "%lld clocks", (long long)place);
    else if (place >= PNL_PS_PER_MS)
        pnl_append(label.text, sizeof label.text, "%.3f ms", (double)place / PNL_PS_PER_MS);
    else
        pnl_append(label.text, sizeof label.text, "%.3f us", (double)place / 1e6);
    return label;
}

static void draw_span(FILE *file, const struct pnl_timeline *timeline, const struct pnl_span *span)
{
    const int64_t end = span + 1 < timeline->spans + timeline->count ? span[1].from : timeline->end;
    const double left = x_of(timeline, span->from), width = x_of(timeline, end) - left;
    const bool frames = span->kind >= PNL_SPAN_FRAMES && span->kind <= PNL_SPAN_LATER_FRAMES;
    char text[64] = "";
    pnl_append(text, sizeof text, "%s", span_styles[span->kind].name);
    if (frames)
        pnl_append(text, sizeof text, ": %llu", (unsigned long long)span->count);
    fprintf(file,
            "<rect x=%.1f y=%d width=%.1f height=%d fill=%s><title>%s, from %s</title></rect>\n",
            left, BAR_TOP, width > 1 ? width : 1, BAR_HEIGHT, span_styles[span->kind].colour, text,
            label_of(timeline, span->from).text);
    for (uint64_t i = 0; frames && span->count <= MAX_DIVIDERS && i < span->count; i++)
        fprintf(file, "<path stroke=#fff d=\"M%.1f %dv5m0 %dv5\" />",
                left + width * (double)i / (double)span->count, BAR_TOP, BAR_HEIGHT - 10);
    if (width > (double)(LETTER * strlen(text)))
        fprintf(file, "<text x=%.0f y=%d text-anchor=middle>%s</text>\n", left + width / 2,
                BAR_TOP + 18, text);
}

static bool is_marked(const struct pnl_timeline *timeline, const struct pnl_finding *finding)
{
    return timeline->timed && finding->time_ps >= 0 && finding->severity > PNL_NOTE;
}

static void draw_finding(FILE *file, const struct pnl_timeline *timeline,
                         const struct pnl_finding *finding, bool waived, int y)
{
    const double x = x_of(timeline, finding->time_ps);
    const char *colour = waived                           ? "#5b6472"
                         : finding->severity == PNL_ERROR ? "#b3261e"
                                                          : "#946200";
    const bool leftwards = 2 * x > WIDTH;
    fprintf(file,
            "<path stroke=%s stroke-width=2 d=\"M%.1f %dV%d\" /><text x=%.0f y=%d fill=%s "
            "text-anchor=%s>",
            colour, x, BAR_TOP, y + 3, x + (leftwards ? -5 : 5), y, colour,
            leftwards ? "end" : "start");
    text_put_markup(file, finding->code);
    fprintf(file, "%s at %s</text>\n", waived ? " (waived)" : "",
            label_of(timeline, finding->time_ps).text);
}

static void put_legend(FILE *file, const struct pnl_timeline *timeline)
{
    unsigned kinds = 0;
    for (size_t i = 0; i < timeline->count; i++)
        kinds |= 1U << timeline->spans[i].kind;
    fputs("<p>", file);
    for (size_t kind = 0; kind < PNL_COUNT(span_styles); kind++)
        if (kinds >> kind & 1)
            fprintf(file, "<span style=\"border-left:1em solid %s;padding:0 1em 0 .3em\">%s</span>",
                    span_styles[kind].colour, span_styles[kind].name);
    fprintf(file, "%s</p>\n", timeline->full ? " Later changes are too many to draw." : "");
}

void timeline_put_html(FILE *file, const struct pnl_verdict *verdict)
{
    const struct pnl_timeline *timeline = &verdict->timeline;
    const struct pnl_findings *findings = &verdict->findings;
    int y = BAR_TOP + BAR_HEIGHT, marks = 0;
    if (timeline->count < 2 || timeline->end <= 0)
        return;
    for (size_t i = 0; i < findings->count; i++)
        marks += is_marked(timeline, &findings->items[i]);
    fprintf(file,
            "<h2>Timeline</h2>\n<svg viewBox=\"0 0 %d %d\" role=img aria-label=\"Timeline\">\n"
            "<text x=0 y=12>0</text><text x=%d y=12 text-anchor=end>%s</text>\n",
            WIDTH, y + ROW * marks + 6, WIDTH, label_of(timeline, timeline->end).text);
    for (size_t i = 0; i < timeline->count; i++)
        draw_span(file, timeline, &timeline->spans[i]);
    for (size_t i = 0; i < findings->count; i++)
        if (is_marked(timeline, &findings->items[i]))
            draw_finding(file, timeline, &findings->items[i],
                         pnl_verdict_waives(verdict, &findings->items[i]), y += ROW);
    fputs("</svg>\n", file);
    put_legend(file, timeline);
}
