/* wave_format.h: the formats that waves are written in. */
#pragma once

/* In the order of the choices of --waves-format. */
enum wave_format { WAVE_VCD, WAVE_FST };

static inline const char *wave_file_name(enum wave_format format)
{
    return format == WAVE_FST ? "waves.fst" : "waves.vcd.gz";
}
