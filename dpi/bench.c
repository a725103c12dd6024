/* bench.c: clocks, stimulus and verdict for pnl_dut_bench.sv, which `panelsim sim --dut` builds. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "dut/protocol.h"
#include "imports.h"
#include "io/process.h"
#include "monitor.h"
#include "source.h"
#include "testbed/words.h"

enum { RESET_BIT = 35, RUN_BIT = 36 };

struct bench {
    const char **words;
    struct pnl_options options;
    struct dut_run dut;
    struct monitor monitor;
    struct pnl_source *video;
    char *waves;
    int out; /* Standard output. It is kept for the report; the design prints to standard error. */
    struct pnl_clock_walk pixel, link;
    int clocks;
    uint64_t pixel_clocks;
    int64_t now_ps, end_ps;
    bool has_frames;
};

static void leave_status(enum status status, const struct pnl_error *error)
{
    FILE *file = getenv(DUT_STATUS) ? fopen(getenv(DUT_STATUS), "w") : NULL;
    if (!file)
        return;
    fprintf(file, "%d%s", (int)status, status == EXIT_REFUSED ? error->message : "");
    fclose(file);
}

static bool start_monitor(struct bench *b, struct pnl_error *error)
{
    const struct pnl_request *request = b->dut.run.request;
    struct pnl_pinout pinout = pnl_pinout_of_source(request);
    pinout.starts_with_frame = false; /* A design may lock in mid-frame. */
    b->monitor.report = front_report(&b->options, request->panel.name, "/dut", request->panel.name);
    b->monitor.coded = !b->dut.bytes;
    return report_start(b->monitor.report, request, &pinout, error);
}

/* Verilator writes into the report's temporary file, which gets its name with the others. */
static bool start_waves(struct bench *b, struct pnl_error *error)
{
    struct report *report = b->monitor.report;
    if (b->dut.waves && !report_open(report, "dut.vcd", error))
        return false;
    char *path = must_format("%s/dut.vcd", report->folder);
    b->waves = must_format("%s", b->dut.waves ? outputs_current_name(&report->outputs, path) : "");
    free(path);
    return true;
}

static bool start(struct bench *b, struct pnl_error *error)
{
    const struct plan *plan = &b->dut.run.plan;
    b->words = pnl_split_words("sim", getenv(DUT_WORDS) ? getenv(DUT_WORDS) : "", error);
    if (!b->words || !pnl_options_parse(b->words, UINT64_MAX, &b->options, error))
        return false;
    if (!b->options.operand)
        return PNL_FAIL(error, "this bench is run by 'panelsim sim --dut'");
    if (!dut_run_prepare(&b->dut, &b->options, error) || !start_monitor(b, error) ||
        !start_waves(b, error))
        return false;
    b->pixel = pnl_clock_walk_from(&plan->clocks.pixel, 0, 1);
    b->link = plan->clocks.link.edges_per_second ? pnl_clock_walk_from(&plan->clocks.link, 0, 1)
                                                 : (struct pnl_clock_walk){.time_ps = INT64_MAX};
    b->end_ps = b->dut.timeout_ps;
    b->dut.run.request->stream = PNL_STREAM_PIXEL;
    b->video = pnl_source_open(b->dut.run.request, NULL, error);
    return b->video;
}

static void bench_free(struct bench *b)
{
    report_free(b->monitor.report);
    pnl_source_free(b->video);
    run_free(&b->dut.run);
    free(b->waves);
    free(b->words);
    free(b);
}

struct bench *pnl_dpi_bench_open(void)
{
    struct bench *b = must_allocate(1, sizeof *b);
    struct pnl_error error;
    process_catch_signals();
    b->out = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    if (start(b, &error))
        return b;
    leave_status(EXIT_REFUSED, &error);
    bench_free(b);
    exit(EXIT_REFUSED);
}

struct monitor *pnl_dpi_bench_monitor(struct bench *bench)
{
    return &bench->monitor;
}

const char *pnl_dpi_bench_waves(const struct bench *bench)
{
    return bench->waves;
}

int pnl_dpi_bench_setting(const struct bench *bench, const char *name)
{
    const struct plan *plan = &bench->dut.run.plan;
    const struct settings s = settings_for(&plan->signal);
    const struct pnl_mode *mode = &plan->signal.mode;
    const struct {
        const char *name;
        int64_t value;
    } settings[] = {
        {"link", plan->signal.link.kind},
        {"bytes", bench->dut.bytes},
        {"hactive", mode->h.active},
        {"hfront", mode->h.front},
        {"hsync", mode->h.sync},
        {"hback", mode->h.back},
        {"vactive", mode->v.active},
        {"vfront", mode->v.front},
        {"vsync", mode->v.sync},
        {"vback", mode->v.back},
        {"vs_phase", mode->vs_phase},
        {"de_low", mode->de_active_low},
        {"hs_low", mode->h.polarity != PNL_ACTIVE_HIGH},
        {"vs_low", mode->v.polarity != PNL_ACTIVE_HIGH},
        {"pattern", s.video.picture.pattern},
        {"seed", s.video.picture.seed},
        {"colour", s.video.picture.colour},
        {"bpc", s.video.picture.bpc},
        {"mapping", s.lvds.mapping},
        {"mirror", s.lvds.mirror},
        {"dual", s.lvds.dual},
        {"lanes", s.edp.format.lanes},
        {"tu_size", s.edp.format.tu},
        {"tu_valid", s.edp.tu_valid},
        {"enhanced", s.edp.format.enhanced},
        {"assr", s.edp.format.assr},
        {"measure_mvid", s.edp.format.measured_mvid},
        {"mvid", s.edp.mvid},
    };
    for (size_t i = 0; i < PNL_COUNT(settings); i++)
        if (strcmp(settings[i].name, name) == 0)
            return (int)settings[i].value;
    return 0;
}

/* Verilator announces $finish, which says nothing here. Closing the bench ends the silence. */
static void hush(void)
{
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    fflush(stdout);
    if (nowhere < 0)
        return;
    dup2(nowhere, STDOUT_FILENO);
    close(nowhere);
}

long long pnl_dpi_bench_step(struct bench *bench, int *clocks)
{
    struct bench *b = bench;
    const struct plan *plan = &b->dut.run.plan;
    if (!b->has_frames && b->monitor.report->frame_count >= plan->frames) {
        /* The start of one more frame lets the panel measure the last one's blanking. */
        const struct pnl_axis *v = &plan->signal.mode.v;
        b->has_frames = true;
        b->end_ps = b->now_ps + plan_line_time(plan, pnl_axis_total(v) - v->active + 3) -
                    plan_line_time(plan, 0);
    }
    const int64_t before = b->now_ps;
    if (before >= b->end_ps || process_interrupt()) {
        hush();
        return -1;
    }
    b->now_ps = b->pixel.time_ps < b->link.time_ps ? b->pixel.time_ps : b->link.time_ps;
    if (b->pixel.time_ps == b->now_ps) {
        b->clocks ^= 1;
        pnl_clock_walk_next(&b->pixel);
    }
    if (b->link.time_ps == b->now_ps) {
        b->clocks ^= 2;
        pnl_clock_walk_next(&b->link);
    }
    *clocks = b->clocks;
    return b->now_ps - before;
}

long long pnl_dpi_bench_video(struct bench *bench)
{
    const struct pnl_signal *signal = &bench->dut.run.plan.signal;
    const uint64_t clock = bench->pixel_clocks++;
    const bool run = clock >= pnl_signal_run_clock(signal);
    struct pnl_pins pins = {.de = signal->mode.de_active_low,
                            .hs = signal->mode.h.polarity != PNL_ACTIVE_HIGH,
                            .vs = signal->mode.v.polarity != PNL_ACTIVE_HIGH};
    if (run)
        pnl_source_next(bench->video, &pins);
    return (long long)(source_pixel_row(&pins) | (uint64_t)(clock < PNL_RESET_CLOCKS) << RESET_BIT |
                       (uint64_t)run << RUN_BIT);
}

int pnl_dpi_bench_pixel(const struct bench *bench, int x, int y)
{
    const struct pnl_picture *image = &bench->dut.run.plan.image;
    return image->pixels && x < image->width && y < image->height
               ? (int)pnl_picture_row(image, y)[x]
               : 0;
}

static bool conclude(struct bench *b, struct pnl_error *error)
{
    struct report *report = b->monitor.report;
    if (report->frame_count < b->dut.run.plan.frames)
        pnl_findings_add(
            &report->testbed->findings, PNL_CODE_TIMEOUT, b->now_ps,
            "Only %llu of %llu frames came. %s", (unsigned long long)report->frame_count,
            (unsigned long long)b->dut.run.plan.frames,
            b->now_ps < b->end_ps ? "The design ended the simulation."
                                  : "If the design is slow to start, raise --timeout.");
    for (size_t i = 0; i < b->options.duts.count; i++)
        report_add_fact(report, "Design", "%s", b->options.duts.items[i]);
    return monitor_judge(&b->monitor, b->now_ps, error) && report_finish(report, error);
}

void pnl_dpi_bench_close(struct bench *bench)
{
    struct pnl_error error = {"cannot write standard output"};
    fflush(stdout);
    dup2(bench->out, STDOUT_FILENO);
    const bool ok = conclude(bench, &error) && fflush(stdout) == 0;
    leave_status(!ok                                     ? EXIT_REFUSED
                 : bench->monitor.report->verdict.passed ? EXIT_PASSED
                                                         : EXIT_FAILED,
                 &error);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    bench_free(bench);
}
