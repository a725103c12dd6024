/* process.h: process-wide helpers: interrupts, allocation, the clock, and progress on a
 * terminal. */
#pragma once
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

/* Makes Ctrl-C and similar signals only set a flag, so that temporary files can be removed. */
void process_catch_signals(void);

/* The number of the signal that was caught, or 0. */
int process_interrupt(void);

/* False, with an error, after an interrupt. Long loops call it. */
bool process_may_continue(struct pnl_error *error);

/* Like calloc() and realloc(), but running out of memory ends the program with status 2. */
void *must_allocate(size_t count, size_t size);
void *must_resize(void *memory, size_t count, size_t size);
char *must_format(const char *format, ...) PNL_PRINTF(1, 2);
char *must_vformat(const char *format, va_list arguments) PNL_PRINTF(1, 0);

/* A file in memory. After fclose(), `text` is a string to free(). */
FILE *must_open_text(char **text, size_t *size);

/* Makes room for one more in an array that has `count` items and grows by doubling. */
void *must_grow(void *items, size_t count, size_t size);

/* Milliseconds of real time, from an arbitrary start. */
int64_t wall_ms(void);

/* Shows a line on a terminal once work has run for a while. A `total` of 0 is unknown. */
void progress_show(const char *what, uint64_t done, uint64_t total);
void progress_clear(void);
