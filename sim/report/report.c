#include "report.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "difference.h"
#include "formats/image/image.h"
#include "html.h"
#include "json.h"
#include "junit.h"
#include "support/process.h"
#include "support/text.h"
#include "terminal.h"
#include "testbed/effects.h"
#include "testbed/waive.h"

char *report_folder(const char *out, const char *stem, const char *below)
{
    if (out) {
        size_t length = strlen(out);
        while (length > 1 && out[length - 1] == '/')
            length--;
        return must_format("%.*s", (int)length, out);
    }
    char *name = text_identifier(stem, ".-+@");
    char *folder = must_format("waves/out/%.100s%s", name, below);
    free(name);
    return folder;
}

struct report *report_new(struct report_setup setup, char *folder, const char *subject)
{
    struct report *report = must_allocate(1, sizeof *report);
    report->setup = setup;
    report->folder = folder;
    report->outputs.folder = folder;
    report->subject = subject;
    report->extra = json_object();
    return report;
}

void report_free(struct report *report)
{
    if (!report)
        return;
    outputs_discard(&report->outputs);
    for (size_t i = 0; i < report->fact_count; i++)
        free(report->facts[i].text);
    free(report->facts);
    guesses_free(&report->guesses);
    json_decref(report->extra);
    free(report->crcs);
    free(report->folder);
    free(report);
}

FILE *report_open(struct report *report, const char *name, struct pnl_error *error)
{
    char *path = must_format("%s/%s", report->folder, name);
    FILE *file = outputs_open(&report->outputs, path, error);
    free(path);
    return file;
}

FILE *report_open_waves(struct report *report, struct pnl_error *error)
{
    report->waves = wave_file_name(report->setup.wave_format);
    return report_open(report, report->waves, error);
}

void report_add_fact(struct report *report, const char *label, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = must_vformat(format, arguments);
    va_end(arguments);
    report->facts = must_grow(report->facts, report->fact_count, sizeof *report->facts);
    report->facts[report->fact_count++] = (struct report_fact){label, text};
}

static bool write_picture(struct report *report, const char *name,
                          const struct pnl_picture *picture, struct pnl_error *error)
{
    FILE *file = report_open(report, name, error);
    if (!file)
        return false;
    image_write_png(file, picture);
    return outputs_close(&report->outputs, file, error);
}

size_t report_first_identical(const struct report *report, size_t frame)
{
    for (size_t i = 0; i < report->distinct_count; i++)
        if (report->crcs[report->distinct[i]] == report->crcs[frame])
            return report->distinct[i];
    return frame;
}

/* A repeated frame becomes a hard link to the earlier file, if the file system allows. */
static void write_frame(struct report *report, size_t index, const struct pnl_picture *frame)
{
    const size_t first = report_first_identical(report, index);
    char *path = must_format("%s/frame%zu.png", report->folder, index),
         *earlier = must_format("%s/frame%zu.png", report->folder, first);
    if (first == index && report->distinct_count < PNL_COUNT(report->distinct))
        report->distinct[report->distinct_count++] = index;
    if (first == index || !outputs_link(&report->outputs, earlier, path))
        write_picture(report, path + strlen(report->folder) + 1, frame, &report->failure);
    free(earlier);
    free(path);
}

void report_take_frame(void *context, uint64_t index, const struct pnl_picture *frame, uint32_t crc)
{
    struct report *report = context;
    report->crcs = must_grow(report->crcs, report->frame_count, sizeof crc);
    report->crcs[report->frame_count++] = crc;
    if (report->on_frame)
        report->on_frame(report->on_frame_context, frame);
    if (!*report->failure.message && (!index || !report->first_frame_only))
        write_frame(report, report->frame_count - 1, frame);
}

static bool write_difference(struct report *report, struct pnl_error *error)
{
    struct pnl_picture picture = {0};
    const bool ok = !report->verdict.difference ||
                    (difference_draw(report->verdict.difference, &picture, error) &&
                     write_picture(report, "difference.png", &picture, error));
    pnl_picture_free(&picture);
    return ok;
}

static bool write_documents(struct report *report, struct pnl_error *error)
{
    const char *junit = report->setup.junit;

    FILE *json = report_open(report, "report.json", error);
    FILE *html = json ? report_open(report, "report.html", error) : NULL;
    FILE *xml = html && junit ? outputs_open(&report->outputs, junit, error) : NULL;
    if (!html || (junit && !xml))
        return false;
    json_print(json, json_of_report(report));
    html_write(html, report);
    if (xml)
        junit_write_report(xml, report);
    return true;
}

/* Whether an earlier run's file with this name could be mistaken for part of this run. */
static bool is_run_output(const void *context, const char *name)
{
    const struct report *report = context;
    const char *const waves[] = {wave_file_name(WAVE_VCD), wave_file_name(WAVE_FST), "waves.gtkw",
                                 report->other_waves};
    /* For `check`, waves in the folder may be the dump that was piped in. */
    for (size_t i = 0; strcmp(report->setup.command, "check") != 0 && i < PNL_COUNT(waves); i++)
        if (waves[i] && strcmp(name, waves[i]) == 0)
            return true;
    if (!pnl_starts_with(name, "frame"))
        return strcmp(name, "difference.png") == 0;
    const char *number = name + strlen("frame");
    return strcmp(number + strspn(number, "0123456789"), ".png") == 0;
}

struct pnl_label report_lane_name(const struct pnl_skew *skew, unsigned lane)
{
    struct pnl_label name = {""};
    pnl_append(name.text, sizeof name.text, "d%u%s", lane % skew->lanes_per_link,
               lane < skew->lanes_per_link ? "" : "b");
    return name;
}

static void add_skew_fact(struct report *report)
{
    const struct pnl_skew *skew = &report->verdict.skew;
    char text[400] = "";
    for (unsigned i = 0; i < skew->lane_count; i++) {
        pnl_append(text, sizeof text, "%s%s ", i ? ", " : "", report_lane_name(skew, i).text);
        if (skew->lane_moved[i])
            pnl_append(text, sizeof text, "%s%lld", skew->lane_ps[i] > 0 ? "+" : "",
                       (long long)skew->lane_ps[i]);
        else
            pnl_append(text, sizeof text, "still");
    }
    if (*text)
        report_add_fact(report, "Skew", "%s ps; a typical receiver takes %lld ps either way", text,
                        (long long)skew->budget_ps);
}

enum group { ERRORS, OFF_NOMINAL_ERRORS, WARNINGS, WAIVED, NOTES, GROUPS };

static enum group group_of(const struct pnl_verdict *verdict, const struct pnl_finding *finding)
{
    if (pnl_verdict_waives(verdict, finding))
        return WAIVED;
    if (finding->severity != PNL_ERROR)
        return finding->severity == PNL_WARNING ? WARNINGS : NOTES;
    return pnl_verdict_effect(verdict, finding) == PNL_EFFECT_OFF_NOMINAL ? OFF_NOMINAL_ERRORS
                                                                          : ERRORS;
}

size_t report_nth_by_severity(const struct pnl_verdict *verdict, size_t rank)
{
    for (enum group group = ERRORS; group < GROUPS; group++)
        for (size_t i = 0; i < verdict->findings.count; i++)
            if (group_of(verdict, &verdict->findings.items[i]) == group && !rank--)
                return i;
    return 0;
}

void report_list_consequences(const struct pnl_verdict *verdict, size_t finding, char *text,
                              size_t size)
{
    const struct pnl_consequences *folded = &verdict->consequences;
    struct pnl_code_set listed = {0};
    *text = '\0';
    for (size_t i = 0; i < folded->findings.count; i++) {
        const struct pnl_finding *f = &folded->findings.items[i];
        if (folded->cause[i] != finding || pnl_code_set_has(&listed, f->code))
            continue;
        pnl_code_set_add(&listed, f->code);
        pnl_append_item(text, size, "%s%s", f->code,
                        pnl_verdict_waives(verdict, f) ? " (waived)" : "");
    }
}

bool report_finish(struct report *report, const struct pnl_request *request,
                   const struct pnl_verdict *verdict, struct pnl_error *error)
{
    report->panel = request->has_panel ? &request->panel : NULL;
    report->verdict = *verdict;
    add_skew_fact(report);
    if (*report->failure.message)
        return PNL_FAIL(error, "%s", report->failure.message);
    if (!write_difference(report, error) || !write_documents(report, error) ||
        (report->write_more &&
         !report->write_more(report->write_more_context, report, request, error)) ||
        !outputs_commit(&report->outputs, error))
        return false;
    outputs_remove_stale(&report->outputs, is_run_output, report);
    if (report->setup.json)
        json_print(stdout, json_of_report(report));
    else
        terminal_print_report(report);
    return true;
}

void report_describe_link(const struct pnl_link *link, int64_t clock_hz, char *text, size_t size)
{
    pnl_link_describe(link, text, size);
    if (link->kind == PNL_LINK_LVDS && clock_hz)
        pnl_append(text, size, ": %u data lanes at %s Mb/s",
                   pnl_mapping_lanes(link->lvds.mapping) << link->lvds.dual,
                   pnl_format_decimal((7 * clock_hz >> link->lvds.dual) / 1000, 3).text);
    if (link->kind == PNL_LINK_EDP)
        pnl_append(text, size, ": %s Gb/s per lane, %s framing, ASSR %s",
                   pnl_format_decimal(pnl_edp_symbol_hz(link->edp.rate), 8).text,
                   pnl_link_value(link, PNL_KEY_FRAMING).text,
                   pnl_link_value(link, PNL_KEY_ASSR).text);
}

char *report_finding_text(const struct pnl_finding *finding)
{
    char text[sizeof finding->message + 96] = "", times[32] = "";
    pnl_append(text, sizeof text, "%s", finding->message);
    if (finding->count > 1)
        pnl_append(times, sizeof times, "%llu times", (unsigned long long)finding->count);
    if (finding->time_ps >= 0)
        pnl_append(text, sizeof text, " (%s%s %s)", times, *times ? ", first at" : "At",
                   pnl_format_quantity(finding->time_ps, PNL_UNIT_PS).text);
    else if (*times)
        pnl_append(text, sizeof text, " (%s)", times);
    return text_printable(text);
}

char *report_tagged_text(const struct pnl_verdict *verdict, const struct pnl_finding *finding)
{
    const enum pnl_effect effect =
        verdict ? pnl_verdict_effect(verdict, finding) : pnl_finding_usual_effect(finding);
    char tags[64] = "";
    if (verdict && pnl_verdict_waives(verdict, finding))
        pnl_append_item(tags, sizeof tags, "waived %s", pnl_severity_name(finding->severity));
    if (effect != PNL_EFFECT_NONE)
        pnl_append_item(tags, sizeof tags, "%s", pnl_effect_name(effect));
    char *text = report_finding_text(finding);
    if (!*tags)
        return text;
    char *tagged = must_format("%s [%s]", text, tags);
    free(text);
    return tagged;
}
