#include "levels.h"

const uint8_t levels[256] = {
    ['0'] = LOW,     ['l'] = LOW,     ['L'] = LOW,     ['1'] = HIGH,    ['h'] = HIGH,
    ['H'] = HIGH,    ['x'] = UNKNOWN, ['X'] = UNKNOWN, ['z'] = UNKNOWN, ['Z'] = UNKNOWN,
    ['u'] = UNKNOWN, ['U'] = UNKNOWN, ['w'] = UNKNOWN, ['W'] = UNKNOWN, ['-'] = UNKNOWN};

bool levels_put(struct changes *changes, uint32_t first, const char *digits, size_t length)
{
    const bool padded_unknown = levels[(uint8_t)*digits] == UNKNOWN;
    for (uint32_t index = changes->dumping ? first : 0; index;) {
        const struct watch *w = &changes->watches[index - 1];
        const size_t present = length <= w->low             ? 0
                               : length - w->low < w->width ? length - w->low
                                                            : w->width;
        uint64_t value = 0, unknown = 0;
        for (size_t i = 0; i < present; i++) {
            const unsigned level = levels[(uint8_t)digits[length - w->low - present + i]];
            if (level == NO_LEVEL)
                return false;
            value = value << 1 | (level == HIGH);
            unknown = unknown << 1 | (level == UNKNOWN);
        }
        if (padded_unknown)
            unknown |= w->mask & ~low_bits((unsigned)present);
        changes_set(changes, w, value, unknown);
        index = w->next;
    }
    return true;
}
