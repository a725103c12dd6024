/* error.h: error messages for calls that can fail. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

#include "panelsim/types.h"

#ifdef __GNUC__
#define PNL_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#else
#define PNL_PRINTF(format_at, first_at)
#endif

#define PNL_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Sets the message; the arguments may include the old one. `error` may be NULL. */
void pnl_error_set(struct pnl_error *error, const char *format, ...) PNL_PRINTF(2, 3);

/* Sets the message and yields false, for `return PNL_FAIL(error, ...)`. */
#define PNL_FAIL(...) (pnl_error_set(__VA_ARGS__), false)

/* Zeroed memory to free(), or NULL with the error "out of memory". */
void *pnl_allocate(size_t size, struct pnl_error *error);
