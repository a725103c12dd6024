#include "link_manager.h"

/* Those up to POLL make an AUX request. */
enum state {
    READ_CAPS,
    READ_PSR_CAPS,
    WAKE,
    EDID_SEEK,
    EDID_READ,
    EDID_STOP,
    SET_PSR,
    READ_IRQ,
    POLL,
    OFF,
    AWAIT_HPD,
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

/* The first is five idle periods at the lowest rate. */
enum { IDLE_US = 260, POLL_GAP_US = 1000, SHORTEST_STOP_US = 20, LONGEST_FRAME_US = 2000000 };

/* One clock's decision. */
struct move {
    enum state state;
    unsigned failure;
};

static struct pnl_aux_request own_request(const struct pnl_link_manager *m)
{
    static const struct pnl_aux_request requests[] = {
        [READ_CAPS] = {true, PNL_AUX_READ, 0x000, 15, {0}},
        [READ_PSR_CAPS] = {true, PNL_AUX_READ, 0x070, 1, {0}},
        [WAKE] = {true, PNL_AUX_WRITE, 0x600, 1, {1}},
        [EDID_SEEK] = {true, PNL_AUX_MOT, 0x50, 1, {0}},
        [EDID_READ] = {true, PNL_AUX_MOT | PNL_AUX_I2C_READ, 0x50, 0, {0}},
        [EDID_STOP] = {true, PNL_AUX_I2C_READ, 0x50, 0, {0}},
        [SET_PSR] = {true, PNL_AUX_WRITE, 0x170, 1, {1}},
        [READ_IRQ] = {true, PNL_AUX_READ, 0x200, 6, {0}},
        [POLL] = {true, PNL_AUX_READ, 0x2008, 1, {0}},
        [OFF] = {0},
    };
    struct pnl_aux_request request = requests[m->state < OFF ? m->state : OFF];
    if (m->state == EDID_READ)
        request.length = m->edid_length;
    return request;
}

bool pnl_link_manager_quiet(const struct pnl_link_manager *manager)
{
    return manager->state == OFF;
}

bool pnl_link_manager_edid_clear(const struct pnl_link_manager *manager)
{
    return manager->state == EDID_SEEK;
}

bool pnl_link_manager_edid_valid(const struct pnl_link_manager *manager)
{
    if (manager->state != EDID_READ)
        return false;
    const struct pnl_aux_request request = own_request(manager);
    return pnl_aux_master_valid(&manager->aux, &request);
}

static struct move after_reply(const struct pnl_link_manager *m,
                               const struct pnl_link_policy *policy,
                               const struct pnl_link_manager_in *in)
{
    const uint8_t *reply = m->aux.reply;
    const unsigned psr_state = reply[0] & 7;
    switch (m->state) {
    case READ_CAPS:
        if (reply[1] < pnl_dpcd_rate(policy->least_rate) || (reply[2] & 31U) < policy->format.lanes)
            return (struct move){STOP, PNL_FAIL_SINK_TOO_SLOW};
        return (struct move){READ_PSR_CAPS, 0};
    case WAKE:
        return (struct move){m->vsc_send ? LAUNCH : EDID_SEEK, 0};
    case EDID_READ:
        if (!m->aux.count)
            return (struct move){STOP, PNL_FAIL_EDID};
        return (struct move){in->edid_count < 128 ? EDID_READ : EDID_STOP, 0};
    case EDID_STOP:
    case SET_PSR:
        return (struct move){m->state == EDID_STOP && m->has_psr ? SET_PSR : PAUSE, 0};
    case READ_IRQ:
        return (struct move){
            pnl_lanes_have(reply + 2, policy->format.lanes, 7) && reply[4] & 1 ? VIDEO : STOP, 0};
    case POLL:
        if (m->vsc_active ? psr_state == 2 || psr_state == 3 : psr_state == 0)
            return (struct move){m->vsc_active ? STOP : VIDEO, 0};
        return m->polls == UINT8_MAX ? (struct move){STOP, PNL_FAIL_PSR}
                                     : (struct move){POLL_GAP, 0};
    default:
        return (struct move){(enum state)(m->state + 1), 0};
    }
}

static bool has_waited(const struct pnl_link_manager *m, uint32_t microseconds)
{
    return m->timer >= microseconds * PNL_CLOCKS_PER_US;
}

/* For the states that an abort leaves at once. */
static enum state while_enabled(const struct pnl_link_manager *m,
                                const struct pnl_link_policy *policy,
                                const struct pnl_link_manager_in *in)
{
    switch (m->state) {
    case PAUSE:
        return m->timer >= policy->before_training ? LAUNCH : PAUSE;
    case LEAD:
        return m->timer >= policy->before_video && has_waited(m, IDLE_US) ? VIDEO : LEAD;
    case VIDEO:
        return m->irq ? READ_IRQ : m->vsc_send || (in->psr && m->has_psr) ? POLL_GAP : VIDEO;
    case POLL_GAP:
        return has_waited(m, POLL_GAP_US) ? POLL : POLL_GAP;
    default:
        return in->psr ? ASLEEP : WAKE;
    }
}

static struct move decide(const struct pnl_link_manager *m, const struct pnl_link_policy *policy,
                          const struct pnl_link_manager_in *in, bool abort)
{
    const struct pnl_trainer *trainer = &m->trainer;
    const struct move stay = {(enum state)m->state, m->failure};
    if (m->state <= POLL && !m->aux.done)
        return stay;
    if (m->state <= POLL)
        return abort || m->aux.result ? (struct move){STOP, abort ? 0U : m->aux.result}
                                      : after_reply(m, policy, in);
    switch (m->state) {
    case OFF:
    case FAILED:
        return (struct move){!in->enable ? OFF : m->state == OFF ? AWAIT_HPD : FAILED, m->failure};
    case AWAIT_HPD:
        if (!in->enable || m->hpd.plugged)
            return (struct move){in->enable ? READ_CAPS : OFF, m->failure};
        return m->timer >= policy->hpd_patience ? (struct move){FAILED, PNL_FAIL_NO_HPD} : stay;
    case LAUNCH:
        return (struct move){TRAIN, m->failure};
    case TRAIN:
        if (!trainer->done)
            return stay;
        return (struct move){
            abort || trainer->failure || trainer->pattern || !trainer->link_on ? STOP : LEAD,
            trainer->failure};
    case STOP:
        return (struct move){
            has_waited(m, in->tx_idle ? SHORTEST_STOP_US : LONGEST_FRAME_US) ? DRAIN : STOP,
            m->failure};
    case DRAIN:
        if (!has_waited(m, IDLE_US))
            return stay;
        return (struct move){!in->enable  ? OFF
                             : m->failure ? FAILED
                             : abort      ? AWAIT_HPD
                             : m->stored  ? ASLEEP
                                          : LAUNCH,
                             m->failure};
    default:
        return (struct move){abort ? STOP : while_enabled(m, policy, in), m->failure};
    }
}

static void remember_reply(struct pnl_link_manager *m, unsigned edid_count)
{
    const uint8_t *reply = m->aux.reply;
    m->edid_length = (uint8_t)(m->state == EDID_READ && edid_count > 112 ? 128 - edid_count : 16);
    if (m->state == READ_CAPS) {
        m->sink_rate =
            (uint8_t)((reply[1] >= pnl_dpcd_rate(PNL_HBR)) + (reply[1] >= pnl_dpcd_rate(PNL_HBR2)));
        m->tps3 = reply[2] & 0x40;
        m->interval = (reply[14] & 0x7f) < 4 ? reply[14] & 0x7f : 4;
    }
    if (m->state == READ_PSR_CAPS)
        m->has_psr = reply[0];
    if (m->state == POLL)
        m->polls++;
}

static void enter(struct pnl_link_manager *m, struct move move, bool abort)
{
    const bool changes = move.state != m->state, from_poll = m->state == POLL;
    const bool stops = move.state == STOP && changes,
               sleeps = stops && from_poll && !abort && !move.failure;
    if (move.state == VIDEO) {
        m->run = m->video_ok = true;
        m->vsc_send &= !from_poll;
    }
    if (move.state == POLL_GAP && !m->vsc_send)
        m->vsc_send = m->vsc_active = true;
    if (move.state == WAKE)
        m->vsc_active = m->stored = false;
    m->stored |= sleeps;
    m->run &= !stops && move.state != OFF;
    if ((stops && !sleeps) || move.state == AWAIT_HPD || move.state == OFF)
        m->video_ok = m->vsc_send = m->vsc_active = m->stored = false;
    if (m->state == VIDEO)
        m->polls = 0;
    m->irq =
        (m->irq || m->hpd.irq) && m->state != READ_IRQ && m->state != LAUNCH && move.state != OFF;
    m->lost = (m->lost || !m->hpd.plugged) && m->state != AWAIT_HPD && move.state != OFF;
    /* From HPD to the start of training, the timer runs on. */
    m->timer = move.state == OFF || (changes && (m->state > SET_PSR || stops)) ? 0 : m->timer + 1;
    m->failure = move.state == OFF ? 0 : (uint8_t)move.failure;
    m->state = (uint8_t)move.state;
}

void pnl_link_manager_tick(struct pnl_link_manager *manager, const struct pnl_link_policy *policy,
                           const struct pnl_link_manager_in *in)
{
    struct pnl_link_manager *m = manager;
    const bool abort = !in->enable || !m->hpd.plugged || m->lost;
    const struct move move = in->rst ? (struct move){OFF, 0} : decide(m, policy, in, abort);
    const struct pnl_aux_request request =
        m->state == TRAIN ? pnl_trainer_request(&m->trainer, &policy->format) : own_request(m);
    pnl_trainer_tick(&m->trainer, &(struct pnl_trainer_in){
                                      .rst = in->rst || (m->state == DRAIN && move.state != DRAIN),
                                      .start = m->state == LAUNCH,
                                      .abort = abort,
                                      .tps3 = m->tps3,
                                      .interval = m->interval,
                                      .first_rate = m->sink_rate < policy->format.rate
                                                        ? (enum pnl_edp_rate)m->sink_rate
                                                        : policy->format.rate,
                                      .least_rate = policy->least_rate,
                                      .least_time = policy->training_time,
                                      .format = &policy->format,
                                      .aux = &m->aux});
    if (m->aux.done)
        remember_reply(m, in->edid_count);
    enter(m, move, abort);
    pnl_aux_master_tick(&m->aux, in->rst, &request, in->aux);
    pnl_hpd_tick(&m->hpd, in->rst, in->hpd);
}
