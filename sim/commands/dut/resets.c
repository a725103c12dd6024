/* resets.c: finds resets and their polarity by running the design. A name such as btn_rst or key_i
 * does not give the polarity, which depends on the board's pull-ups.
 *
 * An input is a reset by its name, or because the design is dead until it is released. Nothing here
 * looks at the timing, the picture or the verdict. */
#include "probes.h"

enum { MAX_BUTTONS = 12, MAX_SLOW_BUTTONS = 3, WIDEST_BUTTONS = 8, SHORT_LINES = 6 };

/* Under Icarus or GHDL, START_MS would take minutes where the run of a small mode takes seconds. */
enum { MAX_SLOW_FRAMES = 8 };

#define BUTTON_WORDS                                                                               \
    "btn btns btnc btnn button buttons key keys pb push sw switch s rst reset preset res clr "     \
    "clear"

struct search {
    struct top_inputs *inputs;
    int64_t length_ps;
    struct activity activity; /* With the current levels. */
};

static bool try_flipped(struct search *s, struct input_bit *bit, struct activity *activity,
                        struct pnl_error *error)
{
    bit->level ^= 1;
    const bool ok = probe_reset(s->inputs, s->length_ps, NULL, activity, error);
    bit->level ^= 1;
    return ok;
}

static bool try_named_resets(struct search *s, struct pnl_error *error)
{
    for (struct input_bit *bit = s->inputs->bits; bit < s->inputs->bits + s->inputs->bit_count;
         bit++) {
        struct activity flipped;
        if (bit->role != INPUT_RESET || bit->probed || bit->stated)
            continue;
        if (!try_flipped(s, bit, &flipped, error))
            return false;
        bit->probed = flipped.count >= 0 && flipped.count != s->activity.count;
        if (flipped.count > s->activity.count) {
            bit->level ^= 1;
            bit->doubtful = s->activity.count;
            s->activity = flipped;
        }
    }
    return true;
}

/* A design that merely starts later is not dead, so wait as a run does for its first frame. */
static int64_t longest_start_ps(const struct session *session)
{
    const int64_t frame_ps =
        session_lines_ps(session, pnl_axis_total(&session->plan->signal.mode.v));
    int64_t wait_ps = START_MS * PNL_PS_PER_MS + frame_ps;
    if (session->build.simulator != SIMULATOR_VERILATOR && wait_ps > MAX_SLOW_FRAMES * frame_ps)
        wait_ps = MAX_SLOW_FRAMES * frame_ps;
    const int64_t timeout_ps = pnl_number_or(session->settings->timeout_ps, wait_ps);
    return timeout_ps < wait_ps ? timeout_ps : wait_ps;
}

/* Only the outputs that are `alive` at the other level count: a heartbeat may have no reset. */
static bool stays_dead(struct search *s, struct input_bit *bit, bool level,
                       const struct activity *alive, bool *dead, struct pnl_error *error)
{
    const bool idle_level = bit->level;
    struct activity late;
    bit->level = level;
    const bool ok =
        probe_reset(s->inputs, longest_start_ps(s->inputs->session), alive, &late, error);
    bit->level = idle_level;
    *dead = late.count == 0;
    return ok;
}

static bool try_button(struct search *s, struct input_bit *bit, struct pnl_error *error)
{
    struct activity flipped;
    if (!try_flipped(s, bit, &flipped, error))
        return false;
    if (flipped.count < 0 || (flipped.count == 0) == (s->activity.count == 0))
        return true;
    const bool released_level = flipped.count ? !bit->level : bit->level;
    const struct activity alive = flipped.count ? flipped : s->activity;
    bool dead = false;
    if (!stays_dead(s, bit, !released_level, &alive, &dead, error))
        return false;
    if (dead) {
        bit->role = INPUT_RESET;
        bit->level = released_level;
        bit->probed = true;
    }
    /* Either way the design runs with the levels as they are now. */
    s->activity = alive;
    return true;
}

static bool try_buttons(struct search *s, unsigned most, struct pnl_error *error)
{
    for (struct input_bit *bit = s->inputs->bits;
         most && bit < s->inputs->bits + s->inputs->bit_count; bit++) {
        if (!bit->port || bit->role != INPUT_IDLE || bit->port->width > WIDEST_BUTTONS ||
            !name_has_word(bit->port->name, BUTTON_WORDS))
            continue;
        most--;
        if (!try_button(s, bit, error))
            return false;
        if (bit->role == INPUT_RESET)
            break;
    }
    return true;
}

static bool has_reset(const struct top_inputs *inputs)
{
    for (const struct input_bit *bit = inputs->bits; bit < inputs->bits + inputs->bit_count; bit++)
        if (bit->role == INPUT_RESET && (bit->probed || bit->stated))
            return true;
    return false;
}

static bool has_choice(const struct top_inputs *inputs)
{
    for (const struct input_bit *bit = inputs->bits; bit < inputs->bits + inputs->bit_count; bit++)
        if (bit->port && bit->role <= INPUT_RESET && !bit->stated)
            return true;
    return false;
}

bool top_inputs_find_resets(struct top_inputs *inputs, struct pnl_error *error)
{
    const struct session *session = inputs->session;
    const struct pnl_axis *v = &session->plan->signal.mode.v;
    /* A DE-only design may start with a whole vertical blanking, so the second try is longer. */
    const int64_t lines[] = {SHORT_LINES, pnl_axis_total(v) - v->active + 8 * SHORT_LINES};
    struct search s = {.inputs = inputs};
    for (size_t i = 0; has_choice(inputs) && i < PNL_COUNT(lines) && !s.activity.count; i++) {
        s.length_ps = session_lines_ps(session, lines[i]) + (i ? 3 * PNL_PS_PER_MS : 0);
        if (!probe_reset(inputs, s.length_ps, NULL, &s.activity, error) ||
            (s.activity.count >= 0 && !try_named_resets(&s, error)))
            return false;
        if (s.activity.count >= 0 && !has_reset(inputs) &&
            !try_buttons(&s, i ? MAX_SLOW_BUTTONS : MAX_BUTTONS, error))
            return false;
    }
    return true;
}
