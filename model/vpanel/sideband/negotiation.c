#include "negotiation.h"

#include "settings_judge.h"

/* Drivers poll up to 100 times, and repeat a whole training up to five times. */
enum { MAX_POLLS = 128, MAX_RESTARTS = 12 };
#define RUN_OUT_PS PNL_PS_PER_MS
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

void pnl_negotiation_restart(struct pnl_negotiation *negotiation, int64_t from_ps, int64_t to_ps)
{
    struct pnl_negotiation *n = negotiation;
    if (n->link->video_since_ps < from_ps)
        judge_video_so_far(n, false);
    n->registers = *n->described;
    n->from_start = true;
    n->training = PNL_NEVER_TRAINED;
    n->negotiated.agreed = n->negotiated.variable = false;
    n->polls = n->restarts = 0;
    n->patterns_before = n->link->edp.patterns;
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

static void take_write(struct pnl_negotiation *n, const struct pnl_aux_frame *request,
                       unsigned count)
{
    const uint32_t first = pnl_aux_address(request);
    const unsigned pattern = pnl_dpcd_pattern(&n->registers), size = link_size(n);
    for (unsigned i = 0; i < count; i++)
        pnl_dpcd_set(&n->registers, first + i, request->bytes[4 + i]);
    for (unsigned i = 0; i < count; i++)
        pnl_judge_write(n, first + i, request->start_ps);
    /* A source sets rate and lanes first, so no later write can have been missed. */
    n->from_start |= !n->video_seen && n->training == PNL_NEVER_TRAINED &&
                     pnl_dpcd_knows(&n->registers, PNL_DPCD_RATE) &&
                     pnl_dpcd_knows(&n->registers, PNL_DPCD_LANES);
    if (link_size(n) != size) {
        n->restarts = 0;
        n->patterns_before = n->link->edp.patterns;
        n->leaving_ps = n->training == PNL_TRAINED ? request->start_ps : n->leaving_ps;
        n->training = n->training == PNL_TRAINED ? PNL_TRAINING_STALE : n->training;
    }
    if (n->training == PNL_TRAINED &&
        (pnl_dpcd_pattern(&n->registers) || (first == PNL_DPCD_POWER && get(n, first) > 1)))
        n->leaving_ps = request->start_ps;
    follow_pattern(n, pattern, request->start_ps);
    n->negotiated.agreed = pnl_dpcd_knows(&n->registers, PNL_DPCD_LANES);
    n->negotiated.ever_agreed |= n->negotiated.agreed;
    n->negotiated.seed_agreed |=
        n->negotiated.agreed &&
        (n->from_start || pnl_dpcd_knows(&n->registers, PNL_DPCD_EDP_SETTINGS));
    n->negotiated.variable = get(n, PNL_DPCD_SPREAD) & 0x80;
    n->lit |= get(n, PNL_DPCD_BACKLIGHT) & 1;
}

/* Status bytes not read since the pattern was set are assumed good. */
static void take_status(struct pnl_negotiation *n, uint32_t first,
                        const struct pnl_aux_frame *reply)
{
    const unsigned lanes = get(n, PNL_DPCD_LANES) & 31;
    for (uint32_t i = 0; i < sizeof n->status; i++) {
        const uint32_t at = PNL_DPCD_LINK_STATUS + i - first;
        n->status[i] = at < reply->count - 1 ? reply->bytes[1 + at]
                       : n->status_read      ? n->status[i]
                                             : 0xff;
    }
    n->status_read = n->recovered = true;
    n->locked = n->status[2] & 1;
    for (unsigned lane = 0; lane < (lanes && lanes <= 4 ? lanes : 1); lane++) {
        n->recovered &= n->status[lane / 2] >> 4 * (lane % 2) & 1;
        n->locked &= (n->status[lane / 2] >> 4 * (lane % 2) & 7) == 7;
    }
    if (n->training == PNL_TRAINING_FAILED && n->locked && first <= PNL_DPCD_LINK_STATUS)
        n->training = PNL_TRAINED;
}

static bool covers(uint32_t first, unsigned count, uint32_t from, uint32_t to)
{
    return first <= to && first + count > from;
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
    for (uint32_t i = 0; i + 1 < reply->count; i++)
        if (pnl_dpcd_is_capability(address + i))
            pnl_dpcd_set(&n->registers, address + i, reply->bytes[1 + i]);
    if (covers(address, reply->count - 1, PNL_DPCD_LINK_STATUS, PNL_DPCD_LINK_STATUS + 2))
        take_status(n, address, reply);
    n->polls +=
        n->training == PNL_IN_TRAINING && (address == PNL_DPCD_LINK_STATUS || address == 0x200);
    count_loop(n, request->start_ps);
}

void pnl_negotiation_finish(struct pnl_negotiation *negotiation)
{
    struct pnl_negotiation *n = negotiation;
    judge_video_so_far(n, true);
    if (!n->video_judged)
        pnl_judge_against_description(n);
    if (n->video_judged && !n->lit && !pnl_sink_caps_of(&n->registers).enable_by_pin)
        pnl_findings_add(n->findings, PNL_CODE_AUX_BACKLIGHT, PNL_NO_TIME,
                         "The panel's backlight is switched on over AUX only (DPCD 701), and the "
                         "source never sets DPCD 720 bit 0.");
}
