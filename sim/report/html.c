#include "html.h"

#include <stdlib.h>
#include <string.h>

#include "diagram.h"
#include "difference.h"
#include "html_image.h"
#include "panelsim/panelsim.h"
#include "summary.h"
#include "support/process.h"
#include "support/text.h"
#include "testbed/effects.h"
#include "testbed/waive.h"
#include "timeline.h"

enum { FRAMES_SHOWN = 4 };

static const char style[] =
    "body{font:15px/1.45 "
    "system-ui,sans-serif;color:#1c2330;background:#fff;max-width:62rem;margin:2rem auto;padding:0 "
    "1rem}"
    "h1{font-size:1.5rem;overflow-wrap:anywhere}h2{font-size:1.1rem;margin-top:2rem;border-bottom:"
    "1px solid #d5d9e0}"
    "table{border-collapse:collapse}td,th{padding:.2rem .9rem .2rem "
    ".4rem;text-align:left;vertical-align:top}"
    "td{overflow-wrap:anywhere}td.tag,th{white-space:nowrap}.numbers "
    "td{text-align:right;font-variant-numeric:tabular-nums}"
    ".numbers td.words{text-align:left}.numbers tr{border-bottom:1px solid #eceef2}"
    ".badge{color:#fff;padding:.1rem "
    ".6rem;border-radius:.3rem}.pass{background:#17753a}.fail,.error{background:#b3261e}"
    ".warning{background:#946200}.note{background:#3b6283}.differs{background:#fff1cc}"
    ".waived{background:#5b6472}.summary{font-size:1.15rem}td.lines{white-space:pre-wrap}"
    "figure{margin:1rem 0}img{max-width:100%;min-width:20rem;image-rendering:pixelated;border:1px "
    "solid #888}"
    ".three{display:grid;grid-template-columns:repeat(3,1fr);gap:0 .8rem}.three "
    "img{min-width:0;width:100%}.three figure{margin:.3rem "
    "0}details{margin-top:.3rem;color:#3d4554}"
    "svg{width:100%;font:12px system-ui,sans-serif}footer{margin-top:2rem;color:#5b6472}";

static void put_fact(FILE *file, const char *label, const char *text)
{
    text_put_between(file, "<tr><th>", label, "</th>");
    char *lines = must_format("%s", text);
    fputs(strchr(text, '\n') ? "<td class=lines>" : "<td>", file);
    for (char *rest = lines; rest && *rest;) {
        const char *line = strsep(&rest, "\n");
        text_put_between(file, line == lines ? "" : "<br>", line, "");
    }
    fputs("</td></tr>\n", file);
    free(lines);
}

static void put_summary(FILE *file, const struct pnl_verdict *verdict)
{
    char *summary = summary_of(verdict);
    char *advice = summary_advice(verdict);
    if (*summary)
        text_put_between(file, "<p class=summary>", summary, "</p>\n");
    if (advice)
        text_put_between(file, "<p>", advice, "</p>\n");
    free(advice);
    free(summary);
}

static void put_origin(FILE *file, const struct report_setup *setup)
{
    if (setup->command_line && *setup->command_line)
        text_put_between(file, "<tr><th>Command</th><td><code>", setup->command_line,
                         "</code></td></tr>\n");
    if (setup->seed)
        fprintf(file, "<tr><th>Seed</th><td>%lld</td></tr>\n", (long long)setup->seed);
}

static void put_facts(FILE *file, const struct report *report)
{
    char link[160];
    report_describe_link(&report->verdict.link, report->verdict.timing.clock_hz, link, sizeof link);
    fputs("<table>\n", file);
    if (report->panel)
        put_fact(file, "Panel", report->panel->name);
    if (report->verdict.mode)
        put_fact(file, "Mode", report->verdict.mode->name);
    put_fact(file, "Link", link);
    for (size_t i = 0; i < report->fact_count; i++)
        put_fact(file, report->facts[i].label, report->facts[i].text);
    if (report->waves)
        put_fact(file, "Waves", report->waves);
    put_origin(file, &report->setup);
    fputs("</table>\n", file);
}

static void put_consequences(FILE *file, const struct pnl_verdict *verdict, size_t cause)
{
    const struct pnl_consequences *folded = &verdict->consequences;
    char codes[512];
    report_list_consequences(verdict, cause, codes, sizeof codes);
    if (!*codes)
        return;
    text_put_between(file, "<details><summary>What follows from it: ", codes, "</summary><ul>");
    for (size_t i = 0; i < folded->findings.count; i++) {
        if (folded->cause[i] != cause)
            continue;
        char *text = report_tagged_text(verdict, &folded->findings.items[i]);
        text_put_between(file, "<li><code>", folded->findings.items[i].code, "</code> ");
        text_put_between(file, "", text, "</li>");
        free(text);
    }
    fputs("</ul></details>", file);
}

static void put_findings(FILE *file, const struct pnl_verdict *verdict)
{
    const struct pnl_findings *findings = &verdict->findings;
    fputs("<h2>Findings</h2>\n", file);
    fputs(findings->count ? "<table>\n<tr><th></th><th>Code</th><th>Effect</th><th></th></tr>\n"
                          : "<p>None.</p>\n",
          file);
    for (size_t rank = 0; rank < findings->count; rank++) {
        const size_t place = report_nth_by_severity(verdict, rank);
        const struct pnl_finding *f = &findings->items[place];
        char *text = report_finding_text(f);
        const char *severity = pnl_severity_name(f->severity);
        const bool waived = pnl_verdict_waives(verdict, f);
        fprintf(file, "<tr><td class=tag><span class=\"badge %s\">%s%s</span></td>",
                waived ? "waived" : severity, waived ? "waived " : "", severity);
        text_put_between(file, "<td class=tag><code>", f->code, "</code></td>");
        fprintf(file, "<td class=tag>%s</td>", pnl_effect_name(pnl_verdict_effect(verdict, f)));
        text_put_between(file, "<td>", text, "");
        put_consequences(file, verdict, place);
        fputs("</td></tr>\n", file);
        free(text);
    }
    fputs(findings->count ? "</table>\n" : "", file);
}

static void put_unchecked(FILE *file, const struct pnl_unchecked *list)
{
    if (!list->count)
        return;
    fputs("<h2>Not judged</h2>\n<table>\n", file);
    for (size_t i = 0; i < list->count; i++)
        put_fact(file, list->items[i].name, list->items[i].how);
    fputs("</table>\n", file);
}

static void put_timing(FILE *file, const struct report *report)
{
    struct report_row rows[REPORT_ROWS];
    report_rows(report, rows);
    fputs("<h2>Timing, as measured</h2>\n", file);
    diagram_timing(file, &report->verdict.timing);
    fputs("<table "
          "class=numbers>\n<tr><th></th><th>Measured</th><th>Expected</th><th>Limits</th></tr>\n",
          file);
    for (const struct report_row *row = rows; row < rows + REPORT_ROWS; row++)
        fprintf(file, "<tr%s><th>%s</th><td>%s</td><td>%s</td><td>%s</td></tr>\n",
                row->differs ? " class=differs" : "", row->label,
                *row->measured ? row->measured : "?", row->expected, row->limits);
    fputs("</table>\n", file);
}

static void put_power(FILE *file, const struct pnl_power_verdict *power)
{
    fputs("<h2>Power sequence, as measured</h2>\n", file);
    diagram_sequence(file, power);
    fputs("<table class=numbers>\n<tr><th></th><th>Edges (* inferred)</th><th>Measured, "
          "ms</th><th>Min</th><th>Max</th><th>Margin</th></tr>\n",
          file);
    for (const struct pnl_interval *i = power->intervals;
         i < power->intervals + power->interval_count; i++) {
        const struct interval_row row = report_interval_row(i);
        text_put_between(file, i->ok ? "<tr><th>" : "<tr class=differs><th>", i->rule->name,
                         "</th>");
        fprintf(file, "<td class=words>%s</td><td>%s</td><td>%s</td><td>%s</td><td>%s</td></tr>\n",
                row.edges, i->measured ? row.measured : "?", row.min, row.max, row.margin);
    }
    fputs("</table>\n", file);
}

static void put_figure(FILE *file, const struct report *report, const char *name,
                       const char *caption)
{
    char *path = must_format("%s/%s", report->folder, name);
    FILE *png = fopen(outputs_current_name(&report->outputs, path), "rbe");
    if (png) {
        fprintf(file, "<figure><figcaption>%s</figcaption>", caption);
        html_image_of_png(file, png, caption);
        fputs("</figure>\n", file);
        fclose(png);
    }
    free(path);
}

static void put_frames(FILE *file, const struct report *report)
{
    fprintf(file,
            "<h2>Frames</h2>\n<p>Whole frames: %zu. A frame like an earlier one is not shown "
            "again.</p>\n",
            report->frame_count);
    for (size_t i = 0, shown = 0; i < report->frame_count && shown < FRAMES_SHOWN; i++) {
        char name[40], caption[64];
        if (report_first_identical(report, i) != i)
            continue;
        snprintf(name, sizeof name, "frame%zu.png", i);
        snprintf(caption, sizeof caption, "Frame %zu, CRC %08x", i, report->crcs[i]);
        put_figure(file, report, name, caption);
        shown++;
    }
}

void html_write(FILE *file, const struct report *report)
{
    const bool passed = report->verdict.passed;
    fputs("<!DOCTYPE html>\n<html lang=en>\n<head>\n<meta charset=utf-8>\n"
          "<meta name=viewport content=\"width=device-width,initial-scale=1\">\n",
          file);
    text_put_between(file, "<title>", report->subject, " - panelsim</title>\n");
    fprintf(file, "<style>%s</style>\n</head>\n<body>\n<h1><span class=\"badge %s\">%s</span> ",
            style, passed ? "pass" : "fail", passed ? "PASS" : "FAIL");
    text_put_between(file, "", report->subject, "</h1>\n");
    put_summary(file, &report->verdict);
    put_facts(file, report);
    put_findings(file, &report->verdict);
    put_unchecked(file, &report->verdict.unchecked);
    timeline_put_html(file, &report->verdict);
    if (report->verdict.difference)
        difference_put_html(file, report->verdict.difference);
    if (report->verdict.power)
        put_power(file, report->verdict.power);
    put_timing(file, report);
    put_frames(file, report);
    fprintf(file,
            "<footer>panelsim %s %s. A simulation result: no hardware was "
            "measured, and effects are inferred.</footer>\n</body>\n</html>\n",
            pnl_version(), report->setup.command);
}
