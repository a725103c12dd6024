/* eeprom.h: the panel's EDID memory, as an I2C slave at address 50. */
#pragma once
#include "aux_monitor.h"

struct pnl_eeprom {
    uint8_t bytes[256];
    uint8_t pointer;
    bool absent;        /* It acknowledges nothing. */
    int64_t stretch_ps; /* It holds the clock this long after each byte. */
    pnl_log_fn *log;
    void *context;

    bool scl, sda, selected, reading;
    unsigned bit, byte_count, shift;
    int64_t start_ps, hold_until_ps;
    char line[96];

    bool sda_pull; /* Output. */
};

/* Takes the levels on the bus. Returns whether it pulls SCL low. */
bool pnl_eeprom_step(struct pnl_eeprom *eeprom, int64_t time_ps, bool scl, bool sda);
