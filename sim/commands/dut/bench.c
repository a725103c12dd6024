#include "bench.h"

#include <string.h>

#include "cosim/input_list.h"
#include "cosim/settings.h"
#include "panelsim/model.h"
#include "testbed/source.h"

#define CLOCKS "pix_clk_i bit_clk_i link_clk_i"
#define VIDEO_INPUTS "de_i hs_i vs_i rgb_i hactive_i vactive_i"

/* The bench's output words hold the link's pins, and then one word of flags. */
enum { FLAG_WORD = 4, FLAG_SAMPLE = 1, FLAG_COUNTS = 2, RESET_BIT = 35, RUN_BIT = 36 };

struct bench {
    struct pnl_source *video;
    uint64_t sent; /* Items sent: the image's size, its pixels, then a row per pixel clock. */
    uint32_t words[2 * WIRE_OUTPUT_WORDS], flags;
    int64_t now_ps, edge_ps;
};

/* The bench has the ports of both transmitters, plus the video inputs. */
static bool bench_has_port(const char *name)
{
    static const char *const modules[] = {"pnl_lvds_tx", "pnl_edp_tx"};
    bool found = word_is_in(name, CLOCKS " " VIDEO_INPUTS);
    for (size_t i = 0; !found && i < PNL_COUNT(modules); i++) {
        struct pnl_model *model = pnl_model_new(modules[i], NULL, NULL);
        found = model && pnl_model_find(model, name) >= 0;
        pnl_model_free(model);
    }
    return found;
}

bool bench_suits(struct pool *pool, const struct hdl_unit *top, bool *suits,
                 struct pnl_error *error)
{
    struct names unknown = {0};
    bool has_clock = false, takes_video = false;
    for (size_t i = 0; i < top->port_count; i++) {
        const char *name = top->ports[i].name;
        has_clock |= word_is_in(name, CLOCKS);
        takes_video |= word_is_in(name, VIDEO_INPUTS);
        if (!bench_has_port(name))
            names_add(pool, &unknown, name);
    }
    *suits = top->port_count && !unknown.count;
    return *suits || !has_clock || !takes_video ||
           PNL_FAIL(error,
                    "the design does not build: %s takes our video, and the bench has no port %s; "
                    "docs/dut.md lists those that it has",
                    top->name, names_joined(pool, &unknown, ", "));
}

bool bench_has_panel(const struct session *session, struct pnl_error *error)
{
    return session->request->has_panel ||
           PNL_FAIL(error,
                    "%s has our port names, so it needs a PANEL for its clocks and video, as in "
                    "'panelsim sim 1280x800@60R --dut FILE'; with --clock it is a board's top",
                    session->design.top->name);
}

static uint64_t next_item(const struct session *s, struct bench *b)
{
    const struct pnl_signal *signal = &s->plan->signal;
    const struct pnl_picture *image = &s->plan->image;
    const uint64_t width = image->pixels ? (uint64_t)image->width : 0,
                   pixels = width * (uint64_t)image->height, n = b->sent++;
    if (n == 0)
        return pixels << 32 | width;
    if (n <= pixels)
        return pnl_picture_row(image, (int)((n - 1) / width))[(n - 1) % width];
    const uint64_t clock = n - 1 - pixels;
    const bool run = clock >= pnl_signal_run_clock(signal);
    struct pnl_pins pins = {.de = signal->mode.de_active_low,
                            .hs = signal->mode.h.polarity != PNL_ACTIVE_HIGH,
                            .vs = signal->mode.v.polarity != PNL_ACTIVE_HIGH};
    if (run)
        pnl_source_next(b->video, &pins);
    return pnl_rgb(pins.r, pins.g, pins.b) |
           (uint64_t)(pins.de | pins.hs << 1 | pins.vs << 2) << 32 |
           (uint64_t)(clock < PNL_RESET_CLOCKS) << RESET_BIT | (uint64_t)run << RUN_BIT;
}

/* $fread takes the highest byte first. */
static size_t more_video(void *context, uint8_t *buffer, size_t room)
{
    struct session *s = context;
    size_t size = 0;
    while (size + 8 <= room) {
        const uint64_t item = next_item(s, s->bench);
        for (int shift = 56; shift >= 0; shift -= 8)
            buffer[size++] = (uint8_t)(item >> shift);
    }
    return size;
}

#define SETTING_ROW(port, width, value) {#port, value},
#define NO_ROW(...)

/* The bench has no port for an input that it drives itself, such as run_i. */
static void write_stimulus(struct session *session)
{
    const struct plan *plan = session->plan;
    const struct ports *ports = &session->build.ports;
    const struct settings for_signal = settings_for(&plan->signal);
    const struct settings *s = &for_signal;
    const struct {
        const char *port;
        int64_t value;
    } settings[] = {{"link_i", plan->signal.link.kind},
                    {"bytes_i", session->settings->bytes},
                    TRANSMITTER_INPUTS(SETTING_ROW, NO_ROW)};
    for (size_t i = 0; i < PNL_COUNT(settings); i++) {
        const struct port *port = ports_find(ports, settings[i].port);
        for (unsigned bit = 0; port && bit < port->width; bit++)
            if ((uint64_t)settings[i].value >> bit & 1)
                stimulus_add_drive(&session->pool, &session->stimulus,
                                   (struct wire_drive){0, port->in_bit + bit, 1});
    }
    const unsigned pixel = ports_find(ports, "pix_clk_i")->in_bit,
                   link = ports_find(ports, "link_clk_i")->in_bit;
    stimulus_add_clock(&session->stimulus, &plan->clocks.pixel, pixel, pixel);
    if (plan->clocks.link.edges_per_second)
        stimulus_add_clock(&session->stimulus, &plan->clocks.link, link, link);
}

static void feed_symbols(const struct session *s, struct bench *b)
{
    const int64_t period_ps = b->edge_ps ? b->now_ps - b->edge_ps : 0;
    b->edge_ps = b->now_ps;
    for (int index = 0; index < 2; index++) {
        const uint32_t *words = b->words + 2 * index, *unknown = words + WIRE_OUTPUT_WORDS;
        unsigned lanes_unknown = 0;
        for (unsigned lane = 0; lane < 4; lane++)
            lanes_unknown |= (unsigned)!!(unknown[lane / 2] >> 16 * (lane % 2) & 0xffff) << lane;
        (s->settings->bytes ? pnl_vpanel_edp_symbols : pnl_vpanel_edp_codes)(
            s->judge.testbed->vpanel, b->now_ps - (index ? 0 : period_ps / 2),
            (uint64_t)words[1] << 32 | words[0], lanes_unknown);
    }
}

static void feed_pins(const struct session *s, struct bench *b)
{
    struct pnl_vpanel *vpanel = s->judge.testbed->vpanel;
    const uint32_t *unknown = b->words + WIRE_OUTPUT_WORDS, flags = b->words[FLAG_WORD];
    const bool sampled = (flags ^ b->flags) & FLAG_SAMPLE;
    const enum pnl_link_kind kind = s->plan->signal.link.kind;
    b->flags = flags;
    if (kind == PNL_LINK_LVDS && (flags & FLAG_COUNTS))
        pnl_vpanel_lvds_pins(vpanel, b->now_ps, b->words[0], unknown[0]);
    else if (kind == PNL_LINK_PARALLEL && sampled)
        pnl_vpanel_rgb(vpanel, b->now_ps, b->words[1], b->words[0],
                       unknown[1] | (unknown[0] ? PNL_PIN_COLOUR : 0));
    else if (kind == PNL_LINK_EDP && sampled)
        feed_symbols(s, b);
}

/* As in a dump, only the last levels at one time count. */
static bool feed(struct session *s, struct bench *b, struct pnl_error *error)
{
    while (!s->simulation.ended && !pnl_vpanel_broken(s->judge.testbed->vpanel)) {
        const struct wire_record *records = NULL;
        size_t count = 0;
        if (!session_read(s, &records, &count, error))
            return false;
        for (size_t i = 0; i < count; i++) {
            if (wire_delay_ps(records[i])) {
                feed_pins(s, b);
                b->now_ps += wire_delay_ps(records[i]);
                if (session_is_over(s, b->now_ps))
                    return true;
            }
            if (wire_word(records[i]) != WIRE_SKIP)
                b->words[wire_word(records[i])] = records[i].value;
        }
        if (session_is_over(s, s->simulation.time_ps))
            break;
    }
    feed_pins(s, b);
    b->now_ps = s->simulation.time_ps;
    return true;
}

static struct pnl_source *open_video(const struct pnl_request *request, struct pnl_error *error)
{
    struct pnl_request *copy = pnl_request_copy(request, error);
    if (!copy)
        return NULL;
    copy->stream = PNL_STREAM_PIXEL;
    struct pnl_source *source = pnl_source_open(copy, NULL, error);
    pnl_request_free(copy);
    return source;
}

bool bench_run(struct session *session, struct pnl_error *error)
{
    struct session *s = session;
    const struct plan *plan = s->plan;
    struct pnl_pinout pinout = pnl_pinout_of_source(s->request);
    struct simulation_settings settings = {.more_video = more_video, .video_context = s};
    if (pinout.kind == PNL_LINK_TMDS)
        return PNL_FAIL(error,
                        "--link tmds is for a board's top; our port names have no TMDS pins");
    struct bench *b = s->bench = pool_zeroed(&s->pool, sizeof *b);
    const int64_t lines = ((int64_t)plan->frames + 2) * pnl_axis_total(&plan->signal.mode.v);
    pinout.starts_with_frame = false; /* A design may lock in mid-frame. */
    names_add(&s->pool, &settings.arguments, "+verilator+rand+reset+2");
    names_add(&s->pool, &settings.arguments,
              pool_format(&s->pool, "+verilator+seed+%d", plan->seed));
    write_stimulus(s);
    bool ok = (b->video = open_video(s->request, error)) &&
              judge_start(&s->judge, s->request, &pinout, error) &&
              session_start(s, settings, plan_line_time(plan, lines) + 5 * PNL_PS_PER_MS, error) &&
              feed(s, b, error);
    if (ok) {
        session_conclude(s, b->now_ps);
        ok = judge_finish(&s->judge, b->now_ps, error);
    }
    simulation_stop(&s->simulation, ok);
    pnl_source_free(b->video);
    return ok;
}
