/* resets.c: finds resets and their polarity by running the design. A name such as btn_rst or key_i
 * does not give the polarity, which depends on the board's pull-ups. */
#include "probes.h"

enum { MAX_BUTTONS = 12, MAX_SLOW_BUTTONS = 3, WIDEST_BUTTONS = 8, SHORT_LINES = 6 };

struct search {
    struct top_inputs *inputs;
    int64_t length_ps;
    int active_bits; /* With the current levels; see probe_reset(). */
};

static bool try_flipped(struct search *s, struct input_bit *bit, int *active_bits,
                        struct pnl_error *error)
{
    bit->level ^= 1;
    const bool ok = probe_reset(s->inputs, s->length_ps, active_bits, error);
    bit->level ^= 1;
    return ok;
}

static bool try_named_resets(struct search *s, struct pnl_error *error)
{
    for (struct input_bit *bit = s->inputs->bits; bit < s->inputs->bits + s->inputs->bit_count;
         bit++) {
        int active_bits = 0;
        if (bit->role != INPUT_RESET || bit->probed)
            continue;
        if (!try_flipped(s, bit, &active_bits, error))
            return false;
        bit->probed = active_bits >= 0 && active_bits != s->active_bits;
        if (active_bits > s->active_bits) {
            bit->level ^= 1;
            s->active_bits = active_bits;
        }
    }
    return true;
}

/* A button is a reset if the design's outputs are idle at one of its levels. */
static bool try_buttons(struct search *s, unsigned most, struct pnl_error *error)
{
    for (struct input_bit *bit = s->inputs->bits;
         most && bit < s->inputs->bits + s->inputs->bit_count; bit++) {
        int active_bits = 0;
        if (!bit->port || bit->role != INPUT_IDLE || bit->port->width > WIDEST_BUTTONS ||
            !name_has_word(bit->port->name,
                           "btn btns btnc btnn button buttons key keys pb push sw switch s rst "
                           "reset res clr clear"))
            continue;
        most--;
        if (!try_flipped(s, bit, &active_bits, error))
            return false;
        const bool hung = active_bits < 0;
        if (hung || (active_bits == 0) == (s->active_bits == 0))
            continue;
        bit->role = INPUT_RESET;
        bit->probed = true;
        if (active_bits) {
            bit->level ^= 1;
            s->active_bits = active_bits;
        }
        break;
    }
    return true;
}

bool top_inputs_find_resets(struct top_inputs *inputs, struct pnl_error *error)
{
    const struct session *session = inputs->session;
    const struct pnl_axis *v = &session->plan->signal.mode.v;
    /* A DE-only design may start with a whole vertical blanking, so the second try is longer. */
    const int64_t lines[] = {SHORT_LINES, pnl_axis_total(v) - v->active + 8 * SHORT_LINES};
    struct search s = {.inputs = inputs};
    bool has_choice = false;
    for (unsigned bit = 0; bit < inputs->bit_count; bit++)
        has_choice |= inputs->bits[bit].port && inputs->bits[bit].role <= INPUT_RESET;
    for (size_t i = 0; has_choice && i < PNL_COUNT(lines) && !s.active_bits; i++) {
        bool has_reset = false;
        s.length_ps = session_lines_ps(session, lines[i]) + (i ? 3 * PNL_PS_PER_MS : 0);
        if (!probe_reset(inputs, s.length_ps, &s.active_bits, error) ||
            (s.active_bits >= 0 && !try_named_resets(&s, error)))
            return false;
        for (unsigned bit = 0; bit < inputs->bit_count; bit++)
            has_reset |= inputs->bits[bit].probed;
        if (s.active_bits >= 0 && !has_reset &&
            !try_buttons(&s, i ? MAX_SLOW_BUTTONS : MAX_BUTTONS, error))
            return false;
    }
    return true;
}
