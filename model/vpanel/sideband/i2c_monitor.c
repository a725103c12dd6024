#include "i2c_monitor.h"

#include "base/text.h"

enum { BYTES_PER_LINE = 16 };

static void end_line(struct pnl_i2c_monitor *m, const struct pnl_log *log, int64_t next_ps,
                     const char *ending)
{
    if (*m->line) {
        pnl_append(m->line, sizeof m->line, "%s", ending);
        pnl_log_line(log, m->start_ps, m->line);
    }
    *m->line = '\0';
    m->start_ps = next_ps;
}

static void take_byte(struct pnl_i2c_monitor *m, const struct pnl_log *log, unsigned byte,
                      bool acknowledged)
{
    m->listening = acknowledged;
    if (m->byte_count++ == 0) {
        m->reading = byte & 1;
        m->transfers++;
        pnl_append(m->line, sizeof m->line, "I2C %s %02X%s", m->reading ? "read" : "write",
                   byte >> 1, acknowledged ? ":" : ", not acknowledged");
        return;
    }
    if (m->byte_count > 2 && (m->byte_count - 2) % BYTES_PER_LINE == 0) {
        end_line(m, log, m->byte_ps, "");
        pnl_append(m->line, sizeof m->line, "I2C      ...");
    }
    pnl_append(m->line, sizeof m->line, " %02X%s", byte,
               acknowledged || m->reading ? "" : ", not acknowledged");
}

void pnl_i2c_monitor_levels(struct pnl_i2c_monitor *monitor, const struct pnl_log *log,
                            int64_t time_ps, bool scl, bool sda)
{
    struct pnl_i2c_monitor *m = monitor;
    if (scl && m->scl && sda != m->sda) {
        end_line(m, log, time_ps, sda ? ", stop" : "");
        m->listening = !sda;
        m->bit = m->byte_count = 0;
    } else if (m->listening && scl && !m->scl) {
        if (m->bit == 8)
            take_byte(m, log, m->shift & 0xff, !sda);
        m->shift = m->shift << 1 | sda;
        m->bit = (m->bit + 1) % 9;
    } else if (!scl && m->scl) {
        m->byte_ps = time_ps;
    }
    m->scl = scl;
    m->sda = sda;
}

void pnl_i2c_monitor_finish(struct pnl_i2c_monitor *monitor, const struct pnl_log *log)
{
    end_line(monitor, log, 0, "");
}
