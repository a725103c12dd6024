/* runs.c: the commands that start a run. Each turns its options into that run's plain settings. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "commands/bringup/report.h"
#include "commands/check/check.h"
#include "commands/config/record.h"
#include "commands/dut/dut.h"
#include "commands/sim/simulate.h"
#include "commands/vectors/vectors.h"
#include "design/paths/paths.h"
#include "formats/panel/load.h"
#include "report/json.h"
#include "report/terminal.h"
#include "support/process.h"
#include "support/text.h"

/* The subfolder of the panel's folder where this run writes by default. */
static const char *below_panel(const struct pnl_options *options)
{
    return strcmp(options->command, "bringup") == 0  ? "/bringup"
           : options->duts.count && options->operand ? "/dut"
                                                     : "";
}

/* States the defaults that a later release might change. */
static bool write_run_ini(const void *context, struct report *report,
                          const struct pnl_request *request, struct pnl_error *error)
{
    struct pnl_options options = *(const struct pnl_options *)context;
    if (strcmp(options.command, "waves") == 0)
        options.command = "sim";
    if (request->frames)
        options.frames = (struct pnl_number){true, (int64_t)request->frames};
    if (report->setup.seed)
        options.seed = (struct pnl_number){true, report->setup.seed};
    return config_record(report, request, &options, command_nearest(options.command)->groups,
                         error);
}

/* A report that also records how to repeat its run. End it with conclude(). */
static struct report *run_report(const struct pnl_options *options, const char *stem,
                                 const char *below, const char *subject)
{
    struct report *report = front_report(options, stem, below, subject);
    report->setup.command_line = front_command_line(options);
    report->write_more = write_run_ini;
    report->write_more_context = options;
    return report;
}

/* With no panel, the folder is named after the design's first file or folder. */
static char *design_stem(const struct pnl_options *options)
{
    struct pool pool = {0};
    const char *path = options->duts.items[0],
               *real = path_is_folder(path) ? path_real(&pool, path) : NULL,
               *base = path_base(real ? real : path);
    char *stem = must_format("dut-%.*s", (int)strcspn(base, "."), base);
    pool_free(&pool);
    return stem;
}

static char *request_stem(const struct pnl_options *options, const struct pnl_request *request)
{
    return request->has_panel ? must_format("%s", request->panel.name) : design_stem(options);
}

static struct report *panel_report(const struct pnl_options *options,
                                   const struct pnl_request *request)
{
    char *stem = request_stem(options, request);
    struct report *report =
        run_report(options, stem, below_panel(options),
                   request->has_panel ? request->panel.name : options->duts.items[0]);
    free(stem);
    report->setup.seed = pnl_number_or(options->seed, DEFAULT_SEED);
    return report;
}

static enum status conclude(struct report *report, bool succeeded)
{
    if (report)
        free((void *)report->setup.command_line);
    return front_conclude(report, succeeded);
}

static char *check_stem(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *base = strcmp(path, "-") == 0 ? "stdin" : slash ? slash + 1 : path;
    return must_format("check-%.*s", (int)strcspn(base, "."), base);
}

/* The panel's name, for its folder. NULL for a pipe, which can be read only once. */
static char *panel_stem(const struct pnl_options *options)
{
    const char *name = options->operand;
    struct stat status;
    const bool exists = stat(name, &status) == 0;
    if (strcmp(name, "-") == 0 || (exists && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)))
        return NULL;
    struct pnl_panel *panel = must_allocate(1, sizeof *panel);
    struct pnl_error unused;
    if (!panel_load(name, (unsigned)pnl_number_or(options->pick, 0), panel, &unused))
        panel_name_after(panel, name);
    char *stem = must_format("%s", panel->name);
    free(panel);
    return stem;
}

char *predict_run_folder(const struct pnl_options *options)
{
    if (options->out)
        return report_folder(options->out, "", "");
    char *stem = !options->operand ? (options->duts.count ? design_stem(options) : NULL)
                 : strcmp(options->command, "check") == 0 ? check_stem(options->operand)
                                                          : panel_stem(options);
    char *folder = stem && *stem ? report_folder(NULL, stem, below_panel(options)) : NULL;
    free(stem);
    return folder;
}

static bool dut_settings_of(const struct pnl_options *options, const struct run *run,
                            struct dut_settings *settings, struct pnl_error *error)
{
    static const char *const extents[] = {"none", "window", "full", NULL};
    /* --waves-format implies --waves. */
    int waves = options->waves_format.given ? DUT_WAVES_WINDOW : DUT_WAVES_NONE;
    if (options->waves && !pnl_choose("value", options->waves, extents, &waves, error))
        return pnl_option_refused("waves", error);
    if (options->stream && run->request->stream < PNL_STREAM_EDP)
        return PNL_FAIL(error, "--stream is for eDP: edp10 or edp");
    *settings = (struct dut_settings){
        .sources = &options->duts,
        .defines = &options->defines,
        .parameters = &options->params,
        .clocks = &options->clocks,
        .drives = &options->drives,
        .keys = &options->keys,
        .stubs = &options->stubs,
        .top = options->top,
        .netlist = (enum netlist_use)pnl_number_or(options->netlist, NETLIST_AUTO),
        .pins = pin_hints_of(options),
        .simulator = (enum simulator)pnl_number_or(options->simulator, SIMULATOR_ANY),
        .timeout_ps = options->timeout,
        .hang_limit_ps = options->hang_limit,
        .input_mapping = options->input_mapping,
        .waves = (enum dut_waves)waves,
        .live = options->live,
        .bytes = options->stream && run->request->stream == PNL_STREAM_EDP};
    return options->live || !options->keys.count || PNL_FAIL(error, "--key needs --live");
}

static enum status command_dut(const struct pnl_options *options, struct pnl_error *error)
{
    struct run run;
    struct dut_settings settings;
    struct report *report = NULL;
    if (run_prepare(&run, options, 2, error) && dut_settings_of(options, &run, &settings, error)) {
        report = panel_report(options, run.request);
        if (options->live && !options->frames.given)
            run.request->frames = 0;
    }
    const enum status status =
        conclude(report, report && dut_run(run.request, &run.plan, &settings, report, error));
    run_free(&run);
    return status;
}

static bool has_subject(const struct pnl_options *options, struct pnl_error *error)
{
    return options->operand || options->duts.count ||
           PNL_FAIL(error, "'%s' needs a PANEL, or a design with --dut; see 'panelsim %s --help'",
                    options->command, options->command);
}

enum status command_sim(const struct pnl_options *options, struct pnl_error *error)
{
    if (!has_subject(options, error))
        return EXIT_REFUSED;
    if (options->duts.count)
        return command_dut(options, error);
    if (options->groups & (PNL_GROUP(DUT) | PNL_GROUP(PINS) | PNL_GROUP(STREAM))) {
        pnl_error_set(error,
                      "'%s' takes the options for your own design, such as --timeout, --signal and "
                      "--stream, only with --dut",
                      options->command);
        return EXIT_REFUSED;
    }
    struct run run;
    struct report *report = NULL;
    if (run_prepare(&run, options, 2, error))
        report = panel_report(options, run.request);
    const enum status status =
        conclude(report, report && simulate(run.request, &run.plan, options->waves, report, error));
    run_free(&run);
    return status;
}

/* Returns only if it fails. */
static void open_viewer(const char *dump, const char *save, struct pnl_error *error)
{
    fflush(stdout);
    if (access(dump, R_OK) != 0) {
        pnl_error_set(error, "the run wrote no waves to open");
    } else if (!getenv("DISPLAY") && !getenv("WAYLAND_DISPLAY")) {
        pnl_error_set(
            error, "there is no display for GTKWave; copy the folder of %s to where there is one",
            save);
    } else {
        execlp("gtkwave", "gtkwave", dump, save, (char *)NULL);
        pnl_error_set(error, "cannot start gtkwave; 'sudo apt-get install gtkwave' installs it");
    }
}

static char *file_operand(const char *folder, const char *name)
{
    return must_format("%s%s/%s", *folder == '-' ? "./" : "", folder, name);
}

/* Trusts report.json first, because the waves of an older run may still be in the folder. */
static bool last_run_wrote_fst(const char *folder, const char *vcd, const char *fst)
{
    char *path = file_operand(folder, "report.json");
    json_t *report = json_load_file(path, 0, NULL);
    const char *name = json_string_value(json_object_get(report, "waves"));
    const bool wrote_fst = name ? strcmp(name, wave_file_name(WAVE_FST)) == 0
                                : access(vcd, R_OK) != 0 && access(fst, R_OK) == 0;
    json_decref(report);
    free(path);
    return wrote_fst;
}

/* The path of the waves to open. Without --waves-format, an `earlier_run` is opened in whichever
 * format it wrote. Sets `is_there` if that run wrote this file. */
static char *waves_to_open(const struct pnl_options *options, const char *folder, bool earlier_run,
                           bool *is_there)
{
    char *vcd = file_operand(folder, options->duts.count ? DUT_WAVES : wave_file_name(WAVE_VCD)),
         *fst = file_operand(folder, wave_file_name(WAVE_FST));
    const bool has_fst = earlier_run && last_run_wrote_fst(folder, vcd, fst);
    const bool opens_fst =
        options->waves_format.given ? options->waves_format.value == WAVE_FST : has_fst;
    *is_there = earlier_run && opens_fst == has_fst && access(opens_fst ? fst : vcd, R_OK) == 0;
    free(opens_fst ? vcd : fst);
    return opens_fst ? fst : vcd;
}

bool waves_asks_for_run(const struct pnl_options *options)
{
    return options->groups & ~(PNL_GROUP(OUT) | PNL_GROUP(WAVES_FORMAT));
}

enum status command_waves(const struct pnl_options *options, struct pnl_error *error)
{
    struct pnl_request *request =
        has_subject(options, error) ? front_request(options->operand, options, error) : NULL;
    if (!request)
        return EXIT_REFUSED;
    const bool has_dut = options->duts.count;
    struct pnl_options with_waves = *options;
    if (has_dut && !options->waves)
        with_waves.waves = "window";
    char *stem = request_stem(options, request);
    char *folder = report_folder(options->out, stem, below_panel(options));
    char *save = file_operand(folder, "waves.gtkw");
    const bool earlier_run = !waves_asks_for_run(options) && access(save, R_OK) == 0;
    bool is_there = false;
    char *dump = waves_to_open(options, folder, earlier_run, &is_there);
    if (is_there || command_sim(&with_waves, error) != EXIT_REFUSED)
        open_viewer(dump, save, error);
    free(save);
    free(dump);
    free(folder);
    free(stem);
    pnl_request_free(request);
    return EXIT_REFUSED;
}

enum status command_bringup(const struct pnl_options *options, struct pnl_error *error)
{
    const struct bringup_settings settings = front_bringup_settings(options);
    struct pnl_request *request = front_linked_request(options, error);
    struct report *report = request ? panel_report(options, request) : NULL;
    const enum status status =
        conclude(report, report && bringup_with_report(request, &settings, report, error));
    pnl_request_free(request);
    return status;
}

enum status command_check(const struct pnl_options *options, struct pnl_error *error)
{
    const char *path = options->operand;
    char *stem = check_stem(path);
    const struct check_settings settings = {path, pin_hints_of(options),
                                            options->sample_rate.value};
    struct pnl_request *request = front_request(options->panel, options, error);
    struct report *report = run_report(options, stem, "", path);
    const enum status status =
        conclude(report, request && check_dump(request, &settings, report, error));
    pnl_request_free(request);
    free(stem);
    return status;
}

static bool says_what_to_write(const struct pnl_options *options, struct pnl_error *error)
{
    if (!options->stream)
        return PNL_FAIL(error, "'vectors' needs --stream pixel, lvds, edp or edp10");
    if (!options->output)
        return PNL_FAIL(error, "'vectors' needs -o FILE, or '-o -' for standard output");
    return !(options->json && strcmp(options->output, "-") == 0) ||
           PNL_FAIL(error, "--json and '-o -' both need standard output");
}

enum status command_vectors(const struct pnl_options *options, struct pnl_error *error)
{
    struct run run;
    uint64_t rows = 0;
    const bool ok =
        run_prepare(&run, options, 1, error) && says_what_to_write(options, error) &&
        vectors_write(run.request, &run.plan, options->source.value ? SOURCE_RTL : SOURCE_MODEL,
                      options->output, &rows, error);
    if (ok && options->json)
        json_print(stdout,
                   json_pack("{so ss sI so}", "file", json_of_text(options->output), "stream",
                             pnl_stream_names()[run.request->stream], "rows", (json_int_t)rows,
                             "findings", json_of_findings(&run.request->notes)));
    else if (ok)
        terminal_print_to_stderr(&run.request->notes);
    run_free(&run);
    return ok ? EXIT_PASSED : EXIT_REFUSED;
}
