/* lvds.h: what the parts of the finder for serial LVDS share. */
#pragma once
#include "finder.h"

enum { MAX_BUSES = 64, MAX_CLOCKS = 64, CLOCK_HIGH_SLOTS = 4 };

/* Pins that could be the data lanes of one link, or of two. */
struct bus {
    struct tap lanes[12];
    unsigned count;
    struct tap clock, second_clock; /* If the clock lanes are in the same vector. */
    char path[400];                 /* With '#' for the lane's number. */
    bool serial, says_lvds, named, unnamed;
    int score;
};

struct search {
    struct finder *finder;
    struct tap clocks[MAX_CLOCKS];
    size_t clock_count, bus_count;
    struct bus buses[MAX_BUSES];
};

static inline const struct signal_stats *stats_of(const struct search *s, struct tap tap)
{
    return scan_stats(s->finder->scan, tap);
}

/* Whether the signal is a clock that is high for four sevenths. */
bool lvds_is_clock_lane(const struct signal_stats *b);
bool lvds_is_clock_name(const char *text);

/* Whether the lane is faster than the clock, changes at sevenths of it, and is no clock itself. */
bool lvds_is_serial_to(const struct signal_stats *lane, const struct signal_stats *clock);
bool lvds_bus_is_serial_to(const struct search *s, const struct bus *bus, struct tap clock);

/* Fills `clocks`: first the bits with a clock lane's duty, then those with only a clock's name. */
void lvds_gather_clocks(struct search *s);

/* Whether a net outside the bus is named as its clock lane. If a lane of the bus has a clock
 * lane's duty, the serializer's bit clock and pixel clock do not count. */
bool lvds_has_named_clock(const struct search *s, const struct bus *bus);

/* Whether such a net never moves. */
bool lvds_has_idle_clock(const struct search *s, const struct bus *bus);

/* Fills the clock roles for the lanes that have been chosen. */
void lvds_choose_clocks(struct search *s);

/* Whether the names differ by a letter or a digit, or by "odd" and "even". */
bool names_are_two_links(const char *a, const char *b);

/* Whether `a` has the first pixel. "Odd" counts pixels from one, so it does. */
bool name_is_first_link(const char *a, const char *b);
