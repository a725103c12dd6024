/* case_run.c: runs one case on model and RTL, and reports which of them differs from the vector. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "cases.h"
#include "commands/bringup/bringup.h"
#include "commands/front/front.h"
#include "record.h"
#include "report/report.h"
#include "support/process.h"
#include "support/text.h"

struct attempt {
    const struct regress_case *regress_case;
    struct pnl_options options;
    struct run run;
    char *command;
};

struct outcome {
    char *record;
    struct pnl_code_set waived;
    struct pnl_error fault;    /* Empty if the virtual panel passed it. */
    struct pnl_error mismatch; /* Empty if model and RTL agree. */
};

static bool record_video(const struct attempt *a, enum sources sources, FILE *file,
                         struct outcome *outcome, struct pnl_error *error)
{
    struct cosim cosim = plan_cosim(&a->run.plan, sources);
    struct cosim_result result;
    struct pnl_findings findings = {0};
    cosim.observe = recorder_observe;
    cosim.context = recorder_new(&a->run.plan, a->run.request, a->regress_case->excerpts, error);
    if (!cosim.context)
        return false;
    const bool ran = cosim_run(&cosim, &result, error);
    recorder_finish(cosim.context, file, &outcome->waived, &outcome->fault);
    plan_report(&a->run.plan, &result, &findings);
    if (findings.count)
        pnl_error_set(result.mismatch.seen ? &outcome->mismatch : &outcome->fault, "%s",
                      findings.items[0].message);
    return ran;
}

static bool is_bringup(const struct attempt *a)
{
    return strcmp(a->regress_case->command, "bringup") == 0;
}

static void record_log_line(void *file, int64_t time_ps, const char *line)
{
    fprintf(file, "log %lld us %s\n", (long long)time_ps / 1000000, line);
}

static bool record_bringup(const struct attempt *a, FILE *file, struct outcome *outcome,
                           struct pnl_error *error)
{
    struct bringup_setup setup;
    struct bringup_result *result = must_allocate(1, sizeof *result);
    const struct bringup_settings settings = front_bringup_settings(&a->options);
    const struct pnl_pinout pinout = bringup_pinout(a->run.request);
    a->run.request->frames = 0;
    struct pnl_testbed *testbed = pnl_testbed_new(a->run.request, &pinout, NULL, NULL, error);
    bool ok = testbed && bringup_prepare(&setup, a->run.request, &settings, error);
    setup.log = record_log_line;
    setup.context = file;
    ok = ok && bringup_run(&setup, testbed, result, error);
    for (unsigned i = 0; ok && i < result->verdict.power->interval_count; i++) {
        const struct pnl_interval *interval = &result->verdict.power->intervals[i];
        fprintf(file, "interval %s %s ms\n", interval->rule->name,
                report_interval_row(interval).measured);
    }
    for (unsigned i = 0; ok && i < result->screen_count; i++)
        fprintf(file, "screen %lld us %s\n", (long long)result->screens[i].time_ps / 1000000,
                pnl_screen_names()[result->screens[i].screen]);
    fprintf(file, "frames %llu\ncontrol clocks %llu crc32 %08x\n",
            (unsigned long long)result->verdict.frames, (unsigned long long)result->control_cycles,
            result->digest);
    outcome->waived = result->verdict.waived;
    if (ok && !result->verdict.passed)
        pnl_error_set(result->mismatched ? &outcome->mismatch : &outcome->fault, "%s%s",
                      result->mismatched ? "" : "the virtual panel fails it: ",
                      result->verdict.findings.items[0].message);
    pnl_testbed_free(testbed);
    free(result);
    return ok;
}

static bool record(const struct attempt *a, enum sources sources, struct outcome *outcome,
                   struct pnl_error *error)
{
    size_t size = 0;
    *outcome = (struct outcome){0};
    FILE *file = must_open_text(&outcome->record, &size);
    fprintf(file, RECORD_HEADING "%s\nformat %d\ncase %s\n", a->command, RECORD_FORMAT,
            a->regress_case->name);
    const bool ok = is_bringup(a) ? record_bringup(a, file, outcome, error)
                                  : record_video(a, sources, file, outcome, error);
    fputs("end\n", file);
    fclose(file);
    return ok;
}

/* When model and RTL disagree, runs each alone to see which differs from the vector. */
static bool find_which_differs(const struct attempt *a, const char *stored, char *failure,
                               size_t size, struct pnl_error *error)
{
    for (enum sources source = SOURCE_MODEL; stored && !is_bringup(a) && source <= SOURCE_RTL;
         source++) {
        struct outcome alone;
        struct record_difference difference;
        const bool ran = record(a, source, &alone, error);
        const bool matches = ran && record_matches(stored, alone.record, &difference);
        free(alone.record);
        if (!ran)
            return false;
        pnl_append(failure, size, " %s: %s.", source == SOURCE_MODEL ? "Model" : "RTL",
                   matches ? "matches the vector" : difference.text);
    }
    return true;
}

static char *command_to_reproduce(const struct attempt *a,
                                  const struct record_difference *difference)
{
    if (difference->frame < 0)
        return must_format("%s%s", a->command, is_bringup(a) ? "" : " --waves full");
    const struct plan *plan = &a->run.plan;
    const int64_t line =
        difference->frame * pnl_axis_total(&plan->signal.mode.v) + difference->line;
    return must_format("%s --waves %lldns:%lldns", a->command,
                       line > 1 ? (long long)plan_line_time(plan, line - 1) / 1000 : 0,
                       (long long)plan_line_time(plan, line + 2) / 1000 + 1);
}

static bool judge(const struct attempt *a, const char *stored, const char *unreadable,
                  struct case_result *result, struct pnl_error *error)
{
    struct outcome both;
    struct record_difference difference = {.frame = -1};
    char failure[2048] = "";
    if (a->regress_case->waivers)
        a->run.request->waivers = *a->regress_case->waivers;
    bool ok = record(a, SOURCE_BOTH, &both, error);
    result->waived = both.waived;
    result->record = both.record;
    result->blessable = !*both.mismatch.message && !*both.fault.message;
    if (*both.mismatch.message) {
        pnl_append(failure, sizeof failure, "Model and RTL disagree. %s", both.mismatch.message);
        ok = ok && find_which_differs(a, stored, failure, sizeof failure, error);
    } else if (!stored) {
        pnl_append(failure, sizeof failure, "The vector is missing: %s.", unreadable);
    } else if (!record_matches(stored, both.record, &difference)) {
        pnl_append(failure, sizeof failure, "Model and RTL agree, but %s.", difference.text);
    }
    if (*both.fault.message && !*both.mismatch.message)
        pnl_append(failure, sizeof failure, "%sIn this run %s", *failure ? " " : "",
                   both.fault.message);
    result->passed = !*failure;
    result->failure = *failure ? text_printable(failure) : NULL;
    result->reproduce = *both.mismatch.message ? must_format("%s", a->command)
                                               : command_to_reproduce(a, &difference);
    return ok;
}

bool case_run(const struct regress_case *regress_case, const char *stored, const char *unreadable,
              struct case_result *result, struct pnl_error *error)
{
    struct attempt a = {.regress_case = regress_case};
    char *words = must_format("%s", regress_case->options), *rest = words,
         *panel = text_shell_word(regress_case->panel);
    const char *argv[32] = {regress_case->command, regress_case->panel};
    for (size_t i = 2; *words && rest && i + 1 < PNL_COUNT(argv); i++)
        argv[i] = strsep(&rest, " ");
    a.command = must_format("panelsim %s %s%s%s", regress_case->command, panel, *words ? " " : "",
                            regress_case->options);
    *result = (struct case_result){0};
    const bool ok = pnl_options_parse(argv, ~0ULL, &a.options, error) &&
                    run_prepare(&a.run, &a.options, 1, error) &&
                    judge(&a, stored, unreadable, result, error);
    run_free(&a.run);
    free(a.command);
    free(panel);
    free(words);
    return ok;
}

void case_result_free(struct case_result *result)
{
    free(result->record);
    free(result->failure);
    free(result->reproduce);
}
