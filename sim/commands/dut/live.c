#include "live.h"

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "commands/dut/window/window.h"
#include "design/simulators/child.h"
#include "source.h"
#include "support/platform.h"
#include "support/process.h"
#include "testbed/waive.h"
#include "top_inputs.h"

enum { UPDATE_MS = 15, JUDGE_MS = 1000, FINDINGS_SHOWN = WINDOW_LINES - 1 };

struct binding {
    int key;
    unsigned bit, driven_bit; /* Equal, except for an inout, which has an enable bit. */
    bool rest;
};

/* The verdict so far. */
struct interim {
    bool known, passed;
    size_t count;
    struct pnl_finding findings[FINDINGS_SHOWN];
};

struct live {
    struct session *session;
    struct window *window;
    struct binding bindings[PNL_COUNT(((struct pnl_texts *)0)->items)];
    size_t binding_count, judged_frames;
    struct interim interim;
    double frames_per_second;
    int64_t updated_ms, judged_ms;
    bool closed;
    bool is_sized; /* By the panel, or else by the first frame. */
};

static void take_frame(void *context, const struct pnl_picture *frame)
{
    struct live *live = context;
    if (!live->is_sized)
        window_resize(live->window, frame->width, frame->height);
    live->is_sized = true;
    window_set_picture(live->window, frame);
}

struct live *live_open(struct session *session, struct pnl_error *error)
{
    const struct pnl_mode *mode = &session->plan->signal.mode;
    struct window *window =
        window_open(session->report->subject, mode->h.active, mode->v.active, error);
    if (!window) {
        pnl_option_refused("live", error);
        return NULL;
    }
    struct live *live = must_allocate(1, sizeof *live);
    *live = (struct live){.session = session,
                          .window = window,
                          .judged_ms = wall_ms(),
                          .is_sized = session->request->has_panel};
    session->report->first_frame_only = !session->request->frames;
    session->report->on_frame = take_frame;
    session->report->on_frame_context = live;
    window_set_line(window, 0, WINDOW_PLAIN, "Building the design");
    window_draw(window);
    return live;
}

void live_close(struct live *live)
{
    if (live) {
        live->session->report->on_frame = NULL;
        window_close(live->window);
    }
    free(live);
}

static bool bind_key(struct live *live, const char *text, struct pnl_error *error)
{
    struct session *s = live->session;
    const char *equals = *text ? strchr(text + 1, '=') : NULL;
    struct input_span span;
    if (!equals)
        return PNL_FAIL(error, "'%.80s' is not KEY=PORT, as in space=btn[0]", text);
    const char *name = pool_format(&s->pool, "%.*s", (int)(equals - text), text);
    struct binding binding = {.key = window_key_named(live->window, name)};
    if (!binding.key)
        return PNL_FAIL(error, "there is no key '%.80s'; try a letter, space, return, up or left",
                        name);
    if (!top_inputs_select(s, equals + 1, &span, error))
        return false;
    if (span.width != 1)
        return PNL_FAIL(error, "%.80s has %u bits; choose one", equals + 1, span.width);
    binding.bit = span.port->in_bit + span.place;
    if (source_drives(s->source, binding.bit))
        return PNL_FAIL(error, "%.80s is a pin of our source", equals + 1);
    binding.rest = span.port->direction == HDL_INOUT;
    binding.driven_bit = binding.bit + (binding.rest ? span.port->width : 0);
    for (uint32_t i = 0; i < s->stimulus.plan.drive_count; i++)
        if (s->stimulus.drives[i].bit == binding.bit)
            binding.rest = s->stimulus.drives[i].level;
    live->bindings[live->binding_count++] = binding;
    return true;
}

bool live_bind_keys(struct live *live, struct pnl_error *error)
{
    const struct pnl_texts *keys = live->session->settings->keys;
    for (size_t i = 0; i < keys->count; i++)
        if (!bind_key(live, keys->items[i], error))
            return pnl_option_refused("key", error);
    return true;
}

static void take_events(struct live *live)
{
    for (struct window_event event; window_next_event(live->window, &event);) {
        live->closed |= event.closes;
        for (const struct binding *b = live->bindings; b < live->bindings + live->binding_count;
             b++)
            if (b->key == event.key) {
                simulation_drive(&live->session->simulation, b->driven_bit, event.down);
                simulation_drive(&live->session->simulation, b->bit, b->rest != event.down);
            }
    }
}

static struct interim finish_now(struct session *s)
{
    struct interim interim = {0};
    const struct pnl_verdict *verdict = &s->judge.verdict;
    s->report->on_frame = NULL;
    s->report->first_frame_only = true;
    pnl_findings_append(&s->judge.testbed->findings, &s->simulation.findings);
    interim.known = judge_finish(&s->judge, PNL_NO_TIME, NULL);
    interim.passed = !pnl_verdict_has_failure(verdict);
    for (enum pnl_severity severity = PNL_ERROR; interim.known && severity > PNL_NOTE; severity--)
        for (size_t i = 0; i < verdict->findings.count && interim.count < FINDINGS_SHOWN; i++)
            if (verdict->findings.items[i].severity == severity)
                interim.findings[interim.count++] = verdict->findings.items[i];
    return interim;
}

/* A testbed can be finished only once, so a forked child does it. */
static void judge(struct live *live)
{
    int ends[2];
    if (!live->session->report->frame_count || !platform_pipe(ends))
        return;
    const pid_t copy = fork();
    if (copy == 0) {
        const struct interim interim = finish_now(live->session);
        _exit(write(ends[1], &interim, sizeof interim) < 0);
    }
    close(ends[1]);
    struct interim interim;
    if (copy > 0 && read(ends[0], &interim, sizeof interim) == (ssize_t)sizeof interim)
        live->interim = interim;
    close(ends[0]);
    if (copy > 0)
        waitpid(copy, NULL, 0);
}

static void write_lines(const struct live *live)
{
    const struct interim *interim = &live->interim;
    const struct session *s = live->session;
    char text[sizeof interim->findings[0].message + 40] = "";
    pnl_append(text, sizeof text, "%s   frame %zu   %.1f frames/s   %.1f ms simulated",
               !interim->known   ? "Waiting for video"
               : interim->passed ? "Passing"
                                 : "Failing",
               s->report->frame_count, live->frames_per_second,
               (double)s->simulation.time_ps / 1e9);
    window_set_line(live->window, 0,
                    !interim->known   ? WINDOW_PLAIN
                    : interim->passed ? WINDOW_GOOD
                                      : WINDOW_BAD,
                    text);
    for (size_t i = 0; i < FINDINGS_SHOWN; i++) {
        const struct pnl_finding *finding = &interim->findings[i];
        *text = '\0';
        if (i < interim->count)
            pnl_append(text, sizeof text, "%s: %s", finding->code, finding->message);
        window_set_line(live->window, (unsigned)i + 1,
                        finding->severity == PNL_ERROR ? WINDOW_BAD : WINDOW_WARNING, text);
    }
}

void live_update(struct live *live)
{
    const int64_t now_ms = wall_ms();
    const size_t frames = live->session->report->frame_count;
    if (now_ms - live->updated_ms < UPDATE_MS)
        return;
    if (now_ms - live->judged_ms >= JUDGE_MS &&
        (frames > live->judged_frames || now_ms - live->judged_ms >= 10 * JUDGE_MS)) {
        live->frames_per_second =
            1000.0 * (double)(frames - live->judged_frames) / (double)(now_ms - live->judged_ms);
        live->judged_frames = frames;
        live->judged_ms = now_ms;
        judge(live);
    }
    take_events(live);
    write_lines(live);
    window_draw(live->window);
    live->updated_ms = wall_ms();
}

bool live_is_closed(const struct live *live)
{
    return live->closed;
}
