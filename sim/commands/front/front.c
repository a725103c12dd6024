#include "front.h"

#include <stdlib.h>

#include "catalogue/catalogue.h"
#include "formats/image/image.h"
#include "formats/panel/dpcd_file.h"
#include "formats/panel/load.h"
#include "report/withdraw.h"
#include "support/inputs.h"
#include "support/process.h"
#include "support/text.h"

enum { MAX_PLANNED_FRAMES = 100000 };

static bool load_image(struct pnl_request *request, const char *path, struct pnl_error *error)
{
    const struct pnl_mode *mode = &request->signal.mode;
    struct pnl_picture image;
    if (!image_read(path, &image, error))
        return false;
    pnl_request_set_image(request, image);
    if (request->has_panel && (image.width != mode->h.active || image.height != mode->v.active))
        pnl_findings_add(
            &request->notes, PNL_CODE_IMAGE_SIZE, PNL_NO_TIME,
            "The image is %d x %d and the mode %d x %d, so it is centred on black%s.", image.width,
            image.height, mode->h.active, mode->v.active,
            image.width > mode->h.active || image.height > mode->v.active ? " and cropped" : "");
    return true;
}

static bool load_dpcd(struct pnl_request *request, const char *path, struct pnl_error *error)
{
    if (pnl_link_stated(&request->link, PNL_KEY_LINK) && request->link.link.kind != PNL_LINK_EDP)
        return PNL_FAIL(error, "--dpcd is for eDP, and the link is %s; add --link edp",
                        pnl_link_name(request->link.link.kind));
    return dpcd_load(path, &request->panel.dpcd, error);
}

struct pnl_request *front_request(const char *name, const struct pnl_options *options,
                                  struct pnl_error *error)
{
    struct pnl_panel *panel = name ? must_allocate(1, sizeof *panel) : NULL;
    struct pnl_request *request = NULL;
    if (!name || panel_load(name, (unsigned)pnl_number_or(options->pick, 0), panel, error))
        request = pnl_request_new(panel, options, error);
    free(panel);
    if (!request || ((!options->image || load_image(request, options->image, error)) &&
                     (!options->dpcd || load_dpcd(request, options->dpcd, error))))
        return request;
    pnl_request_free(request);
    return NULL;
}

void front_copy_panel_findings(struct pnl_request *request, bool link_matters)
{
    const struct pnl_findings *own = &request->panel.findings;
    const bool depth_given = pnl_link_stated(&request->given_link, PNL_KEY_BPC) ||
                             pnl_link_stated(&request->given_link, PNL_KEY_MAPPING);
    const bool link_given = pnl_link_stated(&request->given_link, PNL_KEY_LINK);
    for (const struct pnl_finding *f = own->items; f < own->items + own->count; f++)
        if ((f->severity > PNL_NOTE || pnl_finding_is(f, PNL_CODE_PANEL_CHOSEN) ||
             (link_matters && (pnl_finding_is(f, PNL_CODE_PORT_ORDER) ||
                               (!link_given && pnl_finding_is(f, PNL_CODE_LINK_GUESSED)) ||
                               (!depth_given && pnl_finding_is(f, PNL_CODE_DEPTH_GUESSED))))) &&
            !pnl_builtin_has_finding(&request->panel, f))
            pnl_findings_put(&request->notes, f);
}

struct pnl_request *front_linked_request(const struct pnl_options *options, struct pnl_error *error)
{
    struct pnl_request *request = front_request(options->operand, options, error);
    if (request && pnl_request_choose_link(request, error)) {
        front_copy_panel_findings(request, true);
        return request;
    }
    pnl_request_free(request);
    return NULL;
}

/* With no panel, waits and windows go by this mode: the slowest lines in common use, 64 us, at 30
 * frames a second. Nothing is judged against it. */
static const struct pnl_signal slow_signal = {.mode = {.clock_hz = 12500000,
                                                       .h = {640, 16, 96, 48, PNL_ACTIVE_LOW},
                                                       .v = {480, 10, 2, 33, PNL_ACTIVE_LOW}},
                                              .link = {.kind = PNL_LINK_PARALLEL, .bpc = 8}};

bool run_prepare(struct run *run, const struct pnl_options *options, int64_t default_frames,
                 struct pnl_error *error)
{
    const struct clock_offsets offsets = {pnl_number_or(options->ppm, 0),
                                          pnl_number_or(options->phase, 0)};
    const int64_t frames = pnl_number_or(options->frames, default_frames);
    *run = (struct run){0};
    if (frames > MAX_PLANNED_FRAMES)
        return PNL_FAIL(error, "--frames: %lld is not from 1 to %d", (long long)frames,
                        MAX_PLANNED_FRAMES);
    run->request = options->operand ? front_linked_request(options, error)
                                    : front_request(NULL, options, error);
    if (!run->request)
        return false;
    run->request->frames = (uint64_t)frames;
    if (offsets.phase_degrees && run->request->signal.link.kind != PNL_LINK_EDP)
        return PNL_FAIL(error, "--phase is for eDP; other links have only related clocks");
    const struct pnl_signal *signal = options->operand ? &run->request->signal : &slow_signal;
    if (!plan_init(&run->plan, signal, (uint64_t)frames, offsets, error))
        return false;
    run->plan.seed = (int)pnl_number_or(options->seed, DEFAULT_SEED);
    uint16_t stretch = 0;
    /* A user's design generates its own frames, so there is nothing to stretch or spread. */
    if (options->duts.count)
        return !options->spread.given ||
               PNL_FAIL(error, "--spread is for our own transmitters, not for --dut");
    if (options->vrr && !plan_stretch_for(run->request, &stretch, error))
        return false;
    if (stretch)
        plan_stretch(&run->plan, stretch);
    return plan_spread(&run->plan, options->spread.value, error);
}

void run_free(struct run *run)
{
    plan_free(&run->plan);
    pnl_request_free(run->request);
}

struct bringup_settings front_bringup_settings(const struct pnl_options *options)
{
    return (struct bringup_settings){&options->delays,
                                     &options->sinks,
                                     options->pwm,
                                     pnl_number_or(options->duty, 600000),
                                     pnl_number_or(options->withdraw, PNL_NO_TIME),
                                     (int)pnl_number_or(options->seed, DEFAULT_SEED),
                                     options->spread.value,
                                     options->hpd_blind.value,
                                     options->levels};
}

void front_withdraw(const struct pnl_options *options, const char *folder)
{
    const char *const named[] = {options->operand, options->panel, options->image, options->dpcd,
                                 options->config};
    for (size_t i = 0; i < PNL_COUNT(named); i++)
        inputs_expect(named[i]);
    for (size_t i = 0; i < options->duts.count; i++)
        inputs_expect(options->duts.items[i]);
    withdraw_verdict(folder, options->junit);
}

char *front_command_line(const struct pnl_options *options)
{
    char *line = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&line, &size);
    fputs("panelsim", file);
    for (const char *const *word = options->words; *word; word++) {
        char *quoted = text_shell_word(*word);
        fprintf(file, " %s", quoted);
        free(quoted);
    }
    fclose(file);
    return line;
}

struct report *front_report(const struct pnl_options *options, const char *stem, const char *below,
                            const char *subject)
{
    char *folder = report_folder(options->out, stem, below);
    front_withdraw(options, folder);
    return report_new((struct report_setup){.command = options->command,
                                            .out = options->out,
                                            .junit = options->junit,
                                            .json = options->json,
                                            .wave_format = (enum wave_format)pnl_number_or(
                                                options->waves_format, WAVE_VCD)},
                      folder, subject);
}

enum status front_conclude(struct report *report, bool succeeded)
{
    const enum status status = !succeeded               ? EXIT_REFUSED
                               : report->verdict.passed ? EXIT_PASSED
                                                        : EXIT_FAILED;
    report_free(report);
    return status;
}
