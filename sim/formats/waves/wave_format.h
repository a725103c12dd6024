/* wave_format.h: the formats that waves are written in. */
#pragma once

/* Ends the version in the header of a bring-up's waves. Converters keep that, unlike a comment. */
#define BRINGUP_MARK "-bringup"

/* In the order of the choices of --waves-format. */
enum wave_format { WAVE_VCD, WAVE_FST };

static inline const char *wave_file_name(enum wave_format format)
{
    return format == WAVE_FST ? "waves.fst" : "waves.vcd.gz";
}
