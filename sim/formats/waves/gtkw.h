/* gtkw.h: writes a GTKWave save file. */
#pragma once
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum gtkw_radix { GTKW_HEX = 0x22, GTKW_DECIMAL = 0x24, GTKW_BINARY = 0x28, GTKW_ANALOG = 0x88024 };

struct gtkw {
    FILE *file;
    char *folder; /* Absolute; where the filter files are. */
    const char *group;
    unsigned filters;
    char filters_used[512]; /* Their names. */
};

/* Times are in the dump's own unit. `dump` is an absolute path; `marker` may be -1. */
void gtkw_start(struct gtkw *view, const char *dump, int64_t from, int64_t to, int64_t marker);

/* Ends the previous group and, unless `name` is NULL, starts a new one. */
void gtkw_group(struct gtkw *view, const char *name);

void gtkw_signal(struct gtkw *view, const char *name, enum gtkw_radix radix);

/* A vector as one trace per bit, bit 0 first. */
void gtkw_bits(struct gtkw *view, const char *name, unsigned width);

/* A vector whose hex values a filter file turns into names and colours. */
void gtkw_filtered(struct gtkw *view, const char *name, const char *filter);
