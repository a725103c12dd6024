#include "waveform.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "support/process.h"

uint16_t *waveform_add(struct waveform *waveform, unsigned width, const char *format, ...)
{
    struct wave *wave = &waveform->waves[waveform->count++];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(wave->name, sizeof wave->name, format, arguments);
    va_end(arguments);
    wave->width = width;
    wave->levels = must_allocate(waveform->ticks, sizeof *wave->levels);
    return wave->levels;
}

struct waveform waveform_copy(const struct waveform *waveform)
{
    struct waveform copy = {.ticks = waveform->ticks};
    for (const struct wave *wave = waveform->waves; wave < waveform->waves + waveform->count;
         wave++)
        memcpy(waveform_add(&copy, wave->width, "%s", wave->name), wave->levels,
               copy.ticks * sizeof *wave->levels);
    return copy;
}

void waveform_free(struct waveform *waveform)
{
    while (waveform->count)
        free(waveform->waves[--waveform->count].levels);
}

static void put_change(FILE *file, const struct wave *wave, unsigned index, unsigned level)
{
    char text[32], *at = text;
    if (wave->width > 1)
        *at++ = 'b';
    for (unsigned bit = wave->width; bit--;)
        *at++ = (char)(level & LEVEL_X ? 'x' : '0' + (level >> bit & 1));
    if (wave->width > 1)
        *at++ = ' ';
    *at++ = (char)('A' + index);
    *at++ = '\n';
    fwrite(text, 1, (size_t)(at - text), file);
}

static void put_header(FILE *file, const struct waveform *waveform, int64_t unit_fs)
{
    static const char *const units[] = {"fs", "ps", "ns"};
    size_t unit = 0;
    for (; unit_fs >= 1000 && unit < 2; unit_fs /= 1000)
        unit++;
    fprintf(file, "$timescale %lld%s $end\n$scope module tb $end\n", (long long)unit_fs,
            units[unit]);
    for (unsigned i = 0; i < waveform->count; i++) {
        const struct wave *wave = &waveform->waves[i];
        fprintf(file, "$var wire %u %c %s", wave->width, 'A' + i, wave->name);
        if (wave->width > 1)
            fprintf(file, " [%u:0]", wave->width - 1);
        fputs(" $end\n", file);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", file);
}

void waveform_write_vcd(FILE *file, const struct waveform *waveform,
                        const struct timebase *timebase, bool unknown_at_first)
{
    const struct timebase *t = timebase;
    const double units_per_ps = 1000.0 / (double)t->unit_fs;
    double time_ps = (double)t->start_ps;
    put_header(file, waveform, t->unit_fs);
    fputs("#0\n", file);
    for (unsigned i = 0; i < waveform->count; i++)
        put_change(file, &waveform->waves[i], i,
                   unknown_at_first ? LEVEL_X : waveform->waves[i].levels[0]);
    for (size_t tick = 0; tick < waveform->ticks; tick++) {
        bool stamped = false;
        for (unsigned i = 0; i < waveform->count; i++) {
            const struct wave *wave = &waveform->waves[i];
            if (tick && wave->levels[tick] == wave->levels[tick - 1])
                continue;
            if (!stamped)
                fprintf(file, "#%lld\n", llround(time_ps * units_per_ps));
            stamped = true;
            put_change(file, wave, i, wave->levels[tick]);
        }
        const double phase = t->spread ? fmod(time_ps / t->spread_period_ps, 1) : 0;
        time_ps += t->tick_ps / (1 + t->spread * (4 * fabs(phase - 0.5) - 1));
    }
    fprintf(file, "#%lld\n", llround(time_ps * units_per_ps));
}
