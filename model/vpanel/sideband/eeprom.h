/* eeprom.h: the panel's EDID memory at I2C address 50, with its segment pointer at 30. */
#pragma once
#include "panel/panel.h"

struct pnl_eeprom {
    uint8_t bytes[PNL_MAX_EDID_BYTES];
    size_t size;
    uint8_t pointer, segment;
    bool absent;        /* On its own bus, it acknowledges nothing. */
    int64_t stretch_ps; /* It holds the clock this long after each byte. */

    bool scl, sda, selected, reading;
    unsigned device, bit, byte_count, shift;
    uint8_t sending;
    int64_t hold_until_ps;

    bool sda_pull; /* Output. */
};

/* Takes the levels on the bus. Returns whether it pulls SCL low. */
bool pnl_eeprom_step(struct pnl_eeprom *eeprom, int64_t time_ps, bool scl, bool sda);

/* Byte-level access, for I2C over AUX. Only a memory over 256 bytes has a segment pointer. */
bool pnl_eeprom_answers(const struct pnl_eeprom *eeprom, unsigned device, bool reads);
void pnl_eeprom_write(struct pnl_eeprom *eeprom, unsigned device, uint8_t first_byte);
uint8_t pnl_eeprom_read(struct pnl_eeprom *eeprom);
void pnl_eeprom_stop(struct pnl_eeprom *eeprom);
