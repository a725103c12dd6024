#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/crc32.h"
#include "formats/stream/text.h"
#include "record.h"
#include "support/process.h"

enum { STREAMS = 4, DIGESTS_PER_ROW = 16, EXCERPT_ROWS = 6 };

struct track {
    struct recorder *recorder;
    enum pnl_stream_kind kind;
    struct picker picker;
    char *text; /* The rows of the current line. */
    size_t length, room, line_rows, row_length;
    uint64_t rows, previous;
    bool in_video;
    uLong crc;
    uint16_t *digests;
    size_t line;
};

struct recorder {
    const struct plan *plan;
    struct pnl_testbed *testbed;
    struct track tracks[STREAMS];
    struct pnl_crc32 crc32;
    FILE *frames, *excerpts; /* `excerpts` is NULL if none are wanted. */
    char *frames_text, *excerpts_text;
    size_t frames_size, excerpts_size;
};

static void take_frame(void *context, uint64_t index, const struct pnl_picture *frame, uint32_t crc)
{
    const struct recorder *r = context;
    fprintf(r->frames, "frame %llu %dx%d crc32 %08x\n", (unsigned long long)index, frame->width,
            frame->height, crc);
}

struct recorder *recorder_new(const struct plan *plan, const struct pnl_request *request,
                              bool excerpts, struct pnl_error *error)
{
    struct recorder *r = must_allocate(1, sizeof *r);
    const struct pnl_pinout pinout = pnl_pinout_of_source(request);
    r->plan = plan;
    pnl_crc32_init(&r->crc32);
    r->testbed = pnl_testbed_new(request, &pinout, take_frame, r, error);
    if (!r->testbed) {
        free(r);
        return NULL;
    }
    r->frames = must_open_text(&r->frames_text, &r->frames_size);
    r->excerpts = excerpts ? must_open_text(&r->excerpts_text, &r->excerpts_size) : NULL;
    for (int kind = 0; kind < STREAMS; kind++)
        r->tracks[kind] = (struct track){.recorder = r,
                                         .kind = (enum pnl_stream_kind)kind,
                                         .picker = picker_start(plan, (enum pnl_stream_kind)kind)};
    return r;
}

static void put_excerpt(const struct track *t, const char *what, int64_t from, int64_t count)
{
    FILE *file = t->recorder->excerpts;
    from = from < 0 ? 0 : from;
    for (int64_t row = from; row < from + count && row < (int64_t)t->line_rows; row++) {
        if ((row - from) % EXCERPT_ROWS == 0)
            fprintf(file, "%sexcerpt %s line %zu row %lld (%s):", row > from ? "\n" : "",
                    pnl_stream_names()[t->kind], t->line, (long long)row, what);
        fprintf(file, "%s %.*s", (row - from) % EXCERPT_ROWS ? " |" : "", (int)t->row_length - 1,
                t->text + (size_t)row * t->row_length);
    }
    if (from < (int64_t)t->line_rows)
        putc('\n', file);
}

static void put_excerpts(const struct track *t)
{
    const struct pnl_signal *signal = &t->recorder->plan->signal;
    const struct pnl_mode *mode = &signal->mode;
    const int64_t line = (int64_t)t->line, rows = (int64_t)t->line_rows, half = EXCERPT_ROWS / 2;
    const int64_t per_row = pnl_stream_row_values(t->kind, &signal->link),
                  hs = (mode->h.active + mode->h.front) / per_row;
    if (t->kind >= PNL_STREAM_EDP) {
        if (line == 0)
            put_excerpt(t, "reset", 0, 2LL * EXCERPT_ROWS);
        if (line == 0 || line == mode->v.active - 1)
            put_excerpt(t, "last pixels", rows - EXCERPT_ROWS, EXCERPT_ROWS);
        if (line == 1 || line == mode->v.active)
            put_excerpt(t, line == 1 ? "BS" : "BS and MSA", 0,
                        line == 1 ? 2LL * EXCERPT_ROWS : 8 + 48 / signal->link.edp.lanes);
        return;
    }
    if (line == 0)
        put_excerpt(t, "frame starts", 0, EXCERPT_ROWS);
    if (line == 1 || line == mode->v.active - 1)
        put_excerpt(t, "DE falls", mode->h.active / per_row - half, EXCERPT_ROWS);
    if (line == 1)
        put_excerpt(t, "HS starts", hs - half, EXCERPT_ROWS);
    if (line == mode->v.active - 1 + mode->v.front)
        put_excerpt(t, "VS starts", hs - half, EXCERPT_ROWS);
    if (line == mode->v.active - 1 + mode->v.front + mode->v.sync)
        put_excerpt(t, "VS ends", hs - half, EXCERPT_ROWS);
    if (line == pnl_axis_total(&mode->v) - 1)
        put_excerpt(t, "frame ends", rows - half, half);
}

static void end_line(struct track *t)
{
    const uLong crc = pnl_crc32_add(&t->recorder->crc32, 0, t->text, t->length);
    t->crc = crc32_combine(t->crc, crc, (z_off_t)t->length);
    t->digests = must_grow(t->digests, t->line, sizeof *t->digests);
    t->digests[t->line] = (uint16_t)crc;
    if (t->recorder->excerpts && t->line_rows) {
        t->row_length = t->length / t->line_rows;
        put_excerpts(t);
    }
    t->line++;
    t->length = t->line_rows = 0;
}

/* A control symbol on lane 0, at both running disparities. */
struct control {
    unsigned forms[2];
};

static struct control control_in(const struct track *t, unsigned role)
{
    const unsigned symbol = PNL_EDP_K | pnl_edp_control_byte(role);
    if (t->kind == PNL_STREAM_EDP)
        return (struct control){{symbol, symbol}};
    /* The 10-bit codes at negative disparity; at positive they are inverted. */
    const unsigned code = role == PNL_ROLE_BS   ? 0x17c
                          : role == PNL_ROLE_SR ? 0x0bc
                          : role == PNL_ROLE_BE ? 0x05b
                                                : 0x33c;
    return (struct control){{code, code ^ 0x3ff}};
}

static bool is(uint64_t row, struct control control)
{
    return (row & 0x3ff) == control.forms[0] || (row & 0x3ff) == control.forms[1];
}

/* How many of these rows belong to the current line. An eDP line ends at its BS. The idle pattern
 * counts as part of the first line, and what follows the last BS as part of the last. */
static size_t rows_in_line(struct track *t, const uint64_t *values, size_t count)
{
    const struct plan *plan = t->recorder->plan;
    if (t->kind < PNL_STREAM_EDP) {
        const size_t left = (size_t)pnl_axis_total(&plan->signal.mode.h) /
                                pnl_stream_row_values(t->kind, &plan->signal.link) -
                            t->line_rows;
        return left < count ? left : count;
    }
    if (t->line + 1 == plan->frames * (uint64_t)pnl_axis_total(&plan->signal.mode.v))
        return count;
    const struct control bs = control_in(t, PNL_ROLE_BS), sr = control_in(t, PNL_ROLE_SR),
                         be = control_in(t, PNL_ROLE_BE), bf = control_in(t, PNL_ROLE_BF);
    size_t i = 0;
    while (!t->in_video && i < count)
        t->in_video = is(values[i++], be);
    for (; i < count; i++)
        if ((is(values[i], bs) || is(values[i], sr)) && t->line_rows + i &&
            !is(i ? values[i - 1] : t->previous, bf))
            break;
    t->previous = i ? values[i - 1] : t->previous;
    return i;
}

static void take_rows(void *context, const uint64_t *values, size_t count)
{
    struct track *t = context;
    const struct pnl_link *link = &t->recorder->plan->signal.link;
    t->rows += count;
    while (count) {
        const size_t now = rows_in_line(t, values, count);
        if (t->length + now * LONGEST_ROW > t->room) {
            t->room = 2 * (t->length + now * LONGEST_ROW);
            t->text = must_resize(t->text, t->room, 1);
        }
        if (now)
            t->length = (size_t)(stream_text_rows(t->text + t->length, t->kind, link, values, now) -
                                 t->text);
        t->line_rows += now;
        values += now * pnl_stream_row_values(t->kind, link);
        count -= now;
        if (count)
            end_line(t);
    }
}

bool recorder_observe(void *recorder, const struct block *block, const struct block *model,
                      struct pnl_error *error)
{
    struct recorder *r = recorder;
    const struct pnl_link *link = &r->plan->signal.link;
    (void)model;
    (void)error;
    feed_vpanel(r->testbed->vpanel, link->kind, &r->plan->clocks, block);
    for (struct track *t = r->tracks; t < r->tracks + STREAMS; t++)
        if (pnl_stream_exists(t->kind, link))
            picker_take(&t->picker, block, take_rows, t);
    return true;
}

static void put_digests(FILE *file, const struct track *t)
{
    const size_t lines = (size_t)pnl_axis_total(&t->recorder->plan->signal.mode.v);
    for (size_t line = 0; line < t->line;) {
        const size_t frame_end =
            (line / lines + 1) * lines < t->line ? (line / lines + 1) * lines : t->line;
        fprintf(file, "lines %s %zu:%zu", pnl_stream_names()[t->kind], line / lines, line % lines);
        for (int item = 0; item < DIGESTS_PER_ROW && line < frame_end; item++) {
            size_t repeats = 1;
            while (line + repeats < frame_end && t->digests[line + repeats] == t->digests[line])
                repeats++;
            fprintf(file, " %04x", t->digests[line]);
            if (repeats > 1)
                fprintf(file, "*%zu", repeats);
            line += repeats;
        }
        putc('\n', file);
    }
}

bool recorder_finish(struct recorder *recorder, FILE *file, struct pnl_code_set *waived,
                     struct pnl_error *fault)
{
    struct recorder *r = recorder;
    struct pnl_verdict *verdict = must_allocate(1, sizeof *verdict);
    bool passed = pnl_testbed_finish(r->testbed, PNL_NO_TIME, verdict, fault);
    *waived = verdict->waived;
    if (passed && !verdict->passed)
        passed = PNL_FAIL(fault, "the virtual panel fails it: %s",
                          verdict->findings.count ? verdict->findings.items[0].message
                                                  : "a frame is missing");
    fclose(r->frames);
    fputs(r->frames_text, file);
    for (struct track *t = r->tracks; t < r->tracks + STREAMS; t++)
        if (t->rows) {
            end_line(t);
            fprintf(file, "stream %s rows %llu crc32 %08lx\n", pnl_stream_names()[t->kind],
                    (unsigned long long)t->rows, t->crc);
        }
    if (r->excerpts) {
        fclose(r->excerpts);
        fputs(r->excerpts_text, file);
    }
    for (struct track *t = r->tracks; t < r->tracks + STREAMS; t++) {
        if (t->kind != PNL_STREAM_EDP) /* Its line digests would repeat those of edp10. */
            put_digests(file, t);
        free(t->text);
        free(t->digests);
    }
    pnl_testbed_free(r->testbed);
    free(verdict);
    free(r->frames_text);
    free(r->excerpts_text);
    free(r);
    return passed;
}
