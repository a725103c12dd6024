#include "trainer_core.h"

#include "dpcd_registers.h"
#include "link/edp_rates.h"

enum state {
    IDLE,
    READ_TABLE,
    SET_LINK,
    SET_INDEX,
    SET_CODING,
    SET_ASSR,
    AWAIT_READY,
    SET_PATTERN,
    SETTLE,
    READ_STATUS,
    SET_LEVELS,
    HOLD,
    END_PATTERN
};
enum {

    TRIES_AT_ONE_SWING = 5,
    RECOVERY_TRIES = 16,
    EQUALIZATION_TRIES = 6,
    READY_US = 100000
};

enum { TPS1 = 1, TPS2, TPS3, TPS4 };
enum { SELECT_TPS4 = 0x07, SCRAMBLING_OFF = 0x20 }; /* In DPCD_TRAINING_PATTERN_SET. */

static unsigned nibble_of(const uint8_t *bytes, unsigned lane)
{
    return (unsigned)bytes[lane / 2] >> 4 * (lane % 2) & 15U;
}

bool pnl_lanes_have(const uint8_t *status, unsigned lanes, unsigned bits)
{
    for (unsigned lane = 0; lane < lanes; lane++)
        if ((nibble_of(status, lane) & bits) != bits)
            return false;
    return true;
}

static bool is_coded(const struct pnl_edp_trainer_core *t, const struct pnl_edp_trainer_core_in *in)
{
    return in->caps->coded >> t->rate & 1;
}

struct pnl_aux_request pnl_edp_trainer_core_request(const struct pnl_edp_trainer_core *trainer,
                                                    const struct pnl_edp_trainer_core_in *in)
{
    const struct pnl_edp_trainer_core *t = trainer;
    const struct pnl_training_terms *terms = &in->terms;
    const uint8_t lanes = (uint8_t)terms->lanes,
                  pattern = t->pattern == TPS4 ? SELECT_TPS4 : SCRAMBLING_OFF | t->pattern;
    const uint8_t level =
        (uint8_t)(t->swing | (t->swing == terms->most_swing) << 2 | t->emphasis << 3 |
                  (t->emphasis == terms->most_emphasis || t->swing + t->emphasis == 3) << 5);
    switch (t->state) {
    case READ_TABLE:
        return (struct pnl_aux_request){true, PNL_AUX_READ, DPCD_SUPPORTED_LINK_RATES, 16, {0}};
    case SET_LINK:
        return (struct pnl_aux_request){
            true,
            PNL_AUX_WRITE,
            DPCD_LINK_BW_SET,
            2,
            {is_coded(t, in) ? t->rate : 0, (uint8_t)(lanes | terms->enhanced << 7)}};
    case SET_INDEX:
        return (struct pnl_aux_request){true, PNL_AUX_WRITE, DPCD_LINK_RATE_SET, 1, {t->index}};
    case SET_CODING:
        return (struct pnl_aux_request){true,
                                        PNL_AUX_WRITE,
                                        DPCD_DOWNSPREAD_CTRL,
                                        2,
                                        {(uint8_t)(terms->vrr << 7 | terms->spread << 4), 1}};
    case SET_ASSR:
        return (struct pnl_aux_request){true, PNL_AUX_WRITE, DPCD_EDP_CONFIG_SET, 1, {terms->assr}};
    case SET_PATTERN:
        return (struct pnl_aux_request){true,
                                        PNL_AUX_WRITE,
                                        DPCD_TRAINING_PATTERN_SET,
                                        (uint8_t)(lanes + 1),
                                        {pattern, level, level, level, level}};
    case SET_LEVELS:
        return (struct pnl_aux_request){
            true, PNL_AUX_WRITE, DPCD_TRAINING_LANE0_SET, lanes, {level, level, level, level}};
    case READ_STATUS:
        return (struct pnl_aux_request){true, PNL_AUX_READ, DPCD_LANE0_1_STATUS, 6, {0}};
    default:
        return (struct pnl_aux_request){
            t->state == END_PATTERN, PNL_AUX_WRITE, DPCD_TRAINING_PATTERN_SET, 1, {0}};
    }
}

static unsigned smaller(unsigned a, unsigned b)
{
    return a < b ? a : b;
}

/* All lanes get the highest levels that any of them asks for. The two levels add up to 3 at most,
 * and the swing gives way. */
static void adjust(struct pnl_edp_trainer_core *t, const uint8_t *requests,
                   const struct pnl_training_terms *terms)
{
    unsigned swing = 0, emphasis = 0;
    for (unsigned lane = 0; lane < terms->lanes; lane++) {
        const unsigned request = nibble_of(requests, lane);
        swing = request % 4 > swing ? request % 4 : swing;
        emphasis = request / 4 > emphasis ? request / 4 : emphasis;
    }
    emphasis = smaller(emphasis, terms->most_emphasis);
    swing = smaller(smaller(swing, terms->most_swing), 3 - emphasis);
    t->tries++;
    t->same = swing == t->swing ? (uint8_t)(t->same + 1) : 0;
    t->swing = (uint8_t)swing;
    t->emphasis = (uint8_t)emphasis;
}

static enum state after_status(struct pnl_edp_trainer_core *t,
                               const struct pnl_edp_trainer_core_in *in)
{
    const uint8_t *status = in->aux->reply;
    const bool recovered = pnl_lanes_have(status, in->terms.lanes, LANE_CR_DONE);
    if (t->pattern == TPS1 && recovered) {
        t->pattern = t->second;
        t->tries = 0;
        return SET_PATTERN;
    }
    if (t->pattern > TPS1 && pnl_lanes_have(status, in->terms.lanes, LANE_LOCKED) && status[2] & 1)
        return HOLD;
    if (t->pattern == TPS1 && (t->swing == in->terms.most_swing ||
                               t->same + 1 == TRIES_AT_ONE_SWING || t->tries + 1 == RECOVERY_TRIES))
        t->failure = PNL_FAIL_CLOCK_RECOVERY;
    if (t->pattern > TPS1 && (!recovered || t->tries + 1 == EQUALIZATION_TRIES))
        t->failure = PNL_FAIL_EQUALIZATION;
    t->again = t->failure && t->pattern > TPS2 && (in->terms.tps4 || !recovered);
    if (t->failure)
        return END_PATTERN;
    adjust(t, status + 4, &in->terms);
    return SET_LEVELS;
}

/* 0 if there is none. */
static unsigned highest_below(uint32_t rates, unsigned limit)
{
    unsigned highest = 0;
    for (enum pnl_edp_rate rate = 0; rate < PNL_EDP_RATES; rate++) {
        const unsigned code = pnl_edp_rate_row(rate)->code;
        highest = rates >> code & 1 && code < limit ? code : highest;
    }
    return highest;
}

static unsigned nearest(uint32_t rates, unsigned wanted)
{
    for (enum pnl_edp_rate rate = 0; rate < PNL_EDP_RATES; rate++) {
        const unsigned code = pnl_edp_rate_row(rate)->code;
        if (rates >> code & 1 && code >= wanted)
            return code;
    }
    return highest_below(rates, wanted);
}

static enum state try_rate(struct pnl_edp_trainer_core *t, const struct pnl_edp_trainer_core_in *in,
                           unsigned rate, bool simpler)
{
    const bool may_tps3 = in->caps->tps3 && (!simpler || t->second == TPS4);
    t->second = in->terms.tps4 && !simpler ? TPS4 : may_tps3 ? TPS3 : TPS2;
    t->rate = (uint8_t)rate;
    return is_coded(t, in) ? SET_LINK : READ_TABLE;
}

static enum state once_ready(struct pnl_edp_trainer_core *t,
                             const struct pnl_edp_trainer_core_in *in)
{
    if (!in->ready)
        return AWAIT_READY;
    *t = (struct pnl_edp_trainer_core){.link_on = true,
                                       .pattern = TPS1,
                                       .rate = t->rate,
                                       .second = t->second,
                                       .elapsed = t->elapsed};
    return SET_PATTERN;
}

static enum state after_pattern(struct pnl_edp_trainer_core *t,
                                const struct pnl_edp_trainer_core_in *in)
{
    const unsigned rate = t->again ? t->rate : highest_below(in->terms.rates, t->rate);
    t->pattern = 0;
    t->link_on = !t->failure;
    t->done = !t->failure || !rate;
    return t->done ? IDLE : try_rate(t, in, rate, t->again);
}

static enum state after_request(struct pnl_edp_trainer_core *t,
                                const struct pnl_edp_trainer_core_in *in)
{
    const unsigned steps = t->pattern == TPS1 ? in->caps->recovery_wait : in->caps->equalize_wait;
    switch (t->state) {
    case READ_TABLE:
        t->index = 0;
        for (uint8_t i = PNL_TABLE_ENTRIES; i--;)
            if (pnl_table_entry(in->aux->reply, i) == t->rate * (unsigned)PNL_TABLE_UNITS_PER_CODE)
                t->index = i;
        return SET_LINK;
    case SET_LINK:
        return is_coded(t, in) ? SET_CODING : SET_INDEX;
    case SET_CODING:
    case SET_ASSR:
        t->timer = READY_US * in->per_us;
        return t->state == SET_CODING && in->caps->assr ? SET_ASSR : once_ready(t, in);
    case SET_PATTERN:
    case SET_LEVELS:
        t->timer = in->per_us * (steps ? 4000 * steps : t->pattern == TPS1 ? 100 : 400);
        return SETTLE;
    case READ_STATUS:
        return after_status(t, in);
    case END_PATTERN:
        return after_pattern(t, in);
    default:
        return (enum state)(t->state + 1);
    }
}

static enum state give_up(struct pnl_edp_trainer_core *t, unsigned failure)
{
    t->done = true;
    t->failure = (uint8_t)failure;
    return IDLE;
}

static enum state advance(struct pnl_edp_trainer_core *t, const struct pnl_edp_trainer_core_in *in,
                          bool long_enough)
{
    const bool waiting = t->state == AWAIT_READY || t->state == SETTLE || t->state == HOLD;
    if (t->state == IDLE) {
        if (!in->start)
            return IDLE;
        t->failure = PNL_FAIL_NONE;
        return try_rate(t, in, nearest(in->terms.rates, in->terms.first_rate), false);
    }
    if (waiting ? in->abort : in->aux->done && (in->abort || in->aux->result))
        return give_up(t, in->abort ? PNL_FAIL_NONE : in->aux->result);
    if (t->state == AWAIT_READY)
        return t->timer-- || in->ready ? once_ready(t, in) : give_up(t, PNL_FAIL_PLL);
    if (waiting)
        return (enum state)(t->state + (t->state == SETTLE ? !t->timer-- : long_enough));
    return in->aux->done ? after_request(t, in) : (enum state)t->state;
}

void pnl_edp_trainer_core_tick(struct pnl_edp_trainer_core *trainer,
                               const struct pnl_edp_trainer_core_in *in)
{
    struct pnl_edp_trainer_core *t = trainer;
    const bool long_enough = t->elapsed >= in->least_time;
    t->done = false;
    if (t->state != IDLE)
        t->elapsed = t->link_on ? t->elapsed + 1 : 0;
    if (in->rst) {
        *t = (struct pnl_edp_trainer_core){0};
        return;
    }
    const enum state next = advance(t, in, long_enough);
    t->state = (uint8_t)next;
}
