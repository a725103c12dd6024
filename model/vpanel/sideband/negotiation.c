#include "negotiation.h"

#include "settings_judge.h"

/* Drivers poll up to 100 times, and repeat a whole training up to five times. */
enum { MAX_POLLS = 128, MAX_RESTARTS = 12 };
#define RUN_OUT_PS PNL_PS_PER_MS
/* A panel takes a frame or more to enter self refresh, so a reading of its state holds this long.
 */
#define PSR_STATE_PS (5 * PNL_PS_PER_MS)
enum { NATIVE_WRITE = 8, NATIVE_READ = 9, ACK = 0x00, NACK = 0x10 };

void pnl_negotiation_init(struct pnl_negotiation *negotiation, const struct pnl_dpcd *described,
                          const struct pnl_link_status *link, struct pnl_findings *findings)
{
    *negotiation = (struct pnl_negotiation){
        .described = described, .link = link, .findings = findings, .registers = *described};
}

static unsigned get(const struct pnl_negotiation *n, uint32_t address)
{
    return pnl_dpcd_get(&n->registers, address);
}

/* Registers change only with a request, so video is judged just before each, and at the end. */
static void judge_video_so_far(struct pnl_negotiation *n, bool at_end)
{
    const struct pnl_link_status *link = n->link;
    if ((!n->asked && !(n->has_aux_pin && n->from_start)) || !link->frames_begun ||
        link->last_line_ps <= n->judged_ps)
        return;
    /* Running video may continue briefly after the write that ends it. */
    const bool runs_out =
        link->video_since_ps < n->leaving_ps && link->last_line_ps - n->leaving_ps < RUN_OUT_PS;
    if (runs_out && (!at_end || get(n, PNL_DPCD_POWER) > 1))
        return;
    pnl_judge_video(n, link->video_since_ps > n->judged_ps ? link->video_since_ps : n->judged_ps);
    n->judged_ps = link->last_line_ps;
    n->video_seen = true;
    n->video_judged |= n->negotiated.agreed;
    n->rate_unknown |=
        n->negotiated.agreed && pnl_dpcd_selected_rate(&n->registers) == PNL_EDP_RATES;
    n->restarts = 0;
}

/* Only patterns after this can be a training without AUX. */
static void forget_patterns(struct pnl_negotiation *n)
{
    n->patterns_known = n->link->edp.patterns;
    n->announced = n->lock.pattern;
}

void pnl_negotiation_restart(struct pnl_negotiation *negotiation, int64_t from_ps, int64_t to_ps)
{
    struct pnl_negotiation *n = negotiation;
    if (n->link->video_since_ps < from_ps)
        judge_video_so_far(n, false);
    n->registers = *n->described;
    n->from_start = true;
    n->training = PNL_NEVER_TRAINED;
    n->psr_active = false;
    pnl_lock_release(&n->lock);
    n->negotiated.agreed = n->negotiated.variable = false;
    n->polls = n->restarts = 0;
    n->patterns_before = n->link->edp.patterns;
    forget_patterns(n);
    n->judged_ps = to_ps;
}

static void count_loop(struct pnl_negotiation *n, int64_t time_ps)
{
    if (n->polls > MAX_POLLS || n->restarts > MAX_RESTARTS)
        pnl_findings_count(n->findings, PNL_CODE_AUX_TRAINING_LOOP, time_ps,
                           "Link training goes on without end. Give up after five tries at one "
                           "swing, then try the next lower rate, and stop after the lowest.");
}

static void judge_order(const struct pnl_negotiation *n, unsigned before, unsigned pattern,
                        int64_t time_ps)
{
    const bool has_rate =
        get(n, PNL_DPCD_RATE) || pnl_dpcd_knows(&n->registers, PNL_DPCD_RATE_INDEX);
    const bool unscrambled = get(n, PNL_DPCD_PATTERN) & 0x20;
    if (n->from_start && (!has_rate || !(get(n, PNL_DPCD_LANES) & 31)))
        pnl_findings_count(n->findings, PNL_CODE_AUX_TRAINING_ORDER, time_ps,
                           "Training starts before the panel is told its %s. Write that first.",
                           has_rate ? "lanes in DPCD 101" : "rate in DPCD 100 or 115");
    else if (pattern > 1 && !before && (n->from_start || n->training != PNL_NEVER_TRAINED))
        pnl_findings_count(n->findings, PNL_CODE_AUX_TRAINING_ORDER, time_ps,
                           "Training starts with TPS%u. Clock recovery with TPS1 comes first.",
                           pattern);
    else if (pattern > 1 && before == 1 && n->status_read && !n->recovered)
        pnl_findings_count(n->findings, PNL_CODE_AUX_TRAINING_ORDER, time_ps,
                           "The source goes on to TPS%u though the status %02X %02X lacks clock "
                           "recovery on a lane.",
                           pattern, n->status[0], n->status[1]);
    else if (unscrambled == (pattern == 4) &&
             !pnl_findings_find(n->findings, PNL_CODE_AUX_TRAINING_ORDER))
        pnl_findings_add_as(n->findings, PNL_CODE_AUX_TRAINING_ORDER, PNL_WARNING, time_ps,
                            "DPCD 102 gets %02X. Bit 5 switches scrambling off: set it for TPS1 to "
                            "TPS3, and clear it for TPS4.",
                            get(n, PNL_DPCD_PATTERN));
}

static void follow_pattern(struct pnl_negotiation *n, unsigned before, int64_t time_ps)
{
    const unsigned pattern = pnl_dpcd_pattern(&n->registers);
    if (pattern == before)
        return;
    if (pattern) {
        judge_order(n, before, pattern, time_ps);
        n->training = PNL_IN_TRAINING;
        n->status_read = n->locked = false;
    } else {
        /* Without a status, as in fast training, it has failed only if it stopped at TPS1. */
        n->training = (n->status_read ? n->locked : before > 1) ? PNL_TRAINED : PNL_TRAINING_FAILED;
    }
    n->polls = 0;
    n->restarts = n->training == PNL_TRAINED && n->locked ? 0 : n->restarts + (pattern == 1);
    count_loop(n, time_ps);
}

/* Rate and lanes as one number, to see a change. */
static unsigned link_size(const struct pnl_negotiation *n)
{
    return (get(n, PNL_DPCD_RATE) ? get(n, PNL_DPCD_RATE) : 256 + get(n, PNL_DPCD_RATE_INDEX))
               << 8 |
           (get(n, PNL_DPCD_LANES) & 31);
}

static bool covers(uint32_t first, unsigned count, uint32_t from, uint32_t to)
{
    return first <= to && first + count > from;
}

static bool is_powered_down(const struct pnl_negotiation *n)
{
    return pnl_dpcd_knows(&n->registers, PNL_DPCD_POWER) && (get(n, PNL_DPCD_POWER) & 7) != 1;
}

/* Levels count on the lanes in use: as they are written, and as a training begins with them. */
static void judge_levels(const struct pnl_negotiation *n, uint32_t first, unsigned count,
                         bool training_begins, int64_t time_ps)
{
    const unsigned lanes = get(n, PNL_DPCD_LANES) & 31;
    for (unsigned lane = 0; lane < (lanes && lanes < 4 ? lanes : 4); lane++)
        if (training_begins || covers(first, count, PNL_DPCD_LEVELS + lane, PNL_DPCD_LEVELS + lane))
            pnl_judge_levels(n, lane, time_ps);
}

static void take_write(struct pnl_negotiation *n, const struct pnl_aux_frame *request,
                       unsigned count)
{
    const uint32_t first = pnl_aux_address(request);
    const unsigned pattern = pnl_dpcd_pattern(&n->registers), size = link_size(n);
    for (unsigned i = 0; i < count; i++)
        pnl_dpcd_set(&n->registers, first + i, request->bytes[4 + i]);
    for (unsigned i = 0; i < count; i++)
        pnl_judge_write(n, first + i, request->start_ps);
    judge_levels(n, first, count, !pattern && pnl_dpcd_pattern(&n->registers), request->start_ps);
    if (covers(first, count, PNL_DPCD_POWER, PNL_DPCD_POWER) && is_powered_down(n)) {
        pnl_lock_release(&n->lock);
        forget_patterns(n);
    }
    /* A source sets rate and lanes first, so no later write can have been missed. */
    n->from_start |= !n->video_seen && n->training == PNL_NEVER_TRAINED &&
                     pnl_dpcd_knows(&n->registers, PNL_DPCD_RATE) &&
                     pnl_dpcd_knows(&n->registers, PNL_DPCD_LANES);
    if (link_size(n) != size) {
        n->restarts = 0;
        n->lock.due = n->lock.reached = false;
        n->patterns_before = n->link->edp.patterns;
        forget_patterns(n);
        n->leaving_ps = n->training == PNL_TRAINED ? request->start_ps : n->leaving_ps;
        n->training = n->training == PNL_TRAINED ? PNL_TRAINING_STALE : n->training;
    }
    if (n->training == PNL_TRAINED &&
        (pnl_dpcd_pattern(&n->registers) || (first == PNL_DPCD_POWER && get(n, first) > 1)))
        n->leaving_ps = request->start_ps;
    if (covers(first, count, PNL_DPCD_PATTERN, PNL_DPCD_PATTERN) &&
        pnl_dpcd_pattern(&n->registers) != n->lock.pattern) {
        pnl_lock_pattern(&n->lock, request->start_ps, pnl_dpcd_pattern(&n->registers));
        n->announced = true;
    }
    follow_pattern(n, pattern, request->start_ps);
    n->negotiated.agreed = pnl_dpcd_knows(&n->registers, PNL_DPCD_LANES);
    n->negotiated.ever_agreed |= n->negotiated.agreed;
    n->negotiated.seed_agreed |=
        n->negotiated.agreed &&
        (n->from_start || pnl_dpcd_knows(&n->registers, PNL_DPCD_EDP_SETTINGS));
    n->negotiated.variable = get(n, PNL_DPCD_SPREAD) & 0x80;
    n->lit |= get(n, PNL_DPCD_BACKLIGHT) & 1;
}

/* As set in DPCD 101. If the dump began later, as the stream or an earlier status shows. */
static unsigned lanes_in_use(const struct pnl_negotiation *n)
{
    const unsigned set = get(n, PNL_DPCD_LANES) & 31;
    if (set && set <= 4)
        return set;
    return n->link->edp.lanes ? n->link->edp.lanes : n->locked_lanes ? n->locked_lanes : 1;
}

/* Whether the lanes have carried a training that DPCD 102 did not announce. */
static bool trained_without_aux(const struct pnl_negotiation *n)
{
    return !n->lock.pattern && !n->announced && n->link->edp.patterns > n->patterns_known &&
           (!pnl_dpcd_knows(&n->registers, 0x003) ||
            pnl_sink_caps_of(&n->registers).trains_without_aux);
}

static enum pnl_lanes_state lanes_state(const struct pnl_negotiation *n, int64_t time_ps)
{
    const struct pnl_link_status *link = n->link;
    const bool seen = link->frames_begun || link->edp.patterns,
               video = link->video && time_ps - link->last_line_ps < RUN_OUT_PS,
               sending = link->edp.active_ps && time_ps - link->edp.active_ps < RUN_OUT_PS,
               has_psr = get(n, PNL_DPCD_PSR_ENABLE) & 1 || link->vsc_packets,
               awake = !n->psr_active && n->psr_read_ps && time_ps - n->psr_read_ps < PSR_STATE_PS;
    if (is_powered_down(n) || link->vsc_active || (n->psr_active && !video))
        return PNL_LANES_EXCUSED;
    if (video)
        return n->from_start ? PNL_LANES_UNTRAINED : PNL_LANES_RUNNING;
    if (has_psr && !awake)
        return seen ? PNL_LANES_EXCUSED : PNL_LANES_MAY_SLEEP;
    if (sending && link->training_pattern)
        return n->lock.due ? PNL_LANES_UNKNOWN : PNL_LANES_EXCUSED;
    if (trained_without_aux(n))
        return PNL_LANES_UNTRAINED;
    return seen && !sending ? PNL_LANES_OFF : PNL_LANES_UNKNOWN;
}

/* The reply's bytes begin at `first`, and the status at `base`. Status bytes not read since the
 * pattern was set are assumed good. */
static void take_status(struct pnl_negotiation *n, uint32_t first, uint32_t base,
                        const struct pnl_aux_frame *reply)
{
    struct pnl_lock_status status = {.time_ps = reply->start_ps};
    for (uint32_t i = 0; i < sizeof n->status; i++) {
        const uint32_t at = base + i - first;
        const bool read = at < reply->count - 1;
        n->status[i] = read             ? reply->bytes[1 + at]
                       : n->status_read ? n->status[i]
                                        : PNL_STATUS_UNREAD;
        status.bytes[i] = n->status[i];
        if (read && i < 2 && (n->status[i] & 0x77) == 0x77 && n->locked_lanes >= 2 * i)
            n->locked_lanes = n->locked_lanes > 2 ? 4 : 2 * i + 2;
    }
    status.lanes = lanes_in_use(n);
    const enum pnl_lock_step missing = pnl_lock_missing_step(&status);
    n->status_read = true;
    n->recovered = missing > PNL_STEP_CLOCK_RECOVERY;
    n->locked = missing == PNL_STEPS;
    if (n->training == PNL_TRAINING_FAILED && n->locked && first <= base)
        n->training = PNL_TRAINED;
    pnl_lock_read(&n->lock, &status, lanes_state(n, status.time_ps));
    if (!n->link->training_pattern)
        forget_patterns(n);
}

static void take_read(struct pnl_negotiation *n, uint32_t first, const struct pnl_aux_frame *reply)
{
    static const uint32_t bases[] = {PNL_DPCD_LINK_STATUS, PNL_DPCD_LINK_STATUS_ESI};
    const unsigned count = reply->count - 1;
    for (uint32_t i = 0; i < count; i++)
        if (pnl_dpcd_is_capability(first + i))
            pnl_dpcd_set(&n->registers, first + i, reply->bytes[1 + i]);
    if (covers(first, count, PNL_DPCD_PSR_STATE, PNL_DPCD_PSR_STATE)) {
        n->psr_active = reply->bytes[1 + PNL_DPCD_PSR_STATE - first] & 7;
        n->psr_read_ps = reply->start_ps;
    }
    for (size_t i = 0; i < PNL_COUNT(bases); i++)
        if (count && covers(first, count, bases[i], bases[i] + 2))
            take_status(n, first, bases[i], reply);
    n->polls += n->training == PNL_IN_TRAINING &&
                (first == 0x200 || first == bases[0] || first == bases[1]);
}

void pnl_negotiation_request(struct pnl_negotiation *negotiation,
                             const struct pnl_aux_frame *request)
{
    struct pnl_negotiation *n = negotiation;
    const unsigned command = request->bytes[0] >> 4,
                   length = request->count > 3 ? request->bytes[3] + 1U : 0;
    const uint32_t address = pnl_aux_address(request);
    if (!n->asked && !n->from_start && n->link->frames_begun) { /* The dump began in the middle. */
        n->judged_ps = n->link->last_line_ps;
        n->video_seen = true;
    }
    judge_video_so_far(n, false);
    n->asked = true;
    n->from_start |= command == NATIVE_READ && address <= 0x002 && !n->video_seen;
    n->write_assumed = !n->answered && command == NATIVE_WRITE && request->count == 4 + length;
    if (n->write_assumed)
        take_write(n, request, length);
    if (command == NATIVE_READ &&
        covers(address, length, PNL_DPCD_LINK_STATUS, PNL_DPCD_LINK_STATUS))
        pnl_judge_pattern(n, request->start_ps);
}

void pnl_negotiation_reply(struct pnl_negotiation *negotiation, const struct pnl_aux_frame *request,
                           const struct pnl_aux_frame *reply)
{
    struct pnl_negotiation *n = negotiation;
    const unsigned command = request->bytes[0] >> 4,
                   sent = request->count > 4 ? request->count - 4 : 0;
    const uint32_t address = pnl_aux_address(request);
    if (n->write_assumed && reply->bytes[0] != ACK)
        pnl_negotiation_restart(n, INT64_MAX, n->judged_ps);
    n->answered = true;
    if (command == NATIVE_WRITE && reply->bytes[0] == ACK && !n->write_assumed)
        take_write(n, request, sent);
    else if (command == NATIVE_WRITE && reply->bytes[0] == NACK && reply->count > 1 &&
             reply->bytes[1] < sent)
        take_write(n, request, reply->bytes[1]);
    if (command != NATIVE_READ || reply->bytes[0] != ACK)
        return;
    take_read(n, address, reply);
    count_loop(n, request->start_ps);
}

void pnl_negotiation_finish(struct pnl_negotiation *negotiation, int64_t end_ps,
                            struct pnl_unchecked *unchecked)
{
    struct pnl_negotiation *n = negotiation;
    judge_video_so_far(n, true);
    if (trained_without_aux(n))
        pnl_lock_retrained(&n->lock);
    pnl_lock_finish(&n->lock, end_ps, n->link->last_line_ps, n->findings, unchecked);
    if (!n->video_judged)
        pnl_judge_against_description(n);
    if (n->video_judged && !n->lit && !pnl_sink_caps_of(&n->registers).enable_by_pin)
        pnl_findings_add(n->findings, PNL_CODE_AUX_BACKLIGHT, PNL_NO_TIME,
                         "The panel's backlight is switched on over AUX only (DPCD 701), and the "
                         "source never sets DPCD 720 bit 0.");
}
