#include "vectors.h"

#include <string.h>

#include "cosim/picker.h"
#include "formats/stream/text.h"
#include "support/outputs.h"
#include "support/process.h"

struct job {
    const struct plan *plan;
    enum pnl_stream_kind kind;
    enum sources source;
    struct writer out;
    struct picker picker;
    uint64_t rows;
};

static void write_rows(void *context, const uint64_t *values, size_t count)
{
    struct job *job = context;
    const struct pnl_link *link = &job->plan->signal.link;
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
    return !job->out.stopped; /* writer_finish() reports the cause. */
}

static bool write_ticked(struct job *job, struct pnl_error *error)
{
    struct cosim cosim = plan_cosim(job->plan, job->source);
    struct cosim_result result;
    job->picker = picker_start(job->plan, job->kind);

    cosim.threaded = true;
    cosim.observe = observe;
    cosim.context = job;
    return cosim_run(&cosim, &result, error);
}

static bool write_by_lines(struct job *job, struct pnl_error *error)
{
    const struct plan *plan = job->plan;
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

bool vectors_write(const struct pnl_request *request, const struct plan *plan, enum sources source,
                   const char *path, uint64_t *rows, struct pnl_error *error)
{
    struct job job = {.plan = plan, .kind = request->stream, .source = source};
    const bool compressed = strlen(path) > 3 && strcmp(path + strlen(path) - 3, ".gz") == 0;
    struct outputs outputs = {0};
    FILE *file = outputs_open(&outputs, path, error);
    bool ok = file && writer_start(&job.out, file, compressed ? WRITER_GZIP : WRITER_PLAIN, error);
    if (ok) {
        stream_text_header(&job.out, job.kind, request->panel.name, &plan->signal, plan->frames);
        /* The line-at-a-time model knows only the nominal clocks. */
        ok = source == SOURCE_MODEL && plan->nominal ? write_by_lines(&job, error)
                                                     : write_ticked(&job, error);
        ok = writer_finish(&job.out, path, error) && ok && outputs_commit(&outputs, error);
    }
    outputs_discard(&outputs);
    *rows = job.rows;
    return ok;
}
