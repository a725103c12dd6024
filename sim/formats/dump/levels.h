/* levels.h: values written with one character per bit, as in VCD and FST. */
#pragma once
#include "changes.h"

enum level { NO_LEVEL, LOW, HIGH, UNKNOWN };

/* By character: Verilog's four values, and the nine of std_logic. */
extern const uint8_t levels[256];

/* Sets a signal's watches, starting at `first`. The highest bit comes first. A short value is
 * extended with zeros, or with x if it starts with x or z. False if a watched digit is invalid. */
bool levels_put(struct changes *changes, uint32_t first, const char *digits, size_t length);
