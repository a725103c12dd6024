#include "aux_master.h"

#include <string.h>

enum state { REST, LAUNCH, SEND, LISTEN };
enum { DEFER_TRIES = 32, SILENCE_TRIES = 5, DEFER_BITS = 0xa, NATIVE_DEFER = 2 };
enum { GAP_US = 10, REPLY_TIMEOUT_US = 400, DEFER_GAP_US = 500, LONGEST_REPLY_US = 700 };

static void end_try(struct pnl_aux_master *m, unsigned per_us,
                    const struct pnl_aux_request *request, bool answered)
{
    const bool i2c_write = !(request->command & PNL_AUX_READ) && request->length;
    const bool unfinished = (request->command & PNL_AUX_READ) == PNL_AUX_READ
                                ? m->count != request->length
                                : i2c_write && m->partial;
    m->result = !answered              ? PNL_FAIL_AUX_SILENT
                : m->code & DEFER_BITS ? PNL_FAIL_AUX_DEFER
                : m->code              ? PNL_FAIL_AUX_NACK
                : unfinished           ? PNL_FAIL_AUX_DEFER
                                       : PNL_FAIL_NONE;
    m->defers = (uint8_t)(m->defers + (m->result == PNL_FAIL_AUX_DEFER));
    m->silences = (uint8_t)(m->silences + !answered);
    m->done =
        m->result <= PNL_FAIL_AUX_NACK || m->defers == DEFER_TRIES || m->silences == SILENCE_TRIES;
    m->timer =
        (uint16_t)(per_us * (m->result == PNL_FAIL_AUX_DEFER && !m->done ? DEFER_GAP_US : GAP_US));
    m->state = REST;
    m->polling =
        !m->done &&
        (m->polling || (i2c_write && m->result == PNL_FAIL_AUX_DEFER && !(m->code & NATIVE_DEFER)));
    if (m->done)
        m->defers = m->silences = 0;
}

static void listen(struct pnl_aux_master *m, unsigned per_us, const struct pnl_aux_request *request)
{
    const bool had_code = m->has_code;
    const bool waited_enough = (m->timer >= REPLY_TIMEOUT_US * per_us && !m->rx.active) ||
                               m->timer == LONGEST_REPLY_US * per_us;
    if (pnl_aux_master_valid(m, request))
        m->reply[m->count++] = m->rx.byte;
    if (m->rx.valid && had_code)
        m->partial = m->rx.byte < request->length;
    if (m->rx.valid && !had_code) {
        m->has_code = true;
        m->code = m->rx.byte >> 4;
    }
    m->timer++;
    if (m->rx.stop || waited_enough)
        end_try(m, per_us, request, m->rx.stop && had_code);
}

static void send(struct pnl_aux_master *m, unsigned per_us, bool rst, bool start,
                 const struct pnl_aux_request *request)
{
    const uint32_t command = request->command | (m->polling ? PNL_AUX_I2C_STATUS : 0U);
    uint8_t frame[9] = {(uint8_t)(command << 4 | request->address >> 16),
                        (uint8_t)(request->address >> 8), (uint8_t)request->address,
                        (uint8_t)(request->length - 1)};
    memcpy(frame + 4, request->data, sizeof request->data);
    pnl_aux_tx_tick(&m->tx, per_us, rst, start, frame,
                    !request->length || m->polling ? 3
                    : request->command & 1         ? 4
                                                   : 4U + request->length);
}

void pnl_aux_master_tick(struct pnl_aux_master *master, unsigned per_us, bool rst,
                         const struct pnl_aux_request *request, bool line)
{
    struct pnl_aux_master *m = master;
    const unsigned state = m->state;
    m->done = false;
    if (rst) {
        *m = (struct pnl_aux_master){0};
    } else if (state == REST && m->timer) {
        m->timer--;
    } else if (state == LISTEN) {
        listen(m, per_us, request);
    } else if (state == LAUNCH || (state == REST ? request->wanted : !m->tx.drive)) {
        m->state++;
    }
    if (state == LAUNCH) {
        m->has_code = m->partial = false;
        m->count = 0;
    }
    if (state == LAUNCH || state == SEND)
        send(m, per_us, rst, state == LAUNCH, request);
    pnl_aux_rx_tick(&m->rx, per_us, rst || state != LISTEN, line);
}
