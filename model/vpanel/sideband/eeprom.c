#include "eeprom.h"

enum { MEMORY = 0x50, SEGMENT_POINTER = 0x30, SEGMENT_BYTES = 256 };

bool pnl_eeprom_answers(const struct pnl_eeprom *eeprom, unsigned device, bool reads)
{
    return device == MEMORY ||
           (device == SEGMENT_POINTER && !reads && eeprom->size > SEGMENT_BYTES);
}

void pnl_eeprom_write(struct pnl_eeprom *eeprom, unsigned device, uint8_t first_byte)
{
    *(device == MEMORY ? &eeprom->pointer : &eeprom->segment) = first_byte;
}

uint8_t pnl_eeprom_read(struct pnl_eeprom *eeprom)
{
    const size_t at = (size_t)eeprom->segment * SEGMENT_BYTES + eeprom->pointer++;
    return at < eeprom->size ? eeprom->bytes[at] : 0xff;
}

void pnl_eeprom_stop(struct pnl_eeprom *eeprom)
{
    eeprom->segment = 0;
}

static void take_byte(struct pnl_eeprom *e)
{
    const uint8_t byte = (uint8_t)e->shift;
    if (e->byte_count++ == 0) {
        e->device = byte >> 1;
        e->reading = byte & 1;
        e->sda_pull = e->selected = pnl_eeprom_answers(e, e->device, e->reading) && !e->absent;
        return;
    }
    e->sda_pull = !e->reading;
    if (!e->reading && e->byte_count == 2)
        pnl_eeprom_write(e, e->device, byte);
}

/* `bit` clocks of this byte are over; the ninth is the acknowledge. */
static void clock_falls(struct pnl_eeprom *e, int64_t time_ps)
{
    if (e->bit == 9) {
        e->bit = 0;
        e->selected &= !(e->reading && e->shift & 1);
        e->hold_until_ps = time_ps + e->stretch_ps;
        if (e->selected && e->reading)
            e->sending = pnl_eeprom_read(e);
    }
    if (e->bit == 8)
        take_byte(e);
    else
        e->sda_pull =
            e->selected && e->reading && e->byte_count && !(e->sending >> (7 - e->bit) & 1);
}

bool pnl_eeprom_step(struct pnl_eeprom *eeprom, int64_t time_ps, bool scl, bool sda)
{
    struct pnl_eeprom *e = eeprom;
    if (scl && e->scl && sda != e->sda) {
        if (sda)
            pnl_eeprom_stop(e);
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
