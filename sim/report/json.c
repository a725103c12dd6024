#include "json.h"

#include <stdlib.h>

#include "base/text.h"
#include "panelsim/panelsim.h"
#include "summary.h"
#include "support/text.h"
#include "testbed/effects.h"
#include "testbed/waive.h"

json_t *json_of_text(const char *text)
{
    if (!text)
        return json_null();
    char *printable = text_printable(text);
    json_t *value = json_string(printable);
    free(printable);
    return value;
}

static json_t *json_of_finding(const struct pnl_finding *f, enum pnl_effect effect)
{
    json_t *item = json_pack("{so ss ss so sI}", "code", json_of_text(f->code), "severity",
                             pnl_severity_name(f->severity), "effect", pnl_effect_name(effect),
                             "message", json_of_text(f->message), "count", (json_int_t)f->count);
    if (f->time_ps >= 0)
        json_object_set_new(item, "time_ps", json_integer(f->time_ps));
    return item;
}

json_t *json_of_findings(const struct pnl_findings *findings)
{
    json_t *list = json_array();
    for (const struct pnl_finding *f = findings->items; f < findings->items + findings->count; f++)
        json_array_append_new(list, json_of_finding(f, pnl_finding_usual_effect(f)));
    return list;
}

static json_t *json_of_judged(const struct pnl_verdict *verdict, const struct pnl_finding *f)
{
    json_t *item = json_of_finding(f, pnl_verdict_effect(verdict, f));
    if (pnl_verdict_waives(verdict, f))
        json_object_set_new(item, "waived", json_true());
    return item;
}

static json_t *json_of_causes(const struct pnl_verdict *verdict)
{
    const struct pnl_consequences *folded = &verdict->consequences;
    json_t *list = json_array();
    for (size_t i = 0; i < verdict->findings.count; i++)
        json_array_append_new(list, json_of_judged(verdict, &verdict->findings.items[i]));
    for (size_t i = 0; i < folded->findings.count; i++) {
        json_t *cause = json_array_get(list, folded->cause[i]);
        if (!json_object_get(cause, "consequences"))
            json_object_set_new(cause, "consequences", json_array());
        json_array_append_new(json_object_get(cause, "consequences"),
                              json_of_judged(verdict, &folded->findings.items[i]));
    }
    return list;
}

static json_t *json_of_skew(const struct pnl_skew *skew)
{
    json_t *lanes = json_object();
    for (unsigned i = 0; i < skew->lane_count; i++)
        json_object_set_new(lanes, report_lane_name(skew, i).text,
                            skew->lane_moved[i] ? json_integer(skew->lane_ps[i]) : json_null());
    return json_pack("{sI sI so}", "bit_ps", (json_int_t)skew->bit_ps, "budget_ps",
                     (json_int_t)skew->budget_ps, "lanes_ps", lanes);
}

/* A negative porch means that the sync overlaps DE. Both porches are then null. */
static void put_axis(json_t *timing, char letter, const int32_t lengths[5])
{
    static const char *const parts[] = {"active", "front", "sync", "back", "total"};
    const bool overlaps = (lengths[1] < 0 && lengths[1] != PNL_UNKNOWN) ||
                          (lengths[3] < 0 && lengths[3] != PNL_UNKNOWN);
    for (int i = 0; i < 5; i++) {
        char key[16];
        snprintf(key, sizeof key, "%c%s", letter, parts[i]);
        json_object_set_new(timing, key,
                            lengths[i] < 0 || (overlaps && i % 2) ? json_null()
                                                                  : json_integer(lengths[i]));
    }
}

static void put_timing(json_t *object, const struct pnl_measured *t)
{
    json_object_set_new(object, "clock_hz", t->clock_hz ? json_integer(t->clock_hz) : json_null());
    put_axis(object, 'h', (int32_t[]){t->h.active, t->h.front, t->h.sync, t->h.back, t->h.total});
    put_axis(object, 'v', (int32_t[]){t->v.active, t->v.front, t->v.sync, t->v.back, t->v.total});
    json_object_set_new(object, "hsync_active", json_of_text(pnl_polarity_name(t->h.polarity)));
    json_object_set_new(object, "vsync_active", json_of_text(pnl_polarity_name(t->v.polarity)));
    json_object_set_new(object, "de_active", json_of_text(pnl_polarity_name(t->de_polarity)));
    json_object_set_new(object, "vs_phase",
                        t->vs_phase == PNL_UNKNOWN ? json_null() : json_integer(t->vs_phase));
}

static struct pnl_measured_axis as_measured(const struct pnl_axis *axis)
{
    return (struct pnl_measured_axis){.active = axis->active,
                                      .front = axis->front,
                                      .sync = axis->sync,
                                      .back = axis->back,
                                      .total = pnl_axis_total(axis),
                                      .polarity = axis->polarity};
}

json_t *json_of_mode(const struct pnl_mode *mode)
{
    json_t *object = json_pack("{so}", "name", json_of_text(mode->name));
    put_timing(object, &(struct pnl_measured){
                           .clock_hz = mode->clock_hz,
                           .h = as_measured(&mode->h),
                           .v = as_measured(&mode->v),
                           .vs_phase = mode->vs_phase,
                           .de_polarity = mode->de_active_low ? PNL_ACTIVE_LOW : PNL_ACTIVE_HIGH});
    json_object_set_new(object, "refresh_hz", json_real(pnl_mode_refresh_hz(mode)));
    return object;
}

json_t *json_of_link(const struct pnl_link *link)
{
    json_t *object = json_object();
    for (int k = 0; k < PNL_LINK_KEYS; k++) {
        const enum pnl_link_key key = (enum pnl_link_key)k;
        const struct pnl_link_value value = pnl_link_value(link, key);
        int64_t number = 0;
        bool on = false;
        if (pnl_link_has(link->kind, key))
            json_object_set_new(
                object, pnl_link_keys()[key],
                pnl_parse_integer(value.text, 0, 64, &number, NULL) ? json_integer(number)
                : pnl_parse_switch(value.text, &on, NULL)           ? json_boolean(on)
                                                                    : json_string(value.text));
    }
    return object;
}

static json_t *json_of_ms(bool known, int64_t time_ps)
{
    return known ? json_real((double)time_ps / PNL_PS_PER_MS) : json_null();
}

static json_t *json_of_intervals(const struct pnl_power_verdict *power)
{
    json_t *list = json_array();
    for (const struct pnl_interval *i = power->intervals;
         i < power->intervals + power->interval_count; i++) {
        const struct pnl_interval_rule *rule = i->rule;
        json_array_append_new(
            list, json_pack("{so so so so sb ss ss sb}", "name", json_of_text(rule->name), "ms",
                            json_of_ms(i->measured, i->to_ps - i->from_ps), "min_ms",
                            json_of_ms(rule->limits.stated, rule->limits.min), "max_ms",
                            json_of_ms(rule->limits.max != PNL_UNBOUNDED, rule->limits.max), "ok",
                            i->ok, "from", pnl_event_names()[rule->from], "to",
                            pnl_event_names()[rule->to], "inferred", rule->inferred));
    }
    return list;
}

static void put_unchecked(json_t *object, const struct pnl_unchecked *list)
{
    json_t *names = json_array(), *hows = json_object();
    for (const struct pnl_unchecked_item *item = list->items; item < list->items + list->count;
         item++) {
        json_array_append_new(names, json_string(item->name));
        json_object_set_new(hows, item->name, json_of_text(item->how));
    }
    json_object_set_new(object, "unchecked", names);
    json_object_set_new(object, "unchecked_how", hows);
}

void json_put_origin(json_t *object, const struct report_setup *setup)
{
    json_object_set_new(object, "command", json_of_text(setup->command_line));
    json_object_set_new(object, "seed", setup->seed ? json_integer(setup->seed) : json_null());
    json_object_set_new(object, "version", json_string(pnl_version()));
}

json_t *json_of_report(const struct report *report)
{
    const struct pnl_verdict *verdict = &report->verdict;
    json_t *timing = json_object(), *frames = json_array();
    put_timing(timing, &verdict->timing);
    for (size_t i = 0; i < report->frame_count; i++)
        json_array_append_new(frames,
                              json_pack("{so}", "crc32", json_sprintf("%08x", report->crcs[i])));
    char *summary = summary_of(verdict);
    json_t *object = json_pack(
        "{ss ss so so so ss so so so so}", "verdict", verdict->passed ? "pass" : "fail", "effect",
        pnl_effect_name(pnl_verdict_worst_effect(verdict)), "summary", json_of_text(summary),
        "panel", json_of_text(report->panel ? report->panel->name : NULL), "mode",
        json_of_text(verdict->mode ? verdict->mode->name : NULL), "link",
        pnl_link_name(verdict->link.kind), "link_settings", json_of_link(&verdict->link), "timing",
        timing, "frames", frames, "findings", json_of_causes(verdict));
    free(summary);
    if (verdict->skew.lane_count)
        json_object_set_new(object, "skew", json_of_skew(&verdict->skew));
    put_unchecked(object, &verdict->unchecked);
    if (report->verdict.power)
        json_object_set_new(object, "intervals", json_of_intervals(report->verdict.power));
    if (verdict->nvid)
        json_object_set_new(object, "msa",
                            json_pack("{sI sI}", "mvid", (json_int_t)verdict->mvid, "nvid",
                                      (json_int_t)verdict->nvid));
    if (report->waves)
        json_object_set_new(object, "waves", json_string(report->waves));
    json_object_update(object, report->extra);
    json_put_origin(object, &report->setup);
    return object;
}

void json_print(FILE *file, json_t *value)
{
    json_dumpf(value, file, JSON_INDENT(2) | JSON_REAL_PRECISION(10));
    putc('\n', file);
    json_decref(value);
}
