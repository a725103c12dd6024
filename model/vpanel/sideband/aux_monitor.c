#include "aux_monitor.h"

#include <string.h>

#include "base/text.h"

#define US 1000000LL

/* Drivers give up long before the last three. */
enum {
    FEWEST_ZEROS = 26,
    REPLY_WINDOW_US = 400,
    MOST_REPEATS = 64,
    MOST_POLLS = 48,
    MOST_RESTARTS = 12
};

static void log_frame(const struct pnl_aux_monitor *m, const char *opening, unsigned first_data)
{
    char line[160] = "";
    pnl_append(line, sizeof line, "%s", opening);
    for (unsigned i = first_data; i < m->frame.count; i++)
        pnl_append(line, sizeof line, "%s %02X", i == first_data ? ":" : "", m->frame.bytes[i]);
    if (m->log)
        m->log(m->context, m->frame.start_ps, line);
}

static const char *register_name(uint32_t address)
{
    static const struct {
        uint32_t address;
        const char *name;
    } names[] = {
        {0x000, "capabilities"},     {0x070, "PSR support"},  {0x100, "rate, lanes"},
        {0x102, "training pattern"}, {0x103, "drive levels"}, {0x107, "spread, coding"},
        {0x10a, "eDP settings"},     {0x170, "PSR enable"},   {0x200, "sink and link status"},
        {0x202, "link status"},      {0x600, "power"},        {0x2008, "PSR state"}};
    for (size_t i = 0; i < PNL_COUNT(names); i++)
        if (names[i].address == address)
            return names[i].name;
    return "DPCD";
}

static void watch_training(struct pnl_aux_monitor *m, const struct pnl_aux_frame *f)
{
    const uint32_t address = pnl_aux_address(f);
    const bool writes = f->bytes[0] >> 4 == 8 && f->count > 4;
    if (writes && address == 0x100 && f->bytes[4] != m->rate) {
        m->rate = f->bytes[4];
        m->restarts = 0;
    }
    if (writes && address == 0x102 && f->bytes[4] != m->pattern) {
        m->pattern = f->bytes[4];
        m->polls = 0;
        m->restarts += (m->pattern & 3) == 1;
    }
    m->polls += m->pattern & 3 && f->bytes[0] >> 4 == 9 && (address == 0x202 || address == 0x200);
    if (m->polls > MOST_POLLS || m->restarts > MOST_RESTARTS)
        pnl_findings_count(&m->findings, PNL_CODE_AUX_TRAINING_LOOP, f->start_ps,
                           "Link training goes on without end. Give up after five tries at one "
                           "swing, then try the next lower rate, and stop after the lowest.");
}

static void take_request(struct pnl_aux_monitor *m)
{
    const struct pnl_aux_frame *f = &m->frame;
    const unsigned command = f->bytes[0] >> 4;
    const bool repeated = m->unanswered && f->count == m->request.count &&
                          memcmp(f->bytes, m->request.bytes, f->count) == 0;
    char opening[96] = "";
    if (command & 8)
        pnl_append(opening, sizeof opening, "AUX > %s %05X (%s)", command & 1 ? "read" : "write",
                   pnl_aux_address(f), register_name(pnl_aux_address(f)));
    else
        pnl_append(opening, sizeof opening, "AUX > I2C %s %02X%s", command & 1 ? "read" : "write",
                   f->bytes[2], command & 4 ? "" : ", then stop");
    if (command & 1 && f->count > 3)
        pnl_append(opening, sizeof opening, ", %u byte%s", f->bytes[3] + 1U,
                   f->bytes[3] ? "s" : "");
    log_frame(m, opening, 4);

    if (f->zeros < FEWEST_ZEROS)
        pnl_findings_count(
            &m->findings, PNL_CODE_AUX_PRECHARGE, f->start_ps,
            "A request starts with %u zeros, which only some sinks can lock to. Send 26 "
            "to 32: 10 to 16 of pre-charge, then 16 of preamble.",
            f->zeros);
    if (f->half_ps < 395000 || f->half_ps > 605000)
        pnl_findings_count(&m->findings, PNL_CODE_AUX_BIT_RATE, f->start_ps,
                           "A half bit on AUX lasts %.2f us; it must last 0.4 to 0.6 us.",
                           (double)f->half_ps / US);
    m->repeats = repeated ? m->repeats + 1 : 0;
    if (m->repeats > MOST_REPEATS)
        pnl_findings_count(&m->findings, PNL_CODE_AUX_RETRY_LOOP, f->start_ps,
                           "One AUX request is repeated without end. Give up after 32 DEFERs, or a "
                           "few time-outs.");
    if (!repeated)
        watch_training(m, f);
    m->request = *f;
    m->awaiting_reply = m->unanswered = true;
}

static void take_reply(struct pnl_aux_monitor *m)
{
    const unsigned code = m->frame.bytes[0] >> 4;
    log_frame(m,
              code == 0   ? "AUX < ACK"
              : code == 1 ? "AUX < NACK"
              : code == 2 ? "AUX < DEFER"
              : code == 4 ? "AUX < I2C NACK"
              : code == 8 ? "AUX < I2C DEFER"
                          : "AUX < unknown reply",
              1);
    m->awaiting_reply = false;
    m->unanswered = code == 2 || code == 8;
}

/* A bit is its first half, and the second must differ. */
static void take_halves(struct pnl_aux_monitor *m, int64_t count)
{
    struct pnl_aux_frame *f = &m->frame;
    for (; count > 0 && m->in_data; count--, m->halves++) {
        if (m->halves / 16 == sizeof f->bytes || (m->halves % 2 && m->level == m->first_half))
            m->in_data = false;
        else if (m->halves % 2 == 0)
            f->bytes[m->halves / 16] |= (uint8_t)(m->level << (7 - m->halves / 2 % 8));
        m->first_half = m->level;
    }
}

static const struct pnl_aux_frame *end_frame(struct pnl_aux_monitor *m, int64_t time_ps)
{
    const bool is_reply = m->awaiting_reply && m->frame.start_ps - m->end_ps < REPLY_WINDOW_US * US;
    m->frame.count = m->halves / 16;
    m->end_ps = time_ps;
    m->in_data = false;
    if (is_reply)
        take_reply(m);
    else if (m->frame.count >= 3)
        take_request(m);
    return !is_reply && m->frame.count >= 3 ? &m->request : NULL;
}

/* A run at m->level has ended. */
static const struct pnl_aux_frame *take_run(struct pnl_aux_monitor *m, int64_t time_ps)
{
    const int64_t run = time_ps - m->edge_ps;
    if (!m->in_data) {
        const int64_t half = m->short_runs ? (m->edge_ps - m->frame.start_ps) / m->short_runs : 0;
        if (m->short_runs >= 8 && half > 0 && m->level && run > 3 * half && run < 7 * half) {
            m->frame = (struct pnl_aux_frame){
                .start_ps = m->frame.start_ps, .half_ps = half, .zeros = m->short_runs / 2 + 1};
            m->in_data = m->in_sync = true;
            m->halves = 0;
        }
        m->short_runs =
            !m->in_data && run < 3 * US / 2 && (m->short_runs || m->level) ? m->short_runs + 1 : 0;
        m->frame.start_ps = m->short_runs == 1 ? m->edge_ps : m->frame.start_ps;
        return NULL;
    }
    /* Sync end and stop each take four halves of a run that may have one of data too. */
    const int64_t halves = (run + m->frame.half_ps / 2) / m->frame.half_ps;
    const bool stops = m->level && halves >= 4;
    take_halves(m, halves - (stops || m->in_sync ? 4 : 0));
    m->in_sync = false;
    return stops && m->in_data && m->halves && m->halves % 16 == 0 ? end_frame(m, time_ps) : NULL;
}

const struct pnl_aux_frame *pnl_aux_monitor_level(struct pnl_aux_monitor *monitor, int64_t time_ps,
                                                  bool level)
{
    if (level == monitor->level)
        return NULL;
    const struct pnl_aux_frame *request = take_run(monitor, time_ps);
    monitor->level = level;
    monitor->edge_ps = time_ps;
    return request;
}
