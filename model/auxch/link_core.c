#include "link_core.h"

#include "dpcd_registers.h"

/* link_core.sv describes each state. */
enum state {
    WAKE,
    SET_PSR,
    READ_IRQ,
    CLEAR_IRQ,
    READ_PSR_ERROR,
    CLEAR_PSR_ERROR,
    DROP_PSR,
    POLL,
    POWER_DOWN,
    OFF,
    AWAIT_HPD,
    CAPS,
    RECHECK,
    EDID,
    PAUSE,
    LAUNCH,
    TRAIN,
    LEAD,
    VIDEO,
    POLL_GAP,
    STOP,
    DRAIN,
    ASLEEP,
    FAILED
};

enum {
    IDLE_US = 260, /* Five idle periods at the lowest rate. */
    POLL_GAP_US = 1000,
    RECHECK_US = 20000,
    SHORTEST_STOP_US = 20,
    LONGEST_FRAME_US = 2000000
};

/* The inputs, and the signals that follow from them and from the registers. */
struct view {
    const struct pnl_link_policy *policy;
    const struct pnl_edp_link_core_in *in;
    struct pnl_aux_request request;
    bool present, abort, has_psr;
};

/* The next state and failure. */
struct move {
    enum state state;
    unsigned failure;
};

/* The link works even if the panel refuses this state's request. */
static bool is_refusable(unsigned state)
{
    return state == SET_PSR || state == CLEAR_IRQ || state == READ_PSR_ERROR ||
           state == CLEAR_PSR_ERROR || state == DROP_PSR;
}

static bool has_own_request(unsigned state)
{
    return is_refusable(state) || state == WAKE || state == READ_IRQ || state == POLL ||
           state == POWER_DOWN;
}

/* Between HPD and PAUSE, where the timer runs on from state to state. */
static bool is_starting(unsigned state)
{
    return state == CAPS || state == RECHECK || state == WAKE || state == EDID || state == SET_PSR;
}

/* For a backlight write. */
static bool aux_is_free(unsigned state)
{
    return state == VIDEO || state == POLL_GAP || state == STOP || state == ASLEEP;
}

static struct pnl_aux_request own_request(const struct pnl_edp_link_core *m,
                                          const struct pnl_link_policy *policy)
{
    static const struct pnl_aux_request requests[] = {
        [WAKE] = {true, PNL_AUX_WRITE, DPCD_SET_POWER, 1, {POWER_D0}},
        [SET_PSR] = {true, PNL_AUX_WRITE, DPCD_PSR_CONFIG, 1, {PSR_ENABLE}},
        [READ_IRQ] = {true, PNL_AUX_READ, DPCD_SINK_COUNT, 6, {0}},
        [CLEAR_IRQ] = {true, PNL_AUX_WRITE, DPCD_IRQ_VECTOR, 1, {0}},
        [READ_PSR_ERROR] = {true, PNL_AUX_READ, DPCD_PSR_ERROR_STATUS, 3, {0}},
        [CLEAR_PSR_ERROR] = {true, PNL_AUX_WRITE, DPCD_PSR_ERROR_STATUS, 1, {0}},
        [DROP_PSR] = {true, PNL_AUX_WRITE, DPCD_PSR_CONFIG, 1, {0}},
        [POLL] = {true, PNL_AUX_READ, DPCD_PSR_STATUS, 1, {0}},
        [POWER_DOWN] = {true, PNL_AUX_WRITE, DPCD_SET_POWER, 1, {POWER_D3}},
    };
    struct pnl_aux_request request = requests[m->state];
    if (m->state == CLEAR_IRQ || m->state == CLEAR_PSR_ERROR)
        request.data[0] = m->cause;
    if (m->state == SET_PSR && policy->vblank_us < 330 - 55 * m->caps.psr_setup)
        request.data[0] |= PSR_CAPTURE_NEXT_FRAME;
    return request;
}

bool pnl_edp_link_core_quiet(const struct pnl_edp_link_core *core)
{
    return core->state == OFF;
}

bool pnl_edp_link_core_edid_busy(const struct pnl_edp_link_core *core)
{
    return core->state == EDID;
}

bool pnl_edp_link_core_edid_clear(const struct pnl_edp_link_core *core)
{
    return core->state == EDID && pnl_edp_edid_reader_first(&core->edid);
}

bool pnl_edp_link_core_edid_valid(const struct pnl_edp_link_core *core)
{
    return core->state == EDID && pnl_edp_edid_reader_valid(&core->edid, &core->aux);
}

static bool is_locked(const struct pnl_edp_link_core *m, const struct view *v)
{
    const uint8_t *reply = m->aux.reply;
    return m->state != READ_IRQ
               ? m->locked
               : pnl_lanes_have(reply + 2, v->policy->wanted.lanes, LANE_LOCKED) && reply[4] & 1;
}

static struct move after_reply(const struct pnl_edp_link_core *m, const struct view *v)
{
    const uint8_t *reply = m->aux.reply;
    const unsigned psr_state = reply[0] & 7;
    const enum state after_irq = m->stored ? ASLEEP : is_locked(m, v) ? VIDEO : STOP;
    if (v->abort || m->failure)
        return (struct move){STOP, v->abort || !m->aux.result ? m->failure : m->aux.result};
    if (m->aux.result && !(m->aux.result == PNL_FAIL_AUX_NACK && is_refusable(m->state)))
        return (struct move){STOP, m->aux.result};
    switch (m->state) {
    case WAKE:
        return (struct move){m->vsc_send ? LAUNCH : EDID, 0};
    case SET_PSR:
        return (struct move){PAUSE, 0};
    case READ_IRQ:
    case CLEAR_IRQ:
        return (struct move){m->state == READ_IRQ && reply[1] ? CLEAR_IRQ
                             : v->has_psr                     ? READ_PSR_ERROR
                                                              : after_irq,
                             0};
    case READ_PSR_ERROR:
        return (struct move){!m->aux.result &&
                                     (reply[0] & 7 || (reply[2] & 7) == PSR_INTERNAL_ERROR)
                                 ? CLEAR_PSR_ERROR
                                 : after_irq,
                             0};
    case CLEAR_PSR_ERROR:
        return (struct move){DROP_PSR, 0};
    case DROP_PSR:
        return (struct move){after_irq, 0};
    case POLL:
        if (m->vsc_active
                ? psr_state == PSR_ACTIVE_FROM_BUFFER || psr_state == PSR_ACTIVE_SINK_TIMED
                : psr_state == PSR_INACTIVE)
            return (struct move){m->vsc_active ? STOP : VIDEO, 0};
        return m->polls == UINT8_MAX ? (struct move){STOP, PNL_FAIL_PSR}
                                     : (struct move){POLL_GAP, 0};
    default:
        return (struct move){(enum state)m->state, 0};
    }
}

static bool has_waited(const struct pnl_edp_link_core *m, const struct view *v,
                       uint32_t microseconds)
{
    return m->timer >= microseconds * v->in->parameters.per_us;
}

static struct move while_reading_caps(const struct pnl_edp_link_core *m, const struct view *v)
{
    const struct pnl_training_terms *wanted = &v->policy->wanted;
    const unsigned result = m->aux.done ? m->aux.result : 0;
    if (v->request.wanted && !m->aux.done)
        return (struct move){CAPS, 0};
    if (v->abort)
        return (struct move){STOP, 0};
    /* HPD may have been a spike, from a panel that is not yet up. */
    if (result == PNL_FAIL_AUX_SILENT && m->timer < v->policy->hpd_patience)
        return (struct move){RECHECK, 0};
    if (result == PNL_FAIL_AUX_SILENT || (result && !pnl_edp_capabilities_optional(&m->caps)))
        return (struct move){STOP, result};
    if (!pnl_edp_capabilities_done(&m->caps))
        return (struct move){CAPS, 0};
    if (!pnl_edp_capabilities_rates(&m->caps, wanted->rates) || m->caps.lanes < wanted->lanes)
        return (struct move){STOP, PNL_FAIL_SINK_TOO_SLOW};
    return (struct move){m->caps.revision >= 0x11 ? WAKE : EDID, 0};
}

/* For the states that an abort leaves at once. */
static enum state while_enabled(const struct pnl_edp_link_core *m, const struct view *v)
{
    const struct pnl_link_policy *policy = v->policy;
    const bool psr = v->in->psr && v->has_psr;
    if ((m->state == LEAD || m->state == VIDEO) && !v->in->pll_ready)
        return STOP;
    switch (m->state) {
    case RECHECK:
        return m->recheck == RECHECK_US * v->in->parameters.per_us ||
                       m->timer >= policy->hpd_patience
                   ? CAPS
                   : RECHECK;
    case PAUSE:
        return m->timer >= policy->before_training ? LAUNCH : PAUSE;
    case LEAD:
        return m->timer >= policy->before_video && has_waited(m, v, IDLE_US) ? VIDEO : LEAD;
    case VIDEO:
        return m->irq ? READ_IRQ : m->vsc_send || psr ? POLL_GAP : VIDEO;
    case POLL_GAP:
        return has_waited(m, v, POLL_GAP_US) ? POLL : POLL_GAP;
    default:
        return m->irq ? READ_IRQ : psr ? ASLEEP : WAKE;
    }
}

static enum state after_drain(const struct pnl_edp_link_core *m, const struct view *v)
{
    if (!v->in->enable)
        return m->awake && v->present ? POWER_DOWN : OFF;
    return m->failure ? FAILED : v->abort ? AWAIT_HPD : m->stored ? ASLEEP : LAUNCH;
}

static struct move decide(const struct pnl_edp_link_core *m, const struct view *v)
{
    const struct pnl_edp_trainer_core *trainer = &m->trainer;
    const struct pnl_edp_link_core_in *in = v->in;
    const struct move stay = {(enum state)m->state, m->failure};
    if (has_own_request(m->state) || m->light)
        return !m->aux.done             ? stay
               : m->state == POWER_DOWN ? (struct move){OFF, 0}
                                        : after_reply(m, v);
    switch (m->state) {
    case OFF:
    case FAILED:
        return (struct move){!in->enable ? OFF : m->state == OFF ? AWAIT_HPD : FAILED, m->failure};
    case AWAIT_HPD:
        if (in->enable && m->timer < v->policy->hpd_blind)
            return stay;
        if (!in->enable || m->hpd.plugged)
            return (struct move){in->enable ? CAPS : OFF, m->failure};
        return m->timer >= v->policy->hpd_patience ? (struct move){FAILED, PNL_FAIL_NO_HPD} : stay;
    case CAPS:
        return while_reading_caps(m, v);
    case EDID:
        if (m->aux.done && v->abort)
            return (struct move){STOP, 0};
        return pnl_edp_edid_reader_done(&m->edid, &m->aux)
                   ? (struct move){v->has_psr ? SET_PSR : PAUSE, 0}
                   : stay;
    case LAUNCH:
        return (struct move){TRAIN, m->failure};
    case TRAIN:
        if (!trainer->done)
            return stay;
        return (struct move){
            v->abort || trainer->failure || trainer->pattern || !trainer->link_on ? STOP : LEAD,
            trainer->failure};
    case STOP:
        return (struct move){
            has_waited(m, v, in->tx_idle ? SHORTEST_STOP_US : LONGEST_FRAME_US) ? DRAIN : STOP,
            m->failure};
    case DRAIN:
        return has_waited(m, v, IDLE_US) ? (struct move){after_drain(m, v), m->failure} : stay;
    default:
        return (struct move){v->abort ? STOP : while_enabled(m, v), m->failure};
    }
}

static void remember_reply(struct pnl_edp_link_core *m, const struct view *v)
{
    if (m->state == READ_IRQ || m->state == READ_PSR_ERROR) {
        m->locked = is_locked(m, v);
        m->cause = m->aux.reply[m->state == READ_IRQ];
    }
    if (m->state == WAKE)
        m->awake = !m->aux.result;
    m->psr_dropped |= m->state == DROP_PSR || (m->state == SET_PSR && m->aux.result);
    if (m->state == POLL)
        m->polls++;
}

/* `keeps_video` holds the video on in STOP, until a backlight that was lit over AUX is off. */
static void enter(struct pnl_edp_link_core *m, struct move move, bool abort, bool keeps_video)
{
    const bool changes = move.state != m->state, from_poll = m->state == POLL;
    const bool stops = move.state == STOP && changes,
               sleeps = stops && from_poll && !abort && !move.failure;
    const bool starting = is_starting(m->state);
    if (move.state == VIDEO) {
        m->run = m->video_ok = true;
        m->vsc_send &= !from_poll;
    }
    if (move.state == POLL_GAP && !m->vsc_send)
        m->vsc_send = m->vsc_active = true;
    if (move.state == WAKE)
        m->vsc_active = m->stored = false;
    m->stored |= sleeps;
    m->run &= (keeps_video || (!stops && m->state != STOP)) && !sleeps && move.state != OFF;
    if ((stops && !sleeps) || move.state == AWAIT_HPD || move.state == OFF)
        m->video_ok = m->vsc_send = m->vsc_active = m->stored = false;
    if (m->state == VIDEO)
        m->polls = 0;
    m->irq =
        (m->irq || m->hpd.irq) && m->state != READ_IRQ && m->state != LAUNCH && move.state != OFF;
    m->lost = (m->lost || !m->hpd.plugged) && m->state != AWAIT_HPD && move.state != OFF;
    m->recheck = m->state == RECHECK ? m->recheck + 1 : 0;
    m->timer = move.state == OFF || (changes && (!starting || stops)) ? 0 : m->timer + 1;
    m->failure = move.state == OFF ? 0 : (uint8_t)move.failure;
    m->state = (uint8_t)move.state;
}

/* A backlight write starts only while the state stays and makes no request. */
static void tick_backlight(struct pnl_edp_link_core *m, const struct view *v, struct move move,
                           bool forget)
{
    struct pnl_edp_backlight_in in = {.clear = forget,
                                      .on = v->in->light_on && m->video_ok,
                                      .brightness = v->policy->brightness,
                                      .cycles = v->policy->light_cycles,
                                      .caps = &m->caps.light};
    in.start = aux_is_free(m->state) && move.state == m->state && v->present && !m->light &&
               pnl_edp_backlight_due(&m->backlight, &in);
    pnl_edp_backlight_tick(&m->backlight, &in);
    m->light = move.state != OFF && (in.start || (m->light && !m->aux.done));
}

void pnl_edp_link_core_tick(struct pnl_edp_link_core *core, const struct pnl_link_policy *policy,
                            const struct pnl_edp_link_core_in *in)
{
    struct pnl_edp_link_core *m = core;
    const bool forget = in->rst || m->state == OFF || m->state == AWAIT_HPD,
               present = m->hpd.plugged && !m->lost;
    struct view v = {
        .policy = policy, .in = in, .present = present, .abort = !in->enable || !present};
    struct pnl_edp_trainer_core_in training = {.per_us = in->parameters.per_us,
                                               .start = m->state == LAUNCH,
                                               .abort = v.abort,
                                               .ready = in->pll_ready,
                                               .least_time = policy->training_time,
                                               .terms = pnl_edp_link_core_terms(m, policy),
                                               .caps = &m->caps,
                                               .aux = &m->aux};
    const struct pnl_edp_capabilities_in reading = {forget, m->state == CAPS, policy->aux_backlight,
                                                    policy->wanted.rates, &m->aux};
    v.has_psr = m->caps.psr && m->caps.psr_setup < 7 && !training.terms.vrr && !m->psr_dropped;
    if (has_own_request(m->state))
        v.request = own_request(m, policy);
    else if (m->state == CAPS)
        v.request = pnl_edp_capabilities_request(&m->caps, &reading);
    else if (m->state == EDID)
        v.request = pnl_edp_edid_reader_request(&m->edid);
    else if (m->state == TRAIN)
        v.request = pnl_edp_trainer_core_request(&m->trainer, &training);
    else if (m->light)
        v.request = m->backlight.request;

    const struct move move = in->rst ? (struct move){OFF, 0} : decide(m, &v);
    training.rst = in->rst || (m->state == DRAIN && move.state != DRAIN);
    pnl_edp_trainer_core_tick(&m->trainer, &training);
    const bool was_lit = m->backlight.lit && present, was_writing = m->light;
    tick_backlight(m, &v, move, forget);
    pnl_edp_capabilities_tick(&m->caps, &reading);
    pnl_edp_edid_reader_tick(
        &m->edid, &(struct pnl_edp_edid_reader_in){forget, m->state == EDID,
                                                   in->parameters.edid_extensions, &m->aux});
    if (m->aux.done)
        remember_reply(m, &v);
    if (forget)
        m->awake = m->psr_dropped = false;
    enter(m, move, v.abort, m->state == STOP ? was_writing || m->light : was_lit);
    pnl_aux_master_tick(&m->aux, in->parameters.per_us, in->rst, &v.request, in->aux);
    pnl_hpd_tick(&m->hpd, in->parameters.per_us, in->rst, in->hpd);
}
