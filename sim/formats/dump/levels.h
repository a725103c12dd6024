/* levels.h: values that are spelt with a character for each bit, as VCD and FST have them. */
#pragma once
#include "changes.h"

enum level { NO_LEVEL, LOW, HIGH, UNKNOWN };

/* By character: Verilog's four values, and the nine of std_logic. */
extern const uint8_t levels[256];

/* Sets the watches of a signal, from its `first`. The highest bit comes first, and a value may
 * leave out leading ones: zeros, or more of a leading x or z. False if a watched bit is no level.
 */
bool levels_put(struct changes *changes, uint32_t first, const char *digits, size_t length);
