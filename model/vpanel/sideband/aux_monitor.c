#include "aux_monitor.h"

#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "register_names.h"

/* A driver may send one request 160 times. */
enum { MIN_ZEROS = 26, REPLY_WINDOW_US = 400, MAX_REPEATS = 200 };

static void log_frame(const struct pnl_aux_monitor *m, const struct pnl_log *log,
                      const char *opening, unsigned first_data)
{
    char line[160] = "";
    pnl_append(line, sizeof line, "%s", opening);
    for (unsigned i = first_data; i < m->frame.count; i++)
        pnl_append(line, sizeof line, "%s %02X", i == first_data ? ":" : "", m->frame.bytes[i]);
    pnl_log_line(log, m->frame.start_ps, line);
}

static void take_request(struct pnl_aux_monitor *m, const struct pnl_log *log,
                         struct pnl_findings *findings)
{
    const struct pnl_aux_frame *f = &m->frame;
    const unsigned command = f->bytes[0] >> 4;
    const bool repeated = m->unanswered && f->count == m->request.count &&
                          memcmp(f->bytes, m->request.bytes, f->count) == 0;
    char opening[96] = "";
    if (command & 8)
        pnl_append(opening, sizeof opening, "AUX > %s %05X (%s)", command & 1 ? "read" : "write",
                   pnl_aux_address(f), pnl_register_name(pnl_aux_address(f)));
    else
        pnl_append(opening, sizeof opening, "AUX > I2C %s %02X%s",
                   command & 1   ? "read"
                   : command & 2 ? "write status"
                                 : "write",
                   f->bytes[2], command & 4 ? "" : ", then stop");
    if (command & 1 && f->count > 3)
        pnl_append(opening, sizeof opening, ", %u byte%s", f->bytes[3] + 1U,
                   f->bytes[3] ? "s" : "");
    log_frame(m, log, opening, 4);

    if (f->zeros < MIN_ZEROS)
        pnl_findings_count(
            findings, PNL_CODE_AUX_PRECHARGE, f->start_ps,
            "A request starts with %u zeros, which only some sinks can lock to. Send 26 "
            "to 32: 10 to 16 of pre-charge, then 16 of preamble.",
            f->zeros);
    if (f->half_ps < 395000 || f->half_ps > 605000)
        pnl_findings_count(findings, PNL_CODE_AUX_BIT_RATE, f->start_ps,
                           "A half bit on AUX lasts %.2f us; it must last 0.4 to 0.6 us.",
                           (double)f->half_ps / PNL_PS_PER_US);
    m->repeats = repeated ? m->repeats + 1 : 0;
    if (m->repeats > MAX_REPEATS)
        pnl_findings_count(findings, PNL_CODE_AUX_RETRY_LOOP, f->start_ps,
                           "One AUX request is repeated without end. Give up after 32 DEFERs, or a "
                           "few time-outs.");
    m->request = *f;
    m->awaiting_reply = m->unanswered = true;
}

static void take_reply(struct pnl_aux_monitor *m, const struct pnl_log *log)
{
    const unsigned code = m->frame.bytes[0] >> 4;
    log_frame(m, log,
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

/* Manchester code: the first half is the bit, and the second half must differ. */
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

/* Only an ACK can be as long as a request, so the length and first byte identify a reply. */
static enum pnl_aux_event end_frame(struct pnl_aux_monitor *m, const struct pnl_log *log,
                                    struct pnl_findings *findings, int64_t time_ps)
{
    const bool in_time =
        m->awaiting_reply && m->frame.start_ps - m->end_ps < REPLY_WINDOW_US * PNL_PS_PER_US;
    m->frame.count = m->halves / 16;
    m->end_ps = time_ps;
    m->in_data = false;
    if (in_time && (m->frame.count < 3 || !m->frame.bytes[0])) {
        take_reply(m, log);
        return PNL_AUX_REPLY;
    }
    if (m->frame.count < 3 || (!m->frame.bytes[0] && m->frame.bytes[1])) {
        log_frame(m, log, "AUX < late or stray reply", 0);
        return PNL_AUX_NOTHING;
    }
    take_request(m, log, findings);
    return PNL_AUX_REQUEST;
}

/* A run at m->level has ended. Returns whether it was a frame's stop. */
static bool take_run(struct pnl_aux_monitor *m, int64_t time_ps)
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
        m->short_runs = !m->in_data && run < 3 * PNL_PS_PER_US / 2 && (m->short_runs || m->level)
                            ? m->short_runs + 1
                            : 0;
        m->frame.start_ps = m->short_runs == 1 ? m->edge_ps : m->frame.start_ps;
        return false;
    }
    /* SYNC END and STOP each take four half bits, and their run may include one half bit of
     * data. */
    const int64_t halves = (run + m->frame.half_ps / 2) / m->frame.half_ps;
    const bool stops = m->level && halves >= 4;
    take_halves(m, halves - (stops || m->in_sync ? 4 : 0));
    m->in_sync = false;
    return stops && m->in_data && m->halves && m->halves % 16 == 0;
}

enum pnl_aux_event pnl_aux_monitor_level(struct pnl_aux_monitor *monitor, const struct pnl_log *log,
                                         struct pnl_findings *findings, int64_t time_ps, bool level)
{
    if (level == monitor->level)
        return PNL_AUX_NOTHING;
    const bool stops = take_run(monitor, time_ps);
    monitor->level = level;
    monitor->edge_ps = time_ps;
    return stops ? end_frame(monitor, log, findings, time_ps) : PNL_AUX_NOTHING;
}
