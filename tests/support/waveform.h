/* waveform.h: pins as plain arrays of levels, which a test can change at will and write as a VCD.
 */
#pragma once
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define LEVEL_X 0x8000 /* In place of a value. */

struct wave {
    char name[32];
    unsigned width;
    uint16_t *levels; /* One for each tick. */
};

struct waveform {
    size_t ticks;
    unsigned count;
    struct wave waves[24];
};

/* How ticks become times. */
struct timebase {
    double tick_ps;
    double spread, spread_period_ps; /* A triangle, as a share of the rate either way. */
    int64_t start_ps, unit_fs;
};

/* Returns the new wave's levels, all 0. */
uint16_t *waveform_add(struct waveform *waveform, unsigned width, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

struct waveform waveform_copy(const struct waveform *waveform);
void waveform_free(struct waveform *waveform);

/* Until `start_ps`, every pin is x if `unknown_at_first`, and else has its first level. */
void waveform_write_vcd(FILE *file, const struct waveform *waveform,
                        const struct timebase *timebase, bool unknown_at_first);
