#include "eeprom.h"

#include "base/text.h"

enum { ADDRESS = 0x50, BYTES_PER_LINE = 16 };

static void flush_log(struct pnl_eeprom *e, int64_t time_ps, const char *ending)
{
    pnl_append(e->line, sizeof e->line, "%s", *e->line ? ending : "");
    if (e->log && *e->line)
        e->log(e->context, e->start_ps, e->line);
    *e->line = '\0';
    e->start_ps = time_ps;
}

static void take_byte(struct pnl_eeprom *e, int64_t time_ps)
{
    const uint8_t byte = (uint8_t)e->shift;
    if (e->byte_count++ == 0) {
        e->selected = byte >> 1 == ADDRESS && !e->absent;
        e->reading = byte & 1;
        e->sda_pull = e->selected;
        pnl_append(e->line, sizeof e->line, "I2C %s %02X%s", e->reading ? "read" : "write",
                   byte >> 1, e->selected ? ":" : ", not acknowledged");
        return;
    }
    if (e->byte_count > 2 && (e->byte_count - 2) % BYTES_PER_LINE == 0) {
        flush_log(e, time_ps, "");
        pnl_append(e->line, sizeof e->line, "I2C      ...");
    }
    pnl_append(e->line, sizeof e->line, " %02X", byte);
    e->sda_pull = !e->reading;
    if (e->reading)
        e->pointer++;
    else if (e->byte_count == 2)
        e->pointer = byte;
}

/* `bit` clocks of this byte are over; the ninth is the acknowledge. */
static void clock_falls(struct pnl_eeprom *e, int64_t time_ps)
{
    if (e->bit == 9) {
        e->bit = 0;
        e->selected &= !(e->reading && e->shift & 1);
        e->hold_until_ps = time_ps + e->stretch_ps;
    }
    if (e->bit == 8)
        take_byte(e, time_ps);
    else
        e->sda_pull = e->selected && e->reading && e->byte_count &&
                      !(e->bytes[e->pointer] >> (7 - e->bit) & 1);
}

bool pnl_eeprom_step(struct pnl_eeprom *eeprom, int64_t time_ps, bool scl, bool sda)
{
    struct pnl_eeprom *e = eeprom;
    if (scl && e->scl && sda != e->sda) {
        flush_log(e, time_ps, sda ? ", stop" : "");
        e->selected = !sda;
        e->bit = e->byte_count = 0;
        e->sda_pull = false;
    } else if (e->selected && scl && !e->scl) {
        e->shift = e->shift << 1 | sda;
        e->bit++;
    } else if (e->selected && !scl && e->scl) {
        clock_falls(e, time_ps);
    }
    e->scl = scl;
    e->sda = sda;
    return time_ps < e->hold_until_ps;
}
