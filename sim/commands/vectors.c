/* vectors.c: `panelsim vectors`. */
#include <string.h>

#include "commands.h"
#include "io/outputs.h"
#include "io/process.h"
#include "report/json.h"
#include "report/terminal.h"
#include "run.h"
#include "vectors/picker.h"
#include "vectors/stream_text.h"

struct job {
    struct run run;
    enum pnl_stream_kind kind;
    enum sources source;
    struct writer out;
    struct picker picker;
    uint64_t rows;
};

static void write_rows(void *context, const uint64_t *values, size_t count)
{
    struct job *job = context;
    const struct pnl_link *link = &job->run.plan.signal.link;
    job->rows += count;
    for (size_t done = 0; done < count;) {
        const size_t now =
            count - done < WRITER_SLACK / LONGEST_ROW ? count - done : WRITER_SLACK / LONGEST_ROW;
        writer_make_room(&job->out);
        job->out.at = stream_text_rows(job->out.at, job->kind, link,
                                       values + done * pnl_stream_row_values(job->kind, link), now);
        done += now;
    }
}

static bool observe(void *context, const struct block *block, const struct block *model,
                    struct pnl_error *error)
{
    struct job *job = context;
    (void)model;
    (void)error;
    picker_take(&job->picker, block, write_rows, job);
    return !job->out.stopped; /* Finishing the writer gives the cause. */
}

static bool write_ticked(struct job *job, struct pnl_error *error)
{
    struct cosim cosim = plan_cosim(&job->run.plan, job->source);
    struct cosim_result result;
    job->picker = picker_start(&job->run.plan, job->kind);
    cosim.seed = job->run.seed;
    cosim.threaded = true;
    cosim.observe = observe;
    cosim.context = job;
    return cosim_run(&cosim, &result, error);
}

static bool write_by_lines(struct job *job, struct pnl_error *error)
{
    const struct plan *plan = &job->run.plan;
    struct pnl_stream *stream = pnl_stream_new(job->kind, &plan->signal, error);
    bool ok = stream != NULL;
    for (uint64_t frames = 0; ok && frames < plan->frames;) {
        const struct pnl_rows rows = pnl_stream_line(stream);
        write_rows(job, rows.values, rows.count);
        frames += rows.ends_frame;
        progress_show("writing", frames, plan->frames);
        ok = !job->out.stopped && process_may_continue(error);
    }
    pnl_stream_free(stream);
    return ok;
}

static bool write_stream(struct job *job, const struct options *options, struct pnl_error *error)
{
    const char *path = options->values[OPT_OUTPUT];
    const bool packed = strlen(path) > 3 && strcmp(path + strlen(path) - 3, ".gz") == 0;
    /* The line-at-a-time model knows only the nominal clocks. */
    const bool by_lines =
        job->source == SOURCE_MODEL && !options->values[OPT_PPM] && !options->values[OPT_PHASE];
    struct outputs outputs = {0};
    FILE *file = outputs_open(&outputs, path, error);
    bool ok = file && writer_start(&job->out, file, packed ? WRITER_GZIP : WRITER_PLAIN, error);
    if (ok) {
        stream_text_header(&job->out, job->kind, job->run.target->panel.name, &job->run.plan.signal,
                           job->run.plan.frames);
        ok = by_lines ? write_by_lines(job, error) : write_ticked(job, error);
        ok = writer_finish(&job->out, path, error) && ok && outputs_commit(&outputs, error);
    }
    outputs_discard(&outputs);
    return ok;
}

static bool read_options(struct job *job, const struct options *options, struct pnl_error *error)
{
    static const char *const sources[] = {"model", "rtl", NULL};
    const char *path = options->values[OPT_OUTPUT];
    int kind = 0, source = 0;
    if (!option_choice(options, OPT_STREAM, pnl_stream_names(), &kind, error) ||
        !option_choice(options, OPT_SOURCE, sources, &source, error) ||
        !run_prepare(&job->run, options, 1, error))
        return false;
    const struct pnl_link *link = &job->run.plan.signal.link;
    job->kind = (enum pnl_stream_kind)kind;
    job->source = source ? SOURCE_RTL : SOURCE_MODEL;
    if (!options->values[OPT_STREAM])
        return PNL_FAIL(error, "'vectors' needs --stream pixel, lvds, edp or edp10");
    if (!pnl_stream_exists(job->kind, link))
        return PNL_FAIL(error, "there is no %s stream, because the link is %s; add --link %s",
                        pnl_stream_names()[kind], pnl_link_name(link->kind),
                        job->kind == PNL_STREAM_LVDS ? "lvds" : "edp");
    if (!path)
        return PNL_FAIL(error, "'vectors' needs -o FILE, or '-o -' for standard output");
    return !(options->values[OPT_JSON] && strcmp(path, "-") == 0) ||
           PNL_FAIL(error, "--json and '-o -' both need standard output");
}

enum status command_vectors(const struct options *options, struct pnl_error *error)
{
    struct job job = {0};
    const bool ok = read_options(&job, options, error) && write_stream(&job, options, error);
    if (ok && options->values[OPT_JSON])
        json_print(stdout,
                   json_pack("{so ss sI so}", "file", json_of_text(options->values[OPT_OUTPUT]),
                             "stream", pnl_stream_names()[job.kind], "rows", (json_int_t)job.rows,
                             "findings", json_of_findings(&job.run.target->notes)));
    else if (ok)
        terminal_print_aside(&job.run.target->notes);
    run_free(&job.run);
    return ok ? EXIT_PASSED : EXIT_REFUSED;
}
