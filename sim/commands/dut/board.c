#include "board.h"

#include <string.h>

#include "commands/dump_run/dump_run.h"
#include "inner_colours.h"
#include "omissions.h"
#include "source.h"
#include "support/process.h"
#include "top_inputs.h"

/* In place of START_MS, for a design that switches the panel's supply. */
enum { POWER_SEQUENCE_MS = 1500 };

/* A design with fewer than FEW_RECORDS changes after QUIET_START_MS has not started its video. */
enum { QUIET_START_MS = 10, FEW_RECORDS = 32 };

/* Up to 64 bits of a signal, and where they lie among the outputs. */
struct field {
    uint32_t id, word, first_bit, width;
};

struct reader {
    struct session *session;
    const struct top_inputs *inputs;
    struct field *fields;
    size_t field_count, record_count;
    uint32_t signal_count, clock_count; /* The clocks have the first ids. */
    uint32_t first_field[WIRE_OUTPUT_WORDS + 1];
    /* The output bits, and which are x or z. Two spare words let bits_of() read past the end. */
    uint32_t values[WIRE_OUTPUT_WORDS + 2], unknown[WIRE_OUTPUT_WORDS + 2];
    struct pnl_clock_walk clocks[WIRE_MAX_CLOCKS];
    bool levels[WIRE_MAX_CLOCKS];
    int64_t record_ps, step_ps;
    bool started, saw_colour;
};

static bool declare(struct dump *dump, const char *name, unsigned first_bit, unsigned width,
                    struct pnl_error *error)
{
    struct reader *r = dump->state;
    for (uint32_t low = 0; low < width; low += 64)
        POOL_APPEND(&r->session->pool, r->fields, r->field_count,
                    ((struct field){r->signal_count, low / 64, first_bit + low,
                                    width - low < 64 ? width - low : 64}));
    return signals_add(&dump->signals,
                       (struct declaration){.scope = "",
                                            .name = name,
                                            .id = r->signal_count++,
                                            .width = width,
                                            .direction = PORT_OUTPUT},
                       error);
}

static bool declare_port(struct dump *dump, const struct port *port, struct pnl_error *error)
{
    struct pool *pool = &((struct reader *)dump->state)->session->pool;
    const unsigned width = range_width(port->bits);
    const struct range range = port_range(port);
    if (port->width == 1)
        return declare(dump, port->name, port->out_bit, 1, error);
    if (!port->is_array || width == 1)
        return declare(dump, pool_format(pool, "%s[%d:%d]", port->name, range.left, range.right),
                       port->out_bit, port->width, error);
    for (unsigned n = 0; n < range_width(port->elements); n++)
        if (!declare(dump,
                     pool_format(pool, "%s[%d][%d:%d]", port->name, range_index(port->elements, n),
                                 port->bits.left, port->bits.right),
                     port->out_bit + n * width, width, error))
            return false;
    return true;
}

static bool open_ports(struct dump *dump, struct pnl_error *error)
{
    struct reader *r = dump->state;
    const struct ports *ports = &r->session->build.ports;
    dump->untimed = r->session->untimed;
    for (; r->signal_count < r->clock_count; r->signal_count++)
        if (!signals_add(&dump->signals,
                         (struct declaration){
                             .scope = "",
                             .name = top_inputs_name(
                                 r->inputs, r->session->stimulus.clocks[r->signal_count].bit),
                             .id = r->signal_count,
                             .width = 1,
                             .direction = PORT_INPUT},
                         error))
            return false;
    for (size_t i = 0; i < ports->count; i++)
        if (ports->items[i].direction != HDL_INPUT && !declare_port(dump, &ports->items[i], error))
            return false;
    for (uint32_t word = 0, f = 0; word <= WIRE_OUTPUT_WORDS; r->first_field[word++] = f)
        while (f < r->field_count && r->fields[f].first_bit + r->fields[f].width <= 32 * word)
            f++;
    return true;
}

static uint64_t bits_of(const uint32_t *words, const struct field *field)
{
    const uint32_t *at = words + field->first_bit / 32, shift = field->first_bit % 32;
    return (((uint64_t)at[1] << 32 | at[0]) >> shift |
            (shift ? (uint64_t)at[2] << (64 - shift) : 0)) &
           low_bits(field->width);
}

static void put_field(const struct reader *r, struct changes *changes, const struct field *field)
{
    changes_put_word(changes, field->id, field->word, bits_of(r->values, field),
                     bits_of(r->unknown, field));
}

static void take_word(struct reader *r, struct changes *changes, uint32_t word, uint32_t value)
{
    uint32_t *kept =
        word < WIRE_OUTPUT_WORDS ? &r->values[word] : &r->unknown[word -= WIRE_OUTPUT_WORDS];
    const uint64_t changed = *kept ^ value;
    *kept = value;
    for (const struct field *f = r->fields + r->first_field[word];
         changed && f < r->fields + r->field_count && f->first_bit < 32 * word + 32; f++) {
        const uint32_t low = f->first_bit > 32 * word ? f->first_bit - 32 * word : 0;
        if (changed >> low & low_bits(f->first_bit + f->width - 32 * word - low))
            put_field(r, changes, f);
    }
}

static void put_edges(struct reader *r, struct changes *changes, int64_t time_ps)
{
    for (uint32_t id = 0; id < r->clock_count; id++)
        if (r->clocks[id].time_ps == time_ps) {
            changes_put(changes, id, r->levels[id] = !r->levels[id], 0);
            pnl_clock_walk_next(&r->clocks[id]);
        }
}

/* Ends the current time step and starts one at `time_ps`. The simulator does not report the clocks
 * that we drive, so their edges are inserted here. */
static void move_to(struct reader *r, struct changes *changes, int64_t time_ps)
{
    if (time_ps <= r->step_ps)
        return;
    changes_end_step(changes, r->step_ps);
    while (r->clock_count) {
        uint32_t first = 0;
        int64_t until_ps = time_ps;
        for (uint32_t id = 1; id < r->clock_count; id++) {
            const uint32_t later = r->clocks[id].time_ps < r->clocks[first].time_ps ? first : id;
            first = later == id ? first : id;
            until_ps = r->clocks[later].time_ps < until_ps ? r->clocks[later].time_ps : until_ps;
        }
        if (r->clocks[first].time_ps >= time_ps)
            break;
        if (r->clocks[first].time_ps < until_ps) {
            changes_tick(changes, first, &r->levels[first], &r->clocks[first], until_ps);
        } else {
            put_edges(r, changes, until_ps);
            changes_end_step(changes, until_ps);
        }
    }
    put_edges(r, changes, r->step_ps = time_ps);
}

static void take_records(struct reader *r, struct changes *changes,
                         const struct wire_record *records, size_t count)
{
    for (const struct wire_record *record = records; record < records + count; record++) {
        r->record_ps += wire_delay_ps(*record);
        if (wire_word(*record) == WIRE_SKIP)
            continue;
        move_to(r, changes, r->record_ps);
        take_word(r, changes, wire_word(*record), record->value);
    }
    move_to(r, changes, r->session->simulation.time_ps);
}

/* Drops clock edges. The pin finder buffers all changes, so a long idle period would fill
 * memory. */
static void skip_clock_edges(struct reader *r, int64_t until_ps)
{
    for (struct pnl_clock_walk *walk = r->clocks; walk < r->clocks + r->clock_count; walk++)
        while (walk->time_ps + walk->step_ps + 1 < until_ps) {
            pnl_clock_walk_next(walk);
            pnl_clock_walk_next(walk);
        }
}

static bool read_ports(struct dump *dump, struct changes *changes, bool *more,
                       struct pnl_error *error)
{
    struct reader *r = dump->state;
    struct session *s = r->session;
    const struct wire_record *records = NULL;
    size_t count = 0;
    for (uint32_t id = 0; !r->started && id < r->clock_count; id++)
        changes_put(changes, id, 0, 0);
    for (size_t i = 0; !r->started && i < r->field_count; i++)
        put_field(r, changes, &r->fields[i]);
    r->started = true;
    if (!session_read(s, &records, &count, error))
        return false;
    r->record_count += count;
    if (!count && r->record_count < FEW_RECORDS && r->step_ps > QUIET_START_MS * PNL_PS_PER_MS)
        skip_clock_edges(r, s->simulation.time_ps);
    take_records(r, changes, records, count);
    *more = !session_is_over(s, s->simulation.time_ps) && !s->simulation.ended;
    if (!*more)
        changes_end_step(changes, r->step_ps);
    return true;
}

/* Nothing to free: the reader belongs to the session's pool. */
static void close_ports(struct dump *dump)
{
    (void)dump;
}

static int64_t last_drive_ps(const struct top_inputs *inputs)
{
    const struct stimulus *given = &inputs->given;
    return given->plan.drive_count ? given->drives[given->plan.drive_count - 1].time_ps : 0;
}

static void take_frame(void *context, uint64_t index, const struct pnl_picture *frame, uint32_t crc)
{
    struct reader *r = context;
    for (size_t i = 0; !r->saw_colour && i < pnl_pixel_count(frame); i++)
        r->saw_colour = frame->pixels[i];
    report_take_frame(r->session->report, index, frame, crc);
}

/* A run does not see the nets inside, which tell `check` a dead pin from a black picture. */
static void doubt_black_frames(const struct reader *r)
{
    const struct session *s = r->session;
    const struct pnl_pinout *pinout = &s->judge.testbed->pinout;
    if (s->report->frame_count && !r->saw_colour && !pinout->no_colour && !s->request->has_picture)
        pnl_findings_add_as(&s->judge.testbed->findings, PNL_CODE_PIN_DEAD, PNL_WARNING,
                            PNL_NO_TIME,
                            "Every frame is black: no colour bit is ever set. Look for colour "
                            "outputs that are left unconnected; if black is meant, say --pattern "
                            "solid:000000.");
}

static void conclude(struct dump *dump)
{
    const struct reader *r = dump->state;
    struct session *s = r->session;
    const int64_t drive_ps = last_drive_ps(r->inputs);
    if (drive_ps > (s->frames_done_ps ? s->frames_done_ps : s->simulation.time_ps))
        pnl_unchecked_add(&s->judge.testbed->unchecked, "drives",
                          "The frames were over before the --drive at %s; raise --frames.",
                          pnl_format_quantity(drive_ps, PNL_UNIT_PS).text);
    doubt_black_frames(r);
    session_conclude(s, s->simulation.time_ps);
}

/* Gives a failing verdict to a board that sends no video. For a dump, that would be bad input
 * instead. */
static bool judge_no_video(struct session *s, bool no_video, struct pnl_error *error)
{
    const struct pnl_pinout pinout = pnl_pinout_of(s->request);
    if (!judge_start(&s->judge, s->request, &pinout, error))
        return false;
    struct pnl_testbed *testbed = s->judge.testbed;
    testbed->explains_no_video = true;
    if (no_video && !s->simulation.failed)
        pnl_findings_add(&testbed->findings, PNL_CODE_NO_FRAME, s->simulation.time_ps,
                         "No video came on the outputs of %s. Check the clocks and inputs that are "
                         "listed here; --waves full shows the inside, and --timeout waits longer.",
                         s->design.top->name);
    session_conclude(s, s->simulation.time_ps);
    return judge_finish(&s->judge, s->simulation.time_ps, error);
}

static int64_t default_end_ps(struct session *s, const struct top_inputs *inputs)
{
    const struct ports *ports = &s->build.ports;
    bool switches_power = false;
    for (size_t i = 0; i < ports->count; i++)
        switches_power |= ports->items[i].direction == HDL_OUTPUT &&
                          name_has_word(ports->items[i].name, "vdd vcc pwr power vdden lcdvdd");
    const int64_t drive_ps = last_drive_ps(inputs);
    return (drive_ps < LATEST_DUMP_PS ? drive_ps : LATEST_DUMP_PS) +
           (switches_power ? POWER_SEQUENCE_MS : START_MS) * PNL_PS_PER_MS +
           session_lines_ps(s, ((int64_t)s->plan->frames + 3) *
                                   pnl_axis_total(&s->plan->signal.mode.v));
}

static bool signals_name_a_clock(const struct pnl_texts *signals, const struct top_inputs *inputs)
{
    for (size_t i = 0; i < signals->count; i++) {
        const char *equals = strchr(signals->items[i], '=');
        for (unsigned n = 0; equals && n < inputs->clock_count; n++)
            if (strcmp(equals + 1, top_inputs_name(inputs, inputs->clocks[n].bit)) == 0)
                return true;
    }
    return false;
}

static bool run(struct session *s, struct pnl_error *error)
{
    static const struct dump_format format = {
        .open = open_ports, .read = read_ports, .conclude = conclude, .close = close_ports};
    struct top_inputs inputs;
    struct pnl_texts of_source, signals;
    source_pins_split(s, &of_source, &signals);
    if (!top_inputs_open(&inputs, s, error) || !source_open(&inputs, &of_source, error) ||
        !top_inputs_find_clocks(&inputs, error) || !top_inputs_find_resets(&inputs, error))
        return false;
    top_inputs_describe(&inputs);
    s->report->guesses.of_board = true;
    s->report->setup.seed = 0; /* A board's registers start at zero. */

    const size_t stated_signals = signals.count;
    struct pin_hints hints = s->settings->pins;
    hints.signals = &signals;
    if (s->follows_colours &&
        !inner_colours_follow(&inputs,
                              pnl_number_or(s->settings->timeout_ps, default_end_ps(s, &inputs)),
                              &signals, error))
        return false;
    hints.colours_are_traced = signals.count > stated_signals;

    struct reader *r = pool_zeroed(&s->pool, sizeof *r);
    struct dump *dump = pool_zeroed(&s->pool, sizeof *dump);
    struct pin_map *pin_map = pool_zeroed(&s->pool, sizeof *pin_map);
    *r = (struct reader){.session = s, .inputs = &inputs};
    s->judge = (struct judge){.on_frame = take_frame, .context = r};
    s->stimulus = top_inputs_stimulus(&inputs);
    /* With a PLL, the board clock is unrelated to the pins, so the pin finder does not get it. */
    if (!design_has_pll(&s->design) || signals_name_a_clock(&signals, &inputs))
        r->clock_count = s->stimulus.plan.clock_count;
    for (uint32_t i = 0; i < r->clock_count; i++) {
        const struct wire_clock *c = &s->stimulus.clocks[i];
        r->clocks[i] = (struct pnl_clock_walk){c->time_ps, c->step_ps, c->remainder,
                                               c->step_remainder, c->divisor};
    }
    struct simulation_settings settings = {0};
    if (!source_connect(&inputs, &s->stimulus, &settings, error) ||
        !session_start(s, settings, default_end_ps(s, &inputs), error))
        return false;
    enum dump_outcome outcome = DUMP_FAILED;
    if (dump_open_live(dump, s->design.top->name, &format, r, error))
        outcome = dump_run(dump, s->request, &hints, pin_map, &s->judge, s->report, error);
    bool ok = outcome == DUMP_JUDGED;
    if (!ok && !process_interrupt() && !*s->simulation.refusal.message &&
        (outcome == DUMP_NO_VIDEO || s->simulation.failed))
        ok = judge_no_video(s, outcome == DUMP_NO_VIDEO, error);
    ok = ok && omissions_check_pins(s, outcome == DUMP_JUDGED ? pin_map : NULL, error);
    dump_close(dump);
    simulation_stop(&s->simulation, ok);
    return ok;
}

bool board_run(struct session *session, struct pnl_error *error)
{
    const bool ok = run(session, error);
    source_close(session->source);
    return ok;
}
