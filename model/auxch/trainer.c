#include "trainer.h"

#include "cdc/control_clock.h"

enum state {
    IDLE,
    SET_LINK,
    SET_CODING,
    SET_ASSR,
    SET_PATTERN,
    SETTLE,
    READ_STATUS,
    SET_LEVELS,
    HOLD,
    END_PATTERN
};
enum {
    CR_DONE = 1,
    ALL_DONE = 7,
    TRIES_AT_ONE_SWING = 5,
    RECOVERY_TRIES = 16,
    EQUALIZATION_TRIES = 6
};

static unsigned nibble_of(const uint8_t *bytes, unsigned lane)
{
    return bytes[lane / 2] >> 4 * (lane % 2) & 15U;
}

bool pnl_lanes_have(const uint8_t *status, unsigned lanes, unsigned bits)
{
    for (unsigned lane = 0; lane < lanes; lane++)
        if ((nibble_of(status, lane) & bits) != bits)
            return false;
    return true;
}

struct pnl_aux_request pnl_trainer_request(const struct pnl_trainer *trainer,
                                           const struct pnl_edp_format *format)
{
    const struct pnl_trainer *t = trainer;
    const uint8_t lanes = (uint8_t)format->lanes;
    const uint8_t level = (uint8_t)(t->swing | (t->swing == 3) << 2 | t->emphasis << 3 |
                                    (t->swing + t->emphasis == 3) << 5);
    switch (t->state) {
    case SET_LINK:
        return (struct pnl_aux_request){
            true,
            PNL_AUX_WRITE,
            0x100,
            2,
            {pnl_dpcd_rate(t->rate), (uint8_t)(lanes | format->enhanced << 7)}};
    case SET_CODING:
        return (struct pnl_aux_request){true, PNL_AUX_WRITE, 0x107, 2, {0, 1}};
    case SET_ASSR:
        return (struct pnl_aux_request){true, PNL_AUX_WRITE, 0x10a, 1, {format->assr}};
    case SET_PATTERN:
        return (struct pnl_aux_request){true,
                                        PNL_AUX_WRITE,
                                        0x102,
                                        (uint8_t)(lanes + 1),
                                        {(uint8_t)(0x20 | t->pattern), level, level, level, level}};
    case SET_LEVELS:
        return (struct pnl_aux_request){
            true, PNL_AUX_WRITE, 0x103, lanes, {level, level, level, level}};
    case READ_STATUS:
        return (struct pnl_aux_request){true, PNL_AUX_READ, 0x202, 6, {0}};
    default:
        return (struct pnl_aux_request){t->state == END_PATTERN, PNL_AUX_WRITE, 0x102, 1, {0}};
    }
}

/* All lanes get the highest levels that any asks for. */
static void adjust(struct pnl_trainer *t, const uint8_t *wishes, unsigned lanes)
{
    unsigned swing = 0, emphasis = 0;
    for (unsigned lane = 0; lane < lanes; lane++) {
        const unsigned wish = nibble_of(wishes, lane);
        swing = wish % 4 > swing ? wish % 4 : swing;
        emphasis = wish / 4 > emphasis ? wish / 4 : emphasis;
    }
    t->tries++;
    t->same = swing == t->swing ? (uint8_t)(t->same + 1) : 0;
    t->swing = (uint8_t)swing;
    t->emphasis = (uint8_t)(swing + emphasis > 3 ? 3 - swing : emphasis);
}

static enum state weigh_status(struct pnl_trainer *t, const struct pnl_trainer_in *in)
{
    const uint8_t *status = in->aux->reply;
    const bool recovered = pnl_lanes_have(status, in->format->lanes, CR_DONE);
    if (t->pattern == 1 && recovered) {
        t->pattern = in->tps3 ? 3 : 2;
        t->tries = 0;
        return SET_PATTERN;
    }
    if (t->pattern > 1 && pnl_lanes_have(status, in->format->lanes, ALL_DONE) && status[2] & 1)
        return HOLD;
    if (t->pattern == 1 &&
        (t->swing == 3 || t->same + 1 == TRIES_AT_ONE_SWING || t->tries + 1 == RECOVERY_TRIES))
        t->failure = PNL_FAIL_CLOCK_RECOVERY;
    if (t->pattern > 1 && (!recovered || t->tries + 1 == EQUALIZATION_TRIES))
        t->failure = PNL_FAIL_EQUALIZATION;
    if (t->failure)
        return END_PATTERN;
    adjust(t, status + 4, in->format->lanes);
    return SET_LEVELS;
}

static enum state after_request(struct pnl_trainer *t, const struct pnl_trainer_in *in)
{
    switch (t->state) {
    case SET_ASSR:
        *t = (struct pnl_trainer){
            .link_on = true, .pattern = 1, .rate = t->rate, .elapsed = t->elapsed};
        return SET_PATTERN;
    case SET_PATTERN:
    case SET_LEVELS:
        t->timer = PNL_CLOCKS_PER_US * (in->interval      ? 4000 * in->interval
                                        : t->pattern == 1 ? 100
                                                          : 400);
        return SETTLE;
    case READ_STATUS:
        return weigh_status(t, in);
    case END_PATTERN:
        t->pattern = 0;
        t->link_on = !t->failure;
        t->done = !t->failure || t->rate <= in->least_rate;
        t->rate = (uint8_t)(t->rate - !t->done);
        return t->done ? IDLE : SET_LINK;
    default:
        return (enum state)(t->state + 1);
    }
}

void pnl_trainer_tick(struct pnl_trainer *trainer, const struct pnl_trainer_in *in)
{
    struct pnl_trainer *t = trainer;
    const bool waiting = t->state == SETTLE || t->state == HOLD,
               long_enough = t->elapsed >= in->least_time;
    t->done = false;
    if (t->state != IDLE)
        t->elapsed = t->link_on ? t->elapsed + 1 : 0;
    if (in->rst) {
        *t = (struct pnl_trainer){0};
    } else if (t->state == IDLE) {
        if (in->start) {
            t->state = SET_LINK;
            t->rate = (uint8_t)in->first_rate;
            t->failure = PNL_FAIL_NONE;
        }
    } else if (waiting ? in->abort : in->aux->done && (in->abort || in->aux->result)) {
        t->state = IDLE;
        t->done = true;
        t->failure = in->abort ? PNL_FAIL_NONE : in->aux->result;
    } else if (waiting) {
        if (t->state == SETTLE ? !t->timer-- : long_enough)
            t->state++;
    } else if (in->aux->done) {
        const enum state next = after_request(t, in);
        t->state = (uint8_t)next;
    }
}
