/* Legal dumps pass, and damaged ones do not, through all of `check`: reader, pin finder and judge.
 * CASES sets how many of each are tried, and FIRST the first one's number, which is its seed. KEEP
 * names a folder for the dumps that are judged wrongly. */
#include <fcntl.h>
#include <ftw.h>
#include <stdlib.h>
#include <unistd.h>

#include "commands/check/check.h"
#include "commands/front/front.h"
#include "damage.h"
#include "support/process.h"

enum { USUAL_CASES = 90, LINKS = 3 };

struct outcome {
    bool refused, passed, flagged;
    char said[400];
};

static char folder[] = "/tmp/panelsim-verdicts-XXXXXX";

static long setting(const char *name, long otherwise)
{
    const char *value = getenv(name);
    return value ? strtol(value, NULL, 10) : otherwise;
}

static bool check_quietly(const struct pnl_request *request, const char *path,
                          struct report *report, struct pnl_error *error)
{
    static const struct pnl_texts no_signals;
    const int out = dup(STDOUT_FILENO), nowhere = open("/dev/null", O_WRONLY);
    fflush(stdout);
    dup2(nowhere, STDOUT_FILENO);
    const bool ok =
        check_dump(request, &(struct check_settings){.path = path, .pins.signals = &no_signals},
                   report, error);
    fflush(stdout);
    dup2(out, STDOUT_FILENO);
    close(out);
    close(nowhere);
    return ok;
}

static void write_dump(const char *path, const struct legal_link *link, const struct waveform *pins,
                       long number)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    waveform_write_vcd(file, pins, &link->timebase, link->timebase.start_ps && number % 2);
    assert_int_equal(fclose(file), 0);
}

static struct outcome check(const struct legal_link *link, const struct waveform *pins, long number)
{
    struct pnl_options options;
    struct pnl_error error = {""};
    char *path = must_format("%s/dump.vcd", folder),
         *line = must_format("%s --out %s --json", link->options, folder);
    write_dump(path, link, pins, number);
    assert_true(pnl_options_parse_line("check", line, UINT64_MAX, &options, &error));
    struct pnl_request *request = front_request(link->modeline, &options, &error);
    struct report *report = front_report(&options, "", "", path);
    assert_non_null(request);
    struct outcome outcome = {.refused = !check_quietly(request, path, report, &error)};
    const struct pnl_findings *findings = &report->verdict.findings;
    const struct pnl_finding *gravest =
        &findings->items[report_nth_by_severity(&report->verdict, 0)];
    outcome.passed = !outcome.refused && report->verdict.passed;
    outcome.flagged = pnl_findings_reach(findings, PNL_WARNING);
    pnl_append(outcome.said, sizeof outcome.said, "%s %s",
               outcome.refused   ? "refused:"
               : findings->count ? gravest->code
                                 : "nothing",
               outcome.refused   ? error.message
               : findings->count ? gravest->message
                                 : "");
    report_free(report);
    pnl_request_free(request);
    pnl_options_free(&options);
    free(line);
    free(path);
    return outcome;
}

static void complain(const struct legal_link *link, const struct waveform *pins, long number,
                     const char *what, const struct outcome *outcome)
{
    print_error("case %ld, %s: --panel '%s' %s\n  %s\n", number, what, link->modeline,
                link->options, outcome->said);
    if (!getenv("KEEP"))
        return;
    char *path = must_format("%s/%ld.vcd", getenv("KEEP"), number);
    write_dump(path, link, pins, number);
    free(path);
}

static struct legal_link link_of(long number, uint64_t *seed)
{
    *seed = (uint64_t)number * 0x9e3779b97f4a7c15;
    return legal_link_draw((enum pnl_link_kind)(number % LINKS), seed);
}

TEST(legal_dumps_pass_without_a_warning)
{
    const long first = setting("FIRST", 0), cases = setting("CASES", USUAL_CASES);
    long wrong = 0;
    for (long number = first; number < first + cases; number++) {
        uint64_t seed = 0;
        struct legal_link link = link_of(number, &seed);
        const struct outcome outcome = check(&link, &link.pins, number);
        if (!outcome.passed || outcome.flagged) {
            complain(&link, &link.pins, number, "legal", &outcome);
            wrong++;
        }
        legal_link_free(&link);
    }
    print_message("%ld legal dumps: %ld false fails or warnings\n", cases, wrong);
    assert_int_equal(wrong, 0);
}

TEST(damage_that_a_panel_would_notice_is_found)
{
    const long first = setting("FIRST", 0), cases = setting("CASES", USUAL_CASES);
    long wrong = 0, refused = 0, warned = 0;
    for (long number = first; number < first + cases; number++) {
        uint64_t seed = 0;
        struct legal_link link = link_of(number, &seed);
        struct damage damage = {0};
        while (damage.reaches == USE_NONE) {
            waveform_free(&damage.pins);
            damage = damage_draw(&link, &seed);
        }
        const struct outcome outcome = check(&link, &damage.pins, number);
        if (outcome.passed && (damage.reaches == USE_VITAL || !outcome.flagged)) {
            complain(&link, &damage.pins, number, damage.what, &outcome);
            wrong++;
        }
        refused += outcome.refused;
        warned += outcome.passed && outcome.flagged;
        waveform_free(&damage.pins);
        legal_link_free(&link);
    }
    print_message(
        "%ld damaged dumps: %ld false passes; %ld passed with a warning, and %ld were refused\n",
        cases, wrong, warned, refused);
    assert_int_equal(wrong, 0);
}

static int make_folder(void **state __attribute__((unused)))
{
    return mkdtemp(folder) ? 0 : -1;
}

static int remove_file(const char *path, const struct stat *status __attribute__((unused)),
                       int kind __attribute__((unused)), struct FTW *place __attribute__((unused)))
{
    return remove(path);
}

static int remove_folder(void **state __attribute__((unused)))
{
    return nftw(folder, remove_file, 4, FTW_DEPTH | FTW_PHYS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {T(legal_dumps_pass_without_a_warning),
                                       T(damage_that_a_panel_would_notice_is_found)};
    return cmocka_run_group_tests(tests, make_folder, remove_folder);
}
