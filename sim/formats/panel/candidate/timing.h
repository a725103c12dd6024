/* timing.h: a mode as a reader collects it, before any number is checked. */
#pragma once
#include "candidate.h"

enum { TIMING_NUMBERS = PNL_MODE_VBACK + 1, AXIS_NUMBERS = 4 };

/* Marks a number that the builder derives from the total. */
#define TIMING_OPEN INT64_MIN

struct timing {
    char name[48];                  /* If empty, the mode is named after its size. */
    int64_t number[TIMING_NUMBERS]; /* By enum pnl_mode_value. A clock of 0 is guessed. */
    struct pnl_range range[TIMING_NUMBERS];
    int64_t total[2];  /* Used only if a number is TIMING_OPEN. */
    double refresh_hz; /* As stated, to compare with the clock; else 0. */
    enum pnl_polarity hs, vs, de;
    enum pnl_data_edge data_edge;
    bool interlaced;
    struct pnl_origins origins;
};

/* Active, front porch, sync and back porch of axis 0 (H) or 1 (V). */
static inline int64_t *timing_axis(struct timing *timing, int axis)
{
    return &timing->number[PNL_MODE_HACTIVE + AXIS_NUMBERS * axis];
}

static inline enum pnl_polarity level_of(bool high)
{
    return high ? PNL_ACTIVE_HIGH : PNL_ACTIVE_LOW;
}

/* The active size, as "800x480". */
struct pnl_label timing_size(const struct timing *timing);

/* From active, sync start, sync end and total. */
void timing_set_sums(struct timing *timing, int axis, const double sums[AXIS_NUMBERS]);

/* From one number, or from minimum, typical and maximum. */
void timing_set_min_typ_max(struct timing *timing, enum pnl_mode_value value, const double *numbers,
                            size_t count);

/* For a mode that sends each line `times` times. */
void timing_repeat_lines(struct timing *timing, int times);

/* Takes the bits of a drm_display_mode's `flags`. */
void timing_set_drm_flags(struct timing *timing, int64_t flags);

struct timing timing_of_mode(const struct pnl_mode *mode);

/* Adds a [mode]. The first mode's ranges become the candidate's [limits]. */
void candidate_add_timing(struct candidate *candidate, const struct timing *timing);

/* Sets one of the link's keys. */
void candidate_set_link(struct candidate *candidate, const char *key, enum pnl_origin origin,
                        const char *value);

void candidate_set_link_number(struct candidate *candidate, const char *key, int64_t value);

/* Notes that the link is DSI, which is not modelled. */
void candidate_note_dsi(struct candidate *candidate);

/* Bits per colour for a bus of 16, 18, 24 or 30 lines; else 0. */
unsigned bpc_of_bus_width(int64_t width);
void candidate_set_bus_width(struct candidate *candidate, int64_t width);

/* One of Linux's MEDIA_BUS_FMT_*. */
struct bus_format {
    const char *name;
    int64_t code;
    int width;
    const char *mapping; /* NULL for a parallel one. */
};

/* Looks for the macro's name in `text`, else reads `text` as its value. NULL if unknown. */
const struct bus_format *bus_format_find(const char *text);
void candidate_set_bus_format(struct candidate *candidate, const struct bus_format *format);
